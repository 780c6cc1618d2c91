// The figures of make theory and make sweep, each as a gnuplot script that needs no other file.
// `name` is the script's file name without ".gp".

#pragma once

#include "tapdyn/plots/curves.hpp"

namespace tapdyn {

/// Returns a script that draws a panel for each quantity that varies along the curves' single axis.
std::string curves_script(const Curves& curves, const std::string& name);

/// Returns a script that draws the late rate as a map over two settings, with the AT line on it.
std::string map_script(const Curves& maps, const std::string& name);

}  // namespace tapdyn
