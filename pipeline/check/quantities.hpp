#pragma once

#include <filesystem>
#include <vector>

#include "tolerances.hpp"

// Reads everything that `make figures` or `make quick` has written, as named numbers and texts that
// can be compared with the stored reference.

namespace tapdyn {

struct CheckedValue {
  std::string name;
  Json value;  ///< A number, a list of numbers, a text, a truth value or null.
  Tolerance tolerance;
};

/// What one program wrote for one figure, or for the table.
struct StageResults {
  std::string name;  ///< Such as "iterate for fig1".
  std::vector<CheckedValue> quantities = {};
  std::string failure = {};  ///< Why the results cannot be read; empty if they can.
};

/// The results of every stage, in the order of the pipeline. The directory `runs` holds the run
/// directories fig1 and fig2, and the directory `figures` holds the figures and the table.
std::vector<StageResults> read_stages(const std::filesystem::path& runs,
                                      const std::filesystem::path& figures);

}  // namespace tapdyn
