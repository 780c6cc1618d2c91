#pragma once

#include "parsed_choice.hpp"
#include "tapdyn/plots/curves.hpp"

// Turns the settings given to `make theory` or `make sweep` into curves of the theory.

namespace tapdyn {

/// Computes the theory's curves for the settings in `choices`, after deciding which settings are
/// the figure's axes. A range such as 1..32 is sampled at `count` values. If `count` is 0, a curve
/// has 100 values, and a map (a plot over two settings) has 32 on each axis. For a sweep, points[k]
/// holds the runs for choices[k], and `measured` holds the results of those points. For make theory
/// there are no runs, and `points` and `measured` are empty.
Curves chosen_curves(std::vector<Choice> choices, const Points& points,
                     const SweepResults& measured, const Questions& asked, std::size_t count);

}  // namespace tapdyn
