// The reading of records that older releases wrote.

#pragma once

#include "tapdyn/store/record.hpp"

namespace tapdyn {

/// Adds to a record, as it is loaded from `path`, what an older release did not write. The file
/// stays as it is, and no other code needs to know which release wrote it.
void bring_up_to_date(Json& record, const std::filesystem::path& path);

}  // namespace tapdyn
