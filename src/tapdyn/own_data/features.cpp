#include "tapdyn/own_data/features.hpp"

#include <cmath>
#include <limits>
#include <vector>

#include "tapdyn/numeric/blas.hpp"
#include "tapdyn/numeric/factorise.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/support/error.hpp"
#include "tapdyn/support/parallel.hpp"

namespace tapdyn {
namespace {

void require_columns(std::size_t count, std::size_t needed) {
  if (count != needed) throw InputError("a matrix has {} columns, but needs {}", count, needed);
}

}  // namespace

void ColumnScaling::apply(Matrix& x) const {
  require_columns(x.shape(1), centre.size());
  require_columns(x.shape(1), scale.size());
  for (std::size_t i = 0; i < x.shape(0); ++i) {
    const Span values = row(x, i);
    for (std::size_t j = 0; j < values.size(); ++j) values[j] = (values[j] - centre[j]) * scale[j];
  }
}

ColumnScaling standardising(MatrixView x) {
  if (x.rows == 0) throw InputError("a matrix with no rows cannot be standardised");
  const auto n = static_cast<double>(x.rows);
  // The first row is subtracted before summing, so that the mean of a constant column is exact.
  std::vector<long double> sums(x.columns), squares(x.columns);
  for (std::size_t i = 0; i < x.rows; ++i) {
    for (std::size_t j = 0; j < x.columns; ++j) {
      const long double offset = x(i, j) - x(0, j);
      sums[j] += offset;
      squares[j] += offset * offset;
    }
  }
  ColumnScaling scaling{empty_vector(x.columns), empty_vector(x.columns)};
  for (std::size_t j = 0; j < x.columns; ++j) {
    const long double mean = sums[j] / n;
    const auto sd = static_cast<double>(std::sqrt(squares[j] / n - mean * mean));
    scaling.centre[j] = static_cast<double>(x(0, j) + mean);
    // A column whose standard deviation is within rounding error counts as constant.
    const double rounding = 4 * std::numeric_limits<double>::epsilon() * std::abs(x(0, j));
    scaling.scale[j] = sd > rounding ? 1 / sd : 0;
  }
  return scaling;
}

// Returns the matrix that whitens the features, and drops any direction in which they are
// collinear. The columns are first scaled to unit length, so that their units do not matter. A
// direction is dropped if its singular value is below 1e-5 times the largest one, because rounding
// exactly collinear data to six digits can leave a singular value of that size.
Matrix whitening(MatrixView x) {
  constexpr double kCollinear = 1e-10;
  Matrix gram = column_gram(x);
  Vector unit = empty_vector(x.columns);
  for (std::size_t j = 0; j < x.columns; ++j)
    unit[j] = gram(j, j) > 0 ? 1 / std::sqrt(gram(j, j)) : 0;
  for (std::size_t i = 0; i < x.columns; ++i) {
    for (std::size_t j = i; j < x.columns; ++j) gram(i, j) *= unit[i] * unit[j];
  }
  const auto [values, vectors] = eigensystem(std::move(gram));
  std::size_t rank = 0;
  for (const double value : values) rank += value > kCollinear * values[x.columns - 1] ? 1 : 0;
  Matrix w = zero_matrix(std::max<std::size_t>(rank, 1), x.columns);
  for (std::size_t k = 0, from = x.columns - 1; k < rank; ++k, --from) {
    const double stretch = std::sqrt(x.rows / values[from]);
    for (std::size_t j = 0; j < x.columns; ++j) w(k, j) = stretch * vectors(from, j) * unit[j];
  }
  return w;
}

Matrix with_intercept(MatrixView x) { return scaled_design(x, 1, 1); }

Matrix scaled_design(MatrixView x, double scale, double intercept) {
  Matrix out(Matrix::shape_type{x.rows, x.columns + (intercept > 0 ? 1 : 0)}, std::sqrt(intercept));
  const auto scaled = [factor = std::sqrt(scale)](double entry) { return factor * entry; };
  for (std::size_t i = 0; i < x.rows; ++i) {
    std::ranges::transform(x.row(i), row(out, i).begin(), scaled);
  }
  return out;
}

void scale_kernel(Matrix& k, double scale, double intercept) {
  for (double& entry : flat(k)) entry = scale * entry + intercept;
}

double mean_diagonal(MatrixView matrix, bool kernel) {
  if (kernel) require_columns(matrix.columns, matrix.rows);
  double total = 0;
  for (std::size_t i = 0; i < matrix.rows; ++i) {
    total += kernel ? matrix(i, i) : dot(matrix.row(i), matrix.row(i));
  }
  return total / static_cast<double>(matrix.rows);
}

double median(std::vector<double> values) {
  std::ranges::nth_element(values, values.begin() + std::ssize(values) / 2);
  return values.at(values.size() / 2);
}

double median_distance(MatrixView x) {
  constexpr std::size_t kMostRows = 1000;
  const std::size_t stride = (x.rows + kMostRows - 1) / kMostRows;
  std::vector<double> distances;
  for (std::size_t i = 0; i < x.rows; i += stride) {
    for (std::size_t j = 0; j < i; j += stride) {
      distances.push_back(std::sqrt(squared_distance(x.row(i), x.row(j))));
    }
  }
  std::erase(distances, 0.0);
  return distances.empty() ? 1 : median(std::move(distances));
}

// Returns |a_i - b_j|^2 for all rows a_i and b_j. It sums the squared differences directly, because
// |a|^2 + |b|^2 - 2 a.b loses digits to cancellation when the features are far from 0.
Matrix squared_distances(MatrixView a, MatrixView b) {
  require_columns(a.columns, b.columns);
  Matrix out = Matrix::from_shape({a.rows, b.rows});
  parallel_for(a.rows, [&](std::size_t i) {
    for (std::size_t j = 0; j < b.rows; ++j) out(i, j) = squared_distance(a.row(i), b.row(j));
  });
  return out;
}

void distances_to_rbf(Matrix& squares, double length) {
  if (!(length > 0)) throw InputError("the length scale is {}, but must be positive", length);
  // The lowest exponent that is passed to exp(). The bound keeps the exponent finite, and changes
  // no result, because exp(-1000) already underflows to 0.
  constexpr double kUnderflow = -1000;
  parallel_for(squares.shape(0), [&, factor = -1 / (2 * square(length))](std::size_t i) {
    for (double& entry : row(squares, i)) entry = std::max(factor * entry, kUnderflow);
    exponentiate(row(squares, i));
  });
}

Matrix rbf_kernel(MatrixView a, MatrixView b, double length) {
  Matrix k = squared_distances(a, b);
  distances_to_rbf(k, length);
  return k;
}

}  // namespace tapdyn
