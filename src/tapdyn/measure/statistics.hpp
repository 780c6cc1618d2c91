#pragma once

#include <vector>

#include "tapdyn/numeric/span.hpp"

// Statistics of simulations: means with standard errors, power-law fits and tests of normality.

namespace tapdyn {

/// A value with its standard error, which is NaN if it rests on a single draw.
struct Estimate {
  double value = 0, error = 0;
};

/// The mean of independent draws, with its standard error.
Estimate mean_of(ConstSpan draws);

/// How a mean depends on the size N: as c N^p (kPure), or as c N^p exp(b/N) (kWithCorrection),
/// whose last factor is the leading finite-size correction. Two sizes cannot determine b, so with
/// only two the pure law is fitted.
enum class PowerLaw { kPure, kWithCorrection };

/// The exponent p: the least-squares slope of ln(mean of draws[k]) against ln sizes[k].
///
/// Draw i at one size may come from the same seed as draw i at another size, so the two may be
/// correlated. The standard error therefore comes from a jackknife, which repeats the fit for each
/// i with draw i left out at all sizes.
Estimate power_law_exponent(ConstSpan sizes, const std::vector<std::vector<double>>& draws,
                            PowerLaw law = PowerLaw::kPure);

/// Pearson's correlation.
double correlation(ConstSpan a, ConstSpan b);

/// The fourth central moment over the squared variance, less the 3 of a Gaussian.
double excess_kurtosis(ConstSpan x);

/// A histogram of x with `bins` equal bins on [-reach, reach], as fractions of all values. Two more
/// entries hold the fractions below -reach (the first entry) and above reach (the last).
std::vector<double> bin_shares(ConstSpan x, double reach, std::size_t bins);

/// The Kolmogorov distance of x from the standard normal: the largest difference between the two
/// distribution functions, evaluated at steps of 1/16 from -4 to 4.
double distance_from_normal(ConstSpan x);

}  // namespace tapdyn
