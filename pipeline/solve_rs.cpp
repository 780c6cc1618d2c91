// Stage 2: the replica-symmetric fixed point (eq. 18), with the rates and the AT value there.

#include <fmt/format.h>

#include "cli/model_options.hpp"
#include "cli/stage.hpp"
#include "tapdyn/store/record_writer.hpp"
#include "tapdyn/theory/limit.hpp"

namespace tapdyn {
namespace {

/// The solution that the student believes in, unless a teacher is given.
Json solve(const Likelihood& student, const std::optional<Teacher>& teacher,
           const Spectrum& spectrum) {
  if (!teacher) {
    const ReplicaSolution rs = solve_replica(student, spectrum);
    return replica_results(rs, convergence_rates(student, rs));
  }
  const Limit limit = solve_true_replica(student, *teacher, spectrum);
  Json results = replica_results(limit.a, limit.rates);
  results.update(
      {{"kappa", limit.field.kappa}, {"c_phi", limit.field.c_phi}, {"kappa_of_a", limit.a.kappa}});
  return results;
}

Json solve_model(const InstanceSpec& spec, double alpha, const Likelihood& student) {
  const auto spectrum = find_ensemble(spec.ensemble.name).limit(spec.ensemble, alpha);
  if (!spec.teacher) return solve(student, std::nullopt, *spectrum);
  const auto& [name, noise_variance, flip, scale] = *spec.teacher;
  return solve(student, Teacher{*make_likelihood(name, noise_variance, flip), scale}, *spectrum);
}

Json solve_run(const RunDirectory& run, const std::string& kind, const std::string& replica) {
  if (kind == "empirical") require_run_memory(run.spec().ensemble, 0);
  RecordWriter out(replica_path(run.path()));
  const auto spectrum = run.spectrum(kind);
  spectrum->save(out);
  const bool with_teacher = replica == "true" && run.spec().teacher;
  Json results = solve(run.likelihood(), with_teacher ? std::optional(run.teacher()) : std::nullopt,
                       *spectrum);
  out.add_input(run.instance());
  out.commit({{"spectrum", kind}, {"replica", replica}}, results);
  note_usage(replica_path(run.path()));
  return results;
}

void solve_rs(Options& options) {
  std::string run, spectrum = "empirical", replica = "assumed";
  options.run(run, false);
  options.choice("--spectrum", spectrum, {"empirical", "limit"}, "RUN's own, or its law's");
  options.choice("--replica", replica, {"assumed", "true"},
                 "The student's own belief, or the solution for the real teacher");
  ModelOptions model(options);
  options.parse();

  Json results;
  if (run.empty()) {
    if (spectrum == "empirical") options.forbid({"--spectrum"}, "as 'empirical' without RUN");
    if (replica != "true") options.forbid(ModelOptions::teacher_names(), "without --replica true");
    model.resolve(options);
    options.require("--alpha");
    results = solve_model(model.spec, model.alpha, *model.resolve_likelihoods(options));
  } else {
    for (const auto& names : {ModelOptions::names(), ModelOptions::teacher_names()}) {
      options.forbid(names, "with RUN, whose instance.json sets it");
    }
    results = solve_run(RunDirectory(run), spectrum, replica);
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
