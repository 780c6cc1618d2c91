// The figures of make theory and make sweep, each as a gnuplot script that needs no other file.
// `name` is the script's file name without ".gp".

#pragma once

#include "tapdyn/plots/curves.hpp"

namespace tapdyn {

/// A panel for each quantity that varies along the one axis.
std::string curves_script(const Curves& curves, const std::string& name);

/// The late rate over the two axes, with the AT line.
std::string map_script(const Curves& maps, const std::string& name);

}  // namespace tapdyn
