#pragma once

#include <filesystem>
#include <functional>

#include "tapdyn/store/record_writer.hpp"
#include "tapdyn/store/table.hpp"

// How a program hands in its result.

namespace tapdyn {

/// Writes and prints the record of a run or a point, whose entries `compute` returns.
void write_record(const std::filesystem::path& path, const Json& parameters,
                  const std::function<Json(RecordWriter&)>& compute);

/// Writes STEM.json, with the table that `compute` returns as STEM.md, .csv and .tex, and prints
/// it. The record holds the table too, as it is shown: "table" lists the titles, then each row.
void tabulate(const std::filesystem::path& stem,
              const std::function<Table(RecordWriter&, Json& results)>& compute,
              const Typesetter& typeset = &Table::latex);

}  // namespace tapdyn
