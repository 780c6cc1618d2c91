#pragma once

#include <vector>

#include "tapdyn/ensemble/store.hpp"

// The eigenvalue distribution of the covariance K, which is all that the theory needs to know of K.

namespace tapdyn {

/// tr(M)/N and tr(M^2)/N, for M = K (lambda K + I)^-1.
struct Traces {
  double first = 0, second = 0;
};

/// The eigenvalue distribution of a covariance K.
class Spectrum {
 public:
  virtual ~Spectrum() = default;
  [[nodiscard]] virtual Traces traces(double lambda) const = 0;

  /// Whether lambda K + I is positive definite. A negative lambda arises only with a likelihood
  /// that is not log-concave. The default, for a spectrum that cannot tell, refuses every negative
  /// lambda.
  [[nodiscard]] virtual bool admits(double lambda) const { return lambda >= 0; }

  /// Writes an array from which stored_spectrum() (store/run_directory.hpp) rebuilds this spectrum
  /// for VAMP's theory. The default writes nothing, and VAMP's theory then cannot be computed from
  /// the run's files.
  virtual void save(ArrayWriter& /*out*/) const {}

  /// An eigenvalue, and the fraction of the N eigenvalues that equal it. If the fractions of a
  /// spectrum sum to less than 1, the remaining eigenvalues are 0.
  struct Atom {
    double value, share;
  };

  /// The spectrum, or a close approximation, as a list of atoms. Surrogate runs (docs/method.md)
  /// are drawn from this list, so a spectrum that returns an empty one gets no surrogates.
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
