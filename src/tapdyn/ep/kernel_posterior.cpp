#include "tapdyn/ep/kernel_posterior.hpp"

#include <lapack.h>

#include <cmath>
#include <limits>

#include "tapdyn/numeric/blas.hpp"
#include "tapdyn/numeric/factorise.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/support/error.hpp"
#include "tapdyn/support/parallel.hpp"

namespace tapdyn {

std::optional<KernelPosterior> KernelPosterior::make(MatrixView k, ConstSpan precision,
                                                     double accuracy) {
  // This class divides by the square root of each site's precision, so no precision may be 0. Each
  // precision is therefore raised to at least kNegligible/(largest prior variance). That value is
  // too small to change any digit of the result.
  constexpr double kNegligible = 1e-30;
  const std::size_t n = k.rows;
  require_size("KernelPosterior", n, precision, k.row(0));
  double trace = 0, largest_variance = 0;
  for (std::size_t i = 0; i < n; ++i) {
    trace += precision[i] * k(i, i);
    largest_variance = std::max(largest_variance, k(i, i));
  }
  if (!(trace * std::numeric_limits<double>::epsilon() <= accuracy)) return std::nullopt;

  KernelPosterior out;
  out.k_ = k;
  out.s_ = to_vector(precision);
  for (double& s : Span(out.s_)) s = std::sqrt(std::max(s, kNegligible / largest_variance));
  out.u_ = Matrix::from_shape({n, n});
  parallel_for(n, [&, s = ConstSpan(out.s_)](std::size_t i) {
    const Span b = row(out.u_, i);
    for (std::size_t j = i; j < n; ++j) b[j] = s[i] * k(i, j) * s[j];
    b[i] += 1;
  });
  if (try_cholesky(out.u_)) return std::nullopt;
  for (std::size_t i = 0; i < n; ++i) out.log_determinant_ += 2 * std::log(out.u_(i, i));
  return std::isfinite(out.log_determinant_) ? std::optional(std::move(out)) : std::nullopt;
}

// Let K be the prior covariance, S the diagonal matrix of the square roots of the site precisions,
// and B = I + S K S. For any two vectors with field = S strong + weak, the posterior mean is
// S^-1 (strong - B^-1 (strong - S K weak)). The split is chosen to avoid cancellation. Entry i of
// `field` is assigned to `strong` if its site precision exceeds the prior precision 1/K_ii, and to
// `weak` otherwise.
Vector KernelPosterior::mean(ConstSpan field) const {
  const std::size_t n = k_.rows;
  require_size("KernelPosterior::mean", n, field);
  Vector strong = filled_vector(n, 0), weak = to_vector(field), z = empty_vector(n);
  for (std::size_t i = 0; i < n; ++i) {
    if (square(s_[i]) * k_(i, i) > 1) strong[i] = std::exchange(weak[i], 0) / s_[i];
  }
  multiply(k_, weak, z);
  for (std::size_t i = 0; i < n; ++i) z[i] = strong[i] - s_[i] * z[i];
  if (inverted_) {
    Vector half = filled_vector(n, 0);
    for (std::size_t i = 0; i < n; ++i) {
      axpy(z[i], view(u_).row(i).subspan(i), Span(half).subspan(i));
    }
    for (std::size_t i = 0; i < n; ++i) {
      z[i] = dot(view(u_).row(i).subspan(i), ConstSpan(half).subspan(i));
    }
  } else {
    cholesky_solve(view(u_), z);
  }
  for (std::size_t i = 0; i < n; ++i) z[i] = (strong[i] - z[i]) / s_[i];
  return z;
}

// Let S_i^2 be the precision of site i, K the prior covariance, and B = I + S K S = U^T U. The
// posterior variance of theta_i is (1 - (B^-1)_ii)/S_i^2, but this subtraction loses digits if S_i
// is small.
//
// (B^-1)_ii is a sum of squares whose first term is 1/U_ii^2. To keep the digits, the code computes
// 1 - 1/U_ii^2 as excess_i/U_ii^2, where excess_i = U_ii^2 - 1. It finds excess_i without any
// subtraction of 1, as S_i^2 K_ii minus the sum of U_ji^2 over j < i.
Vector KernelPosterior::variances() {
  const std::size_t n = k_.rows;
  Vector excess = empty_vector(n);
  for (std::size_t i = 0; i < n; ++i) excess[i] = square(s_[i]) * k_(i, i);
  for (std::size_t i = 0; i < n; ++i) {
    const ConstSpan u = view(u_).row(i);
    for (std::size_t j = i + 1; j < n; ++j) excess.data()[j] -= square(u[j]);
  }
  const auto order = static_cast<int>(n);
  int info = 0;
  if (!inverted_) LAPACK_dtrtri("L", "N", &order, u_.data(), &order, &info);
  if (std::exchange(inverted_, true) || info != 0) throw RunError("EP could not invert its factor");

  Vector variance = empty_vector(n);
  for (std::size_t i = 0; i < n; ++i) {
    const ConstSpan rest = view(u_).row(i).subspan(i + 1);
    variance[i] = (excess[i] / (1 + excess[i]) - dot(rest, rest)) / square(s_[i]);
  }
  return variance;
}

}  // namespace tapdyn
