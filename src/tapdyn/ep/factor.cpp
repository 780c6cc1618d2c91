#include "tapdyn/ep/factor.hpp"

#include "tapdyn/ensemble/dense.hpp"
#include "tapdyn/numeric/blas.hpp"
#include "tapdyn/numeric/factorise.hpp"
#include "tapdyn/support/error.hpp"
#include "tapdyn/support/progress.hpp"

namespace tapdyn {
namespace {

Matrix write_out(Covariance& covariance, std::size_t n) {
  const Operator k = covariance.filter(0);
  Matrix out = zero_matrix(n, n);
  Vector unit = filled_vector(n, 0);
  Progress progress("rows of K", n);
  for (std::size_t i = 0; i < n; ++i) {
    unit[i] = 1;
    k(unit, row(out, i));
    unit[i] = 0;
    progress.set(i + 1);
  }
  return out;
}

}  // namespace

Factor design_factor(MatrixView x) {
  if (x.flat().empty()) throw InputError("the design is empty");
  if (x.columns > x.rows) return kernel_factor(row_gram(x));
  Matrix rotation = eigensystem(column_gram(x)).vectors;
  Matrix f = row_products(x, view(rotation));
  return {std::move(f), std::move(rotation)};
}

Factor kernel_factor(Matrix k) {
  if (k.size() == 0 || k.shape(0) != k.shape(1)) {
    throw InputError("the kernel is {} x {}, but must be square and not empty", k.shape(0),
                     k.shape(1));
  }
  auto [f, pivots] = pivoted_cholesky(std::move(k));
  return {.f = std::move(f), .pivots = std::move(pivots)};
}

double require_factor_memory(const Ensemble& ensemble, const EnsembleSpec& spec) {
  const auto* dense = dynamic_cast<const DenseEnsemble*>(&ensemble);
  if (dense == nullptr && spec.samples > kMostWrittenOrder) {
    throw InputError("EP must write out the {} covariance, so N can be at most {}, but it is {}",
                     spec.name, kMostWrittenOrder, spec.samples);
  }
  // Let r be an upper bound on the rank of the covariance K = F F^T. EP stores the N x r factor F,
  // a working copy of F, and two r x r matrices.
  const auto n = static_cast<double>(spec.samples);
  const double rank = dense != nullptr ? std::min(n, static_cast<double>(spec.features)) : n;
  const double bytes = sizeof(double) * 2 * rank * (n + rank);
  require_memory(bytes,
                 fmt::format("EP with {} samples and {} features", spec.samples, spec.features));
  return bytes;
}

Factor instance_factor(const Ensemble& ensemble, const EnsembleSpec& spec,
                       const ArrayReader& store) {
  require_factor_memory(ensemble, spec);
  const auto* dense = dynamic_cast<const DenseEnsemble*>(&ensemble);
  const Progress progress("factor of K");
  if (dense == nullptr) {
    return kernel_factor(write_out(*ensemble.open(spec, store, Lambdas::kOne), spec.samples));
  }
  if (dense->stored() == DenseEnsemble::Stored::kDesign) return design_factor(store.array("X"));
  return kernel_factor(to_matrix(store.array("K")));
}

Matrix extend_factor(const Factor& factor, Matrix covariances) {
  const std::size_t rank = factor.pivots.size();
  if (rank == 0 || covariances.shape(1) != rank) {
    throw InputError("the new samples have {} covariances each, but the factor has {} pivots",
                     covariances.shape(1), rank);
  }
  Matrix u = zero_matrix(rank, rank);
  for (std::size_t i = 0; i < rank; ++i) {
    for (std::size_t j = 0; j <= i; ++j) u(j, i) = factor.f(factor.pivots[i], j);
  }
  solve_rows(view(u), covariances);
  return covariances;
}

}  // namespace tapdyn
