#include "tapdyn/algorithm/pinned.hpp"

#include "tapdyn/algorithm/fixed_matrix.hpp"
#include "tapdyn/numeric/expression.hpp"

namespace tapdyn {
namespace {

/// The factor by which the pinned algorithm multiplies f of eq. 16. The coefficient of theta in f
/// is 1/eta - nu, which equals lambda only at the replica solution. The factor makes it lambda in
/// every step.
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
  if (rs.sigma_a2 == 0)
    return run_fixed_matrix(covariance, denoise, rs, options, observe);  // A = 0
  const Operator A = coupling(covariance, rs.lambda, rs.chi);
  Vector m = empty_vector(denoise.size());
  const Span f = m;
  HeldGamma gamma(options);

  bool first = options.start.empty();
  const auto step = [&](ConstSpan rho, Span next) {
    if (std::exchange(first, false)) {
      assign(f, rs.lambda * adapt(denoise.labels()));
      A(gamma.renewed_with(f, /*every_site=*/true), next);
      // Damping will multiply this result by 1 - damping. Dividing first leaves the step undamped.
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
  // The first step uses f = lambda y, which is eq. 16 for Gaussian noise of variance 1/lambda.
  return {student, teacher, rs, {pinning_factor, make_likelihood("gaussian", 1 / rs.lambda)}};
}

}  // namespace tapdyn
