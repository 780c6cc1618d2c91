#include "tapdyn/algorithm/fixed_matrix.hpp"

namespace tapdyn {

Outcome run_fixed_matrix(Covariance& covariance, const Denoiser& denoise, const ReplicaSolution& rs,
                         const IterationOptions& options, const Observer& observe) {
  // For K = q I, A is 0; computed, it would be rounding error.
  const Operator a = rs.sigma_a2 > 0 ? coupling(covariance, rs.lambda, rs.chi)
                                     : [](ConstSpan, Span out) { std::ranges::fill(out, 0); };
  Vector f = empty_vector(denoise.size());

  // Eq. 15: rho(t) = A f_eta(rho(t-1), y), where f_eta = m/eta - rho.
  const auto step = [&](ConstSpan rho, Span next) {
    const double eta = denoise(rs.nu, rho, f);
    divide_and_subtract(f, eta, rho);
    a(f, next);
  };

  Vector rho = filled_vector(denoise.size(), 0);
  Outcome outcome = run_iteration(options, step, observe, rho);
  outcome.m = std::move(f);
  outcome.eta = denoise(rs.nu, rho, outcome.m);
  outcome.nu = rs.nu;
  return outcome;
}

}  // namespace tapdyn
