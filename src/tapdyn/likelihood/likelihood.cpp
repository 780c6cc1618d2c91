#include "tapdyn/likelihood/likelihood.hpp"

#include <cmath>

#include "tapdyn/likelihood/flipped.hpp"
#include "tapdyn/likelihood/gaussian.hpp"
#include "tapdyn/likelihood/laplace.hpp"
#include "tapdyn/likelihood/logistic.hpp"
#include "tapdyn/likelihood/probit.hpp"
#include "tapdyn/support/named.hpp"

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
  const LikelihoodEntry& entry = find_named(kLikelihoods, name, "likelihood");
  if (!std::isfinite(noise_variance) || noise_variance < 0) {
    throw ParameterError("`noise_variance` is {}, but must be finite and not negative",
                         noise_variance);
  }
  if (noise_variance == 0 && !entry.allows_no_noise) {
    throw ParameterError("`noise_variance` is 0, but the {} likelihood needs a positive one", name);
  }
  return entry.make(noise_variance);
}

std::unique_ptr<Likelihood> make_likelihood(std::string_view name, double noise_variance,
                                            double flip) {
  auto likelihood = make_likelihood(name, noise_variance);
  if (flip == 0) return likelihood;
  if (!likelihood->binary()) {
    throw ParameterError("`flip` is {}, but the {} likelihood has no binary label to flip", flip,
                         name);
  }
  return std::make_unique<Flipped>(std::move(likelihood), flip);
}

std::vector<std::string> likelihood_names() { return names_of(kLikelihoods); }

}  // namespace tapdyn
