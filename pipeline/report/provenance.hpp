#pragma once

#include "html.hpp"
#include "tapdyn/store/record.hpp"

// The report's tables of provenance: the platform that computed the numbers, and the time and
// memory that each stage took.

namespace tapdyn {

/// The resources that were used to compute one part of the report, such as Figure 1. `stages` has a
/// JSON object for each program run that contributed. The object holds the time, memory and
/// platform that note_usage() wrote, and the entries "program", "version" and "seed".
struct Part {
  std::string name;
  std::vector<Json> stages;
};

/// Returns the paths of the JSON records that `record` lists as its inputs. `path` is the file from
/// which `record` was read.
std::vector<std::filesystem::path> input_records(const std::filesystem::path& path,
                                                 const Json& record);

/// Collects the time and memory that were used to compute `record`, its inputs, their inputs, and
/// so on. Runs in the cache that did not contribute to `record` are not counted.
Part trace(const std::string& name, const std::filesystem::path& record);

html::Rows platform_table(const std::vector<Part>& parts, const std::string& commit);
html::Rows cost_table(const std::vector<Part>& parts);

}  // namespace tapdyn
