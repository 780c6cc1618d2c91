#pragma once

#include <algorithm>
#include <utility>

#include "tapdyn/numeric/span.hpp"
#include "tapdyn/support/dependencies.hpp"
#include "tapdyn/support/memory.hpp"

// Vector and Matrix, the xtensor arrays that own their memory, and functions to make and view them.

namespace tapdyn {

template <std::size_t Rank>
using Tensor = xt::xtensor<double, Rank, xt::layout_type::row_major, LargePageAllocator<double>>;

/// Vector and Matrix own their memory. They convert to the views Span and ConstSpan, which the
/// numerical routines take as arguments.
using Vector = Tensor<1>;
using Matrix = Tensor<2>;

/// Returns a vector of n uninitialised entries.
inline Vector empty_vector(std::size_t n) { return Vector::from_shape({n}); }
inline Vector filled_vector(std::size_t n, double value) {
  return Vector(Vector::shape_type{n}, value);
}
inline Matrix zero_matrix(std::size_t rows, std::size_t columns) {
  return Matrix(Matrix::shape_type{rows, columns}, 0.0);
}
inline Vector to_vector(ConstSpan values) {
  Vector copy = empty_vector(values.size());
  std::copy(values.begin(), values.end(), copy.data());
  return copy;
}
inline Matrix to_matrix(MatrixView a) {
  Matrix copy = Matrix::from_shape({a.rows, a.columns});
  std::ranges::copy(a.flat(), copy.data());
  return copy;
}

inline MatrixView view(const Matrix& a) { return {a.data(), a.shape(0), a.shape(1)}; }
/// Returns a view of a non-const matrix. Without this overload, the compiler would resolve view(a)
/// to xtensor's function xt::view.
inline MatrixView view(Matrix& a) { return view(std::as_const(a)); }
inline Span row(Matrix& a, std::size_t i) { return {a.data() + i * a.shape(1), a.shape(1)}; }
inline Span flat(Matrix& a) { return {a.data(), a.size()}; }

}  // namespace tapdyn
