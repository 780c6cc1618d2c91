// The theory for infinite N at one setting, as a row of the CSV of make theory. docs/reference.md
// explains the columns.

#pragma once

#include "tapdyn/plots/results.hpp"
#include "tapdyn/store/run_directory.hpp"

namespace tapdyn {

/// Two texts for a row's "note" column. kElsewhere marks a limit that does not solve the TAP
/// equations. kUnstable marks a limit whose AT value exceeds 1.
constexpr const char *kElsewhere = "not the replica solution", *kUnstable = "unstable";

constexpr const char* kNoLateRate =
    "Damping together with an update share has no formula for the late rate.";

/// One setting, with everything that the theory needs to compute its row.
struct TheorySetting {
  InstanceSpec model;
  double alpha = 0;
  /// The options of the programs solve-RS and dft-theory, keyed by the names that they have in
  /// those programs' JSON records.
  Json options;
};

/// Returns the CSV row that describes the fixed point that the theory reaches at this setting. If
/// it reaches none, the entries for the fixed point are null, and the entry "note" says why. If
/// `tolerance` is above 0, the row also has the entry steps_predicted. This is the number of steps
/// until a step changes rho by at most `tolerance` times its norm.
Json limit_row(const TheorySetting& setting, double tolerance = 0);

/// Returns one CSV row for each step t from `first` to `last`. The order parameters and errors in a
/// row are those after step t. The rates are those of the fixed point, and so are the same in every
/// row.
std::vector<Json> time_rows(const TheorySetting& setting, std::size_t first, std::size_t last,
                            double tolerance = 0);

/// Converts a CSV row to a Result, which holds the quantities that figures and short tables show.
/// The Result's settings are left empty for the caller to fill.
Result result_of_row(const Json& row);

}  // namespace tapdyn
