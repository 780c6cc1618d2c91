#pragma once

#include <vector>

#include "tapdyn/numeric/span.hpp"

// Statistics of simulations: means with standard errors, power-law fits and tests of normality.

namespace tapdyn {

/// An estimated value and its standard error. The error is NaN if the estimate comes from a single
/// observation.
struct Estimate {
  double value = 0, error = 0;
};

/// The mean of independent draws, with its standard error.
Estimate mean_of(ConstSpan draws);

/// The form of the law that is fitted to a mean as a function of the size N. kPure is c N^p.
/// kWithCorrection is c N^p exp(b/N), where exp(b/N) is the leading finite-size correction. Fitting
/// b needs at least three sizes, so with only two sizes kPure is always used.
enum class PowerLaw { kPure, kWithCorrection };

/// Returns the exponent p of a power law c N^p, where draws[k] holds the observations at
/// N = sizes[k]. p is the least-squares slope of ln(mean of draws[k]) against ln sizes[k].
///
/// Draw i at one size may come from the same seed as draw i at another size, so the two may be
/// correlated. The standard error therefore comes from a jackknife: for each i, the fit is repeated
/// with draw i left out at all sizes.
Estimate power_law_exponent(ConstSpan sizes, const std::vector<std::vector<double>>& draws,
                            PowerLaw law = PowerLaw::kPure);

/// Pearson's correlation.
double correlation(ConstSpan a, ConstSpan b);

/// Returns the fourth central moment divided by the squared variance, minus 3. The result is 0 for
/// a Gaussian.
double excess_kurtosis(ConstSpan x);

/// A histogram of x with `bins` equal bins on [-reach, reach], as fractions of all values. Two more
/// entries hold the fractions below -reach (the first entry) and above reach (the last).
std::vector<double> bin_shares(ConstSpan x, double reach, std::size_t bins);

/// The Kolmogorov distance of x from the standard normal: the largest difference between the two
/// distribution functions, evaluated at steps of 1/16 from -4 to 4.
double distance_from_normal(ConstSpan x);

}  // namespace tapdyn
