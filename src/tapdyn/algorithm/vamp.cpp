#include "tapdyn/algorithm/vamp.hpp"

#include <cmath>

#include "tapdyn/numeric/expression.hpp"

namespace tapdyn {

Outcome run_vamp(Covariance& covariance, const Spectrum& spectrum, const Denoiser& denoise,
                 const IterationOptions& options, const Observer& observe) {
  if (denoise.size() == 0) throw InputError("VAMP needs labels, but got none");
  double nu = options.start_nu > 0 ? options.start_nu : 1 / spectrum.q();
  double last_nu = nu;
  Vector m = empty_vector(denoise.size());
  const Span f = m;
  HeldGamma gamma(options);

  const auto step = [&](ConstSpan rho, Span next) {
    last_nu = nu;
    const double eta = denoise(nu, rho, m);
    assign(f, (1 / eta) * m - adapt(rho));
    // For a log-concave likelihood eta <= 1/nu, so lambda = 1/eta - nu can be negative only through
    // rounding error. In that case lambda is set to 0.
    const double lambda =
        denoise.likelihood().log_concave() ? std::max(1 / eta - nu, 0.0) : 1 / eta - nu;
    const double tau = spectrum.admits(lambda) ? spectrum.traces(lambda).first : NAN;
    // If the new nu = 1/tau - lambda is not positive, VAMP has diverged. Filling `next` with NaN
    // reports the divergence to run_iteration().
    if (!(1 / tau - lambda > 0)) return static_cast<void>(std::ranges::fill(next, NAN));
    nu += (1 - options.damping) * (1 / tau - lambda - nu);
    coupling(covariance, lambda, tau)(gamma.renewed_with(f), next);
  };

  Vector rho = filled_vector(denoise.size(), 0);
  Outcome outcome = run_iteration(options, step, observe, rho, &nu);
  outcome.nu = outcome.stop == Stop::kDiverged ? last_nu : nu;
  outcome.m = std::move(m);
  outcome.eta = denoise(outcome.nu, rho, outcome.m);
  return outcome;
}

}  // namespace tapdyn
