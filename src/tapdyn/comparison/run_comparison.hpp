// Compares one trajectory with the theory, without writing files. The code is in comparison.cpp.

#pragma once

#include "tapdyn/comparison/chance.hpp"
#include "tapdyn/store/run_directory.hpp"

namespace tapdyn {

/// The measurements of one trajectory, and the verdict on whether they agree with the theory.
struct RunComparison {
  Measurement measured;
  Judgement judgement;
  Json results;  ///< The entries of compare.json.
};

/// Measures the trajectory `rho` and judges it against `theory`, like compare_trajectory(), but
/// writes no file. Values of Delta below `file_floor` are left out of the fit of the rate. Set
/// `file_floor` if `rho` was read from a file with few digits, where a small Delta is only rounding
/// error.
RunComparison compare_with_theory(const RunDirectory& run, const Record& theory,
                                  std::string_view algorithm, MatrixView rho, ConstSpan m,
                                  bool with_surrogates, double file_floor = 0);

}  // namespace tapdyn
