// Stage 1: a covariance K, theta ~ N(0, K) and labels y ~ p(y|theta) (eq. 41); or a user's own.

#include <cmath>
#include <limits>

#include "cli/data_options.hpp"
#include "cli/model_options.hpp"
#include "cli/stage.hpp"
#include "tapdyn/own_data/own_instance.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

/// The count of features: given, or implied by --alpha or by a list of eigenvalues.
std::size_t feature_count(const Options& options, const ModelOptions& model) {
  const EnsembleSpec& spec = model.spec.ensemble;
  if (!options.given("--alpha")) {
    if (spec.listed.empty()) options.require("--features");
    return options.given("--features") ? spec.features : spec.listed.size();
  }
  options.forbid({"--features"}, "with --alpha");
  const double features = std::round(static_cast<double>(spec.samples) / model.alpha);
  if (features < 1 || features > kMostSamples) {
    throw InputError("--samples {} and --alpha {} give {} features, but there must be 1 to {}",
                     spec.samples, model.alpha, features, kMostSamples);
  }
  return static_cast<std::size_t>(features);
}

void draw_instance(const std::string& run, const InstanceSpec& spec) {
  RecordWriter out(instance_path(run));
  store_drawn_labels(spec, find_ensemble(spec.ensemble.name).draw(spec.ensemble, out), out);
  out.commit(instance_parameters(spec), Json::object());
}

void generate_data(Options& options) {
  std::string run;
  std::size_t seed = 1, steps = 0;
  bool dry_run = false;
  options.run(run);
  ModelOptions model(options);
  EnsembleSpec& spec = model.spec.ensemble;
  options.count("--samples", spec.samples, 1, kMostSamples, "N");
  options.count("--features", spec.features, 1, kMostSamples, "K; or give --alpha");
  options.count("--seed", seed, 0, std::numeric_limits<std::size_t>::max(), "Names the instance");
  options.flag("--dry-run", dry_run, "Only check the input and print the bytes of memory needed");
  steps_option(options, steps, "Also check that a run of this many steps would fit");
  DataOptions own(options);
  options.parse();

  spec.seed = seed;
  const auto likelihood = model.resolve_likelihoods(options);
  auto files = own.resolve(options);
  PreparedData prepared;
  if (files) {
    files->binary_labels = likelihood->binary();
    prepared = prepare_data(*files, own.preparation);
    print_notes(prepared.data.notes);
    if (prepared.data.labels)
      options.forbid(ModelOptions::teacher_names(), "with labels from a file");
    spec = matrix_spec(prepared.data.matrix, prepared.kernel, seed);
  } else {
    model.resolve(options);
    options.require("--samples");
    spec.features = feature_count(options, model);
    find_ensemble(spec.name).check(spec);
  }
  const double bytes = require_run_memory(spec, steps);
  if (dry_run) return fmt::print("{:.0f}\n", bytes);

  if (files) {
    RecordWriter out(instance_path(run));
    store_own_instance(model.spec, *files, own.preparation, std::move(prepared), out);
  } else {
    draw_instance(run, model.spec);
  }
  note_usage(instance_path(run));
}

}  // namespace
}  // namespace tapdyn

int main(int argc, char** argv) {
  return tapdyn::run_stage("generate-data", "Draws a problem instance into RUN, or reads your own.",
                           argc, argv, tapdyn::generate_data);
}
