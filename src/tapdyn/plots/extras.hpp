// The data of the figures of `make extras`.

#pragma once

#include "tapdyn/store/record_writer.hpp"
#include "tapdyn/sweep/point.hpp"

namespace tapdyn {

/// Writes the data files that the gnuplot scripts of `make extras` read. Each block of a file
/// starts with a comment that names its columns.
void write_extras(const Evidence& evidence, RecordWriter& out);

}  // namespace tapdyn
