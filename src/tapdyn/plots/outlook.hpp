// Writes the data files for the figures in docs/outlook.md, whose experiments go beyond the paper.

#pragma once

#include "tapdyn/store/record_writer.hpp"
#include "tapdyn/store/table.hpp"
#include "tapdyn/sweep/point.hpp"

namespace tapdyn {

/// Writes one data file, NAME.dat, for each of the five figures in docs/outlook.md. `evidence`
/// holds the results of the experiments in data/outlook.mk. Returns a table that shows each
/// measured number beside its prediction.
Table write_outlook(const Evidence& evidence, RecordWriter& out);

}  // namespace tapdyn
