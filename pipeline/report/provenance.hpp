#pragma once

#include "html.hpp"
#include "tapdyn/store/record.hpp"

// Where the report's numbers came from, and what they cost.

namespace tapdyn {

/// A part of the page, with the usage note of every stage that it rests on. Each note also has the
/// stage's "program", "version" and "seed".
struct Part {
  std::string name;
  std::vector<Json> stages;
};

/// The records that `record` names as its inputs.
std::vector<std::filesystem::path> input_records(const std::filesystem::path& path,
                                                 const Json& record);

/// Follows the inputs from `record`, so that other runs in the same cache are not counted.
Part trace(const std::string& name, const std::filesystem::path& record);

html::Rows platform_table(const std::vector<Part>& parts, const std::string& commit);
html::Rows cost_table(const std::vector<Part>& parts);

}  // namespace tapdyn
