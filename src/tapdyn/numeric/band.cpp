#include "tapdyn/numeric/band.hpp"

#include <lapacke.h>

#include "tapdyn/numeric/bulge_chase.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/numeric/work.hpp"
#include "tapdyn/support/error.hpp"

// Declares the LAPACK routine that reduces a symmetric matrix to a band matrix, which is the first
// of LAPACK's two stages of tridiagonalisation. The C interface LAPACKE does not provide it. The
// last argument is the length of the string `uplo`, which Fortran expects.
extern "C" {
void dsytrd_sy2sb_(const char* uplo, const int* n, const int* kd, double* a, const int* lda,
                   double* ab, const int* ldab, double* tau, double* work, const int* lwork,
                   int* info, std::size_t);
}

namespace tapdyn {
namespace {

/// Returns the bandwidth to which a matrix with `order` rows is reduced. A wider band makes the
/// reduction faster, but makes later work on the band slower. A large matrix gets the wider band,
/// because there the time of the reduction matters most.
std::size_t bandwidth_for(std::size_t order) { return order < 6000 ? 48 : 96; }

void check_lapack(int info, const char* routine) {
  if (info != 0) throw RunError("LAPACK's {} failed with code {}", routine, info);
}

struct BandShape {
  explicit BandShape(MatrixView band)
      : n(static_cast<int>(band.rows)), stride(static_cast<int>(band.columns)), kd(stride - 1) {}
  int n, stride, kd;
};

}  // namespace

BandReduction reduce_to_band(Matrix g) {
  const std::size_t order = g.shape(0);
  BandReduction result{zero_matrix(order, std::min(bandwidth_for(order) + 1, order)), std::move(g),
                       filled_vector(order, 0)};
  const BandShape shape(view(result.band));
  const auto reduce = [&](double* work, int size) {
    int info = 0;
    dsytrd_sy2sb_("L", &shape.n, &shape.kd, result.reflectors.data(), &shape.n, result.band.data(),
                  &shape.stride, result.scales.data(), work, &size, &info, 1);
    check_lapack(info, "dsytrd_sy2sb");
  };
  double size = 0;
  reduce(&size, -1);
  reduce(empty_vector(static_cast<std::size_t>(size)).data(), static_cast<int>(size));
  matrix_work().dense += operations(4.0 / 3, order, order, order);
  return result;
}

void apply_reflections(MatrixView reflectors, ConstSpan scales, std::size_t bandwidth,
                       bool transposed, Span x) {
  require_size("apply_reflections", reflectors.rows, scales, x);
  const std::size_t count = x.size() - bandwidth;
  for (std::size_t k = 0; k < count; ++k) {
    const std::size_t i = transposed ? k : count - 1 - k;
    const ConstSpan v = reflectors.row(i).subspan(i + bandwidth);
    const Span tail = x.subspan(i + bandwidth);
    axpy(-scales[i] * dot(v, tail), v, tail);
  }
}

Vector band_eigenvalues(MatrixView band) {
  auto [diagonal, off_diagonal] = chase_to_tridiagonal(band);
  const BandShape shape(band);
  check_lapack(LAPACKE_dsterf(shape.n, diagonal.data(), off_diagonal.data()), "dsterf");
  matrix_work().band += operations(6, shape.n, shape.n, shape.kd);
  return diagonal;
}

BandResolvent::BandResolvent(MatrixView band, double lambda) : factor_(to_matrix(band)) {
  for (double& entry : flat(factor_)) entry *= lambda;
  for (std::size_t i = 0; i < band.rows; ++i) factor_(i, 0) += 1;
  const BandShape shape(band);
  matrix_work().band += operations(1, shape.n, shape.kd, shape.kd);
  check_lapack(
      LAPACKE_dpbtrf(LAPACK_COL_MAJOR, 'L', shape.n, shape.kd, factor_.data(), shape.stride),
      "dpbtrf");
}

void BandResolvent::solve(Span x) const {
  const BandShape shape(view(factor_));
  require_size("BandResolvent::solve", shape.n, x);
  check_lapack(LAPACKE_dpbtrs_work(LAPACK_COL_MAJOR, 'L', shape.n, shape.kd, 1, factor_.data(),
                                   shape.stride, x.data(), shape.n),
               "dpbtrs");
}

}  // namespace tapdyn
