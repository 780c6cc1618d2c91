#include "tapdyn/numeric/factorise.hpp"

#include <lapack.h>

#include "tapdyn/support/error.hpp"

namespace tapdyn {

std::optional<std::size_t> try_cholesky(Matrix& a) {
  const auto n = static_cast<int>(a.shape(0));
  int info = 0;
  LAPACK_dpotrf("L", &n, a.data(), &n, &info);
  return info == 0 ? std::nullopt : std::optional<std::size_t>(info - 1);
}

void solve_rows(MatrixView u, Matrix& b) {
  const auto n = static_cast<int>(u.rows), count = static_cast<int>(b.shape(0));
  int info = 0;
  LAPACK_dtrtrs("L", "N", "N", &n, &count, u.data, &n, b.data(), &n, &info);
  if (info != 0) throw RunError("a triangular matrix of order {} is singular", n);
}

PivotedCholesky pivoted_cholesky(Matrix a) {
  const std::size_t order = a.shape(0);
  const auto n = static_cast<int>(order);
  const double tolerance = -1;  // LAPACK's own: n eps times the largest diagonal entry.
  std::vector<int> pivots(order);
  std::vector<double> work(2 * order);
  int rank = 0, info = 0;
  LAPACK_dpstrf("L", &n, a.data(), &n, pivots.data(), &rank, &tolerance, work.data(), &info);
  if (rank <= 0) throw RunError("a covariance of order {} has no positive diagonal entry", n);

  PivotedCholesky out{zero_matrix(order, rank), {}};
  for (std::size_t j = 0; j < out.f.shape(1); ++j) {
    out.pivots.push_back(pivots[j] - 1);
    for (std::size_t i = j; i < order; ++i) out.f(pivots[i] - 1, j) = a(j, i);
  }
  return out;
}

Eigensystem eigensystem(Matrix a) {
  const std::size_t order = a.shape(0);
  const auto n = static_cast<int>(order);
  Eigensystem out{empty_vector(order), zero_matrix(order, order)};
  // dsyevr needs 26 n and 10 n; the rest lets its reduction work in blocks.
  const int work_size = 96 * n, integer_size = 10 * n, unused = 0;
  std::vector<double> work(work_size);
  std::vector<int> support(2 * order), integers(integer_size);
  const double zero = 0;
  int found = 0, info = 0;
  LAPACK_dsyevr("V", "A", "L", &n, a.data(), &n, &zero, &zero, &unused, &unused, &zero, &found,
                out.values.data(), out.vectors.data(), &n, support.data(), work.data(), &work_size,
                integers.data(), &integer_size, &info);
  if (info != 0) throw RunError("LAPACK's dsyevr failed with code {}", info);
  return out;
}

}  // namespace tapdyn
