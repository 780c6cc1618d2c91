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

/// The largest number of samples, or of features, that an ensemble may have.
constexpr std::size_t kMostSamples = std::size_t{1} << 30;

/// The parameters that define one draw of a covariance.
struct EnsembleSpec {
  std::string name;
  std::size_t samples = 0;  ///< N, the number of labels.
  /// The number of features. The paper calls this number K, but in this header's comments K is the
  /// prior covariance matrix.
  std::size_t features = 0;
  std::uint64_t seed = 1;

  // The remaining fields set the eigenvalues of the ensemble `haar`. Other ensembles ignore them.

  /// The kind of spectrum: "projector", "geometric" or "listed". haar.cpp defines each kind.
  std::string eigenvalues = "projector";
  double condition_number = 100;
  std::vector<double> listed = {};

  [[nodiscard]] double alpha() const {
    return static_cast<double>(samples) / static_cast<double>(features);
  }
};

/// Says whether Covariance::filter will be called with one value of lambda or with many. The
/// fixed-matrix algorithm uses one, and VAMP uses many. Preparing a covariance for a single lambda
/// can be far cheaper.
enum class Lambdas { kOne, kMany };

/// A probability distribution over covariance matrices K.
class Ensemble {
 public:
  virtual ~Ensemble() = default;

  /// Throws InputError if this ensemble cannot draw a covariance with the parameters in `spec`. The
  /// message names the offending parameter.
  virtual void check(const EnsembleSpec& spec) const = 0;

  /// Returns the peak memory, in bytes, that the covariance uses in a run of `steps` steps.
  [[nodiscard]] virtual double memory(const EnsembleSpec& spec, std::size_t steps) const = 0;

  /// Draws a random covariance K, and writes the arrays that define K to `store`. Returns a random
  /// theta ~ N(0, K).
  virtual Vector draw(const EnsembleSpec& spec, ArrayWriter& store) const = 0;

  /// Returns the eigenvalue distribution of the covariance that draw() wrote to `store`.
  [[nodiscard]] virtual std::unique_ptr<Spectrum> spectrum(const EnsembleSpec& spec,
                                                           const ArrayReader& store) const = 0;

  /// Returns the eigenvalue distribution in the limit of infinite N, at a fixed alpha = N/features.
  [[nodiscard]] virtual std::unique_ptr<Spectrum> limit(const EnsembleSpec& spec,
                                                        double alpha) const = 0;

  /// Loads the covariance that draw() wrote to `store`. The store must outlive the result.
  [[nodiscard]] virtual std::unique_ptr<Covariance> open(const EnsembleSpec& spec,
                                                         const ArrayReader& store,
                                                         Lambdas lambdas) const = 0;
};

void require_samples_and_features(const EnsembleSpec& spec);

/// Throws ParameterError if there are more features than samples, or if either number is 0. This
/// check is for ensembles whose features are orthogonal directions in N dimensions, since there can
/// be at most N such directions.
void require_no_more_features_than_samples(const EnsembleSpec& spec);

/// Throws ParameterError if alpha = N/features is below 1. This check is for ensembles that cannot
/// have more features than samples.
void require_alpha_at_least_one(const EnsembleSpec& spec, double alpha);

/// Returns the ensemble called `name`, or throws InputError if there is none. The name is one of
/// ensemble_names(), or else "design" or "kernel" for a matrix that the user supplies.
const Ensemble& find_ensemble(std::string_view name);

std::vector<std::string> ensemble_names();

/// Returns the estimated peak memory, in bytes, of a run of `steps` steps. Throws InputError if
/// that much memory is not available. `more_vectors` is the number of extra vectors of length N
/// that the program `iterate` keeps for extrapolation.
double require_run_memory(const EnsembleSpec& spec, std::size_t steps,
                          std::size_t more_vectors = 0);

}  // namespace tapdyn
