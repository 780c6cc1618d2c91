// The comparison of one trajectory with the theory, in memory. comparison.cpp implements it.

#pragma once

#include "tapdyn/comparison/chance.hpp"
#include "tapdyn/store/run_directory.hpp"

namespace tapdyn {

/// One trajectory, measured and judged.
struct RunComparison {
  Measurement measured;
  Judgement judgement;
  Json results;  ///< The entries of compare.json.
};

/// Computes what compare_trajectory() reports, and writes no file. `file_floor` is the value of
/// Delta below which no rate is fitted, because the trajectory's file has too few digits.
RunComparison compare_with_theory(const RunDirectory& run, const Record& theory,
                                  std::string_view algorithm, MatrixView rho, ConstSpan m,
                                  bool with_surrogates, double file_floor = 0);

}  // namespace tapdyn
