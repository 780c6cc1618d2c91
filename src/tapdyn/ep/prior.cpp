#include "tapdyn/ep/prior.hpp"

#include "tapdyn/ensemble/dense.hpp"
#include "tapdyn/ep/factor.hpp"
#include "tapdyn/ep/kernel_posterior.hpp"
#include "tapdyn/ep/parallel_ep.hpp"
#include "tapdyn/numeric/blas.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

/// Estimates whether the covariance `k` has a rank above N/4. Above about that rank, parallel EP on
/// `k` itself is cheaper than sequential EP on a factor of `k`. The rank is estimated by
/// factorising the submatrix of every third row and column, at 1/27 of the cost of factorising `k`.
bool has_high_rank(MatrixView k) {
  constexpr std::size_t kStride = 3;
  const std::size_t n = (k.rows + kStride - 1) / kStride;
  Matrix part = zero_matrix(n, n);
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = i; j < n; ++j) part(i, j) = k(kStride * i, kStride * j);
  }
  if (!(std::ranges::max(flat(part)) > 0)) return false;
  return 4 * kernel_factor(std::move(part)).pivots.size() > k.rows;
}

}  // namespace

Prior::Prior(SharedArray k) : k_(std::move(k)) {
  if (k_.rows == 0 || k_.rows != k_.columns) {
    throw InputError("the kernel is {} x {}, but must be square and not empty", k_.rows,
                     k_.columns);
  }
  if (has_high_rank(k_)) return;
  factor();
  k_ = {};
}

Prior Prior::from_factor(Matrix f) {
  Prior prior;
  prior.f_ = std::move(f);
  return prior;
}

Prior Prior::from_kernel(Matrix k) {
  const auto owner = std::make_shared<const Matrix>(std::move(k));
  return Prior(SharedArray{view(*owner), owner});
}

Prior Prior::from_design(MatrixView x) {
  if (x.columns <= x.rows) return from_factor(design_factor(x).f);
  Matrix k = row_gram(x);
  symmetrise(k);
  return from_kernel(std::move(k));
}

Prior Prior::from_instance(const Ensemble& ensemble, const EnsembleSpec& spec,
                           const ArrayReader& store) {
  const auto* dense = dynamic_cast<const DenseEnsemble*>(&ensemble);
  if (dense == nullptr) return from_factor(instance_factor(ensemble, spec, store).f);
  require_factor_memory(ensemble, spec);
  return dense->stored() == DenseEnsemble::Stored::kDesign ? from_design(store.array("X"))
                                                           : Prior(store.array("K"));
}

EpFit Prior::run_ep(const Likelihood& likelihood, ConstSpan y, const IterationOptions& options,
                    const Observer& observe, const Cavities* start) {
  // Try parallel EP first, unless the run needs a feature that only sequential EP has. Those
  // features are damping, a fixed number of steps (tolerance 0), and the detection of labels that a
  // noiseless likelihood cannot produce.
  if (k_.rows > 0 && options.damping == 0 && options.tolerance > 0 && !is_noiseless(likelihood)) {
    if (auto fit = try_parallel_ep(k_, likelihood, y, options, observe, start)) return *fit;
  }
  return tapdyn::run_ep(factor(), likelihood, y, options, observe, start);
}

std::optional<Prior::Conditioned> Prior::condition(const Sites& sites, double accuracy) {
  if (k_.rows > 0) {
    require_size("Prior::condition", k_.rows, sites.precision, sites.field);
    if (const auto posterior = KernelPosterior::make(k_, sites.precision, accuracy)) {
      return Conditioned{posterior->mean(sites.field), posterior->log_determinant()};
    }
  }
  const auto posterior = SitePosterior::make(factor(), sites);
  if (!posterior) return std::nullopt;
  return Conditioned{posterior->means(factor()), posterior->log_determinant()};
}

double Prior::variance_along(ConstSpan a) const {
  const MatrixView matrix = k_.rows > 0 || !f_ ? MatrixView(k_) : view(*f_);
  require_size("Prior::variance_along", matrix.rows, a);
  Vector product = empty_vector(matrix.columns);
  multiply_transposed(matrix, a, product);
  return dot(product, k_.rows > 0 ? a : ConstSpan(product));
}

MatrixView Prior::factor() {
  if (!f_) f_ = kernel_factor(to_matrix(k_)).f;
  return view(*f_);
}

}  // namespace tapdyn
