// The list of all probes, and the helpers that probe.hpp declares.

#include "tapdyn/sweep/probes/probe.hpp"

#include "tapdyn/algorithm/fixed_matrix.hpp"
#include "tapdyn/support/named.hpp"
#include "tapdyn/theory/averages.hpp"

namespace tapdyn {

using Take = void(const Trial&, Readings&);
Take probe_covariance, probe_rate, probe_distance, probe_limit;  // Defined in dynamics.cpp.
Take probe_errors, probe_twins;                                  // Defined in dynamics.cpp.
Take probe_race, probe_contest, probe_heats, probe_pinned;       // Defined in races.cpp.
Take probe_schedules, probe_descent, probe_new_inputs;           // Defined in outlook.cpp.
Take probe_field, probe_histogram;                               // Defined in field.cpp.
Take probe_r_transform, probe_growth, probe_crossing;            // Defined in stability.cpp.
Take probe_jacobian, probe_vamp_jacobian;                        // Defined in jacobian.cpp.
Take probe_basin;                                                // Defined in basin.cpp.
Take probe_tap, probe_posterior;                                 // Defined in solution.cpp.
Take probe_response, probe_vamp_response;                        // Defined in response.cpp.
Take probe_cost, probe_slow_mode, probe_fit;                     // Defined in cost.cpp.

const Probe& find_probe(std::string_view name) {
  static constexpr Probe kProbes[] = {
      {"covariance", probe_covariance, true},
      {"rate", probe_rate, true},
      {"distance", probe_distance, false},
      {"limit", probe_limit, true},
      {"errors", probe_errors, true},
      {"field", probe_field, true},
      {"histogram", probe_histogram, true},
      {"race", probe_race, false},
      {"contest", probe_contest, false},
      {"jacobian", probe_jacobian, false},
      {"vamp-jacobian", probe_vamp_jacobian, false},
      {"twins", probe_twins, true},
      {"heats", probe_heats, false},
      {"pinned", probe_pinned, false},
      {"schedules", probe_schedules, false},
      {"descent", probe_descent, false},
      {"new-inputs", probe_new_inputs, false},
      {"r-transform", probe_r_transform, false},
      {"growth", probe_growth, false},
      {"tap", probe_tap, false},
      {"posterior", probe_posterior, false},
      {"response", probe_response, false},
      {"vamp-response", probe_vamp_response, false},
      {"cost", probe_cost, false},
      {"slow-mode", probe_slow_mode, false},
      {"fit", probe_fit, false},
      {"crossing", probe_crossing, false},
      {"basin", probe_basin, false},
  };
  return find_named(kProbes, name, "probes");
}

void Trial::require_matched(std::string_view probe) const {
  if (teacher) throw InputError("the probe {} has no theory for a run with another teacher", probe);
}

Vector Trial::phi(std::size_t t) const {
  return evaluate(adapt(rho.row(t)) - kappa[t] * adapt(theta()));
}

std::unique_ptr<Covariance> Trial::open(Lambdas lambdas) const {
  return find_ensemble(spec.name).open(spec, instance, lambdas);
}

std::unique_ptr<Spectrum> Trial::spectrum() const {
  return find_ensemble(spec.name).spectrum(spec, instance);
}

FixedPoint find_fixed_point(const Trial& trial, Covariance& covariance,
                            const IterationOptions& options) {
  FixedPoint out{{}, empty_vector(trial.spec.samples)};
  out.outcome = run_fixed_matrix(covariance, trial.denoiser(), trial.rs, options,
                                 [&](ConstSpan rho) { std::ranges::copy(rho, out.rho.begin()); });
  return out;
}

Vector slope_of_f(const Trial& trial, ConstSpan rho) {
  const Denoised site(trial.likelihood, trial.rs.nu, to_vector(rho), trial.y());
  const double eta = sum(ConstSpan(site.dm)) / trial.size();
  return evaluate(site.dm / eta - 1);
}

}  // namespace tapdyn
