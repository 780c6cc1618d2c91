#pragma once

#include "tapdyn/io/record_writer.hpp"
#include "tapdyn/io/run_directory.hpp"

namespace tapdyn {

/// Sets a run's trajectory against its theory: the one place where the two meet. Writes the
/// measured arrays and the tables that gnuplot reads, and returns the entries of compare.json.
Json compare_run(const RunDirectory& run, RecordWriter& out);

/// A number in a record; null is nothing.
std::optional<double> optional_number(const Json& value);

}  // namespace tapdyn
