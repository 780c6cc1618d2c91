#include "tapdyn/algorithm/pinned.hpp"

#include "tapdyn/algorithm/fixed_matrix.hpp"
#include "tapdyn/numeric/expression.hpp"

namespace tapdyn {
namespace {

/// Returns the factor by which the pinned algorithm multiplies f of eq. 16. Write f as
/// b theta + noise. Then b = 1/eta - nu, which equals lambda only at the replica solution.
/// Multiplying f by lambda/b makes the coefficient of theta equal lambda in every step.
double pinning_factor(const ReplicaSolution& rs, double eta) {
  return rs.lambda / (1 / eta - rs.nu);
}

void require_real_labels(const Likelihood& likelihood) {
  if (!likelihood.binary()) return;
  throw InputError("the pinned algorithm takes no binary labels: {}", kWhyPinnedNeedsRealLabels);
}

}  // namespace

Outcome run_pinned(Covariance& covariance, const Denoiser& denoise, const ReplicaSolution& rs,
                   const IterationOptions& options, const Observer& observe) {
  require_real_labels(denoise.likelihood());
  // If sigma_a2 is 0, the matrix A is 0, and rescaling f has no effect on the field.
  if (rs.sigma_a2 == 0) return run_fixed_matrix(covariance, denoise, rs, options, observe);
  const Operator A = coupling(covariance, rs.lambda, rs.chi);
  Vector m = empty_vector(denoise.size());
  const Span f = m;
  HeldGamma gamma(options);

  bool first = options.start.empty();
  const auto step = [&](ConstSpan rho, Span next) {
    if (std::exchange(first, false)) {
      assign(f, rs.lambda * adapt(denoise.labels()));
      A(gamma.renewed_with(f, /*every_site=*/true), next);
      // The first step must be undamped, but run_iteration() will multiply `next` by 1 - damping.
      // Dividing by 1 - damping here cancels that factor.
      return assign(next, adapt(next) / (1 - options.damping));
    }
    const double eta = denoise(rs.nu, rho, m);
    assign(f, pinning_factor(rs, eta) * ((1 / eta) * m - adapt(rho)));
    A(gamma.renewed_with(f), next);
  };

  Vector rho = filled_vector(denoise.size(), 0);
  Outcome outcome = run_iteration(options, step, observe, rho);
  outcome.m = std::move(m);
  outcome.eta = denoise(rs.nu, rho, outcome.m);
  outcome.nu = rs.nu;
  return outcome;
}

Recursion pinned_recursion(const Likelihood& student, const Teacher& teacher,
                           const ReplicaSolution& rs) {
  require_real_labels(student);
  if (rs.sigma_a2 == 0) return {student, teacher, rs};
  // The pinned algorithm's first step uses f = lambda y. Eq. 16 gives exactly this f if the
  // likelihood is Gaussian with noise variance 1/lambda, so the theory uses that likelihood in the
  // first step.
  return {student, teacher, rs, {pinning_factor, make_likelihood("gaussian", 1 / rs.lambda)}};
}

}  // namespace tapdyn
