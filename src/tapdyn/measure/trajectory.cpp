#include "tapdyn/measure/trajectory.hpp"

#include "tapdyn/numeric/blas.hpp"
#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/numeric/kernels.hpp"

namespace tapdyn {
namespace {

/// For a trajectory of at most this many time steps, C_rho is computed by our own routine,
/// add_row_products(), and for a longer one by BLAS. Our routine works on a block of sites at a
/// time. Up to this length the block fits in the cache, and our routine is faster than BLAS.
constexpr std::size_t kMostStripTimes = 128;

/// The trajectory is processed in blocks of sites ("strips"), and this is the number of sites in a
/// block. The number is deliberately not a power of two, because the block's rows would then
/// compete for the same sets of the CPU cache.
constexpr std::size_t kStripWidth = 65 * kTileColumns;

/// Sums over one range of sites i: `gram` sums rho_i(t) rho_i(s), `overlap` sums theta_i rho_i(t),
/// and `delta` sums (rho_i(t) - rho_i(t-1))^2.
struct PartialSums {
  Matrix gram;
  Vector overlap, delta;
};

PartialSums sum_over(MatrixView rho, ConstSpan theta, std::size_t begin, std::size_t end) {
  const bool with_gram = rho.rows <= kMostStripTimes;
  const std::size_t padded = with_gram ? (rho.rows + kTileRows - 1) / kTileRows * kTileRows : 0;
  PartialSums sums{zero_matrix(padded, padded), filled_vector(rho.rows, 0),
                   filled_vector(rho.rows, 0)};
  Matrix strip = zero_matrix(padded, kStripWidth);
  for (std::size_t first = begin; first < end; first += kStripWidth) {
    const std::size_t width = std::min(kStripWidth, end - first);
    for (std::size_t t = 0; t < rho.rows; ++t) {
      const ConstSpan now = rho.row(t).subspan(first, width);
      if (with_gram) {
        std::ranges::copy(now, row(strip, t).begin());
        std::ranges::fill(row(strip, t).subspan(width), 0);
      }
      if (!theta.empty()) sums.overlap[t] += dot(now, theta.subspan(first, width));
      if (t > 0) sums.delta[t] += squared_distance(now, rho.row(t - 1).subspan(first, width));
    }
    add_row_products(view(strip), flat(sums.gram));
  }
  return sums;
}

}  // namespace

Measurement measure_trajectory(MatrixView rho, ConstSpan theta) {
  // The sites are split into at most this many parts, which are summed in parallel. The split does
  // not depend on the number of threads, so the rounding of the sums does not either.
  constexpr std::size_t kMostParts = 64;
  const std::size_t times = rho.rows, n = rho.columns;
  if (!theta.empty()) require_size("measure_trajectory", n, theta);
  std::vector<PartialSums> parts(std::min(kMostParts, 1 + n / (16 * kStripWidth)));
  parallel_for(parts.size(), [&](std::size_t i) {
    parts[i] = sum_over(rho, theta, n * i / parts.size(), n * (i + 1) / parts.size());
  });

  Measurement out{times <= kMostStripTimes ? zero_matrix(times, times) : row_gram(rho),
                  filled_vector(times, 0), filled_vector(times, 0)};
  const double theta_norm = dot(theta, theta);
  for (const PartialSums& part : parts) {
    if (theta_norm != 0) assign(out.kappa, out.kappa + part.overlap / theta_norm);
    assign(out.delta, out.delta + part.delta / static_cast<double>(n));
    for (std::size_t t = 0; t < std::min(times, part.gram.shape(0)); ++t) {
      for (std::size_t s = 0; s <= t; ++s) out.c_rho(s, t) += part.gram(t, s);
    }
  }
  symmetrise(out.c_rho);
  out.c_rho /= static_cast<double>(n);
  return out;
}

}  // namespace tapdyn
