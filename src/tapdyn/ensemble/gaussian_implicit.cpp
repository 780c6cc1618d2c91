// Model (i) without its matrix. With n and m the smaller and the larger of N and features, X X^T
// has the law of a Haar rotation of B B^T, where sqrt(N) B is n x n bidiagonal with chi variables
// of m, m - 1, ... degrees of freedom on its diagonal and n - 1, ..., 1 below (Dumitriu and
// Edelman, 2002). This is the finite-N Wishart law, not its limit.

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
