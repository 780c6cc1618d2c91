#include "tapdyn/algorithm/weights.hpp"

#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/numeric/kernels.hpp"

namespace tapdyn {

// The weights are w = X^T (lambda K + I)^-1 gamma, where K = X X^T is the prior covariance and
// gamma = (lambda + nu) m - b rho. The correct coefficient b depends on the algorithm: it is 1 at a
// solution of the TAP equations, but eta/chi at the fixed point of eq. 15. To cover both cases,
// this function chooses the b that minimises |X w - m|.
Vector estimate_weights(Covariance& covariance, double lambda, const Outcome& outcome,
                        ConstSpan rho) {
  const Covariance::Weights weights = covariance.weights(lambda);
  if (!weights) throw InputError("the covariance has no design, and so no weights");
  const Operator filter = covariance.filter(lambda);
  const Vector gamma = evaluate((lambda + outcome.nu) * outcome.m - adapt(rho));
  Vector fit = empty_vector(rho.size()), slope = fit;
  filter(gamma, fit);
  filter(rho, slope);
  const double norm = dot(slope, slope);
  const double b_less_1 = norm > 0 ? dot(slope, evaluate(fit - outcome.m)) / norm : 0;
  return weights(evaluate(gamma - b_less_1 * adapt(rho)));
}

}  // namespace tapdyn
