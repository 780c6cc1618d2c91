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

// The interface of an ensemble of random covariance matrices K, and the look-up of one by name.

namespace tapdyn {

/// The most samples or features of any ensemble.
constexpr std::size_t kMostSamples = std::size_t{1} << 30;

/// The parameters that define one draw of a covariance.
struct EnsembleSpec {
  std::string name;
  std::size_t samples = 0;  ///< N, the number of labels.
  /// The number of features, which the paper calls K. In this header, K means the covariance.
  std::size_t features = 0;
  std::uint64_t seed = 1;

  // The remaining fields set the eigenvalues of the ensemble `haar`. Other ensembles ignore them.
  std::string eigenvalues = "projector";  ///< "projector", "geometric" or "listed".
  double condition_number = 100;
  std::vector<double> listed = {};

  [[nodiscard]] double alpha() const {
    return static_cast<double>(samples) / static_cast<double>(features);
  }
};

/// Whether Covariance::filter will be called with one value of lambda, as by the fixed-matrix
/// algorithm, or with many, as by VAMP. Preparing for one can be far cheaper.
enum class Lambdas { kOne, kMany };

/// A probability distribution over covariance matrices K.
class Ensemble {
 public:
  virtual ~Ensemble() = default;

  /// Throws InputError, naming the parameter, for what this ensemble cannot draw.
  virtual void check(const EnsembleSpec& spec) const = 0;

  /// Bytes that the covariance takes at its peak in a run of `steps` steps.
  [[nodiscard]] virtual double memory(const EnsembleSpec& spec, std::size_t steps) const = 0;

  /// Draws K into the store, and returns theta ~ N(0, K).
  virtual Vector draw(const EnsembleSpec& spec, ArrayWriter& store) const = 0;

  /// spectrum() is the spectrum of the K that was drawn. limit() is the limiting spectrum as N
  /// tends to infinity at fixed alpha.
  [[nodiscard]] virtual std::unique_ptr<Spectrum> spectrum(const EnsembleSpec& spec,
                                                           const ArrayReader& store) const = 0;
  [[nodiscard]] virtual std::unique_ptr<Spectrum> limit(const EnsembleSpec& spec,
                                                        double alpha) const = 0;

  /// The K that was drawn into `store`. The store must outlive the result.
  [[nodiscard]] virtual std::unique_ptr<Covariance> open(const EnsembleSpec& spec,
                                                         const ArrayReader& store,
                                                         Lambdas lambdas) const = 0;
};

void require_samples_and_features(const EnsembleSpec& spec);

/// Two checks for ensembles whose features are orthogonal directions in N dimensions, so that there
/// can be at most N. Both throw ParameterError.
void require_no_more_features_than_samples(const EnsembleSpec& spec);
void require_alpha_at_least_one(const EnsembleSpec& spec, double alpha);

/// The ensemble called `name`: one of ensemble_names(), or "design" or "kernel" for a user's
/// matrix. Throws InputError for an unknown name.
const Ensemble& find_ensemble(std::string_view name);

std::vector<std::string> ensemble_names();

/// Estimates the bytes that a run of `steps` steps needs in its most demanding stage, and throws
/// InputError if they are not available. `more_vectors` counts the vectors of N numbers that
/// iterate keeps beyond its default, for extrapolation.
double require_run_memory(const EnsembleSpec& spec, std::size_t steps,
                          std::size_t more_vectors = 0);

}  // namespace tapdyn
