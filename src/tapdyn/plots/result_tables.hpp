// The short tables of make theory and make sweep. The settings that all rows share stand once,
// above the table, and a mean stands beside its standard error. The CSV files have every number in
// full.

#pragma once

#include "tapdyn/plots/results.hpp"

namespace tapdyn {

/// The tables as text for a terminal. Measured results get one table for each quantity.
std::string printed_tables(const Results& results, double tolerance);

/// A LaTeX table with its caption, which needs no package.
std::string latex_table(const Results& results, double tolerance);

}  // namespace tapdyn
