#include "model_options.hpp"

#include "data_options.hpp"
#include "option_names.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {

ModelOptions::ModelOptions(Options& options) {
  options.choice("--ensemble", spec.ensemble.name, ensemble_names(), "The law of the covariance");
  options.real("--alpha", alpha, 1e-6, 1e6, "Samples per feature, N/K");
  options.choice("--likelihood", spec.likelihood, likelihood_names(), "p(y|theta)");
  options.real("--noise-variance", spec.noise_variance, 0, 1e12, "Variance of the noise on theta");
  options.real("--flip", spec.flip, 0, 0.5, "The chance that a binary label is flipped");
  options.choice("--teacher-likelihood", teacher_.likelihood, likelihood_names(),
                 "What really draws y, if not --likelihood");
  options.real("--teacher-noise-variance", teacher_.noise_variance, 0, 1e12,
               "The real noise, if not --noise-variance");
  options.real("--teacher-flip", teacher_.flip, 0, 0.5, "The real chance of a flip, if not --flip");
  options.real("--teacher-scale", teacher_.scale, 1e-6, 1e6, "theta is drawn from N(0, NUMBER K)");
  options.text("--eigenvalues", spec.ensemble.eigenvalues,
               "For haar: projector, geometric, or a file that lists them");
  options.real("--condition-number", spec.ensemble.condition_number, 1, 1e16,
               "For geometric eigenvalues: the largest over the smallest");
}

const std::vector<std::string>& ModelOptions::names() {
  static const std::vector<std::string> all{"--ensemble",        "--alpha", "--likelihood",
                                            "--noise-variance",  "--flip",  "--eigenvalues",
                                            "--condition-number"};
  return all;
}

const std::vector<std::string>& ModelOptions::teacher_names() {
  static const std::vector<std::string> all{"--teacher-likelihood", "--teacher-noise-variance",
                                            "--teacher-flip", "--teacher-scale"};
  return all;
}

std::unique_ptr<Likelihood> ModelOptions::resolve_likelihoods(const Options& options) {
  auto student = make_likelihood(spec.likelihood, spec.noise_variance, spec.flip);
  if (!options.given("--teacher-likelihood")) teacher_.likelihood = spec.likelihood;
  if (!options.given("--teacher-noise-variance")) teacher_.noise_variance = spec.noise_variance;
  if (!options.given("--teacher-flip")) teacher_.flip = spec.flip;
  if (make_likelihood(teacher_.likelihood, 1)->binary() != student->binary()) {
    throw InputError(
        "--teacher-likelihood is {} and --likelihood is {}, but their labels must both be binary "
        "or both be real",
        teacher_.likelihood, spec.likelihood);
  }
  with_option_names(
      [&] { make_likelihood(teacher_.likelihood, teacher_.noise_variance, teacher_.flip); },
      "--teacher-");
  if (teacher_ != spec.truth()) spec.teacher = teacher_;
  return student;
}

void ModelOptions::resolve(const Options& options) {
  options.require("--ensemble");
  EnsembleSpec& e = spec.ensemble;
  if (e.name != "haar") {
    options.forbid({"--eigenvalues", "--condition-number"}, "without --ensemble haar");
  }
  if (options.given("--condition-number") && !options.given("--eigenvalues")) {
    e.eigenvalues = "geometric";
  }
  if (e.eigenvalues == "geometric") return;
  options.forbid({"--condition-number"}, "without --eigenvalues geometric");
  if (e.eigenvalues == "projector") return;
  const NumberList list = read_vector(e.eigenvalues);
  print_notes(list.notes);
  e.listed.assign(list.values.begin(), list.values.end());
  e.eigenvalues = "listed";
}

Json iteration_parameters(const std::string& algorithm, const IterationOptions& settings) {
  return {{"algorithm", algorithm},
          {"steps", settings.steps},
          {"tolerance", settings.tolerance},
          {"damping", settings.damping},
          {"update_share", settings.update_share}};
}

// iterate holds the covariance and a few vectors; compare maps the whole trajectory.
double require_run_memory(const EnsembleSpec& spec, std::size_t steps) {
  const double vector = sizeof(double) * static_cast<double>(spec.samples);
  const double iterate = find_ensemble(spec.name).memory(spec, steps) + 4 * vector;
  const double compare = static_cast<double>(steps + 2) * vector;
  require_memory(std::max(iterate, compare),
                 fmt::format("a run with --samples {} --features {}{}", spec.samples, spec.features,
                             steps > 0 ? fmt::format(" --steps {}", steps) : ""));
  return std::max(iterate, compare);
}

}  // namespace tapdyn
