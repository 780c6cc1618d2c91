#pragma once

#include "quantities.hpp"

// Reads and writes the stored reference results, and compares new results with them. A reference is
// a file data/reference/*.json of the form {stage: {quantity: value}}.

namespace tapdyn {

/// Returns the contents of a reference file that stores these results, with one quantity on each
/// line. Throws RunError if a stage has no results, or if the run of Figure 1 or Figure 2 does not
/// have the verdict "agrees".
std::string reference_text(const std::vector<StageResults>& stages);

/// Reads a reference. Throws InputError if the file is missing or does not hold a JSON object.
Json read_reference(const std::filesystem::path& file);

struct StageComparison {
  std::string name;
  std::size_t compared = 0;  ///< How many numbers and texts were compared.

  /// One message for each quantity that differs, giving the new value and the reference value.
  std::vector<std::string> differences = {};
};

/// Compares each stage's results with the reference. The comparisons are in the order of `stages`.
std::vector<StageComparison> compare_with(const Json& reference,
                                          const std::vector<StageResults>& stages);

}  // namespace tapdyn
