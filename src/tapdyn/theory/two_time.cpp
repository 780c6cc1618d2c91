#include "tapdyn/theory/two_time.hpp"

#include <cmath>
#include <limits>

#include "tapdyn/support/parallel.hpp"
#include "tapdyn/support/progress.hpp"
#include "tapdyn/theory/effective_process.hpp"

namespace tapdyn {
namespace {

/// Delta(t, t - 1), followed along the first off-diagonal alone.
///
/// Once the two times are close, the recursion is linear in the difference of their fields and in
/// sqrt(D). So before these sink into rounding they are magnified, and the factor is kept aside.
Vector step_sizes(const EffectiveProcess& process, std::size_t steps) {
  constexpr double kLinear = 1e-12;      // Delta/C_phi at which the linearisation holds to 1e-6
  constexpr double kMostGain = 1e4;      // per step; a faster fall is a fall into rounding
  constexpr double kSteadyRatio = 1e-6;  // a change of ratio that counts as none
  Vector delta = filled_vector(steps + 1, 0);
  Field s, t = process.step(s).to;
  double distance = t.c_phi, scale = 1;
  for (std::size_t time = 1; time <= steps; ++time) {
    if (scale < 1 && time > 3) {
      const double ratio = delta[time - 1] / delta[time - 2];
      if (std::abs(ratio * delta[time - 3] / delta[time - 2] - 1) < kSteadyRatio) {
        for (; time <= steps; ++time) delta[time] = delta[time - 1] * ratio;
        break;
      }
    }
    const double size = process.delta(t, s, distance);
    delta[time] = scale * size;
    if (delta[time] < std::numeric_limits<double>::min()) break;
    if (size < kLinear * t.c_phi) {
      const double gain = std::min(kMostGain, std::sqrt(kLinear * t.c_phi / size));
      s = {t.ratio + gain * (s.ratio - t.ratio), t.c_phi + gain * (s.c_phi - t.c_phi)};
      distance *= square(gain);
      scale /= square(gain);
    }
    const auto from_t = process.step(t), from_s = process.step(s);
    distance = process.next_distance(from_t, from_s, distance);
    s = from_s.to;
    t = from_t.to;
  }
  return delta;
}

/// Whether time t has left C_rho as it was, to within the quadrature's error. Where that error is
/// too large to tell, Delta decides: by Cauchy-Schwarz, no entry changes by over sqrt(Delta C_rho).
bool has_converged(const Prediction& p, std::size_t t) {
  constexpr double kConverged = 1e-12;
  const double allowed = kConverged * p.c_rho(t, t);
  if (p.delta[t] <= kConverged * allowed) return true;
  for (std::size_t s = 1; s <= t; ++s) {
    if (!(std::abs(p.c_rho(t, s) - p.c_rho(t - 1, std::min(s, t - 1))) <= allowed)) return false;
  }
  return true;
}

}  // namespace

Prediction predict(const Likelihood& likelihood, const ReplicaSolution& rs, std::size_t steps) {
  const EffectiveProcess process(likelihood, rs);
  Prediction out{zero_matrix(steps + 1, steps + 1), filled_vector(steps + 1, 0),
                 filled_vector(steps + 1, 0), step_sizes(process, steps)};
  std::size_t last = steps;  // after which rho(t) is rho(last)
  Progress progress("times of the theory", last);
  std::vector<EffectiveProcess::Step> leaving{process.step({})};
  std::vector<double> distance{0};  // D(t, s) for s <= t
  for (std::size_t t = 1; t <= last; ++t) {
    const Field now = leaving.back().to;
    std::vector<double> next(t + 1, 0);
    next[0] = now.c_phi;
    parallel_for(t - 1, [&](std::size_t s) {
      next[s + 1] = process.next_distance(leaving[t - 1], leaving[s], distance[s]);
    });
    distance = std::move(next);
    leaving.push_back(process.step(now));
    out.kappa[t] = process.kappa(now);
    for (std::size_t s = 1; s <= t; ++s) {
      const double c_phi = (now.c_phi + leaving[s].from.c_phi - distance[s]) / 2;
      out.c_rho(t, s) = out.c_rho(s, t) = c_phi + rs.q * out.kappa[t] * out.kappa[s];
    }
    progress.set(t);
    if (has_converged(out, t)) last = t;
  }
  for (std::size_t t = 1; t <= steps; ++t) {
    out.chi[t] = leaving[std::min(t - 1, last)].chi;
    out.kappa[t] = out.kappa[std::min(t, last)];
    const Span line = row(out.c_rho, t);
    if (t > last) std::copy_n(&out.c_rho(last, 0), last + 1, line.begin());
    std::ranges::fill(line.subspan(last + 1), line[last]);
  }
  // Distinct fixed points lie far further apart than quadrature error can move one.
  constexpr double kSamePoint = 1e-4, kSettled = 1e-12;
  out.settles_elsewhere = out.delta[steps] < kSettled * out.c_rho(steps, steps) &&
                          std::abs(out.kappa[steps] - rs.kappa) > kSamePoint * rs.kappa;
  return out;
}

}  // namespace tapdyn
