#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "tapdyn/comparison/allowance.hpp"
#include "tapdyn/measure/trajectory.hpp"
#include "tapdyn/theory/rates.hpp"

// A run at late times, against the limit that its theory reaches.

namespace tapdyn {

/// What a run is held to: the entries of Limit with these names.
struct LateTheory {
  Rates rates;
  std::optional<double> rate;
};

/// On the stable side of the AT line the rates are set, and beyond it the plateaus.
struct LateComparison {
  std::optional<double> mu_predicted, mu_measured;
  std::optional<double> mu_window;  ///< The theory's Delta, fitted over the run's own window.
  std::optional<double> plateau_predicted, plateau_measured;  ///< Means of Delta over the window.
  std::optional<double> relative_error;
  std::optional<std::array<std::size_t, 2>> window;
  std::string_view verdict;
};

/// `delta` is the theory's Delta(t, t - 1), as long as the measured one. `min_db`
/// is the agreement at early times, which the verdict takes in too.
LateComparison compare_late(const std::optional<LateTheory>& limit, ConstSpan delta,
                            const Measurement& measured, const Allowance& allowed,
                            std::optional<double> min_db);

}  // namespace tapdyn
