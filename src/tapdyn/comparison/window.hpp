// Chooses the window, the range of times over which a rate is fitted to Delta(t, t - 1).
//
// The window contains only times at which the theory for infinite N can describe a finite run. Over
// the window, the run and the theory are compared by one number. That number is the rate, or the
// plateau if the fixed point is unstable. docs/method.md, "How the rate is measured", gives the
// reasons.

#pragma once

#include <optional>

#include "tapdyn/measure/trajectory.hpp"
#include "tapdyn/store/record.hpp"
#include "tapdyn/theory/rates.hpp"
#include "tapdyn/theory/recursion.hpp"

namespace tapdyn {

/// The rates that the theory predicts at late times, copied from a Limit (theory/limit.hpp).
/// `rates` has mu_rho, mu_order and the AT value. `rate` is the late rate with the run's damping or
/// update share, and is empty if no formula for it is known.
struct LateTheory {
  Rates rates;
  std::optional<double> rate;
};

/// Reads the predicted late rates from the entry "limit" of theory.json. Returns nothing if that
/// entry is null, which means that the theory found no fixed point.
std::optional<LateTheory> late_theory(const Record& theory);

/// No fit window extends past this step. The bound limits the cost of the surrogate runs, which
/// must continue to the end of the window.
constexpr std::size_t kLastJudgedStep = 160;

/// The size, schedule and rounding level of a run. Together with the theory's predictions, they
/// determine the fit window and the errors that the verdict allows.
struct RunScale {
  RunScale(std::size_t count, const ReplicaSolution& rs, const Schedule& steps = {})
      : samples(static_cast<double>(count)),
        directions(samples / (1 + rs.sigma_a2)),
        f_size(rs.q / square(rs.chi)),
        schedule(steps) {}

  double samples;  ///< The number of samples, N.
  /// The effective dimension n = N/(1 + sigma_A^2), which sets the size of finite-N effects. If
  /// there are far fewer features than samples, n is about the number of features.
  double directions;
  /// The typical mean square of the entries of f = m/chi - rho (eq. 16), estimated as q/chi^2. The
  /// larger f is, the higher is the level at which rounding error stops Delta from falling.
  double f_size;
  Schedule schedule;

  /// Values of Delta below this level are left out of the fit of the rate. The level is nonzero
  /// only for a trajectory that was read from a file with less than double precision.
  double file_floor = 0;
};

/// A range of times, from `first` to `last` inclusive, over which Delta is summarised by one
/// number. The number is the mean of Delta if `plateau` is true, and otherwise the fitted rate.
struct Window {
  std::size_t first = 0, last = 0;
  bool plateau = false;
  double floor = 0;  ///< Values of Delta below this level are left out of the fit of the rate.

  /// Returns the mean of `delta` over the window if `plateau` is true, and otherwise its fitted
  /// rate. Returns nothing if the window extends past the end of `delta`, or has too few times at
  /// which `delta` is above `floor`.
  [[nodiscard]] std::optional<double> read(ConstSpan delta) const;
};

/// The rate or the plateau in a window, as predicted and as measured.
struct LateFit {
  Window window;
  double predicted = 0, measured = 0;
  /// The rate or plateau that results from fitting the theory's Delta over the window. It equals
  /// the member `predicted` to a relative accuracy of 1e-4, with two exceptions: if
  /// `slow_mode_leads` is true, and if the theory's Delta contradicts the formulas for mu_rho and
  /// mu_order.
  double theory_fit = 0;
  /// True if nearly all of Delta in the window comes from VAMP's outlier, a slowly decaying mode
  /// (docs/theory.md). The theory's Delta leaves that mode out. In this case the member `predicted`
  /// is therefore the theory's late rate, and not a fit to the theory's Delta.
  bool slow_mode_leads = false;
};

/// Returns true if `predicted` is close enough to `late_rate` to be reported as the late rate.
/// `predicted` is the rate fitted to the theory's Delta over some window. A result of false means
/// that the window covers only early steps, and the fit is then reported as an "early ratio".
bool is_late_rate(double predicted, std::optional<double> late_rate);

/// Chooses the fit window, and computes the measured and the predicted rate (or plateau) over it.
/// Returns nothing if the window has too few times. `delta` is the predicted Delta(t, t - 1), and
/// must be as long as the measured Delta. The choice of window uses the measured run only to find
/// the time at which rounding error begins to affect Delta.
std::optional<LateFit> fit_late(const std::optional<LateTheory>& limit, ConstSpan delta,
                                const Measurement& measured, const RunScale& scale);

}  // namespace tapdyn
