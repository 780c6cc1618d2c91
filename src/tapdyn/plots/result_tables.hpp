// The short tables of make theory and make sweep. Settings that all rows share are printed once,
// above the table, and each mean is printed beside its standard error. The CSV files have every
// number at full precision.

#pragma once

#include "tapdyn/plots/results.hpp"

namespace tapdyn {

/// Returns the results as plain-text tables for a terminal. If there are measurements, each
/// quantity gets a table of its own.
std::string printed_tables(const Results& results, double tolerance);

/// Returns the results as a LaTeX table with a caption. The table needs no LaTeX package.
std::string latex_table(const Results& results, double tolerance);

}  // namespace tapdyn
