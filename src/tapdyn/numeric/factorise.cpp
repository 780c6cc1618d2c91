#include "tapdyn/numeric/factorise.hpp"

#include <lapacke.h>

#include "tapdyn/numeric/work.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

int order_of(const Matrix& a) {
  if (a.shape(0) != a.shape(1)) {
    throw InputError("a matrix to factorise is {} x {}, but must be square", a.shape(0),
                     a.shape(1));
  }
  return static_cast<int>(a.shape(0));
}

}  // namespace

std::optional<std::size_t> try_cholesky(Matrix& a) {
  const int n = order_of(a), info = LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, 'L', n, a.data(), n);
  matrix_work().dense += operations(1.0 / 3, n, n, n);
  return info == 0 ? std::nullopt : std::optional<std::size_t>(info - 1);
}

void solve_rows(MatrixView u, Matrix& b) {
  require_size("solve_rows", u.rows, row(b, 0));
  const auto n = static_cast<int>(u.rows), count = static_cast<int>(b.shape(0));
  matrix_work().dense += operations(1, n, n, count);
  if (LAPACKE_dtrtrs_work(LAPACK_COL_MAJOR, 'L', 'N', 'N', n, count, u.data, n, b.data(), n) != 0) {
    throw RunError("a triangular matrix of order {} is singular", n);
  }
}

PivotedCholesky pivoted_cholesky(Matrix a) {
  // A negative tolerance tells LAPACK to use its default for deciding the rank. The default is the
  // number of rows, times the machine epsilon, times the largest diagonal entry.
  constexpr double kOwnTolerance = -1;
  int n = order_of(a), rank = 0;
  std::vector<int> pivots(n);
  LAPACKE_dpstrf(LAPACK_COL_MAJOR, 'L', n, a.data(), n, pivots.data(), &rank, kOwnTolerance);
  matrix_work().dense += operations(1, rank, n, n - rank);
  matrix_work().dense += operations(1.0 / 3, rank, rank, rank);
  if (rank <= 0) throw RunError("a covariance of order {} has no positive diagonal entry", n);

  PivotedCholesky out{zero_matrix(n, rank), {}};
  for (int j = 0; j < rank; ++j) {
    out.pivots.push_back(pivots[j] - 1);
    for (int i = j; i < n; ++i) out.f(pivots[i] - 1, j) = a(j, i);
  }
  return out;
}

// This function calls LAPACK directly, since xt::linalg::eigh would hold four copies of the matrix.
Eigensystem eigensystem(Matrix a) {
  int n = order_of(a), found = 0;
  Eigensystem out{empty_vector(n), zero_matrix(n, n)};
  std::vector<int> support(2 * n);
  const int info = LAPACKE_dsyevr(LAPACK_COL_MAJOR, 'V', 'A', 'L', n, a.data(), n, 0, 0, 0, 0, 0,
                                  &found, out.values.data(), out.vectors.data(), n, support.data());
  // Count the operations of the tridiagonal reduction and of computing the eigenvectors.
  matrix_work().dense += operations(10.0 / 3, n, n, n);
  if (info != 0) throw RunError("LAPACK's dsyevr failed with code {}", info);
  return out;
}

}  // namespace tapdyn
