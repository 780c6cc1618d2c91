// The table of predicted and measured rates.

#pragma once

#include <vector>

#include "tapdyn/store/record_writer.hpp"
#include "tapdyn/store/table.hpp"

namespace tapdyn {

/// A table with one row for each run directory. Each run's compare.json becomes an input of `out`.
Table rate_table(const std::vector<std::string>& runs, RecordWriter& out,
                 std::string_view algorithm = "fixed");

}  // namespace tapdyn
