#include "tapdyn/ep/site_sweep.hpp"

#include "tapdyn/numeric/blas.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/support/error.hpp"

// One pass of sequential EP, which updates the Gaussian site factor of each sample in turn.
//
// During the pass, the posterior is represented as theta = start.mean + whitened u. Here `start`
// and `whitened` are fixed arguments of sweep_sites(), and u is a Gaussian vector with mean `shift`
// and covariance S. At first shift = 0 and S = I. Updating one site changes S by a matrix of rank
// one. The changes from a block of sites are collected, and applied in one matrix product.

namespace tapdyn {
namespace {

constexpr std::size_t kSiteBlock = 64;

/// A pass of sequential EP skips a site if the site's posterior variance has fallen below this
/// fraction of its value at the start of the pass. Such a variance is inaccurate, because it is the
/// difference of nearly equal numbers. The next pass recomputes it.
constexpr double kMostShrinking = 1e-8;

}  // namespace

// The precisions of EP's Gaussian site factors are never negative, so a cavity's precision is at
// least the prior's. Rounding error could break this bound, so the call of max() enforces it.
Tilted SiteModel::tilt(std::size_t i, const Sites& sites, double mean, double variance) const {
  if (variance <= kLeastVariance) return {1 / kLeastVariance, 0, mean, variance};
  Tilted t{std::max(1 / variance - sites.precision[i], 1 / prior_variance[i]),
           mean / variance - sites.field[i]};
  likelihood.moments(t.nu, {&t.rho, 1}, y.subspan(i, 1), {&t.m, 1}, {&t.dm, 1});
  return t;
}

void sweep_sites(const SiteModel& model, MatrixView whitened, const Marginals& start, double share,
                 Sites& sites) {
  require_size("sweep_sites", whitened.rows, model.y, model.prior_variance, start.mean,
               start.variance, sites.precision, sites.field);
  if (whitened.columns == 0) return;
  const std::size_t rank = whitened.columns, block = std::min(kSiteBlock, rank);
  Vector shift = filled_vector(rank, 0);
  Matrix s = zero_matrix(rank, rank);
  for (std::size_t j = 0; j < rank; ++j) s(j, j) = 1;

  for (std::size_t first = 0; first < whitened.rows; first += block) {
    const MatrixView v{whitened.row(first).data(), std::min(block, whitened.rows - first), rank};
    // Row k of `right` and row k of `left` describe the update of the block's k-th site. That
    // update subtracts the outer product of the two rows from the covariance matrix `s`. Row k of
    // `right` is `s` times row k of `v`, and row k of `left` is a multiple of row k of `right`.
    Matrix right = row_products(v, view(s)), left = zero_matrix(v.rows, rank);
    for (std::size_t k = 0, i = first; k < v.rows; ++k, ++i) {
      for (std::size_t j = 0; j < k; ++j) {
        axpy(-dot(row(left, j), v.row(k)), row(right, j), row(right, k));
      }
      const double variance = dot(v.row(k), row(right, k));
      if (variance <= std::max(kMostShrinking * start.variance[i], kLeastVariance)) continue;
      const double mean = start.mean[i] + dot(v.row(k), shift);
      const Tilted t = model.tilt(i, sites, mean, variance);

      const double more_precision = share * (t.site_precision() - sites.precision[i]);
      const double more_field = share * (t.site_field() - sites.field[i]);
      sites.precision[i] += more_precision;
      sites.field[i] += more_field;
      const double gain = 1 / (variance * (t.nu + sites.precision[i]));
      axpy(gain * (more_field - more_precision * mean), row(right, k), shift);
      axpy(gain * more_precision, row(right, k), row(left, k));
    }
    subtract_column_products(view(left), view(right), s);
  }
}

}  // namespace tapdyn
