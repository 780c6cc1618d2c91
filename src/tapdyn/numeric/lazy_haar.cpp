#include "tapdyn/numeric/lazy_haar.hpp"

#include <cmath>

#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/numeric/random.hpp"
#include "tapdyn/support/parallel.hpp"

namespace tapdyn {
namespace {

using Basis = std::vector<Vector>;
using Coefficients = std::vector<double>;

/// The function sweep() processes vectors in blocks of this many entries. It reads a block of every
/// basis vector twice, for a subtraction and then for a dot product. The blocks should therefore be
/// small enough to fit in cache together.
constexpr std::size_t kSweepBlock = 2 * kBlock;

/// Subtracts sum_k remove[k] basis[k] from x. Returns the dot products of the new x with each basis
/// vector, followed by |x|^2. If `measure` is false, returns only |x|^2. All this takes one pass
/// over memory.
Coefficients sweep(const Basis& basis, const Coefficients& remove, bool measure, Span x) {
  const std::size_t count = measure ? basis.size() : 0;
  Matrix parts = zero_matrix((x.size() + kSweepBlock - 1) / kSweepBlock, count + 1);
  const auto sweep_block = [&](std::size_t first, std::size_t length) {
    const Span block = x.subspan(first, length);
    const auto of = [&](std::size_t k) { return ConstSpan(basis[k]).subspan(first, length); };
    for (std::size_t k = 0; k < remove.size(); ++k) axpy(-remove[k], of(k), block);
    const Span part = row(parts, first / kSweepBlock);
    for (std::size_t k = 0; k < count; ++k) part[k] = dot(of(k), block);
    part[count] = dot(block, block);
  };
  for_blocks(x.size(), sweep_block, kSweepBlock);
  Coefficients total(count + 1);
  for (std::size_t b = 0; b < parts.shape(0); ++b) axpy(1, row(parts, b), total);
  return total;
}

double take_last(Coefficients& values) {
  const double last = values.back();
  values.pop_back();
  return last;
}

/// Makes x orthogonal to the orthonormal `basis`, by subtracting the projection of x onto the
/// basis. Returns the coordinates of that projection, followed by the norm of the new x. If a
/// subtraction removes most of x, its rounding errors are large compared with what remains, so the
/// subtraction is repeated.
Coefficients orthogonalise(const Basis& basis, Span x) {
  Coefficients total(basis.size());
  Coefficients part = sweep(basis, {}, true, x);
  for (;;) {
    const double before = take_last(part);
    axpy(1, part, total);
    const bool repeat = dot(part, part) > before / 2;
    part = sweep(basis, part, repeat, x);
    if (!repeat) break;
  }
  total.push_back(std::sqrt(part.back()));
  return total;
}

void append_normalised(Basis& basis, Vector direction, double norm) {
  assign(direction, (1 / norm) * direction);
  basis.push_back(std::move(direction));
}

}  // namespace

void LazyHaar::map(Basis& from, Basis& to, Span x) const {
  // The component of x that is orthogonal to all stored directions is dropped as rounding error if
  // its norm is below this fraction of the norm of x.
  constexpr double kRounding = 1e-15;

  if (!from.empty()) require_size("LazyHaar", from[0].size(), x);
  Vector rest = to_vector(x);
  const bool complete = from.size() == x.size();
  Coefficients coordinates = complete ? sweep(from, {}, true, rest) : orthogonalise(from, rest);
  const double rest_norm = take_last(coordinates);
  if (!complete && rest_norm > kRounding * std::sqrt(dot(coordinates, coordinates))) {
    Vector image = empty_vector(x.size());
    RandomStream(seed_, Purpose::kRotation, static_cast<std::uint32_t>(to.size())).normal(image);
    const double image_norm = orthogonalise(to, image).back();
    append_normalised(from, std::move(rest), rest_norm);
    append_normalised(to, std::move(image), image_norm);
    coordinates.push_back(rest_norm);
  }
  for (double& coordinate : coordinates) coordinate = -coordinate;
  std::fill(x.begin(), x.end(), 0.0);
  sweep(to, coordinates, false, x);
}

}  // namespace tapdyn
