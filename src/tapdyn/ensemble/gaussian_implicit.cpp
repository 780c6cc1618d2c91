// Model (i), simulated without storing the matrix X.
//
// Let n be the smaller, and m the larger, of the number of samples N and the number of features.
// Take a random n x n bidiagonal matrix B, pad B B^T with zeros to N x N, and rotate it by a Haar
// matrix. The result has exactly the Wishart distribution of X X^T, even at finite N (Dumitriu and
// Edelman, 2002).
//
// The entries of sqrt(N) B follow chi distributions. Their degrees of freedom are m, m - 1, ... on
// the diagonal, and n - 1, ..., 1 just below the diagonal.

#include <cmath>

#include "tapdyn/ensemble/rotated.hpp"
#include "tapdyn/numeric/random.hpp"

namespace tapdyn {
namespace {

class GaussianImplicitEnsemble final : public RotatedEnsemble {
 public:
  void check(const EnsembleSpec& spec) const override { require_samples_and_features(spec); }

  [[nodiscard]] std::unique_ptr<Spectrum> limit(const EnsembleSpec& /*spec*/,
                                                double alpha) const override {
    return std::make_unique<MarchenkoPastur>(alpha);
  }

 private:
  [[nodiscard]] Bidiagonal draw_factor(const EnsembleSpec& spec) const override {
    const auto [n, m] = std::minmax(spec.samples, spec.features);
    Bidiagonal b{empty_vector(n), filled_vector(n, 0)};
    descending_chi(spec.seed, 0, m, b.diagonal);
    descending_chi(spec.seed, 1, n - 1, Span(b.below).subspan(1));
    b.diagonal /= std::sqrt(static_cast<double>(spec.samples));
    b.below /= std::sqrt(static_cast<double>(spec.samples));
    return b;
  }
};

}  // namespace

const Ensemble& gaussian_implicit_ensemble() {
  static const GaussianImplicitEnsemble ensemble;
  return ensemble;
}

}  // namespace tapdyn
