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
  // The formulas divide by S, so no site precision may be 0. Raising one to this multiple of the
  // prior's precision changes no digit of the result.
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

// For any split of the sites' fields as field = S strong + weak, the posterior mean is
// S^-1 (strong - B^-1 (strong - S K weak)). To avoid cancellation, a site goes into `strong` if its
// precision outweighs the prior's, and into `weak` otherwise.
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

// The variance is Sigma_ii = (1 - (B^-1)_ii)/S_i^2, whose subtraction loses digits if S_i is small.
// (B^-1)_ii contains the term 1/U_ii^2, so 1 - 1/U_ii^2 is computed as excess_i/U_ii^2. Here
// excess_i = U_ii^2 - 1 is summed directly, without ever adding the 1.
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
