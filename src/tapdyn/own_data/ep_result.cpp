#include "tapdyn/own_data/ep_result.hpp"

#include "tapdyn/comparison/comparison.hpp"
#include "tapdyn/ep/prior.hpp"

namespace tapdyn {

Factor run_factor(const RunDirectory& run) {
  return instance_factor(run.ensemble(), run.spec().ensemble, run.instance());
}

std::pair<EpFit, Json> write_ep(const RunDirectory& run, const IterationOptions& options,
                                RecordWriter& out) {
  require_log_concave(run.likelihood());
  Prior prior = Prior::from_instance(run.ensemble(), run.spec().ensemble, run.instance());
  const SharedArray y = run.instance().array("y");
  EpFit fit;
  out.write("rho", y.rows, [&](const ArrayWriter::Append& append) {
    fit = prior.run_ep(run.likelihood(), y.flat(), options, append);
  });
  out.put("m", fit.posterior.mean);
  out.put("variance", fit.posterior.variance);
  out.put("site_precision", fit.sites.precision);
  out.put("site_field", fit.sites.field);
  out.put("nu", fit.cavities.nu);
  Json results = {{"stop", describe(fit.stop)},
                  {"steps", fit.steps},
                  {"mismatch", fit.mismatch},
                  {"log_evidence", fit.log_evidence},
                  {"rank", prior.order()}};
  return {std::move(fit), std::move(results)};
}

EpFit read_ep(const Record& record) {
  const auto vector = [&](const char* name) { return to_vector(record.array(name).flat()); };
  const auto number = [&](const char* name) {
    return optional_number(record.json().at(name)).value_or(NAN);
  };
  EpFit fit{.steps = record.json().at("steps"),
            .mismatch = number("mismatch"),
            .sites = {vector("site_precision"), vector("site_field")},
            .posterior = {vector("m"), vector("variance")},
            .log_evidence = number("log_evidence")};
  fit.cavities = {vector("nu"), to_vector(record.array("rho").row(fit.steps))};
  for (const Stop stop : {Stop::kConverged, Stop::kDiverged}) {
    if (record.json().at("stop") == describe(stop)) fit.stop = stop;
  }
  return fit;
}

std::string_view ep_divergence_cause(const RunDirectory& run) {
  return run.spec().noise_variance == 0
             ? "no theta gives these labels without noise, so use a positive noise variance"
             : "the noise variance is too small beside the prior's for double precision, so raise "
               "it";
}

}  // namespace tapdyn
