#pragma once

#include "quantities.hpp"

// The stored reference, data/reference/*.json, which holds {stage: {quantity: value}}, and how a
// pipeline's results differ from it.

namespace tapdyn {

/// The text of a reference for these results, with one quantity on each line. Throws RunError
/// unless every stage has results and both runs agree with their theory.
std::string reference_text(const std::vector<StageResults>& stages);

/// Throws InputError if the file is missing or is no reference.
Json read_reference(const std::filesystem::path& file);

struct StageComparison {
  std::string name;
  std::size_t compared = 0;  ///< How many numbers and texts were compared.

  /// A sentence for each quantity that differs, with both values.
  std::vector<std::string> differences = {};
};

/// One for each stage, in their order.
std::vector<StageComparison> compare_with(const Json& reference,
                                          const std::vector<StageResults>& stages);

}  // namespace tapdyn
