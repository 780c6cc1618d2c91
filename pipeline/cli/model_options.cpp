#include "model_options.hpp"

#include "hand_over.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {

ModelOptions::ModelOptions(Options& options)
    : settings(options, "model",
               {{"ensembles", ensemble_names()}, {"likelihoods", likelihood_names()}}) {
  options.text("--eigenvalues", spec.ensemble.eigenvalues,
               "for haar: projector, geometric, or a file that lists them");
  options.real("--condition-number", spec.ensemble.condition_number, 1, 1e16,
               "for geometric eigenvalues: the largest over the smallest");
  settings.names.insert(settings.names.end(), {"--eigenvalues", "--condition-number"});
}

std::vector<std::string> ModelOptions::teacher_names() const {
  std::vector<std::string> names = settings.names;
  std::erase_if(names, [](const std::string& name) { return !name.starts_with("--teacher-"); });
  return names;
}

std::unique_ptr<Likelihood> ModelOptions::resolve_likelihoods(const Options& options) {
  spec.ensemble.name = settings.take("ensemble");
  alpha = settings.take("alpha");
  spec.likelihood = settings.take("likelihood");
  spec.noise_variance = settings.take("noise_variance");
  spec.flip = settings.take("flip");
  TeacherSpec teacher{settings.take("teacher_likelihood"), settings.take("teacher_noise_variance"),
                      settings.take("teacher_flip"), settings.take("teacher_scale")};
  spec.further = settings.values;

  auto student = make_likelihood(spec.likelihood, spec.noise_variance, spec.flip);
  if (!options.given("--teacher-likelihood")) teacher.likelihood = spec.likelihood;
  if (!options.given("--teacher-noise-variance")) teacher.noise_variance = spec.noise_variance;
  if (!options.given("--teacher-flip")) teacher.flip = spec.flip;
  if (make_likelihood(teacher.likelihood, 1)->binary() != student->binary()) {
    throw InputError(
        "--teacher-likelihood is {} and --likelihood is {}, but their labels must both be binary "
        "or both be real",
        teacher.likelihood, spec.likelihood);
  }
  with_option_names(
      [&] { make_likelihood(teacher.likelihood, teacher.noise_variance, teacher.flip); },
      "--teacher-");
  if (teacher != spec.truth()) spec.teacher = teacher;
  return student;
}

void ModelOptions::resolve_ensemble(const Options& options, const TextFileOptions* reading) {
  options.require("--ensemble");
  EnsembleSpec& e = spec.ensemble;
  if (e.name != "haar") {
    options.forbid({"--eigenvalues", "--condition-number"}, "without --ensemble haar");
  }
  if (options.given("--condition-number") && !options.given("--eigenvalues")) {
    e.eigenvalues = "geometric";
  }
  const std::vector<std::string> how =
      reading != nullptr ? reading->given_for_a_list() : std::vector<std::string>();
  if (!how.empty() && (e.eigenvalues == "geometric" || e.eigenvalues == "projector")) {
    throw InputError(
        "{} says how to read a file, but neither --eigenvalues nor any other option names one",
        how[0].substr(0, how[0].find('=')));
  }
  if (e.eigenvalues == "geometric") return;
  options.forbid({"--condition-number"}, "without --eigenvalues geometric");
  if (e.eigenvalues == "projector") return;
  e.listed = numbers_in(e.eigenvalues, how);
  e.eigenvalues = "listed";
}

InstanceOptions::InstanceOptions(Options& options)
    : model(options), own(options, "generate-data"), later(options, "check") {
  options.run(run);
  options.flag("--dry-run", dry_run, "only check the input and print the bytes of memory needed");
}

std::unique_ptr<Likelihood> InstanceOptions::resolve(const Options& options) {
  auto student = model.resolve_likelihoods(options);
  find_algorithm(later.algorithm()).check(*student);
  if (!options.given("--steps")) later.values["steps"] = 0;
  EnsembleSpec& spec = model.spec.ensemble;
  spec.samples = own.take("samples");
  spec.features = own.take("features");
  spec.seed = own.take("seed");
  model.spec.further.update(own.values);
  return student;
}

bool InstanceOptions::may_write() const {
  const double bytes = require_run_memory(model.spec.ensemble, later.values.at("steps"));
  if (dry_run) fmt::print("{:.0f}\n", bytes);
  return !dry_run;
}

}  // namespace tapdyn
