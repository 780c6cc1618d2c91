// Converts records from older releases of tapdyn as they are read.

#pragma once

#include "tapdyn/store/record.hpp"

namespace tapdyn {

/// Fills in the entries that `record` lacks because an older release of tapdyn wrote it. `path` is
/// the file that the record was loaded from, and that file is not changed. Other code can then
/// treat the records of all releases alike.
void bring_up_to_date(Json& record, const std::filesystem::path& path);

}  // namespace tapdyn
