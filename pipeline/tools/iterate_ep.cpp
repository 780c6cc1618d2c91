// The program iterate-ep, which does stage 3 with expectation propagation (EP), and predicts the
// labels of new samples. The user calls `iterate`, which runs this program. Error messages
// therefore begin with "iterate".

#include "../cli/data_options.hpp"
#include "../cli/iterate_options.hpp"
#include "../cli/stage.hpp"
#include "tapdyn/ep/factor.hpp"
#include "tapdyn/own_data/ep_weights.hpp"
#include "tapdyn/own_data/new_rows.hpp"
#include "tapdyn/own_data/own_instance.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

struct PredictOptions {
  explicit PredictOptions(Options& options) : reading(options) {
    options.text("--predict", rows, "New rows to predict from EP's fit; the options above read it");
    options.text("--predict-variances", variances,
                 "For a --kernel: the new samples' own variances");
    options.text("--predictions", stem, "Write TEXT.csv, instead of RUN/ep/predictions.csv");
  }

  std::string rows, variances, stem;
  ReadingOptions reading;
};

/// Runs EP and writes its results to RUN/ep/. Options that were not given take EP's own defaults.
void fit_ep(const RunDirectory& run, const Options& options, const IterateOptions& asked) {
  Json parameters = asked.parameters();
  parameters["algorithm"] = "ep";
  if (!options.given("--steps")) parameters["steps"] = kEpDefaults.steps;
  if (!options.given("--tolerance")) parameters["tolerance"] = kEpDefaults.tolerance;
  if (asked.weights) require_design(run);
  const auto path = simulation_path(run.path(), "ep");
  RecordWriter out(path);
  out.add_input(run.instance());
  const auto [fit, results] = write_ep(run, iteration_options(parameters), out);
  if (fit.stop == Stop::kDiverged && !asked.allow_divergence) {
    throw RunError("EP diverged at step {} in {}: {}", fit.steps + 1, run.path().string(),
                   ep_divergence_cause(run));
  }
  if (asked.weights && fit.stop != Stop::kDiverged) write_ep_weights(run, fit, out);
  out.commit(parameters, results);
  note_usage(path);
  fmt::print("ep: stopped after {} steps ({}); the moments match to {:.1e}; log evidence {}\n",
             fit.steps, describe(fit.stop), fit.mismatch, fit.log_evidence);
}

void predict_rows(const RunDirectory& run, const PredictOptions& asked) {
  std::filesystem::path stem = asked.stem;
  if (stem.empty()) stem = run.path() / "ep" / "predictions";
  if (stem.extension() == ".csv") stem.replace_extension();
  NewRows rows{asked.reading.applied_to(request_like(run, asked.rows))};
  if (!asked.variances.empty()) rows.variances_file = asked.variances;
  if (std::error_code absent;
      std::filesystem::equivalent(stem.string() + ".csv", asked.rows, absent)) {
    throw InputError("the predictions would overwrite {}: give another --predictions", asked.rows);
  }

  RecordWriter out(stem.string() + ".json");
  const Json results = predict_new_rows(run, rows, stem.filename().string() + ".csv", out);
  out.commit({{"file", asked.rows}}, results);
  print_notes(results.at("notes"));
  fmt::print("predicted {} rows", results.at("rows").get<std::size_t>());
  for (const auto& [key, words] : {std::pair("accuracy", "accuracy"),
                                   {"rms_error", "root mean square error"},
                                   {"mean_log_probability", "mean log probability"}}) {
    if (results.contains(key)) fmt::print("; {} {:.4g}", words, results.at(key).get<double>());
  }
  fmt::print("\n");
}

void iterate_ep(Options& options) {
  IterateOptions asked(options);
  PredictOptions predict(options);
  options.parse();

  const bool predicting = !predict.rows.empty();
  if (!predicting) {
    options.forbid(ReadingOptions::names(), "without --predict");
    options.forbid({"--predict-variances", "--predictions"}, "without --predict");
  }
  const bool asked_for_ep = find_algorithm(asked.settings.algorithm()).iterate == nullptr;
  if (!predicting && !asked_for_ep && options.given("--algorithm")) {
    throw InputError("--algorithm is {}, but iterate-ep runs only ep; iterate runs the others",
                     asked.settings.algorithm());
  }
  const bool fitting = !predicting || asked_for_ep;
  if (!fitting) {
    options.forbid({"--algorithm", "--steps", "--tolerance", "--damping", "--weights"},
                   "with --predict, unless the algorithm is ep");
  }
  options.forbid({"--update-share", "--extrapolate"},
                 "with EP, which has its own order of updates");
  const RunDirectory run(asked.run);
  const double bytes = require_factor_memory(run.ensemble(), run.spec().ensemble);
  if (asked.dry_run) return fmt::print("{:.0f}\n", bytes);
  if (fitting) fit_ep(run, options, asked);
  if (predicting) predict_rows(run, predict);
}

}  // namespace
}  // namespace tapdyn

int main(int argc, char** argv) {
  return tapdyn::run_stage("iterate", "Runs an inference algorithm on the instance in RUN.", argc,
                           argv, tapdyn::iterate_ep);
}
