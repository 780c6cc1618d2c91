#pragma once

#include <optional>

#include "tapdyn/measure/trajectory.hpp"
#include "tapdyn/store/record.hpp"
#include "tapdyn/theory/rates.hpp"
#include "tapdyn/theory/recursion.hpp"

// The late times of a run: over which of them the theory for infinite N can hold, and the one
// number that it predicts there. docs/method.md gives the reasons.

namespace tapdyn {

/// What a run is held to: the entries of Limit with these names.
struct LateTheory {
  Rates rates;
  std::optional<double> rate;
};

/// Reads the entry "limit" of theory.json.
std::optional<LateTheory> late_theory(const Record& theory);

/// No later step is judged, which bounds the work of the surrogates.
constexpr std::size_t kLastJudgedStep = 160;

/// What the window depends on, beside the theory's Delta and limit.
struct RunScale {
  RunScale(std::size_t count, const ReplicaSolution& rs, const Schedule& steps = {})
      : samples(static_cast<double>(count)),
        directions(samples / (1 + rs.sigma_a2)),
        f_size(rs.q / square(rs.chi)),
        schedule(steps) {}

  double samples;
  double directions;  ///< About the count of features, where those are few.
  double f_size;      ///< Of |f|^2/N, with which rounding grows.
  Schedule schedule;

  /// No rate is fitted to a Delta below this. Only a file of less than double precision sets it.
  double file_floor = 0;
};

/// Times first to last, and what is read off Delta there: its mean if it levels off, or its rate.
struct Window {
  std::size_t first = 0, last = 0;
  bool plateau = false;
  double floor = 0;  ///< A rate is not fitted to a Delta below this.

  /// Nothing if too few of the times are above the floor.
  [[nodiscard]] std::optional<double> read(ConstSpan delta) const;
};

struct LateFit {
  Window window;
  double predicted = 0, measured = 0;
  double theory_fit = 0;  ///< Of its own Delta. It is `predicted`, unless a slow mode leads.
  bool slow_mode_leads = false;
};

/// Whether the number that the theory predicts for a window may be called the late rate. If not,
/// the window holds only early steps, and what is fitted there is a transient.
bool is_late_rate(double predicted, std::optional<double> late_rate);

/// `delta` is the theory's Delta(t, t - 1), as long as the measured one. Of the run, the window
/// reads only where rounding begins. Nothing if that leaves too few times.
std::optional<LateFit> fit_late(const std::optional<LateTheory>& limit, ConstSpan delta,
                                const Measurement& measured, const RunScale& scale);

}  // namespace tapdyn
