// Runs the two-time recursion (eqs. 27-29) over all pairs of times. Damping and an update share are
// supported.

#pragma once

#include <vector>

#include "tapdyn/theory/recursion.hpp"

namespace tapdyn {

/// The state of the effective process (eq. 26) up to the current time t, with any damping and
/// update share. A History holds the distribution of the field at each time so far, and
/// E[(phi(t) - phi(s))^2] for each earlier time s. The Recursion must outlive the History.
class History {
 public:
  History(const Recursion& recursion, const Schedule& schedule)
      : recursion_(recursion), schedule_(schedule), fields_{recursion.start()} {}

  /// Advances from time t to t + 1. This costs t quadratures, one for each pair of the new time
  /// with an earlier time.
  void advance();

  [[nodiscard]] const FieldLaw& field(std::size_t s) const { return fields_[s]; }
  [[nodiscard]] double eta() const { return steps_.back().eta; }

  /// Returns E[(phi(t) - phi(s))^2], where t is the current time.
  [[nodiscard]] double distance(std::size_t s) const { return phi_distances_[s]; }

 private:
  /// Returns the damping and the update share that apply in step s. They are the run's own, except
  /// that the pinned algorithm's first step is undamped and updates every site.
  [[nodiscard]] Schedule schedule(std::size_t s) const {
    return steps_[s].opening != nullptr ? Schedule{} : schedule_;
  }
  /// Updates gamma_distances_ to the new time t, given f[s] = E[(f(t) - f(s))^2].
  void renew_sites(const std::vector<double>& f);
  /// Updates phi_distances_ and pull_distances_ to the new time t. Entry s of the argument is
  /// E[(psi(t) - psi(s))^2], where psi(t) is the value that phi(t) would have without damping.
  void damp(const std::vector<double>& psi);

  const Recursion& recursion_;
  Schedule schedule_;
  std::vector<FieldLaw> fields_;
  /// steps_[s] is the step that produces the field at time s. steps_[0] is a placeholder whose
  /// moments are all 0, because gamma(0) = 0.
  std::vector<Recursion::Step> steps_{{}};

  // Each of these three lists has an entry for every time s up to the current time t:
  //   phi_distances_[s]   = E[(phi(t) - phi(s))^2],
  //   gamma_distances_[s] = E[(gamma(t) - gamma(s))^2],
  //   pull_distances_[s]  = E[(psi(s) - phi(s - 1))^2].
  // psi(s) is the Gaussian part of A gamma(s), which is what phi(s) would be without damping.
  std::vector<double> phi_distances_{0}, gamma_distances_{0}, pull_distances_{0};
};

}  // namespace tapdyn
