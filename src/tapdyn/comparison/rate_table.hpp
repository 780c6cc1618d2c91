// The table of predicted and measured rates.

#pragma once

#include <vector>

#include "tapdyn/store/record_writer.hpp"
#include "tapdyn/store/table.hpp"

namespace tapdyn {

/// Returns a table of predicted and measured rates, with one row for each directory in `runs`. Also
/// lists each run's compare.json as an input of the record `out`.
Table rate_table(const std::vector<std::string>& runs, RecordWriter& out,
                 std::string_view algorithm = "fixed");

}  // namespace tapdyn
