// Stage 1: draws a covariance K, a hidden vector theta ~ N(0, K), and labels y ~ p(y|theta)
// (eq. 41).

#include <cmath>

#include "cli/hand_over.hpp"
#include "cli/model_options.hpp"
#include "cli/stage.hpp"
#include "tapdyn/store/record_writer.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

/// Returns the number of features. It is the value of --features, or the number of samples divided
/// by --alpha, or else the number of eigenvalues that the user listed.
std::size_t feature_count(const Options& options, const ModelOptions& model) {
  const EnsembleSpec& spec = model.spec.ensemble;
  if (!options.given("--alpha")) {
    if (spec.listed.empty()) options.require("--features");
    if (!options.given("--features")) return spec.listed.size();
    if (spec.listed.empty() || spec.listed.size() == spec.features) return spec.features;
    throw InputError("--features is {}, but --eigenvalues lists {} values; --alpha resamples them",
                     spec.features, spec.listed.size());
  }
  options.forbid({"--features"}, "with --alpha");
  const double features = std::round(static_cast<double>(spec.samples) / model.alpha);
  if (features < 1 || features > kMostSamples) {
    throw InputError("--samples {} and --alpha {} give {} features, but there must be 1 to {}",
                     spec.samples, model.alpha, features, kMostSamples);
  }
  return static_cast<std::size_t>(features);
}

void generate_data(Options& options) {
  InstanceOptions asked(options);
  const TextFileOptions reading(options, TextFileOptions::kList);
  hand_over_further_options(options, "import-data");
  options.parse();

  asked.resolve(options);
  asked.model.resolve_ensemble(options, &reading);
  options.require("--samples");
  InstanceSpec& spec = asked.model.spec;
  spec.ensemble.features = feature_count(options, asked.model);
  const Ensemble& ensemble = find_ensemble(spec.ensemble.name);
  ensemble.check(spec.ensemble);
  if (!asked.may_write()) return;

  RecordWriter out(instance_path(asked.run));
  store_drawn_labels(spec, ensemble.draw(spec.ensemble, out), out);
  out.commit(instance_parameters(spec), Json::object());
  note_usage(instance_path(asked.run));
}

}  // namespace
}  // namespace tapdyn

int main(int argc, char** argv) {
  return tapdyn::run_stage("generate-data", "Draws a problem instance into RUN.", argc, argv,
                           tapdyn::generate_data);
}
