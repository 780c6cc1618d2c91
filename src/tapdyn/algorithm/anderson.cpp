#include "tapdyn/algorithm/anderson.hpp"

#include <cmath>

#include "tapdyn/numeric/kernels.hpp"

namespace tapdyn {
namespace {

/// Returns the c that minimises |target - sum of c_j columns_j|, by Gauss-Jordan elimination in the
/// normal equations. LAPACK is avoided because dft-theory links the list of algorithms, and would
/// then have to load a BLAS.
std::vector<double> least_squares(const std::vector<Vector>& columns, ConstSpan target) {
  // The diagonal is raised by this fraction, so that parallel columns do not give a zero pivot.
  constexpr double kRidge = 1e-12;
  const std::size_t count = columns.size();
  Matrix system = zero_matrix(count, count + 1);  // The last column is the right-hand side.
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = 0; j <= i; ++j) system(i, j) = system(j, i) = dot(columns[i], columns[j]);
    system(i, i) = system(i, i) > 0 ? (1 + kRidge) * system(i, i) : 1;  // A column of 0 gets c = 0.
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

/// Sets latest[i] = entry(i), and appends the change in `latest` to `changes`. That list holds at
/// most `memory` vectors, so the oldest is dropped when it is full.
void remember(const auto& entry, std::size_t size, std::size_t memory, Vector& latest,
              std::vector<Vector>& changes) {
  if (changes.size() == memory) changes.erase(changes.begin());
  Vector now = empty_vector(size);
  for (std::size_t i = 0; i < size; ++i) now[i] = entry(i);
  std::swap(now, latest);
  if (now.size() != size) return;  // This is the first step.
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

  // Anderson's method combines the recent results with weights that sum to 1. Such a combination is
  // the latest result minus sum_j c_j result_changes_[j], with no constraint on c. We take the c
  // that minimises the norm of the same combination of the residuals.
  const std::vector<double> c = least_squares(residual_changes_, residual_);
  for (std::size_t j = 0; j < c.size(); ++j) {
    axpy(-c[j], ConstSpan(result_changes_[j]).first(n), next);
    nu *= std::exp(-c[j] * result_changes_[j][n] / nu_unit_);
  }
}

}  // namespace tapdyn
