#include "tapdyn/ensemble/dense.hpp"

#include <mutex>

#include "tapdyn/numeric/band.hpp"
#include "tapdyn/numeric/blas.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/support/error.hpp"
#include "tapdyn/support/parallel.hpp"
#include "tapdyn/support/progress.hpp"

namespace tapdyn {
namespace {

using Stored = DenseEnsemble::Stored;

const char* array_name(Stored stored) { return stored == Stored::kDesign ? "X" : "K"; }

Matrix gram_matrix(Stored stored, MatrixView a) {
  const Progress progress("Gram matrix");
  if (stored == Stored::kDesign) return a.columns < a.rows ? column_gram(a) : row_gram(a);
  return to_matrix(a);
}

std::shared_ptr<const ArrayReader> kept_reduction(Stored stored, const ArrayReader& store) {
  return store.derived("reduction", array_name(stored), 0, [&](ArrayWriter& out) {
    Matrix g = gram_matrix(stored, store.array(array_name(stored)));
    const Progress progress("band reduction and eigenvalues");
    const BandReduction reduction = reduce_to_band(std::move(g));
    out.put("band", view(reduction.band));
    out.put("reflectors", view(reduction.reflectors));
    out.put("scales", reduction.scales);
    out.put("eigenvalues", band_eigenvalues(view(reduction.band)));
  });
}

/// Wraps `product`, which computes x -> M x for some matrix M, so that its rounding error stops
/// changing once x has nearly converged. An error that changed in every step would keep the
/// iteration from converging. The error matters because one product may apply thousands of
/// Householder reflections, which gives up to ten times the rounding error of a stored matrix.
///
/// The wrapper remembers x0, the last vector that it multiplied directly. If x is close to x0, it
/// computes M x as M x0 + M (x - x0). The error is then no larger than before, and is nearly the
/// same in every step.
Operator with_steady_rounding(Operator product) {
  struct Anchor {
    std::mutex mutex;
    Vector in = empty_vector(0), out = in;
  };
  return [product = std::move(product), x0 = std::make_shared<Anchor>()](ConstSpan in, Span out) {
    // The input x counts as close to the remembered input x0 if |x - x0|^2 < kNear |x|^2.
    constexpr double kNear = 1e-6;
    const std::scoped_lock lock(x0->mutex);
    if (x0->in.size() == in.size() && squared_distance(in, x0->in) < kNear * dot(in, in)) {
      Vector difference = to_vector(in);
      axpy(-1, x0->in, difference);
      product(difference, out);
      axpy(1, x0->out, out);
    } else {
      product(in, out);
      x0->in = to_vector(in);
      x0->out = to_vector(out);
    }
  };
}

class DenseCovariance final : public Covariance {
 public:
  DenseCovariance(Stored stored, const ArrayReader& store, Lambdas lambdas)
      : stored_(stored), store_(store), a_(store.array(array_name(stored))) {
    if (lambdas == Lambdas::kOne) return;
    const auto reduction = kept_reduction(stored, store);
    band_ = reduction->array("band");
    reflectors_ = reduction->array("reflectors");
    scales_ = reduction->array("scales");
  }

  Operator filter(double lambda) override {
    return with_steady_rounding([this, first = all_but_the_matrix(lambda)](ConstSpan in, Span out) {
      require_size("a dense covariance", a_.rows, out);
      multiply(a_, first(in), out);
    });
  }

  Weights weights(double lambda) override {
    return stored_ == Stored::kDesign ? all_but_the_matrix(lambda) : Weights();
  }

 private:
  /// Returns a function that does the first part of a multiplication by K (lambda K + I)^-1, where
  /// K is the prior covariance. The caller finishes by multiplying by the stored matrix.
  /// - If the design X is stored, the function multiplies by X^T (lambda K + I)^-1.
  /// - If K itself is stored, the function multiplies by (lambda K + I)^-1.
  [[nodiscard]] Weights all_but_the_matrix(double lambda) const {
    const Solver solve = lambda == 0             ? Solver([](Span) {})
                         : band_.data != nullptr ? band_solver(lambda)
                                                 : cholesky_solver(lambda);
    return [this, solve](ConstSpan in) {
      require_size("a dense covariance", a_.rows, in);
      Vector w = empty_vector(a_.columns);
      if (a_.columns < a_.rows) {  // Compute w = (lambda X^T X + I)^-1 X^T in.
        multiply_transposed(a_, in, w);
        solve(w);
        return w;
      }
      Vector solved = to_vector(in);  // solve() multiplies this by (lambda K + I)^-1.
      solve(solved);
      if (stored_ == Stored::kKernel) return solved;
      multiply_transposed(a_, solved, w);
      return w;
    };
  }

  /// A function that replaces x by (lambda G + I)^-1 x. G is the Gram matrix, the smaller of X^T X
  /// and X X^T.
  using Solver = std::function<void(Span)>;

  [[nodiscard]] Solver band_solver(double lambda) const {
    return [this, resolvent = BandResolvent(band_, lambda)](Span x) {
      apply_reflections(reflectors_, scales_.flat(), band_.columns - 1, true, x);
      resolvent.solve(x);
      apply_reflections(reflectors_, scales_.flat(), band_.columns - 1, false, x);
    };
  }

  [[nodiscard]] Solver cholesky_solver(double lambda) const {
    const auto kept =
        store_.derived("cholesky", array_name(stored_), lambda, [&](ArrayWriter& out) {
          Matrix g = gram_matrix(stored_, a_);
          const Progress progress("Cholesky factor");
          parallel_for(g.shape(0), [&](std::size_t i) {
            for (double& entry : row(g, i).subspan(i)) entry *= lambda;
            g(i, i) += 1;
          });
          cholesky(g);
          out.put("factor", view(g));
        });
    return [factor = kept->array("factor")](Span x) { cholesky_solve(factor, x); };
  }

  Stored stored_;
  const ArrayReader& store_;
  SharedArray a_, band_, reflectors_, scales_;
};

}  // namespace

void DenseEnsemble::check(const EnsembleSpec& spec) const {
  require_samples_and_features(spec);
  if (std::min(spec.samples, spec.features) > kMostDenseOrder) {
    throw ParameterError(
        "`samples` is {} and `features` is {}, but a dense matrix needs one of them to be at most "
        "{} (gaussian-implicit has no such limit)",
        spec.samples, spec.features, kMostDenseOrder);
  }
}

double DenseEnsemble::memory(const EnsembleSpec& spec, std::size_t /*steps*/) const {
  const auto n = static_cast<double>(spec.samples), features = static_cast<double>(spec.features);
  return sizeof(double) * (n * features + square(std::min(n, features)));
}

std::unique_ptr<Spectrum> DenseEnsemble::spectrum(const EnsembleSpec& spec,
                                                  const ArrayReader& store) const {
  const SharedArray eigenvalues = kept_reduction(stored_, store)->array("eigenvalues");
  std::vector<DiscreteSpectrum::Atom> atoms;
  for (const double d : eigenvalues.flat()) {
    // The Gram matrix is positive semi-definite, so a negative eigenvalue is rounding error.
    atoms.push_back({std::max(d, 0.0), 1 / static_cast<double>(spec.samples)});
  }
  return std::make_unique<DiscreteSpectrum>(std::move(atoms));
}

std::unique_ptr<Covariance> DenseEnsemble::open(const EnsembleSpec& /*spec*/,
                                                const ArrayReader& store, Lambdas lambdas) const {
  return std::make_unique<DenseCovariance>(stored_, store, lambdas);
}

}  // namespace tapdyn
