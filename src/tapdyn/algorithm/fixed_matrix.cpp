#include "tapdyn/algorithm/fixed_matrix.hpp"

#include <cmath>

#include "tapdyn/numeric/expression.hpp"

namespace tapdyn {

Outcome run_fixed_matrix(Covariance& covariance, const Denoiser& denoise, const ReplicaSolution& rs,
                         const IterationOptions& options, const Observer& observe) {
  // Eq. 19. For K = q I, A is 0; computed, it would be rounding error.
  const Operator A = rs.sigma_a2 > 0 ? coupling(covariance, rs.lambda, rs.chi)
                                     : [](ConstSpan, Span out) { std::ranges::fill(out, 0); };
  Vector m = empty_vector(denoise.size());
  const Span f = m;          // f takes the place of m, since a vector can be gigabytes
  HeldGamma gamma(options);  // which is f, unless only some sites are updated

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
  const double chance = 4 / std::sqrt(outcome.m.size());  // The ratio scatters by about N^-1/2.
  const double ratio = (1 / outcome.eta - rs.nu) / rs.lambda;
  return outcome.stop != Stop::kDiverged &&
         outcome.relative_change < kSettled * (1 - options.damping) * options.update_share &&
         std::abs(ratio - 1) > std::max(kFarFromReplica, chance);
}

}  // namespace tapdyn
