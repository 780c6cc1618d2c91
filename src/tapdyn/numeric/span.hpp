#pragma once

#include <cstddef>
#include <span>

// Views of vectors and matrices that do not own their memory. Most functions take arrays this way.

namespace tapdyn {

using Span = std::span<double>;
using ConstSpan = std::span<const double>;

/// A read-only view of a row-major matrix. The view does not own the memory, which may for example
/// be a memory-mapped file.
struct MatrixView {
  const double* data = nullptr;
  std::size_t rows = 0;
  std::size_t columns = 0;

  [[nodiscard]] ConstSpan row(std::size_t i) const { return {data + i * columns, columns}; }
  [[nodiscard]] ConstSpan flat() const { return {data, rows * columns}; }
  double operator()(std::size_t i, std::size_t j) const { return data[i * columns + j]; }
};

constexpr double square(double x) { return x * x; }

constexpr double kLogRootTwoPi = 0.91893853320467274178;

}  // namespace tapdyn
