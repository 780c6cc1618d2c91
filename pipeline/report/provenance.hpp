#pragma once

#include "html.hpp"
#include "tapdyn/store/record.hpp"

// The report's tables of provenance: the platform that computed the numbers, and the time and
// memory that each stage took.

namespace tapdyn {

/// A part of the report, with the usage note (time, memory and platform; see note_usage) of every
/// stage that contributed to it. Each note also has the stage's "program", "version" and "seed".
struct Part {
  std::string name;
  std::vector<Json> stages;
};

/// The records that `record` names as its inputs.
std::vector<std::filesystem::path> input_records(const std::filesystem::path& path,
                                                 const Json& record);

/// Collects the usage notes of `record`, of its inputs, of their inputs, and so on. Other runs in
/// the same cache are therefore not counted.
Part trace(const std::string& name, const std::filesystem::path& record);

html::Rows platform_table(const std::vector<Part>& parts, const std::string& commit);
html::Rows cost_table(const std::vector<Part>& parts);

}  // namespace tapdyn
