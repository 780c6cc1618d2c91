#include "tapdyn/algorithm/vamp.hpp"

#include <cmath>

namespace tapdyn {

Outcome run_vamp(Covariance& covariance, const Spectrum& spectrum, const Denoiser& denoise,
                 const IterationOptions& options, const Observer& observe) {
  double nu = 1 / spectrum.q();
  double last_nu = nu;
  Vector f = empty_vector(denoise.size());

  const auto step = [&](ConstSpan rho, Span next) {
    last_nu = nu;
    const double eta = denoise(nu, rho, f);
    divide_and_subtract(f, eta, rho);
    // A log-concave likelihood has eta <= 1/nu, so a negative lambda is rounding.
    const double lambda = std::max(1 / eta - nu, 0.0);
    if (!std::isfinite(lambda)) return static_cast<void>(std::ranges::fill(next, lambda));
    const double tau = spectrum.traces(lambda).first;
    nu += (1 - options.damping) * (1 / tau - lambda - nu);
    coupling(covariance, lambda, tau)(f, next);
  };

  Vector rho = filled_vector(denoise.size(), 0);
  Outcome outcome = run_iteration(options, step, observe, rho);
  outcome.nu = outcome.stop == Stop::kDiverged ? last_nu : nu;
  outcome.m = std::move(f);
  outcome.eta = denoise(outcome.nu, rho, outcome.m);
  return outcome;
}

}  // namespace tapdyn
