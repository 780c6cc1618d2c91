#include "tapdyn/algorithm/anderson.hpp"

#include <cmath>

#include "tapdyn/numeric/kernels.hpp"

namespace tapdyn {
namespace {

/// Returns the coefficients c that minimise the norm of target - sum_j c_j columns[j]. Solves the
/// normal equations by Gauss-Jordan elimination.
///
/// LAPACK is not used, because this file is also linked into the program dft-theory, which would
/// then have to load a BLAS library.
std::vector<double> least_squares(const std::vector<Vector>& columns, ConstSpan target) {
  // Each diagonal entry of the normal equations is increased by this fraction of itself, so that
  // parallel columns do not give a zero pivot.
  constexpr double kRidge = 1e-12;
  const std::size_t count = columns.size();
  Matrix system = zero_matrix(count, count + 1);  // The last column is the right-hand side.
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = 0; j <= i; ++j) system(i, j) = system(j, i) = dot(columns[i], columns[j]);
    // If columns[i] is all zeros, the diagonal entry is set to 1, which gives c[i] = 0.
    system(i, i) = system(i, i) > 0 ? (1 + kRidge) * system(i, i) : 1;
    system(i, count) = dot(columns[i], target);
  }
  for (std::size_t pivot = 0; pivot < count; ++pivot) {
    for (std::size_t i = 0; i < count; ++i) {
      if (i == pivot) continue;
      axpy(-system(i, pivot) / system(pivot, pivot), row(system, pivot), row(system, i));
    }
  }
  std::vector<double> c(count);
  for (std::size_t i = 0; i < count; ++i) c[i] = system(i, count) / system(i, i);
  return c;
}

/// Replaces `latest` by the vector (entry(0), ..., entry(size - 1)), and appends the difference
/// between the new and the old `latest` to `changes`. If `changes` already holds `memory` vectors,
/// the oldest one is dropped first.
void remember(const auto& entry, std::size_t size, std::size_t memory, Vector& latest,
              std::vector<Vector>& changes) {
  if (changes.size() == memory) changes.erase(changes.begin());
  Vector now = empty_vector(size);
  for (std::size_t i = 0; i < size; ++i) now[i] = entry(i);
  std::swap(now, latest);
  // On the first call there is no earlier vector, and therefore no difference to record.
  if (now.size() != size) return;
  for (std::size_t i = 0; i < size; ++i) now[i] = latest[i] - now[i];
  changes.push_back(std::move(now));
}

}  // namespace

void Anderson::extrapolate(ConstSpan rho, double last_nu, Span next, double& nu) {
  const std::size_t n = rho.size();
  if (nu_unit_ == 0) nu_unit_ = std::sqrt(dot(next, next));
  const auto result = [&](std::size_t i) { return i < n ? next[i] : nu_unit_ * std::log(nu); };
  const auto residual = [&](std::size_t i) {
    return i < n ? next[i] - rho[i] : nu_unit_ * std::log(nu / last_nu);
  };
  remember(result, n + 1, memory_, result_, result_changes_);
  remember(residual, n + 1, memory_, residual_, residual_changes_);

  // Anderson's method takes a weighted sum of the recent steps' results, with weights that add up
  // to 1. Any such sum can be written as (latest result) - sum_j c_j result_changes_[j], where the
  // c_j are unconstrained. We choose the c_j that minimise the norm of the corresponding sum of
  // residuals, residual_ - sum_j c_j residual_changes_[j].
  const std::vector<double> c = least_squares(residual_changes_, residual_);
  for (std::size_t j = 0; j < c.size(); ++j) {
    axpy(-c[j], ConstSpan(result_changes_[j]).first(n), next);
    nu *= std::exp(-c[j] * result_changes_[j][n] / nu_unit_);
  }
}

}  // namespace tapdyn
