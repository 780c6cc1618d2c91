// The probes that compute the eigenvalues of the Jacobian of one step, at the fixed point of one
// instance. One probe is for the fixed-matrix algorithm, and one for VAMP.
//
// The theory says that nearly all the eigenvalues lie within the circle of radius sqrt(mu_rho)
// around 0. The only possible exceptions are the eigenvalues of the linearised update of the order
// parameters. If one of these lies outside the circle, it is called an outlier, and it determines
// the rate of convergence.

#include <complex>
#include <xtensor-blas/xlinalg.hpp>

#include "tapdyn/algorithm/algorithms.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/sweep/probes/probe.hpp"
#include "tapdyn/theory/order_parameters.hpp"

namespace tapdyn {
namespace {

using Eigenvalues = std::vector<std::complex<double>>;

/// Treats an algorithm as a function from one state to a later state. A state is a vector of N + 1
/// numbers: the N entries of rho, followed by nu.
struct StateMap {
  const Trial& trial;
  const Algorithm& algorithm;
  Covariance& covariance;
  const Spectrum& spectrum;

  /// Runs the algorithm from `state` with the given options, and returns the final state. If
  /// `state` is empty, the algorithm uses its default start.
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

/// Runs the algorithm to its fixed point, and computes the Jacobian of one step there by finite
/// differences. Returns the Jacobian's eigenvalues in order of decreasing modulus.
Eigenvalues jacobian_eigenvalues(const StateMap& map) {
  // The increment for the finite differences, as a fraction of nu. With this increment, the
  // truncation error and the rounding error are each about 1e-7.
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

/// Computes the eigenvalues of the Jacobian of one step of `algorithm`. The argument `order` is the
/// eigenvalue that the theory predicts for the update of the order parameters. Adds these readings:
/// - jacobian.real, jacobian.imaginary: the real and imaginary parts of all the eigenvalues.
/// - edge: an estimate of the radius of the disc that the eigenvalues fill. It is the largest
///   modulus that remains after the sqrt(N) largest are dropped, so an outlier does not affect it.
///   It approaches sqrt(mu_rho) with an error of order N^-1/2.
/// - order: a copy of the argument `order`.
/// - outlier: the measured counterpart of `order`. It is the largest real part of any eigenvalue if
///   `order` is positive, and otherwise the smallest. It is empty if |order| <= sqrt(mu_rho).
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

/// Measures the eigenvalues of the Jacobian of one step of the fixed-matrix algorithm. The theory
/// predicts an outlier at xi if |xi| exceeds sqrt(mu_rho).
void probe_jacobian(const Trial& trial, Readings& out) {
  trial.require_matched("jacobian");
  read_jacobian(trial, "fixed", xi(trial.likelihood, trial.rs), out);
}

/// Measures the eigenvalues of the Jacobian of one step of VAMP. To predict the outlier, the theory
/// linearises VAMP's update of the order parameters, and takes the real eigenvalue of largest
/// modulus.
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
