#include "tapdyn/ep/site_posterior.hpp"

#include <cmath>

#include "tapdyn/numeric/blas.hpp"
#include "tapdyn/numeric/factorise.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {

std::optional<SitePosterior> SitePosterior::make(MatrixView f, const Sites& sites) {
  if (f.flat().empty()) throw InputError("the factor of the covariance is empty");
  require_size("SitePosterior", f.rows, sites.precision, sites.field);
  Matrix weighted = to_matrix(f);
  for (std::size_t i = 0; i < f.rows; ++i) {
    const double weight = std::sqrt(sites.precision[i]);
    for (double& entry : row(weighted, i)) entry *= weight;
  }
  SitePosterior posterior;
  posterior.u_ = column_gram(view(weighted));
  for (std::size_t j = 0; j < f.columns; ++j) posterior.u_(j, j) += 1;
  if (try_cholesky(posterior.u_)) return std::nullopt;

  posterior.mean_ = empty_vector(f.columns);
  multiply_transposed(f, sites.field, posterior.mean_);
  cholesky_solve(view(posterior.u_), posterior.mean_);
  if (!std::isfinite(tapdyn::sum(posterior.mean_) + posterior.log_determinant()))
    return std::nullopt;
  return posterior;
}

Vector SitePosterior::means(MatrixView rows) const {
  if (rows.columns != mean_.size()) {
    throw InputError("the rows have {} columns, but the factor has {}", rows.columns, mean_.size());
  }
  Vector out = empty_vector(rows.rows);
  multiply(rows, mean_, out);
  return out;
}

Marginals SitePosterior::marginals(MatrixView rows, Matrix* whitened) const {
  Marginals out{means(rows), empty_vector(rows.rows)};
  Matrix v = to_matrix(rows);
  solve_rows(view(u_), v);
  for (std::size_t i = 0; i < rows.rows; ++i) out.variance[i] = dot(row(v, i), row(v, i));
  if (whitened != nullptr) *whitened = std::move(v);
  return out;
}

double SitePosterior::log_determinant() const {
  double total = 0;
  for (std::size_t j = 0; j < u_.shape(0); ++j) total += 2 * std::log(u_(j, j));
  return total;
}

}  // namespace tapdyn
