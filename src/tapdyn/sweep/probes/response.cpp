// The probes of the susceptibility d rho(t)/d rho(s) (eq. A.7). It is a product of the matrix A and
// of diagonal matrices E, which hold the slope f' at each site. The paper claims that the
// susceptibility's diagonal vanishes, so that the dynamics have no memory.

#include "tapdyn/algorithm/vamp.hpp"
#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/sweep/probes/probe.hpp"

namespace tapdyn {
namespace {

/// The dynamics rho(t) = (A + shift_a I)(f(rho(t-1)) + shift_f rho(t-1)), linearised along its own
/// trajectory. The shifts give A and f' the nonzero traces that eq. A.5 rules out. In the paper's
/// algorithm both shifts are 0.
class LinearisedSteps {
 public:
  /// The response is taken with respect to rho(1), not rho(0). At rho(0) = 0 both binary labels
  /// give the same m', so E vanishes.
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

  /// Returns the quadratic form v^T (d rho(1 + lag)/d rho(1)) v, for lag = 1, 2, ...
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

/// Measures VAMP's responses v^T (d rho(1 + lag)/d rho(1)) v, for the lags 1 to 3, from the
/// difference of two runs. The second run adds a small multiple of v to the result of its first
/// matrix-vector product, and so to rho(1).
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
    // The step of the finite difference. Curvature and rounding each cause an error of about 1e-7.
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

/// The mean square of the susceptibility's diagonal at lags 2 and 3, over 16 sites. Lag 1 is left
/// out: there the diagonal is A_ii E_i, and for a Hadamard design A_ii is exactly 0.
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

/// Adds these readings of the susceptibility's diagonal:
/// - response: the mean of the diagonal.
/// - response.error2: the mean square of the diagonal.
/// - uncentred.f: the mean of the diagonal if f is m/eta in place of m/eta - rho.
/// - uncentred.a: the mean of the diagonal if A + I takes the place of A.
///
/// The predictions for the last two assume that A and E are free, in the sense of free probability.
void probe_response(const Trial& trial, Readings& out) {
  trial.require_matched("response");
  const auto covariance = trial.open(Lambdas::kMany);
  out["response.error2"] = squared_diagonal(trial, LinearisedSteps(trial, *covariance, 3, 0, 0));
  out["response"] = {mean_diagonal(trial, LinearisedSteps(trial, *covariance, 2, 0, 0))};

  // Let E1 and E2 be the diagonal matrices of two steps, and Tr the trace divided by N. If both are
  // free of A, then Tr(A E2 A E1) = Var(A) Tr(E2) Tr(E1) + Tr(A)^2 Tr(E2 E1).
  const LinearisedSteps raw_f(trial, *covariance, 2, 0, 1), raw_a(trial, *covariance, 2, 1, 0);
  out["uncentred.f"] = {mean_diagonal(trial, raw_f)};
  out["uncentred.f.theory"] = {trial.rs.sigma_a2};
  out["uncentred.a"] = {mean_diagonal(trial, raw_a)};
  out["uncentred.a.theory"] = {dot(raw_a.slopes()[0], raw_a.slopes()[1]) / trial.size()};
}

/// Adds these readings of the diagonal of VAMP's susceptibility:
/// - vamp.response: the mean of the diagonal.
/// - vamp.response.error2: the mean square of the diagonal.
/// - damped: the mean of the diagonal under the damping kDamping. Damping gives the dynamics a
///   memory, and the predicted mean is then kDamping^2.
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
