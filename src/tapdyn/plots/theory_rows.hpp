// The theory for infinite N at one setting, as a row of the CSV of make theory. docs/reference.md
// explains the columns.

#pragma once

#include "tapdyn/plots/results.hpp"
#include "tapdyn/store/run_directory.hpp"

namespace tapdyn {

/// The notes on a row whose limit does not solve the TAP equations, or lies beyond the AT line.
constexpr const char *kElsewhere = "not the replica solution", *kUnstable = "unstable";

constexpr const char* kNoLateRate =
    "Damping together with an update share has no formula for the late rate.";

/// One setting, with everything that the theory needs to compute its row.
struct TheorySetting {
  InstanceSpec model;
  double alpha = 0;
  Json options;  ///< The options of solve-RS and dft-theory, by their keys in a record.
};

/// Returns the row for the setting's limit. If there is no limit, the limit's entries are null, and
/// "note" says why. If `tolerance` is above 0, the row also has steps_predicted: the number of
/// steps until one changes rho by at most that fraction of its norm.
Json limit_row(const TheorySetting& setting, double tolerance = 0);

/// A row for each time from `first` to `last`. A row's order parameters and errors are those after
/// its step, and its rates are the limit's.
std::vector<Json> time_rows(const TheorySetting& setting, std::size_t first, std::size_t last,
                            double tolerance = 0);

/// What a figure or a short table shows of a row. The caller adds the settings.
Result result_of_row(const Json& row);

}  // namespace tapdyn
