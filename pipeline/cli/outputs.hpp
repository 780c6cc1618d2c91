#pragma once

#include <filesystem>
#include <functional>

#include "tapdyn/store/record_writer.hpp"
#include "tapdyn/store/table.hpp"

// Writes a program's result, as a record (a JSON file with its inputs' checksums) or as a table.

namespace tapdyn {

/// Calls `compute`, writes the results that it returns to the JSON record at `path`, and prints
/// them. The record's directory, which belongs to a run or to a point of a sweep, must exist.
void write_record(const std::filesystem::path& path, const Json& parameters,
                  const std::function<Json(RecordWriter&)>& compute);

/// Calls `compute` to get a table, prints the table, and writes it to the files STEM.md, STEM.csv
/// and STEM.tex. Also writes the record STEM.json. The record's entry "table" lists the column
/// titles and then each row, as they were printed.
void tabulate(const std::filesystem::path& stem,
              const std::function<Table(RecordWriter&, Json& results)>& compute,
              const Typesetter& typeset = &Table::latex);

}  // namespace tapdyn
