#pragma once

#include <vector>

#include "tapdyn/ensemble/store.hpp"

// The eigenvalue distribution of the covariance K, which is all that the theory needs to know of K.

namespace tapdyn {

/// The normalised traces of the matrix M = K (lambda K + I)^-1, where K is the prior covariance.
/// `first` is tr(M)/N, and `second` is tr(M^2)/N.
struct Traces {
  double first = 0, second = 0;
};

/// The eigenvalue distribution of a covariance K.
class Spectrum {
 public:
  virtual ~Spectrum() = default;
  [[nodiscard]] virtual Traces traces(double lambda) const = 0;

  /// Returns true if lambda K + I is positive definite, where K is the covariance. That can fail
  /// only for a negative lambda, which arises only with a likelihood that is not log-concave. The
  /// default implementation does not know the eigenvalues, so it rejects every negative lambda.
  [[nodiscard]] virtual bool admits(double lambda) const { return lambda >= 0; }

  /// Writes this spectrum to `out`. The theory of VAMP reads it back with stored_spectrum()
  /// (store/run_directory.hpp). The default implementation writes nothing, so a subclass that keeps
  /// the default cannot have VAMP's theory computed from a run's files.
  virtual void save(ArrayWriter& /*out*/) const {}

  /// An eigenvalue (`value`), and the fraction of the N eigenvalues that equal it (`share`). If the
  /// shares of a spectrum sum to less than 1, the remaining eigenvalues are 0.
  struct Atom {
    double value, share;
  };

  /// Returns the spectrum, or a close approximation, as a list of eigenvalues with their weights.
  /// Surrogate runs (docs/method.md) take their eigenvalues from this list. If the list is empty,
  /// no surrogates are run.
  [[nodiscard]] virtual std::vector<Atom> atoms() const { return {}; }

  /// The prior variance tr K/N (eq. 9).
  [[nodiscard]] double q() const { return traces(0).first; }
};

class DiscreteSpectrum final : public Spectrum {
 public:
  explicit DiscreteSpectrum(std::vector<Atom> atoms) : atoms_(std::move(atoms)) {}
  [[nodiscard]] Traces traces(double lambda) const override;
  [[nodiscard]] bool admits(double lambda) const override;
  void save(ArrayWriter& out) const override;
  [[nodiscard]] std::vector<Atom> atoms() const override { return atoms_; }

 private:
  std::vector<Atom> atoms_;
};

/// Approximates the spectrum by `count` eigenvalues, largest first. The sorted spectrum is cut into
/// `count` parts of equal weight, and each part is replaced by its mean, which preserves tr K/N.
std::vector<double> resampled(const Spectrum& spectrum, std::size_t count);

/// The limiting spectrum of X X^T, for X with independent entries of variance 1/N, at
/// alpha = N/features.
class MarchenkoPastur final : public Spectrum {
 public:
  explicit MarchenkoPastur(double alpha) : q_(1 / alpha) {}
  [[nodiscard]] Traces traces(double lambda) const override;
  [[nodiscard]] bool admits(double lambda) const override;
  void save(ArrayWriter& out) const override;
  [[nodiscard]] std::vector<Atom> atoms() const override;

 private:
  double q_;
};

}  // namespace tapdyn
