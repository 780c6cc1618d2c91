// The numbers of make theory and make sweep as a data file for gnuplot.

#pragma once

#include "tapdyn/plots/curves.hpp"

namespace tapdyn {

/// Returns the text of the file NAME.dat, for users' own gnuplot scripts. A missing number is
/// written as -1. The file has four blocks, which gnuplot numbers from 0. Below, x is the value of
/// the setting on the horizontal axis.
///
/// Block 0 has the name of that setting, the figure's title, and 1 if the axis is logarithmic (else
/// 0). Block 1 has the title of each curve.
///
/// Block 2 has the theory. Its columns are the curve's number, x, the mean squared error, the late
/// rate, mu_rho, mu_order, the AT value, the error on new inputs, and two flags. The first flag is
/// 1 if the limit is not the replica solution, and the second is 1 if the limit is unstable.
///
/// Block 3 has a sweep's measurements. Its columns are the curve's number, x, the mean squared
/// error and its standard error, and the late rate and its standard error.
std::string curve_data(const Curves& curves);

}  // namespace tapdyn
