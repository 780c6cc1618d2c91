#pragma once

#include <vector>

#include "tapdyn/numeric/span.hpp"

namespace tapdyn {

/// A value with its standard error, which is NaN if it rests on a single draw.
struct Estimate {
  double value = 0, error = 0;
};

/// The mean of independent draws.
Estimate mean_of(ConstSpan draws);

/// How a mean depends on the size N: as c N^p, or as c N^p exp(b/N), whose last factor is the first
/// correction at small N. Two sizes cannot give b, so there the two are the same.
enum class PowerLaw { kPure, kWithCorrection };

/// The least-squares slope of ln(mean of draws[k]) against ln sizes[k].
///
/// Draw i of every size may come from one seed, and so be correlated. The error is therefore a
/// jackknife that leaves out draw i of all sizes at once.
Estimate power_law_exponent(ConstSpan sizes, const std::vector<std::vector<double>>& draws,
                            PowerLaw law = PowerLaw::kPure);

/// Pearson's correlation.
double correlation(ConstSpan a, ConstSpan b);

/// The fourth central moment over the squared variance, less the 3 of a Gaussian.
double excess_kurtosis(ConstSpan x);

/// The share of x in each of `bins` equal parts of [-reach, reach], with the share below in front
/// and the share above at the end.
std::vector<double> bin_shares(ConstSpan x, double reach, std::size_t bins);

/// Kolmogorov's distance from the standard normal law, taken at steps of 1/16 from -4 to 4.
double distance_from_normal(ConstSpan x);

}  // namespace tapdyn
