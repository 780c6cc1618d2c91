// The short tables of make theory and make sweep. Settings that all rows share are printed once,
// above the table, and each mean is printed beside its standard error. The CSV files have every
// number at full precision.

#pragma once

#include "tapdyn/plots/results.hpp"

namespace tapdyn {

/// The tables as text for a terminal. Measured results get one table for each quantity.
std::string printed_tables(const Results& results, double tolerance);

/// A LaTeX table with its caption, which needs no package.
std::string latex_table(const Results& results, double tolerance);

}  // namespace tapdyn
