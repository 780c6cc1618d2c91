// The data of the figures beyond the paper.

#pragma once

#include "tapdyn/store/record_writer.hpp"
#include "tapdyn/store/table.hpp"
#include "tapdyn/sweep/point.hpp"

namespace tapdyn {

/// Writes the data of the five figures beyond the paper (docs/outlook.md) as NAME.dat, from the
/// experiments of data/outlook.mk. Returns each measured number beside its prediction.
Table write_outlook(const Evidence& evidence, RecordWriter& out);

}  // namespace tapdyn
