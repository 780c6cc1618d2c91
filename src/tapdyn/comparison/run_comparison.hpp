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

/// What compare_trajectory() computes, before it writes anything. `file_floor` is RunScale's.
RunComparison compare_with_theory(const RunDirectory& run, const Record& theory,
                                  std::string_view algorithm, MatrixView rho, ConstSpan m,
                                  bool with_surrogates, double file_floor = 0);

}  // namespace tapdyn
