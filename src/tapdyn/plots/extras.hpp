#pragma once

#include "tapdyn/store/record_writer.hpp"
#include "tapdyn/sweep/point.hpp"

namespace tapdyn {

/// Writes the tables that the scripts of `make extras` read. A comment heads each, or each of its
/// blocks, and names the columns.
void write_extras(const Evidence& evidence, RecordWriter& out);

}  // namespace tapdyn
