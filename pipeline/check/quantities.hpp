#pragma once

#include <filesystem>
#include <vector>

#include "tolerances.hpp"

// Reads everything that `make figures` or `make quick` has written, as named numbers and texts that
// can be compared with the stored reference.

namespace tapdyn {

struct CheckedValue {
  std::string name;
  Json value;  ///< The value to compare: a number, a list of numbers, a string, a boolean or null.
  Tolerance tolerance;
};

/// The results that one program wrote for Figure 1, for Figure 2, or for the table of rates.
struct StageResults {
  std::string name;  ///< The program and its figure, such as "iterate for fig1".
  std::vector<CheckedValue> quantities = {};
  /// The error message if the results could not be read, and otherwise empty.
  std::string failure = {};
};

/// Reads the results of every stage, and returns them in the order of the pipeline. The directory
/// `runs` holds the run directories fig1 and fig2. The directory `figures` holds the figures and
/// the table of rates.
std::vector<StageResults> read_stages(const std::filesystem::path& runs,
                                      const std::filesystem::path& figures);

}  // namespace tapdyn
