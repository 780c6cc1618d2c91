#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "tapdyn/ensemble/covariance.hpp"
#include "tapdyn/ensemble/spectrum.hpp"
#include "tapdyn/ensemble/store.hpp"
#include "tapdyn/numeric/array.hpp"

namespace tapdyn {

/// The most samples or features of any ensemble.
constexpr std::size_t kMostSamples = std::size_t{1} << 30;

/// What defines one draw of a covariance.
struct EnsembleSpec {
  std::string name;
  std::size_t samples = 0;   ///< N
  std::size_t features = 0;  ///< The paper's K; in this code K is always the covariance.
  std::uint64_t seed = 1;

  // For haar alone.
  std::string eigenvalues = "projector";  ///< Or "geometric", or "listed".
  double condition_number = 100;
  std::vector<double> listed = {};

  [[nodiscard]] double alpha() const {
    return static_cast<double>(samples) / static_cast<double>(features);
  }
};

/// Whether a covariance will be asked for one lambda or for many: one can be far cheaper.
enum class Lambdas { kOne, kMany };

/// A law of covariances.
class Ensemble {
 public:
  virtual ~Ensemble() = default;

  /// Throws InputError, naming the parameter, for what this ensemble cannot draw.
  virtual void check(const EnsembleSpec& spec) const = 0;

  /// Bytes that the covariance takes at its peak in a run of `steps` steps.
  [[nodiscard]] virtual double memory(const EnsembleSpec& spec, std::size_t steps) const = 0;

  /// Draws K into the store, and returns theta ~ N(0, K).
  virtual Vector draw(const EnsembleSpec& spec, ArrayWriter& store) const = 0;

  /// The spectrum of the K that was drawn, and its law as N grows at fixed alpha.
  [[nodiscard]] virtual std::unique_ptr<Spectrum> spectrum(const EnsembleSpec& spec,
                                                           const ArrayReader& store) const = 0;
  [[nodiscard]] virtual std::unique_ptr<Spectrum> limit(const EnsembleSpec& spec,
                                                        double alpha) const = 0;

  /// The K that was drawn. The store must outlive it.
  [[nodiscard]] virtual std::unique_ptr<Covariance> open(const EnsembleSpec& spec,
                                                         const ArrayReader& store,
                                                         Lambdas lambdas) const = 0;
};

void require_samples_and_features(const EnsembleSpec& spec);

/// Checks for ensembles whose features are orthogonal directions among the N.
void require_no_more_features_than_samples(const EnsembleSpec& spec);
void require_alpha_at_least_one(const EnsembleSpec& spec, double alpha);

/// One of ensemble_names(), or "design" or "kernel" for a user's matrix. Throws InputError for an
/// unknown name.
const Ensemble& find_ensemble(std::string_view name);

std::vector<std::string> ensemble_names();

/// Refuses a run of `steps` steps that would not fit in memory, in whichever stage needs most.
/// Returns that estimate, in bytes. iterate may keep `more_vectors` of N numbers than it usually
/// does.
double require_run_memory(const EnsembleSpec& spec, std::size_t steps,
                          std::size_t more_vectors = 0);

}  // namespace tapdyn
