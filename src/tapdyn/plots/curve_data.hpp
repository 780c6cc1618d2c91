// The numbers of make theory and make sweep as a data file for gnuplot.

#pragma once

#include "tapdyn/plots/curves.hpp"

namespace tapdyn {

/// The file NAME.dat, for users' own gnuplot scripts. A missing number is -1, and the blocks are
///   0  the axis, the title, whether the axis is logarithmic
///   1  the title of each curve
///   2  curve, x, mse, rate, mu_rho, mu_order, AT, new_error, not the replica solution, unstable
///   3  curve, x, mse and its standard error, the late rate and its standard error
std::string curve_data(const Curves& curves);

}  // namespace tapdyn
