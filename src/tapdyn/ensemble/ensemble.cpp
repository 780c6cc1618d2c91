#include "tapdyn/ensemble/ensemble.hpp"

#include "tapdyn/support/dependencies.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {

// Each is defined in the file of its name.
const Ensemble& gaussian_ensemble();
const Ensemble& gaussian_implicit_ensemble();
const Ensemble& given_ensemble(bool kernel);
const Ensemble& haar_ensemble();
const Ensemble& hadamard_ensemble();
const Ensemble& hadamard_literal_ensemble();

namespace {

constexpr std::pair<const char*, const Ensemble& (*)()> kEnsembles[] = {
    {"gaussian", gaussian_ensemble},
    {"gaussian-implicit", gaussian_implicit_ensemble},
    {"haar", haar_ensemble},
    {"hadamard", hadamard_ensemble},
    {"hadamard-literal", hadamard_literal_ensemble},
};

}  // namespace

void require_no_more_features_than_samples(const EnsembleSpec& spec) {
  if (spec.features > spec.samples) {
    throw InputError("--features is {}, but the {} ensemble allows at most --samples ({})",
                     spec.features, spec.name, spec.samples);
  }
}

void require_alpha_at_least_one(const EnsembleSpec& spec, double alpha) {
  if (alpha < 1) {
    throw InputError("--alpha is {}, but the {} ensemble needs at least 1", alpha, spec.name);
  }
}

const Ensemble& find_ensemble(std::string_view name) {
  if (name == "design" || name == "kernel") return given_ensemble(name == "kernel");
  for (const auto& [known, ensemble] : kEnsembles) {
    if (name == known) return ensemble();
  }
  throw InputError("--ensemble is '{}', but must be one of {}", name,
                   fmt::join(ensemble_names(), ", "));
}

std::vector<std::string> ensemble_names() {
  std::vector<std::string> names;
  for (const auto& entry : kEnsembles) names.emplace_back(entry.first);
  return names;
}

}  // namespace tapdyn
