// The stage `compare`: it measures a trajectory, judges it against the theory, and writes the
// results.

#pragma once

#include "tapdyn/store/record_writer.hpp"
#include "tapdyn/store/run_directory.hpp"

namespace tapdyn {

/// The records of a run's trajectory and of its theory.
struct ComparedPair {
  Record simulation, theory;
};
/// Loads the records of a run's trajectory and theory, and lists both as inputs of the record
/// `out`. Throws InputError if the theory does not describe the trajectory, for example if the two
/// were computed with different damping.
ComparedPair comparable_pair(const RunDirectory& run, RecordWriter& out,
                             std::string_view algorithm = "fixed");

/// Compares a run's trajectory with its theory. Writes the measured arrays and the tables that
/// gnuplot reads, and returns the entries of compare.json.
Json compare_run(const RunDirectory& run, RecordWriter& out, std::string_view algorithm = "fixed",
                 bool with_surrogates = true);

/// Compares the trajectory `rho` with `theory`, and returns the entries of compare.json. Row t of
/// `rho` is rho(t), and the optional `m` is the final posterior mean. Unless `out` is null, the
/// function also writes the measured arrays and gnuplot's tables, as compare_run() does.
Json compare_trajectory(const RunDirectory& run, const Record& theory, std::string_view algorithm,
                        MatrixView rho, RecordWriter* out = nullptr, ConstSpan m = {},
                        bool with_surrogates = true);

/// Returns the number in a JSON value, or nothing if the value is null or not a number.
std::optional<double> optional_number(const Json& value);

}  // namespace tapdyn
