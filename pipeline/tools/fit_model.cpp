// The program fit-model, a variant of stage 1 (generate-data). It reads a user's own data, and fits
// the model's hyperparameters, such as the noise variance, to the labels.

#include <chrono>
#include <limits>

#include "../cli/data_options.hpp"
#include "../cli/stage.hpp"
#include "tapdyn/own_data/fitting/model_fit.hpp"
#include "tapdyn/own_data/own_instance.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

void fit(Options& options) {
  std::string run;
  std::size_t seed = 1;
  InstanceSpec spec;
  spec.noise_variance = 0.25;
  options.run(run);
  options.choice("--likelihood", spec.likelihood, likelihood_names(), "p(y|theta)");
  options.real("--noise-variance", spec.noise_variance, 0, 1e12, "Variance of the noise on theta");
  options.real("--flip", spec.flip, 0, 0.5, "Must be 0: EP cannot take label flips");
  options.count("--seed", seed, 0, std::numeric_limits<std::size_t>::max(), "Names what is drawn");
  DataOptions own(options);
  options.parse();

  auto files = own.request(options);
  if (!files) throw InputError("--design or --kernel is required (see --help)");
  files->binary_labels = make_likelihood(spec.likelihood, spec.noise_variance)->binary();
  const FreeSettings free{
      .noise = !options.given("--noise-variance"),
      .prior = !options.given("--prior-variance") && !options.given("--prior-scale"),
      .intercept = !options.given("--intercept") && !options.given("--intercept-variance"),
      .length = !options.given("--length-scale")};
  if (free.prior) own.preparation.prior_variance = 1;

  PreparedData data = read_for_model(*files, own.preparation);
  const auto quiet_until = std::chrono::steady_clock::now() + std::chrono::seconds(2);
  fit_model(free, data, own.preparation, spec, [&](const std::string& line) {
    if (std::chrono::steady_clock::now() > quiet_until) fmt::print(stderr, "  {}\n", line);
  });
  build_covariance(own.preparation, data);
  for (const std::string& note : data.data.notes) fmt::print("{}\n", note);

  spec.ensemble = matrix_spec(data.data.matrix, data.kernel, seed);
  RecordWriter out(instance_path(run));
  store_own_instance(spec, *files, own.preparation, std::move(data), out);
  note_usage(instance_path(run));
}

}  // namespace
}  // namespace tapdyn

int main(int argc, char** argv) {
  return tapdyn::run_stage(
      "fit-model",
      "Reads your own data into RUN, as generate-data does, and fits the noise, "
      "the prior variance, the intercept and the length scale, unless given.",
      argc, argv, tapdyn::fit);
}
