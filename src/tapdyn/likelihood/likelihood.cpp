#include "tapdyn/likelihood/likelihood.hpp"

#include <cmath>

#include "tapdyn/likelihood/gaussian.hpp"
#include "tapdyn/likelihood/laplace.hpp"
#include "tapdyn/likelihood/logistic.hpp"
#include "tapdyn/likelihood/probit.hpp"
#include "tapdyn/support/dependencies.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

struct LikelihoodEntry {
  const char* name;
  std::unique_ptr<Likelihood> (*make)(double noise_variance);
  bool allows_no_noise;
};

template <typename T>
std::unique_ptr<Likelihood> construct(double noise_variance) {
  return std::make_unique<T>(noise_variance);
}

constexpr LikelihoodEntry kLikelihoods[] = {
    {"probit", construct<Probit>, true},
    {"logistic", construct<Logistic>, false},
    {"gaussian", construct<GaussianNoise>, false},
    {"laplace", construct<LaplaceNoise>, false},
};

}  // namespace

std::unique_ptr<Likelihood> make_likelihood(std::string_view name, double noise_variance) {
  if (!std::isfinite(noise_variance) || noise_variance < 0) {
    throw InputError("--noise-variance is {}, but must be finite and not negative", noise_variance);
  }
  for (const LikelihoodEntry& entry : kLikelihoods) {
    if (name != entry.name) continue;
    if (noise_variance == 0 && !entry.allows_no_noise) {
      throw InputError("--noise-variance is 0, but the {} likelihood needs a positive one", name);
    }
    return entry.make(noise_variance);
  }
  throw InputError("--likelihood is '{}', but must be one of {}", name,
                   fmt::join(likelihood_names(), ", "));
}

std::vector<std::string> likelihood_names() {
  std::vector<std::string> names;
  for (const LikelihoodEntry& entry : kLikelihoods) names.emplace_back(entry.name);
  return names;
}

}  // namespace tapdyn
