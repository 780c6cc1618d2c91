#include "tapdyn/ensemble/rotated.hpp"

#include "tapdyn/numeric/lazy_haar.hpp"
#include "tapdyn/numeric/random.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

/// T = B B^T, from the stored B.
class Tridiagonal final : public Spectrum {
 public:
  Tridiagonal(const ArrayReader& store, std::size_t samples)
      : diagonal_(store.array("diagonal")), below_(store.array("below")), samples_(samples) {}

  // The traces are the first two derivatives of ln det(lambda T + I) = sum of ln pivot, up to
  // sign, so they follow from differentiating the pivots' recurrence.
  [[nodiscard]] Traces traces(double lambda) const override {
    long double first = 0, second = 0;
    double inverse = 0, slope = 0, curve = 0;  // 1/p, p'/p and p''/p of the last pivot p
    for (std::size_t i = 0; i < order(); ++i) {
      const double coupling = square(off(i)) * inverse;
      const double derivative = on(i) - coupling * lambda * (2 - lambda * slope);
      const double second_derivative =
          -coupling * (2 * square(1 - lambda * slope) - square(lambda) * curve);
      inverse = 1 / (1 + lambda * (on(i) - lambda * coupling));
      slope = derivative * inverse;
      curve = second_derivative * inverse;
      first += slope;
      second += square(slope) - curve;
    }
    return {static_cast<double>(first / samples_), static_cast<double>(second / samples_)};
  }

  [[nodiscard]] bool admits(double lambda) const override {
    return lambda >= 0 ||
           std::ranges::all_of(factorise(lambda).storage(), [](double x) { return x > 0; });
  }

  /// Reciprocal pivots of lambda T + I.
  [[nodiscard]] Vector factorise(double lambda) const {
    Vector inverse = empty_vector(order());
    double last = 0;
    for (std::size_t i = 0; i < order(); ++i) {
      inverse[i] = last = 1 / (1 + lambda * on(i) - square(lambda * off(i)) * last);
    }
    return inverse;
  }

  /// x = T (lambda T + I)^-1 x.
  void filter(double lambda, ConstSpan inverse, Span x) const {
    const std::size_t n = order();
    x[0] *= inverse[0];
    for (std::size_t i = 1; i < n; ++i) x[i] = (x[i] - lambda * off(i) * x[i - 1]) * inverse[i];
    for (std::size_t i = n - 1; i > 0; --i) x[i - 1] -= lambda * off(i) * inverse[i - 1] * x[i];
    double previous = 0;
    for (std::size_t i = 0; i < n; ++i) {
      const double next = i + 1 < n ? off(i + 1) * x[i + 1] : 0;
      const double product = off(i) * previous + on(i) * x[i] + next;
      previous = std::exchange(x[i], product);
    }
    std::ranges::fill(x.subspan(n), 0);
  }

  /// O B w, for the instance's weights w. This is the first direction that O reveals.
  static Vector draw_theta(const EnsembleSpec& spec, ConstSpan diagonal, ConstSpan below,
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

  void replay_theta(const EnsembleSpec& spec, LazyHaar& rotation) const {
    draw_theta(spec, diagonal_.flat(), below_.flat(), rotation);
  }

 private:
  [[nodiscard]] std::size_t order() const { return diagonal_.rows; }
  /// T(i, i) and T(i, i - 1).
  [[nodiscard]] double on(std::size_t i) const {
    return square(diagonal_.data[i]) + square(below_.data[i]);
  }
  [[nodiscard]] double off(std::size_t i) const {
    return i > 0 ? below_.data[i] * diagonal_.data[i - 1] : 0;
  }

  SharedArray diagonal_, below_;
  std::size_t samples_;
};

class RotatedCovariance final : public Covariance {
 public:
  RotatedCovariance(const EnsembleSpec& spec, const ArrayReader& store)
      : t_(store, spec.samples), rotation_(spec.seed) {
    t_.replay_theta(spec, rotation_);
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

// A step reveals two directions, and each is a pair of vectors.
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
  return Tridiagonal::draw_theta(spec, diagonal, below, rotation);
}

std::unique_ptr<Spectrum> RotatedEnsemble::spectrum(const EnsembleSpec& spec,
                                                    const ArrayReader& store) const {
  return std::make_unique<Tridiagonal>(store, spec.samples);
}

std::unique_ptr<Covariance> RotatedEnsemble::open(const EnsembleSpec& spec,
                                                  const ArrayReader& store,
                                                  Lambdas /*lambdas*/) const {
  return std::make_unique<RotatedCovariance>(spec, store);
}

}  // namespace tapdyn
