#pragma once

#include <vector>

#include "tapdyn/store/record_writer.hpp"
#include "tapdyn/store/table.hpp"

namespace tapdyn {

/// Predicted against measured rate, one row per compared run. Each becomes an input of `out`.
Table rate_table(const std::vector<std::string>& runs, RecordWriter& out,
                 std::string_view algorithm = "fixed");

}  // namespace tapdyn
