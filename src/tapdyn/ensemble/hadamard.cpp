// Model (ii): the design is X = Z H_N P/sqrt(N) (eqs. 42-43), where H_N is the N x N Hadamard
// matrix. The prior covariance K = X X^T is then a projector.
//
// Z is a diagonal matrix of random signs. The paper's Z also permutes the rows. We omit that
// permutation, because it only renumbers the samples.
//
// P selects columns of H_N. The ensemble `hadamard` selects a uniformly random subset. The ensemble
// `hadamard-literal` selects the first columns, as printed in the paper. The theory fails for the
// first columns, and claim 9 in docs/claims.md shows why.

#include <array>
#include <bit>
#include <cmath>

#include "tapdyn/ensemble/ensemble.hpp"
#include "tapdyn/numeric/random.hpp"
#include "tapdyn/numeric/walsh_hadamard.hpp"
#include "tapdyn/support/error.hpp"
#include "tapdyn/support/parallel.hpp"

namespace tapdyn {
namespace {

class HadamardCovariance final : public Covariance {
 public:
  HadamardCovariance(ConstSpan signs, ConstSpan columns)
      : z_(signs.begin(), signs.end()), p_(signs.size()) {
    for (const double column : columns) p_.at(static_cast<std::size_t>(column)) = 1;
  }

  // This covariance K is a projector, so K (lambda K + I)^-1 simplifies to K/(lambda + 1).
  Operator filter(double lambda) override {
    const double scale = 1 / ((lambda + 1) * static_cast<double>(z_.size()));
    return [this, scale](ConstSpan in, Span out) { hadamard_sandwich(z_, p_, scale, in, out); };
  }

  Weights weights(double lambda) override {
    return [this, scale = 1 / ((lambda + 1) * std::sqrt(z_.size()))](ConstSpan in) {
      require_size("a Hadamard covariance", z_.size(), in);
      Vector x = to_vector(in);
      for (std::size_t i = 0; i < x.size(); ++i) x[i] *= scale * z_[i];
      walsh_hadamard(x);
      std::size_t kept = 0;
      for (std::size_t i = 0; i < x.size(); ++i)
        if (p_[i] == 1) x[kept++] = x[i];
      return to_vector(Span(x).first(kept));
    };
  }

 private:
  std::vector<std::int8_t> z_, p_;
};

class HadamardEnsemble final : public Ensemble {
 public:
  explicit HadamardEnsemble(bool random_columns) : random_columns_(random_columns) {}

  void check(const EnsembleSpec& spec) const override {
    if (!std::has_single_bit(spec.samples)) {
      throw ParameterError("`samples` is {}, but the {} ensemble needs a power of two ({} or {})",
                           spec.samples, spec.name, std::bit_floor(spec.samples),
                           std::bit_ceil(spec.samples));
    }
    require_no_more_features_than_samples(spec);
  }

  [[nodiscard]] double memory(const EnsembleSpec& spec, std::size_t /*steps*/) const override {
    return 2.0 * sizeof(double) * static_cast<double>(spec.samples);
  }

  Vector draw(const EnsembleSpec& spec, ArrayWriter& store) const override {
    check(spec);
    const Vector columns = draw_columns(spec);
    store.put("columns", columns);

    Vector scratch = empty_vector(spec.samples);
    const Span w = Span(scratch).first(spec.features);
    RandomStream(spec.seed, Purpose::kWeights).normal(w);
    Vector theta = filled_vector(spec.samples, 0);
    for (std::size_t k = 0; k < w.size(); ++k) theta[static_cast<std::size_t>(columns[k])] = w[k];
    walsh_hadamard(theta);

    const Span signs = scratch;
    RandomStream(spec.seed, Purpose::kSigns).uniform(signs);
    const double scale = 1 / std::sqrt(static_cast<double>(spec.samples));
    for (std::size_t i = 0; i < signs.size(); ++i) {
      signs[i] = std::copysign(1, signs[i] - 0.5);
      theta[i] *= scale * signs[i];
    }
    store.put("signs", signs);
    return theta;
  }

  [[nodiscard]] std::unique_ptr<Spectrum> spectrum(const EnsembleSpec& spec,
                                                   const ArrayReader& /*store*/) const override {
    return limit(spec, spec.alpha());
  }

  [[nodiscard]] std::unique_ptr<Spectrum> limit(const EnsembleSpec& spec,
                                                double alpha) const override {
    require_alpha_at_least_one(spec, alpha);
    return std::make_unique<DiscreteSpectrum>(std::vector<DiscreteSpectrum::Atom>{{1, 1 / alpha}});
  }

  [[nodiscard]] std::unique_ptr<Covariance> open(const EnsembleSpec& /*spec*/,
                                                 const ArrayReader& store,
                                                 Lambdas /*lambdas*/) const override {
    return std::make_unique<HadamardCovariance>(store.array("signs").flat(),
                                                store.array("columns").flat());
  }

 private:
  /// Returns the indices of the Hadamard columns that make up the design. The loop visits the
  /// columns in order, and takes each with probability
  /// (columns still needed)/(columns not yet visited). If `random_columns_` is false, the loop's
  /// random numbers are all left at 0, so it takes the first columns.
  [[nodiscard]] Vector draw_columns(const EnsembleSpec& spec) const {
    Vector columns = empty_vector(spec.features);
    std::array<double, kBlock> uniform{};
    for (std::size_t i = 0, taken = 0; taken < spec.features; ++i) {
      if (random_columns_ && i % kBlock == 0) {
        RandomStream(spec.seed, Purpose::kColumns).uniform(uniform, i);
      }
      columns[taken] = static_cast<double>(i);
      taken +=
          static_cast<std::size_t>(uniform[i % kBlock] * static_cast<double>(spec.samples - i) <
                                   static_cast<double>(spec.features - taken));
    }
    return columns;
  }

  bool random_columns_;
};

}  // namespace

const Ensemble& hadamard_ensemble() {
  static const HadamardEnsemble ensemble(true);
  return ensemble;
}

const Ensemble& hadamard_literal_ensemble() {
  static const HadamardEnsemble ensemble(false);
  return ensemble;
}

}  // namespace tapdyn
