// Stage 2: solves the replica-symmetric equations (eq. 18), and computes the rates of convergence
// and the AT value at their solution.

#include <fmt/format.h>

#include "cli/model_options.hpp"
#include "cli/stage.hpp"
#include "tapdyn/store/record_writer.hpp"
#include "tapdyn/theory/limit.hpp"

namespace tapdyn {
namespace {

/// Solves the replica equations, and returns the results as JSON. By default the equations assume
/// that the student's model made the labels. If `for_teacher` is set and there is a `teacher`, they
/// use the teacher's labels instead. An empty `teacher` means a matched model. Only then do the
/// results include xi, because the formula for xi needs a matched model.
Json solve(const Likelihood& student, const std::optional<Teacher>& teacher, bool for_teacher,
           const Spectrum& spectrum) {
  if (!teacher || !for_teacher) {
    const ReplicaSolution rs = solve_replica(student, spectrum);
    Json results = replica_results(rs, convergence_rates(student, rs));
    if (!teacher) results["xi"] = xi(student, rs);
    return results;
  }
  const Limit limit = solve_true_replica(student, *teacher, spectrum);
  Json results = replica_results(limit.a, limit.rates);
  results.update(
      {{"kappa", limit.field.kappa}, {"c_phi", limit.field.c_phi}, {"kappa_of_a", limit.a.kappa}});
  return results;
}

Json solve_model(const InstanceSpec& spec, double alpha, const Likelihood& student) {
  const auto spectrum = find_ensemble(spec.ensemble.name).limit(spec.ensemble, alpha);
  if (!spec.teacher) return solve(student, std::nullopt, false, *spectrum);
  const auto& [name, noise_variance, flip, scale] = *spec.teacher;
  return solve(student, Teacher{*make_likelihood(name, noise_variance, flip), scale}, true,
               *spectrum);
}

Json solve_run(const RunDirectory& run, const Json& parameters) {
  const std::string kind = parameters.at("spectrum");
  if (kind == "empirical") require_run_memory(run.spec().ensemble, 0);
  RecordWriter out(replica_path(run.path()));
  const auto spectrum = run.spectrum(kind);
  spectrum->save(out);
  Json results =
      solve(run.likelihood(), run.spec().teacher ? std::optional(run.teacher()) : std::nullopt,
            parameters.at("replica") == "true", *spectrum);
  out.add_input(run.instance());
  out.commit(parameters, results);
  note_usage(replica_path(run.path()));
  return results;
}

void solve_rs(Options& options) {
  std::string run;
  options.run(run, false);
  SettingOptions settings(options, "solve-RS");
  ModelOptions model(options);
  const TextFileOptions reading(options, TextFileOptions::kList);
  options.parse();

  Json results;
  if (run.empty()) {
    if (settings.values.at("spectrum") == "empirical") {
      options.forbid({"--spectrum"}, "as 'empirical' without RUN");
    }
    if (settings.values.at("replica") != "true") {
      options.forbid(model.teacher_names(), "without --replica true");
    }
    const auto student = model.resolve_likelihoods(options);
    model.resolve_ensemble(options, &reading);
    options.require("--alpha");
    results = solve_model(model.spec, model.alpha, *student);
  } else {
    options.forbid(model.settings.names, "with RUN, whose instance.json sets it");
    options.forbid({"--header", "--index-column", "--delimiter", "--decimal", "--column"},
                   "with RUN, which reads no file of yours");
    results = solve_run(RunDirectory(run), settings.values);
  }
  fmt::print("{}\n", results.dump(2));
}

}  // namespace
}  // namespace tapdyn

int main(int argc, char** argv) {
  return tapdyn::run_stage("solve-RS",
                           "Solves the replica-symmetric equations for RUN; or, given --ensemble "
                           "and --alpha instead, for infinite N.",
                           argc, argv, tapdyn::solve_rs);
}
