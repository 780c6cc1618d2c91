// The probes of the eigenvalues of one instance's Jacobian at its fixed point, for the fixed matrix
// and for VAMP.
//
// The theory says that the eigenvalues lie within the circle of radius sqrt(mu_rho) around 0. The
// exceptions belong to the map that takes the order parameters from one step to the next. If an
// eigenvalue of that map lies outside the circle, it is an outlier, and it sets the rate.

#include <complex>
#include <xtensor-blas/xlinalg.hpp>

#include "tapdyn/algorithm/algorithms.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/sweep/probes/probe.hpp"
#include "tapdyn/theory/order_parameters.hpp"

namespace tapdyn {
namespace {

using Eigenvalues = std::vector<std::complex<double>>;

/// An algorithm's steps, as a map on its state: the N entries of rho, and then nu.
struct StateMap {
  const Trial& trial;
  const Algorithm& algorithm;
  Covariance& covariance;
  const Spectrum& spectrum;

  /// Runs the algorithm from `state`, or from its usual start if `state` is empty, and returns the
  /// final state.
  [[nodiscard]] Vector after(IterationOptions options, ConstSpan state = {}) const {
    const std::size_t n = trial.spec.samples;
    if (!state.empty()) {
      options.start = state.first(n);
      options.start_nu = state[n];
    }
    Vector end = empty_vector(n + 1);
    const Outcome outcome =
        algorithm.iterate(covariance, trial.denoiser(), {trial.rs, &spectrum}, options,
                          [&](ConstSpan rho) { std::ranges::copy(rho, end.begin()); });
    if (options.tolerance > 0 && outcome.stop != Stop::kConverged) {
      throw RunError("the probe jacobian needs a fixed point, but {} reaches none",
                     algorithm.title);
    }
    end[n] = outcome.nu;
    return end;
  }
};

/// The eigenvalues of the Jacobian of the algorithm's own step at its fixed point, from the largest
/// modulus down. The Jacobian is computed by finite differences.
Eigenvalues jacobian_eigenvalues(const StateMap& map) {
  // The step of the finite differences, as a fraction of nu. With this step, the map's curvature
  // and rounding each cause an error of about 1e-7.
  constexpr double kNudge = 1e-7;
  const Vector fixed_point = map.after(kToRounding), image = map.after({.steps = 1}, fixed_point);
  const std::size_t size = fixed_point.size();
  const double nudge = kNudge * fixed_point[size - 1];
  xt::xtensor<double, 2> transposed = xt::zeros<double>({size, size});
  for (std::size_t j = 0; j < size; ++j) {
    Vector state = fixed_point;
    state[j] += nudge;
    const Vector moved = map.after({.steps = 1}, state);
    for (std::size_t i = 0; i < size; ++i) transposed(j, i) = (moved[i] - image[i]) / nudge;
  }
  const auto values = xt::linalg::eigvals(transposed);
  Eigenvalues sorted(values.begin(), values.end());
  std::ranges::stable_sort(sorted, std::greater(), [](const auto& z) { return std::abs(z); });
  return sorted;
}

/// Adds these readings:
///
///   jacobian.real, jacobian.imaginary  all the eigenvalues
///   edge     the modulus of the sqrt(N)-th largest eigenvalue, which an outlier cannot move;
///            it nears edge.theory = sqrt(mu_rho) as N^-1/2
///   order    the eigenvalue that the theory predicts for the order parameters
///   outlier  only if `order` lies outside the circle of radius sqrt(mu_rho): the largest real
///            part among the eigenvalues if `order` is positive, and else the smallest
void read_jacobian(const Trial& trial, std::string_view algorithm, double order, Readings& out) {
  const auto covariance = trial.open(Lambdas::kMany);
  const Eigenvalues values =
      jacobian_eigenvalues({trial, find_algorithm(algorithm), *covariance, *trial.spectrum()});
  for (const auto& z : values) {
    out["jacobian.real"].push_back(z.real());
    out["jacobian.imaginary"].push_back(z.imag());
  }
  const double radius = std::sqrt(trial.rates.mu_rho);
  out["edge"] = {std::abs(values.at(static_cast<std::size_t>(std::sqrt(trial.size()))))};
  out["edge.theory"] = {radius};
  out["order"] = {order};
  out["outlier"] = out["outlier.theory"] = {};
  if (std::abs(order) <= radius) return;
  const auto [least, most] = std::ranges::minmax(out["jacobian.real"]);
  out["outlier"] = {order > 0 ? most : least};
  out["outlier.theory"] = {order};
}

}  // namespace

/// The Jacobian's eigenvalues for the fixed matrix. The predicted eigenvalue is xi.
void probe_jacobian(const Trial& trial, Readings& out) {
  trial.require_matched("jacobian");
  read_jacobian(trial, "fixed", xi(trial.likelihood, trial.rs), out);
}

/// The Jacobian's eigenvalues for VAMP. The predicted eigenvalue is the real one of largest modulus
/// in VAMP's map of the order parameters.
void probe_vamp_jacobian(const Trial& trial, Readings& out) {
  trial.require_matched("vamp-jacobian");
  const auto spectrum = trial.spectrum();
  const Recursion vamp(trial.likelihood, trial.truth(), *spectrum);
  const ReplicaSolution& rs = trial.rs;
  double order = 0;
  for (const auto& z : order_parameter_eigenvalues(vamp, {rs.kappa, rs.kappa, rs.nu})) {
    if (z.imag() == 0 && std::abs(z) > std::abs(order)) order = z.real();
  }
  read_jacobian(trial, "vamp", order, out);
}

}  // namespace tapdyn
