// The probes that measure the susceptibility d rho(t)/d rho(s) (eq. A.7). The susceptibility is a
// product with one factor A E for each step, where the diagonal matrix E holds the derivative f' at
// each site. The paper claims that the susceptibility's diagonal vanishes, which means that the
// dynamics have no memory.

#include "tapdyn/algorithm/vamp.hpp"
#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/sweep/probes/probe.hpp"

namespace tapdyn {
namespace {

/// Runs the iteration rho(t) = (A + shift_a I)(f(rho(t-1)) + shift_f rho(t-1)), and linearises each
/// step around the resulting iterates. With both shifts 0, this is the paper's algorithm, in which
/// A and f' have zero trace (eq. A.5). A nonzero shift breaks that condition on purpose, to show
/// that the dynamics then have a memory.
class LinearisedSteps {
 public:
  /// Runs `lags` steps from rho(0) = 0, and stores the derivative of f at rho(1), ..., rho(lags).
  /// The linearisation starts at rho(1), because for binary labels every response to rho(0) is
  /// zero. At rho = 0 both labels give the same m', so f' = m'/eta - 1 vanishes at every site.
  LinearisedSteps(const Trial& trial, Covariance& covariance, std::size_t lags, double shift_a,
                  double shift_f)
      : a_(coupling(covariance, trial.rs.lambda, trial.rs.chi)), shift_a_(shift_a) {
    Vector rho = filled_vector(trial.spec.samples, 0), m = rho;
    while (slopes_.size() < lags) {
      const double eta = trial.denoiser()(trial.rs.nu, rho, m);
      const Vector f = evaluate(m / eta + (shift_f - 1) * rho);
      couple(f, rho);
      slopes_.push_back(evaluate(slope_of_f(trial, rho) + shift_f));
    }
  }

  /// Returns one number, v^T S v, for each lag from 1 upwards. Here S is the susceptibility matrix
  /// d rho(1 + lag)/d rho(1).
  [[nodiscard]] std::vector<double> responses(ConstSpan v) const {
    Vector x = to_vector(v);
    std::vector<double> out;
    for (const Vector& e : slopes_) {
      couple(evaluate(e * x), x);
      out.push_back(dot(v, x));
    }
    return out;
  }

  [[nodiscard]] const std::vector<Vector>& slopes() const { return slopes_; }

 private:
  void couple(ConstSpan in, Span out) const {
    a_(in, out);
    axpy(shift_a_, in, out);
  }

  Operator a_;
  double shift_a_;
  std::vector<Vector> slopes_;
};

/// Measures v^T S v for VAMP by finite differences, for lag = 1, 2, 3. Here S is the susceptibility
/// matrix d rho(1 + lag)/d rho(1). VAMP is run twice, and in the second run rho(1) is perturbed
/// along the vector v. To inject the perturbation, this class wraps the covariance, and adds a
/// small multiple of v to the result of the first matrix-vector product.
class NudgedVamp final : Covariance {
 public:
  NudgedVamp(const Trial& trial, Covariance& covariance, double damping)
      : trial_(trial), inner_(covariance), spectrum_(trial.spectrum()), damping_(damping) {
    plain_ = run();
  }

  [[nodiscard]] std::vector<double> responses(ConstSpan v) {
    nudge_ = v;
    const std::vector<Vector> nudged = run();
    const auto moved = [&](std::size_t t) { return dot(v, evaluate(nudged[t] - plain_[t])); };
    const double unit = moved(1) / dot(v, v);
    return {moved(2) / unit, moved(3) / unit, moved(4) / unit};
  }

 private:
  Operator filter(double lambda) override {
    // The size of the perturbation for the finite difference. With this size, the truncation error
    // and the rounding error are each about 1e-7.
    constexpr double kNudge = 1e-7;
    return [this, apply = inner_.filter(lambda)](ConstSpan in, Span out) {
      apply(in, out);
      axpy(kNudge, std::exchange(nudge_, {}), out);
    };
  }

  std::vector<Vector> run() {
    std::vector<Vector> rho;
    run_vamp(*this, *spectrum_, trial_.denoiser(), {.steps = 4, .damping = damping_},
             [&](ConstSpan field) { rho.push_back(to_vector(field)); });
    if (rho.size() < 5) throw RunError("VAMP diverged under the probe vamp-response");
    return rho;
  }

  const Trial& trial_;
  Covariance& inner_;
  std::unique_ptr<Spectrum> spectrum_;
  double damping_;
  ConstSpan nudge_;
  std::vector<Vector> plain_;
};

/// Estimates the mean diagonal entry of the susceptibility S = d rho(3)/d rho(1), as v^T S v/|v|^2
/// for one random vector v (Hutchinson's estimate).
double mean_diagonal(const Trial& trial, auto&& steps) {
  Vector v = empty_vector(trial.spec.samples);
  RandomStream(trial.spec.seed, Purpose::kProbe).normal(v);
  return steps.responses(v)[1] / dot(v, v);
}

/// Returns the mean square of the diagonal entries of d rho(1 + lag)/d rho(1), for lags 2 and 3.
/// The mean is over the first 16 sites. Lag 1 is left out because it would test nothing for a
/// Hadamard design: at lag 1 the diagonal entries are proportional to A_ii, which is exactly 0.
std::vector<double> squared_diagonal(const Trial& trial, auto&& steps) {
  const std::size_t n = trial.spec.samples, sites = std::min<std::size_t>(16, n);
  std::vector<double> squares{0, 0};
  for (std::size_t site = 0; site < sites; ++site) {
    Vector unit = filled_vector(n, 0);
    unit[site] = 1;
    const auto diagonal = steps.responses(unit);
    for (const std::size_t k : {0, 1}) {
      squares[k] += square(diagonal[k + 1]) / static_cast<double>(sites);
    }
  }
  return squares;
}

}  // namespace

/// Measures the diagonal of the fixed-matrix algorithm's susceptibility d rho(t)/d rho(1). Adds:
/// - response: the mean of the diagonal at t = 3.
/// - response.error2: the mean square of the diagonal, at t = 3 and t = 4.
/// - uncentred.f: the mean at t = 3 if the algorithm uses f = m/eta in place of m/eta - rho.
/// - uncentred.a: the mean at t = 3 if the algorithm uses A + I in place of A.
///
/// The predictions for the two uncentred readings assume that A and the diagonal matrix of f' are
/// freely independent, in the sense of free probability.
void probe_response(const Trial& trial, Readings& out) {
  trial.require_matched("response");
  const auto covariance = trial.open(Lambdas::kMany);
  out["response.error2"] = squared_diagonal(trial, LinearisedSteps(trial, *covariance, 3, 0, 0));
  out["response"] = {mean_diagonal(trial, LinearisedSteps(trial, *covariance, 2, 0, 0))};

  // The predictions for the two uncentred variants come from a formula of free probability:
  //   Tr(A E2 A E1) = Var(A) Tr(E2) Tr(E1) + Tr(A)^2 Tr(E2 E1).
  // Here Tr is the trace divided by N, and Var(A) is the variance of A's eigenvalues. E1 and E2 are
  // the diagonal matrices of f' in two steps, and are assumed to be freely independent of A.
  const LinearisedSteps raw_f(trial, *covariance, 2, 0, 1), raw_a(trial, *covariance, 2, 1, 0);
  out["uncentred.f"] = {mean_diagonal(trial, raw_f)};
  out["uncentred.f.theory"] = {trial.rs.sigma_a2};
  out["uncentred.a"] = {mean_diagonal(trial, raw_a)};
  out["uncentred.a.theory"] = {dot(raw_a.slopes()[0], raw_a.slopes()[1]) / trial.size()};
}

/// Measures the diagonal of VAMP's susceptibility d rho(t)/d rho(1). Adds these readings:
/// - vamp.response: the mean of the diagonal at t = 3.
/// - vamp.response.error2: the mean square of the diagonal, at t = 3 and t = 4.
/// - damped: the mean at t = 3 if VAMP is damped. Each step then keeps the share kDamping of the
///   old field, so the predicted mean after two steps is kDamping^2.
void probe_vamp_response(const Trial& trial, Readings& out) {
  constexpr double kDamping = 0.5;
  const auto covariance = trial.open(Lambdas::kMany);
  NudgedVamp vamp(trial, *covariance, 0);
  out["vamp.response.error2"] = squared_diagonal(trial, vamp);
  out["vamp.response"] = {mean_diagonal(trial, vamp)};
  out["damped"] = {mean_diagonal(trial, NudgedVamp(trial, *covariance, kDamping))};
  out["damped.theory"] = {square(kDamping)};
}

}  // namespace tapdyn
