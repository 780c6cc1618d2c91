#pragma once

#include <filesystem>
#include <functional>

#include "tapdyn/store/record_writer.hpp"
#include "tapdyn/store/table.hpp"

// Writes a program's result, as a record (a JSON file with its inputs' checksums) or as a table.

namespace tapdyn {

/// Writes the record `path` of a run or of a sweep's point, and prints the entries that `compute`
/// returns for it.
void write_record(const std::filesystem::path& path, const Json& parameters,
                  const std::function<Json(RecordWriter&)>& compute);

/// Writes the table that `compute` returns as STEM.md, .csv and .tex, and prints it. Also writes
/// the record STEM.json, whose entry "table" holds the table as printed: the titles, then each row.
void tabulate(const std::filesystem::path& stem,
              const std::function<Table(RecordWriter&, Json& results)>& compute,
              const Typesetter& typeset = &Table::latex);

}  // namespace tapdyn
