// Implements history.hpp: the two-time recursion (eqs. 27-29) over all pairs of times.
//
// The vectors in this file hold mean squared differences between the new time t and each earlier
// time s. For example, entry s of the vector for phi is E[(phi(t) - phi(s))^2]. Since
// phi(0) = gamma(0) = 0, entry 0 is a second moment, such as E[phi(t)^2].

#include "tapdyn/theory/history.hpp"

#include <cmath>

#include "tapdyn/support/parallel.hpp"

namespace tapdyn {

void History::advance() {
  const std::size_t t = fields_.size();
  const Recursion::Step now =
      recursion_.step(fields_.back(), schedule_.update_share, steps_.back());
  steps_.push_back(now);

  std::vector<double> f(t, now.f_f), psi(t, now.to.c_phi);
  parallel_for(t - 1, [&](std::size_t s) {
    f[s + 1] = recursion_.f_distance(now, steps_[s + 1], phi_distances_[s]);
  });
  renew_sites(f);
  for (std::size_t s = 1; s < t; ++s)
    psi[s] = recursion_.phi_distance(now, steps_[s], gamma_distances_[s]);
  damp(psi);

  const double pace = 1 - schedule(t).damping;
  fields_.push_back({std::lerp(now.from.kappa, now.to.kappa, pace), phi_distances_[0],
                     std::lerp(now.from.nu, now.to.nu, pace)});
}

// With the update share P, a site's gamma(s) equals f(s) with probability P, and gamma(s - 1)
// otherwise. So for any quantity x,
//   E[(x - gamma(s))^2] = P E[(x - f(s))^2] + (1 - P) E[(x - gamma(s - 1))^2].
// The loop applies this identity with x = f(t), where t is the new time, to get
// f_from_gamma = E[(f(t) - gamma(s))^2]. It then expands gamma(t) in the same way.
void History::renew_sites(const std::vector<double>& f) {
  const double share = schedule(f.size()).update_share;
  double f_from_gamma = f[0];
  for (std::size_t s = 0; s < f.size(); ++s) {
    f_from_gamma = std::lerp(f_from_gamma, f[s], schedule(s).update_share);
    gamma_distances_[s] = std::lerp(gamma_distances_[s], f_from_gamma, share);
  }
  gamma_distances_.push_back(0);
}

// With the damping D, phi(t) = D phi(t-1) + (1 - D) psi(t), where psi(t) is what phi(t) would be
// without damping. of_mean() finds the squared distance of such a weighted mean from any x, by the
// identity
//   |D a + (1 - D) b - x|^2 = D |a - x|^2 + (1 - D) |b - x|^2 - D (1 - D) |a - b|^2.
void History::damp(const std::vector<double>& psi) {
  const auto of_mean = [&](std::size_t step, double of_old, double of_new, double between) {
    const double d = schedule(step).damping;
    return std::max(d * of_old + (1 - d) * of_new - d * (1 - d) * between, 0.0);
  };
  std::vector<double> psi_from_phi = psi;
  for (std::size_t s = 1; s < psi.size(); ++s) {
    psi_from_phi[s] = of_mean(s, psi_from_phi[s - 1], psi[s], pull_distances_[s]);
  }
  pull_distances_.push_back(psi_from_phi.back());
  for (std::size_t s = 0; s < psi.size(); ++s)
    phi_distances_[s] =
        of_mean(psi.size(), phi_distances_[s], psi_from_phi[s], pull_distances_.back());
  phi_distances_.push_back(0);
}

}  // namespace tapdyn
