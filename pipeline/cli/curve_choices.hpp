#pragma once

#include "parsed_choice.hpp"
#include "tapdyn/plots/curves.hpp"

// Turns the settings given to `make theory` or `make sweep` into curves of the theory.

namespace tapdyn {

/// Decides which settings of `choices` are the figure's axes, and solves the theory along them. A
/// range such as 1..32 is sampled at `count` values. A count of 0 selects the default, which is 100
/// for a curve and 32 for each axis of a map (a plot over two settings). `points` holds a sweep's
/// simulations, one for each choice, or is empty.
Curves chosen_curves(std::vector<Choice> choices, const Points& points, const Questions& asked,
                     std::size_t count);

}  // namespace tapdyn
