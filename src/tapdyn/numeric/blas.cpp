#include "tapdyn/numeric/blas.hpp"

#include <xtensor-blas/xblas.hpp>

#include "tapdyn/numeric/band.hpp"
#include "tapdyn/numeric/factorise.hpp"
#include "tapdyn/numeric/work.hpp"
#include "tapdyn/support/error.hpp"
#include "tapdyn/support/parallel.hpp"

// Implements blas.hpp. The functions call the low-level BLAS interface of the library xtensor-blas,
// because that library's high-level functions, such as dot and cholesky, copy their operands.

namespace tapdyn {
namespace {

using cxxblas::NoTrans;
using cxxblas::RowMajor;
using cxxblas::Trans;
using cxxblas::Upper;

void gemv(cxxblas::Transpose transpose, MatrixView a, ConstSpan x, Span out) {
  require_size("multiply", transpose == Trans ? a.rows : a.columns, x);
  require_size("multiply", transpose == Trans ? a.columns : a.rows, out);
  std::ranges::fill(out, 0);
  cxxblas::gemv<int>(RowMajor, transpose, a.rows, a.columns, 1.0, a.data, a.columns, x.data(), 1,
                     1.0, out.data(), 1);
}

Matrix syrk(cxxblas::Transpose transpose, MatrixView a) {
  const std::size_t n = transpose == Trans ? a.columns : a.rows;
  const std::size_t inner = transpose == Trans ? a.rows : a.columns;
  Matrix gram = Matrix::from_shape({n, n});
  for_blocks(gram.size(), [&](std::size_t first, std::size_t length) {
    // The first write to each page of new memory causes a page fault, which is slow. Zeroing the
    // matrix in parallel shares that cost among the threads.
    std::fill_n(gram.data() + first, length, 0.0);
  });
  matrix_work().dense += operations(1, n, n, inner);
  cxxblas::syrk<int>(RowMajor, Upper, transpose, n, inner, 1.0, a.data, a.columns, 1.0, gram.data(),
                     n);
  return gram;
}

}  // namespace

void multiply(MatrixView a, ConstSpan x, Span out) { gemv(NoTrans, a, x, out); }
void multiply_transposed(MatrixView a, ConstSpan x, Span out) { gemv(Trans, a, x, out); }
Matrix column_gram(MatrixView a) { return syrk(Trans, a); }
Matrix row_gram(MatrixView a) { return syrk(NoTrans, a); }

Matrix row_products(MatrixView a, MatrixView b) {
  require_size("row_products", a.columns, b.row(0));
  Matrix out = zero_matrix(a.rows, b.rows);
  matrix_work().dense += operations(2, a.rows, b.rows, a.columns);
  cxxblas::gemm<int>(RowMajor, NoTrans, Trans, a.rows, b.rows, a.columns, 1.0, a.data, a.columns,
                     b.data, b.columns, 1.0, out.data(), b.rows);
  return out;
}

void subtract_column_products(MatrixView a, MatrixView b, Matrix& c) {
  matrix_work().dense += operations(2, a.columns, b.columns, a.rows);
  cxxblas::gemm<int>(RowMajor, Trans, NoTrans, a.columns, b.columns, a.rows, -1.0, a.data,
                     a.columns, b.data, b.columns, 1.0, c.data(), b.columns);
}

void symmetrise(Matrix& a) {
  for (std::size_t i = 0; i < a.shape(0); ++i) {
    for (std::size_t j = 0; j < i; ++j) a(i, j) = a(j, i);
  }
}

void band_multiply(MatrixView band, ConstSpan x, Span out) {
  require_size("band_multiply", band.rows, x, out);
  cxxblas::sbmv<int>(cxxblas::ColMajor, cxxblas::Lower, band.rows, band.columns - 1, 1.0, band.data,
                     band.columns, x.data(), 1, 0.0, out.data(), 1);
}

void cholesky(Matrix& a) {
  if (const auto row = try_cholesky(a)) {
    throw RunError("a matrix of order {} is not positive definite (at row {})", a.shape(0),
                   *row + 1);
  }
}

// Solves U^T U x = b in place, taking the rows of U in blocks. BLAS's triangular solver, trsv, uses
// only one thread, so it is given only the small triangles on the diagonal of U. The off-diagonal
// blocks go to the matrix-vector product gemv, which uses all threads.
void cholesky_solve(MatrixView u, Span x) {
  require_size("cholesky_solve", u.rows, x);
  constexpr std::size_t kPanel = 256;
  const std::size_t n = u.rows, panels = (n + kPanel - 1) / kPanel;
  for (const auto transpose : {Trans, NoTrans}) {
    for (std::size_t k = 0; k < panels; ++k) {
      const std::size_t top = kPanel * (transpose == Trans ? k : panels - 1 - k);
      const std::size_t rows = std::min(kPanel, n - top), rest = n - top - rows;
      const double* diagonal = u.data + top * n + top;
      double *own = x.data() + top, *later = own + rows;
      const auto subtract = [&](const double* in, double* out) {
        if (rest == 0) return;
        cxxblas::gemv<int>(RowMajor, transpose, rows, rest, -1.0, diagonal + rows, n, in, 1, 1.0,
                           out, 1);
      };
      if (transpose == NoTrans) subtract(later, own);
      cxxblas::trsv<int>(RowMajor, Upper, transpose, cxxblas::NonUnit, rows, diagonal, n, own, 1);
      if (transpose == Trans) subtract(own, later);
    }
  }
}

}  // namespace tapdyn
