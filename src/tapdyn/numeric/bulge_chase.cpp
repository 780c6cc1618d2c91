#include "tapdyn/numeric/bulge_chase.hpp"

#include <cmath>

#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/support/error.hpp"
#include "tapdyn/support/parallel.hpp"

// Reduces a symmetric band matrix of bandwidth b to tridiagonal form, by "bulge chasing". The
// method makes one pass, or "sweep", down the matrix for each row j. The sweep starts with a
// Householder reflection that zeroes row j beyond its first off-diagonal entry. This creates a
// block of nonzero entries outside the band, called the bulge. The next reflection zeroes the
// bulge's first row, and creates a new bulge b rows further down. This repeats until the bulge
// leaves the matrix.

namespace tapdyn {
namespace {

/// Applies to x the Householder reflection I - v v^T that zeroes all entries of x but the first.
/// The reflection's vector is returned in `v`.
void reflect_onto_axis(Span x, Span v) {
  // A sum of squares below this threshold is close to underflow, and is treated as 0. The threshold
  // need not depend on the scale of the matrix, because the matrix has already been divided by its
  // largest absolute entry.
  constexpr double kUnderflow = 1e-280;
  const double rest = dot(x.subspan(1), x.subspan(1));
  std::ranges::fill(v, 0);
  if (rest > kUnderflow) {
    const double length = std::copysign(std::sqrt(square(x[0]) + rest), x[0]);
    x[0] += length;
    axpy(1 / std::sqrt(length * x[0]), x, v);
    x[0] = -length;
  }
  std::ranges::fill(x.subspan(1), 0);
}

/// Does one step of bulge chasing on the band matrix `w`. On entry, `last` is the Householder
/// vector from the previous step, with b entries. The function applies this reflection to the b
/// rows and columns that start at index `top`. That creates a bulge, a block of nonzero entries
/// outside the band, which the rows of `w` are long enough to hold. The function then zeroes the
/// bulge's first row with a new reflection, and stores the new reflection's vector in `last`.
void chase_one_block(Matrix& w, std::size_t top, Span last) {
  const std::size_t b = last.size();
  // The work vectors v and z are padded with zeros, so that each loop's length can be rounded up to
  // a whole number of SIMD vectors.
  std::vector<double> v(3 * b), z(3 * b);
  std::ranges::copy(last, v.begin());
  const auto whole = [&](std::size_t n) { return std::min(2 * b, (n + 7) / 8 * 8); };
  const auto part = [&](Span x, std::size_t from, std::size_t n) {
    return x.subspan(from, whole(n));
  };

  // Compute z = W v, where W is the symmetric band matrix and v is the Householder vector.
  for (std::size_t i = 0; i < b; ++i) {
    const Span line = row(w, top + i);
    axpy(v[i], part(line, 0, 2 * b - i), part(z, i, 2 * b - i));
    z[i] += dot(part(line, 0, b - i), part(v, i, b - i)) - line[0] * v[i];
  }
  axpy(-dot(last, Span(z).first(b)) / 2, last, Span(z).first(b));
  // Apply the Householder reflection to both sides of the band matrix W, as the rank-two update
  // W -= v z^T + z v^T.
  for (std::size_t i = 0; i < b; ++i) {
    const Span line = row(w, top + i), bulge = line.subspan(b - i, b);
    axpy(-v[i], part(z, i, 2 * b - i), part(line, 0, 2 * b - i));
    axpy(-z[i], part(v, i, b - i), part(line, 0, b - i));
    i == 0 ? reflect_onto_axis(bulge, last) : axpy(-dot(last, bulge), last, bulge);
  }
}

}  // namespace

ThreeDiagonals chase_to_tridiagonal(MatrixView band) {
  const std::size_t n = band.rows, b = std::max<std::size_t>(band.columns, 2) - 1;
  double scale = 0;
  for (const double entry : band.flat()) {
    if (!std::isfinite(entry)) throw RunError("a band matrix has the entry {}", entry);
    scale = std::max(scale, std::abs(entry));
  }
  Matrix w = zero_matrix(n + b, 2 * b), reflections = zero_matrix(n, b);
  for (std::size_t i = 0; i < n && scale > 0; ++i) {
    for (std::size_t k = 0; k < std::min(band.columns, n - i); ++k) w(i, k) = band(i, k) / scale;
  }

  // A sweep is one pass down the matrix, a block of b rows at a time. A sweep can process block k
  // only after the previous sweep has processed block k + 1. To run sweeps in parallel, they are
  // put in groups of kGroup. One task advances every sweep of a group by kGroup blocks, which are
  // few enough to stay in cache. Each group stays two tasks behind the previous group, so that the
  // blocks it needs are ready.
  constexpr std::size_t kGroup = 6;
  const auto task = [&](std::size_t group, std::size_t stretch) {
    for (std::size_t lead = stretch * kGroup; lead < (stretch + 1) * kGroup; ++lead) {
      for (std::size_t lag = 0; lag < kGroup && lag <= lead; ++lag) {
        const std::size_t sweep = group * kGroup + lag, top = sweep + 1 + (lead - lag) * b;
        if (top >= n) continue;
        if (lag == lead) reflect_onto_axis(row(w, sweep).subspan(1, b), row(reflections, sweep));
        chase_one_block(w, top, row(reflections, sweep));
      }
    }
  };
  const std::size_t stretches = n / (b * kGroup) + 2;
  for (std::size_t time = 0; time < 2 * n / kGroup + stretches; ++time) {
    parallel_for(std::min(time, stretches) / 2 + 1,
                 [&](std::size_t back) { task(time / 2 - back, time % 2 + 2 * back); });
  }

  ThreeDiagonals t{empty_vector(n), empty_vector(n)};
  for (std::size_t i = 0; i < n; ++i) {
    t.on[i] = scale * w(i, 0);
    t.off[i] = scale * w(i, 1);
  }
  return t;
}

}  // namespace tapdyn
