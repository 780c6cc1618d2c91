#include "tapdyn/ensemble/rotated.hpp"

#include "tapdyn/ensemble/tridiagonal.hpp"
#include "tapdyn/numeric/lazy_haar.hpp"
#include "tapdyn/numeric/random.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

/// Draws theta = O B w, where w is standard normal, O is `rotation`, and B is the bidiagonal matrix
/// with the entries `diagonal` and `below`. The rotation is sampled piece by piece as it is applied
/// to vectors, and this call must be its first use.
Vector draw_theta(const EnsembleSpec& spec, ConstSpan diagonal, ConstSpan below,
                  LazyHaar& rotation) {
  Vector x = filled_vector(spec.samples, 0);
  RandomStream(spec.seed, Purpose::kWeights).normal(Span(x).first(diagonal.size()));
  for (std::size_t i = diagonal.size() - 1; i > 0; --i) {
    x[i] = diagonal[i] * x[i] + below[i] * x[i - 1];
  }
  x[0] *= diagonal[0];
  rotation.apply(x);
  return x;
}

class RotatedCovariance final : public Covariance {
 public:
  RotatedCovariance(const EnsembleSpec& spec, const ArrayReader& store)
      : t_(store.array("diagonal"), store.array("below"), spec.samples), rotation_(spec.seed) {
    // Draw theta again and discard it, for the side effect on `rotation_`. The random rotation is
    // sampled piece by piece as it is applied to vectors. Repeating its first use therefore makes
    // it agree with the rotation that generated the instance's theta.
    draw_theta(spec, store.array("diagonal").flat(), store.array("below").flat(), rotation_);
  }

  Operator filter(double lambda) override {
    return [this, lambda, inverse = t_.factorise(lambda)](ConstSpan in, Span out) {
      require_size("a rotated covariance", in.size(), out);
      std::ranges::copy(in, out.begin());
      rotation_.apply_transposed(out);
      t_.filter(lambda, inverse, out);
      rotation_.apply(out);
    };
  }

 private:
  Tridiagonal t_;
  LazyHaar rotation_;
};

}  // namespace

// Each step of an algorithm applies the random rotation once and its transpose once. The rotation
// is sampled piece by piece, and stores up to two new vectors of length N for each product.
double RotatedEnsemble::memory(const EnsembleSpec& spec, std::size_t steps) const {
  const std::size_t vectors = 2 * std::min(2 * steps + 1, spec.samples) + 4;
  return sizeof(double) * static_cast<double>(spec.samples) * static_cast<double>(vectors);
}

Vector RotatedEnsemble::draw(const EnsembleSpec& spec, ArrayWriter& store) const {
  check(spec);
  const auto [diagonal, below] = draw_factor(spec);
  store.put("diagonal", diagonal);
  store.put("below", below);
  LazyHaar rotation(spec.seed);
  return draw_theta(spec, diagonal, below, rotation);
}

std::unique_ptr<Spectrum> RotatedEnsemble::spectrum(const EnsembleSpec& spec,
                                                    const ArrayReader& store) const {
  return std::make_unique<Tridiagonal>(store.array("diagonal"), store.array("below"), spec.samples);
}

std::unique_ptr<Covariance> RotatedEnsemble::open(const EnsembleSpec& spec,
                                                  const ArrayReader& store,
                                                  Lambdas /*lambdas*/) const {
  return std::make_unique<RotatedCovariance>(spec, store);
}

}  // namespace tapdyn
