#pragma once

#include <functional>
#include <string>
#include <vector>

#include "tapdyn/support/dependencies.hpp"

namespace tapdyn {

using PlotRow = std::vector<double>;

/// What gnuplot selects with `index`: row(0), row(1), ..., under a comment.
inline std::string plot_block(const std::string& heading, std::size_t rows,
                              const std::function<PlotRow(std::size_t)>& row) {
  std::string text = "# " + heading + "\n";
  for (std::size_t i = 0; i < rows; ++i) text += fmt::format("{}\n", fmt::join(row(i), " "));
  return text + "\n\n";
}

}  // namespace tapdyn
