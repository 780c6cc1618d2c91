// The choice of the window, the times over which a rate is fitted to Delta(t, t - 1).
//
// The window holds only times at which the theory for infinite N can describe a finite run. One
// number is compared there: the rate, or beyond the AT line the plateau. docs/method.md, "How the
// rate is measured", gives the reasons.

#pragma once

#include <optional>

#include "tapdyn/measure/trajectory.hpp"
#include "tapdyn/store/record.hpp"
#include "tapdyn/theory/rates.hpp"
#include "tapdyn/theory/recursion.hpp"

namespace tapdyn {

/// The theory's rates, with which a run is compared. The members are those of Limit
/// (theory/limit.hpp).
struct LateTheory {
  Rates rates;
  std::optional<double> rate;
};

/// Reads the entry "limit" of theory.json.
std::optional<LateTheory> late_theory(const Record& theory);

/// The last step that a window may hold. This bound limits the work of the surrogates.
constexpr std::size_t kLastJudgedStep = 160;

/// The properties of a run that its window and its allowed errors depend on, beside the theory's
/// Delta and limit.
struct RunScale {
  RunScale(std::size_t count, const ReplicaSolution& rs, const Schedule& steps = {})
      : samples(static_cast<double>(count)),
        directions(samples / (1 + rs.sigma_a2)),
        f_size(rs.q / square(rs.chi)),
        schedule(steps) {}

  double samples;  ///< N.
  /// The effective dimension n = N/(1 + sigma_A^2), which sets the size of finite-N effects. Where
  /// the features are few, n is about their count.
  double directions;
  /// q/chi^2, the typical size of |f|^2/N for f = m/chi - rho. The level at which rounding error
  /// stops Delta from falling grows with this number.
  double f_size;
  Schedule schedule;

  /// No rate is fitted to a Delta below this value. It is nonzero only for a trajectory that was
  /// read from a file with less than double precision.
  double file_floor = 0;
};

/// The times `first` to `last`, over which one number is computed from Delta: its mean if `plateau`
/// is set, and else its fitted rate.
struct Window {
  std::size_t first = 0, last = 0;
  bool plateau = false;
  double floor = 0;  ///< A rate is not fitted to a Delta below this.

  /// The mean or the fitted rate of `delta` over the window. Nothing if the window has too few
  /// times above the floor, or ends after `delta` does.
  [[nodiscard]] std::optional<double> read(ConstSpan delta) const;
};

/// The rate or the plateau in a window, as predicted and as measured.
struct LateFit {
  Window window;
  double predicted = 0, measured = 0;
  /// The rate or plateau that the same fit gives for the theory's Delta. It is within 1e-4 of
  /// `predicted`, unless slow_mode_leads is set or the theory's Delta disagrees with the theory's
  /// formulas for the rate.
  double theory_fit = 0;
  /// Whether nearly all of Delta in the window comes from the outlier of VAMP's Jacobian
  /// (docs/theory.md), which decays slowly. The theory's Delta does not include that contribution,
  /// so `predicted` is then the late rate of the theory's limit.
  bool slow_mode_leads = false;
};

/// Whether `predicted`, the theory's fitted rate in a window, is close enough to the limit's rate
/// to be called the late rate. If not, the window holds only early steps, and the fit is an "early
/// ratio".
bool is_late_rate(double predicted, std::optional<double> late_rate);

/// Chooses the window, and fits the run and the theory in it. `delta` is the theory's
/// Delta(t, t - 1), and must be as long as the measured one. The choice of the window depends on
/// the measured run only through the time at which rounding error begins to affect its Delta.
/// Returns nothing if the window has too few times.
std::optional<LateFit> fit_late(const std::optional<LateTheory>& limit, ConstSpan delta,
                                const Measurement& measured, const RunScale& scale);

}  // namespace tapdyn
