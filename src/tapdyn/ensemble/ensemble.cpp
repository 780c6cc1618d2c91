#include "tapdyn/ensemble/ensemble.hpp"

#include "tapdyn/support/named.hpp"

namespace tapdyn {

// Each of these functions is defined in its ensemble's source file in this folder.
const Ensemble& gaussian_ensemble();
const Ensemble& gaussian_implicit_ensemble();
const Ensemble& given_ensemble(bool kernel);
const Ensemble& haar_ensemble();
const Ensemble& hadamard_ensemble();
const Ensemble& hadamard_literal_ensemble();

namespace {

struct EnsembleEntry {
  const char* name;
  const Ensemble& (*get)();
};

constexpr EnsembleEntry kEnsembles[] = {
    {"gaussian", gaussian_ensemble},
    {"gaussian-implicit", gaussian_implicit_ensemble},
    {"haar", haar_ensemble},
    {"hadamard", hadamard_ensemble},
    {"hadamard-literal", hadamard_literal_ensemble},
};

}  // namespace

void require_samples_and_features(const EnsembleSpec& spec) {
  if (spec.samples == 0 || spec.features == 0) {
    throw ParameterError("`samples` is {} and `features` is {}, but neither can be 0", spec.samples,
                         spec.features);
  }
}

void require_no_more_features_than_samples(const EnsembleSpec& spec) {
  require_samples_and_features(spec);
  if (spec.features > spec.samples) {
    throw ParameterError(
        "`features` is {}, but the {} ensemble allows at most `samples` ({}), so an alpha of at "
        "least 1",
        spec.features, spec.name, spec.samples);
  }
}

void require_alpha_at_least_one(const EnsembleSpec& spec, double alpha) {
  if (!(alpha >= 1)) {
    throw ParameterError("`alpha` is {}, but the {} ensemble needs at least 1", alpha, spec.name);
  }
}

const Ensemble& find_ensemble(std::string_view name) {
  if (name == "design" || name == "kernel") return given_ensemble(name == "kernel");
  return find_named(kEnsembles, name, "ensemble").get();
}

std::vector<std::string> ensemble_names() { return names_of(kEnsembles); }

double require_run_memory(const EnsembleSpec& spec, std::size_t steps, std::size_t more_vectors) {
  // The memory needed is that of the more demanding of two stages. `iterate` holds the covariance
  // and a few vectors, and `compare` maps the whole trajectory into memory.
  const double vector = sizeof(double) * static_cast<double>(spec.samples);
  const double bytes = std::max(
      find_ensemble(spec.name).memory(spec, steps) + static_cast<double>(4 + more_vectors) * vector,
      static_cast<double>(steps + 2) * vector);
  require_memory(
      bytes,
      fmt::format(
          "a run with --samples {} --features {}{}{}", spec.samples, spec.features,
          steps > 0 ? fmt::format(" --steps {}", steps) : "",
          more_vectors > 0 ? fmt::format(" and {} vectors for --extrapolate", more_vectors) : ""));
  return bytes;
}

}  // namespace tapdyn
