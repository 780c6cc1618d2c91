// The two-time recursion (eqs. 27-29) over all pairs of times, with damping or an update share if
// need be.

#pragma once

#include <vector>

#include "tapdyn/theory/recursion.hpp"

namespace tapdyn {

/// The effective process (eq. 26) up to a time t, under any schedule. A History holds the law of
/// the field at each time, and the squared distance of phi(t) from each earlier phi(s). The
/// Recursion must outlive the History.
class History {
 public:
  History(const Recursion& recursion, const Schedule& schedule)
      : recursion_(recursion), schedule_(schedule), fields_{recursion.start()} {}

  /// Advances from time t to t + 1, at the cost of t two-time averages.
  void advance();

  [[nodiscard]] const FieldLaw& field(std::size_t s) const { return fields_[s]; }
  [[nodiscard]] double eta() const { return steps_.back().eta; }

  /// E[(phi(t) - phi(s))^2].
  [[nodiscard]] double distance(std::size_t s) const { return phi_distances_[s]; }

 private:
  /// The schedule in step s. The pinned algorithm's first step is undamped and renews every site.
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
  /// Step s produces field s. Step 0 is all zeros, as gamma(0) = 0.
  std::vector<Recursion::Step> steps_{{}};

  // Each of these three lists has an entry for every time s up to the present time t.
  // phi_distances_[s] is E[(phi(t) - phi(s))^2]. gamma_distances_[s] is E[(gamma(t) - gamma(s))^2].
  // pull_distances_[s] is E[(psi(s) - phi(s - 1))^2]. Here psi(s) is the Gaussian part of A
  // gamma(s), which is what phi(s) would be without damping.
  std::vector<double> phi_distances_{0}, gamma_distances_{0}, pull_distances_{0};
};

}  // namespace tapdyn
