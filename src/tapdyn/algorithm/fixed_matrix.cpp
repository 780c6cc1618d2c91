#include "tapdyn/algorithm/fixed_matrix.hpp"

#include <cmath>

#include "tapdyn/numeric/expression.hpp"

namespace tapdyn {

Outcome run_fixed_matrix(Covariance& covariance, const Denoiser& denoise, const ReplicaSolution& rs,
                         const IterationOptions& options, const Observer& observe) {
  // A is the matrix of eq. 19. If the prior covariance is q I, then sigma_a2 is 0 and A is exactly
  // 0. In that case we use the zero operator, because evaluating eq. 19 would give only rounding
  // error.
  const Operator A = rs.sigma_a2 > 0 ? coupling(covariance, rs.lambda, rs.chi)
                                     : [](ConstSpan, Span out) { std::ranges::fill(out, 0); };
  Vector m = empty_vector(denoise.size());
  // f shares its storage with m, to save memory: one vector can take gigabytes.
  const Span f = m;
  // gamma is the vector that A multiplies. Normally gamma = f. With an update share below 1, a site
  // that a step does not update keeps its previous gamma_i.
  HeldGamma gamma(options);

  const auto step = [&](ConstSpan rho, Span next) {
    const double eta = denoise(rs.nu, rho, m);  // eq. 15a: eta = <m'_nu(rho, y)>
    assign(f, (1 / eta) * m - adapt(rho));      // eq. 16
    A(gamma.renewed_with(f), next);             // eq. 15b: rho(t) = A f
  };

  Vector rho = filled_vector(denoise.size(), 0);
  Outcome outcome = run_iteration(options, step, observe, rho);
  outcome.m = std::move(m);
  outcome.eta = denoise(rs.nu, rho, outcome.m);
  outcome.nu = rs.nu;
  return outcome;
}

bool settled_off_replica(const Outcome& outcome, const ReplicaSolution& rs,
                         const IterationOptions& options) {
  constexpr double kSettled = 0.01;
  // `chance` is the largest deviation of `ratio` from 1 that we attribute to finite N. `ratio` is
  // (1/eta - nu)/lambda. It equals 1 at the replica solution, and varies by about N^-1/2 from one
  // instance to another.
  const double chance = 4 / std::sqrt(outcome.m.size());
  const double ratio = (1 / outcome.eta - rs.nu) / rs.lambda;
  return outcome.stop != Stop::kDiverged &&
         outcome.relative_change < kSettled * (1 - options.damping) * options.update_share &&
         std::abs(ratio - 1) > std::max(kFarFromReplica, chance);
}

}  // namespace tapdyn
