#include "tapdyn/numeric/walsh_hadamard.hpp"

#include <algorithm>
#include <bit>
#include <vector>

#include "tapdyn/numeric/butterfly.hpp"
#include "tapdyn/support/error.hpp"
#include "tapdyn/support/parallel.hpp"

// Implements the fast Walsh-Hadamard transform. A Hadamard matrix of order n = rows * length is the
// Kronecker product of the Hadamard matrices of orders `rows` and `length`. A vector of n entries
// can therefore be transformed as a matrix with `rows` rows of `length` entries: first each row is
// transformed, and then each column. One row, or one strip of adjacent columns, is small enough to
// stay in the L2 cache while it is transformed.

namespace tapdyn {
namespace {

constexpr std::size_t kCachedEntries = std::size_t{1} << 15;

std::size_t row_length(std::size_t n) {
  if (!std::has_single_bit(n)) throw InputError("a Hadamard matrix cannot have {} rows", n);
  return std::min(n, kCachedEntries);
}

/// Views x as a matrix, and divides it into strips of adjacent columns. Copies each strip into a
/// contiguous buffer, calls body(buffer, strip's width, strip's first column), and copies the
/// buffer back. Working on x directly would be slower: the rows of a strip are a power of two apart
/// in memory, so they would compete for the same few places in the cache.
template <typename Body>
void for_column_strips(Span x, Body body) {
  const std::size_t length = row_length(x.size());
  const std::size_t rows = x.size() / length;
  const std::size_t width = std::min(length, std::max<std::size_t>(8, kCachedEntries / rows));
  parallel_for(length / width, [&](std::size_t index) {
    thread_local std::vector<double> strip;
    strip.resize(rows * width);
    const std::size_t column = index * width;
    for (std::size_t r = 0; r < rows; ++r) {
      std::copy_n(&x[r * length + column], width, &strip[r * width]);
    }
    body(Span(strip), width, column);
    for (std::size_t r = 0; r < rows; ++r) {
      std::copy_n(&strip[r * width], width, &x[r * length + column]);
    }
  });
}

void scale_by_diagonal(const std::int8_t* diagonal, double scale, const double* in, Span out) {
#pragma omp simd
  for (std::size_t i = 0; i < out.size(); ++i) out[i] = scale * diagonal[i] * in[i];
}

}  // namespace

void walsh_hadamard(Span x) {
  for_blocks(
      x.size(), [&](std::size_t first, std::size_t n) { butterflies(x.subspan(first, n), 1); },
      row_length(x.size()));
  for_column_strips(x,
                    [](Span strip, std::size_t width, std::size_t) { butterflies(strip, width); });
}

void hadamard_sandwich(SmallDiagonal z, SmallDiagonal p, double scale, ConstSpan in, Span out) {
  require_size("a Hadamard covariance", z.size(), p, in, out);
  const std::size_t length = row_length(in.size());
  parallel_for(in.size() / length, [&](std::size_t r) {
    const Span row = out.subspan(r * length, length);
    scale_by_diagonal(&z[r * length], 1, &in[r * length], row);
    butterflies(row, 1);
  });
  for_column_strips(out, [&](Span strip, std::size_t width, std::size_t column) {
    butterflies(strip, width);
    for (std::size_t r = 0; r * width < strip.size(); ++r) {
      const Span row = strip.subspan(r * width, width);
      scale_by_diagonal(&p[r * length + column], 1, row.data(), row);
    }
    butterflies(strip, width);
  });
  parallel_for(in.size() / length, [&](std::size_t r) {
    const Span row = out.subspan(r * length, length);
    butterflies(row, 1);
    scale_by_diagonal(&z[r * length], scale, row.data(), row);
  });
}

}  // namespace tapdyn
