#pragma once

#include "parsed_choice.hpp"
#include "tapdyn/plots/curves.hpp"

namespace tapdyn {

/// Finds the axes among the choices, and solves the theory along them. A range gets `count` values,
/// or if that is 0, the usual number. If there are points, each is that of one choice.
Curves chosen_curves(std::vector<Choice> choices, const Points& points, const Questions& asked,
                     std::size_t count);

}  // namespace tapdyn
