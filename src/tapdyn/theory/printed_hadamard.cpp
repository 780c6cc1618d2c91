// Implements printed_hadamard.hpp: the theory of model (ii) as it is printed (eqs. 42-43).

#include "tapdyn/theory/printed_hadamard.hpp"

#include <cmath>
#include <numbers>

#include "tapdyn/support/error.hpp"
#include "tapdyn/theory/averages.hpp"

namespace tapdyn {
namespace {

/// Returns the probability that two labels, drawn independently from the same theta ~ N(0, q), are
/// equal. The integral over theta uses the midpoint rule. For probit labels the exact value is
/// 1 - arccos(q/(q + noise variance))/pi.
double chance_of_agreement(const Likelihood& likelihood, double q) {
  // The number of quadrature nodes on each side of theta = 0. This many nodes are enough for a
  // noise variance as small as 1e-5 q.
  constexpr int kNodes = 4000;
  constexpr double kStep = 8.0 / kNodes;
  double chance = 0;
  for (int i = -kNodes; i < kNodes; ++i) {
    const double z = (i + 0.5) * kStep;
    const double plus = std::exp(likelihood.log_density(1, std::sqrt(q) * z));
    chance += std::exp(-z * z / 2) * (square(plus) + square(1 - plus));
  }
  return chance * kStep / std::sqrt(2 * std::numbers::pi);
}

}  // namespace

TwinPrediction predict_twins(const Likelihood& likelihood, const ReplicaSolution& rs,
                             std::size_t steps) {
  if (!likelihood.binary()) throw InputError("the map of two numbers needs binary labels");
  const double p = chance_of_agreement(likelihood, rs.q);
  const Expectation E{{p, 1 - p}};
  const Vector labels{1.0, 1.0}, twins_sign{1.0, -1.0};

  // In the Hadamard model as printed, each site has a twin with the same theta up to its sign.
  // fields[t] holds the two values that the field takes at time t: the first at sites whose label
  // agrees with their twin's label, and the second at the other sites.
  std::vector<Vector> fields{Vector{0.0, 0.0}};
  while (fields.size() <= steps) {
    const Denoised site(likelihood, rs.nu, fields.back(), labels);
    fields.push_back(evaluate(twins_sign * site.gamma(E(site.dm))));
  }

  TwinPrediction out{zero_matrix(steps + 1, steps + 1), filled_vector(steps + 1, 0)};
  for (std::size_t t = 1; t <= steps; ++t) {
    out.delta[t] = E(xt::square(fields[t] - fields[t - 1]));
    for (std::size_t s = 1; s <= steps; ++s) out.c_rho(t, s) = E(fields[t] * fields[s]);
  }
  return out;
}

}  // namespace tapdyn
