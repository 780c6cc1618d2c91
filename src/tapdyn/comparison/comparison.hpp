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
/// Loads a run's trajectory and theory, which become inputs of `out`. Throws InputError if the
/// theory does not describe the trajectory.
ComparedPair comparable_pair(const RunDirectory& run, RecordWriter& out,
                             std::string_view algorithm = "fixed");

/// Compares a run's trajectory with its theory. Writes the measured arrays and the tables that
/// gnuplot reads, and returns the entries of compare.json.
Json compare_run(const RunDirectory& run, RecordWriter& out, std::string_view algorithm = "fixed",
                 bool with_surrogates = true);

/// Does what compare_run() does, for any trajectory. Row t of `rho` is rho(t), and `m`, if given,
/// is the final posterior mean. If `out` is null, nothing is written.
Json compare_trajectory(const RunDirectory& run, const Record& theory, std::string_view algorithm,
                        MatrixView rho, RecordWriter* out = nullptr, ConstSpan m = {},
                        bool with_surrogates = true);

/// The number that a JSON value holds; nothing for null or any other type.
std::optional<double> optional_number(const Json& value);

}  // namespace tapdyn
