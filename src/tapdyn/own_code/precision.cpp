#include "tapdyn/own_code/precision.hpp"

#include <cmath>

#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/support/dependencies.hpp"

namespace tapdyn {
namespace {

/// Nine significant digits suffice to write any float exactly. Many doubles need 16 or more.
constexpr int kDigitsOfFloat = 9, kDigitsOfDouble = 16;

/// A bound on the rounding error that one step in single precision causes in an entry of rho. The
/// bound is this constant times ExpectedRun::size times ExpectedRun::gain. For comparison, a
/// float's unit roundoff is 6e-8, and the tutorial's code in float32 needs a constant of 5e-7 (for
/// alpha from 0.5 to 8, with and without noise). The bound is wider, so that a less stable formula
/// for m', such as one with cancellation, is not reported as a bug.
constexpr double kSingleError = 1.5e-5;

/// A bound on the rounding error that one step in double precision causes in an entry of rho. The
/// bound is this constant times ExpectedRun::size times ExpectedRun::gain. It is loose enough for a
/// user's code that inverts a matrix of condition number 1e5.
constexpr double kDoubleError = 5e-11;

/// A run in single precision stops converging, because of rounding, once its steps are this small.
/// The size of a step is the root mean square change of rho, divided by ExpectedRun::size.
constexpr double kSingleRest = 1e-5;

/// Returns the nonzero values among at most kMostSampled evenly spaced entries of rho.
std::vector<double> sampled_entries(MatrixView rho) {
  constexpr std::size_t kMostSampled = 20000;
  const ConstSpan all = rho.flat();
  std::vector<double> sample;
  for (std::size_t i = 0; i < all.size(); i += 1 + all.size() / kMostSampled) {
    if (all[i] != 0) sample.push_back(all[i]);
  }
  return sample;
}

int decimal_exponent(double x) { return static_cast<int>(std::floor(std::log10(std::abs(x)))); }

/// Returns the number of significant digits in the shortest decimal form that parses back to
/// exactly x. For example, 0.0125 has three.
int significant_digits(double x) {
  std::string digits = fmt::format("{}", std::abs(x));
  digits = digits.substr(0, digits.find('e'));
  std::erase(digits, '.');
  return static_cast<int>(digits.find_last_not_of('0') + 1 - digits.find_first_not_of('0'));
}

/// Estimates the rounding error of numbers that were printed as text. The format may have fixed the
/// number of significant digits (%g) or the number of decimal places (%f). The function finds the
/// largest count of each kind in `sample`. For each number, the count that implies the coarser
/// rounding sets the error. The function need not know the format, because the count that the
/// format left free comes out large, and so has no effect.
FilePrecision precision_in_decimal(const std::vector<double>& sample) {
  int digits = 0, decimals = 0;
  for (const double x : sample) {
    digits = std::max(digits, significant_digits(x));
    decimals = std::max(decimals, significant_digits(x) - 1 - decimal_exponent(x));
  }
  if (digits >= kDigitsOfDouble) return {0, false, "double precision"};
  double variance = 0;
  std::size_t by_decimals = 0;
  for (const double x : sample) {
    const int last_digit = decimal_exponent(x) + 1 - digits;
    by_decimals += -decimals > last_digit ? 1 : 0;
    // An error that is uniform over an interval of width h has the variance h^2/12.
    variance += square(std::pow(10.0, std::max(last_digit, -decimals))) / 12;
  }
  return {std::sqrt(variance / static_cast<double>(sample.size())), digits <= kDigitsOfFloat,
          2 * by_decimals > sample.size() ? fmt::format("{} decimals", decimals)
                                          : fmt::format("{} significant digits", digits)};
}

/// Returns true if the trajectory `rho` has stopped converging at a level that is typical of
/// rounding in single precision. If so, the steps were computed partly in floats, even if the file
/// has all the digits of a double.
bool rests_as_floats_do(MatrixView rho, double size, double late_rate) {
  constexpr std::size_t kSteps = 4;
  // A run in double precision converges until the relative change of rho per step is below this
  // value.
  constexpr double kDoubleRest = 1e-11;
  if (rho.rows < kSteps + 2) return false;
  const auto step = [&](std::size_t t) {
    return std::sqrt(squared_distance(rho.row(t), rho.row(t - 1)) /
                     static_cast<double>(rho.columns)) /
           size;
  };
  std::size_t last = rho.rows - 1;
  // Ignore any final steps in which rho does not change at all. A run in floats can reach an exact
  // fixed point.
  while (last > kSteps + 1 && step(last) == 0) --last;
  if (step(last) > kSingleRest || step(last) < kDoubleRest) return false;
  // The run has stalled if rho stopped changing altogether, or if its changes shrink too slowly.
  // Over kSteps steps, the size of the change should shrink by the factor late_rate^(kSteps/2).
  // "Too slowly" means that it did not even shrink by the square root of that factor.
  return last + 1 < rho.rows ||
         step(last) > step(last - kSteps) * std::pow(late_rate, kSteps / 4.0);
}

/// Returns true if a trajectory that was saved with all the digits of a double seems to have been
/// computed partly in floats. If the correct rho(1) is known, the test is whether the user's rho(1)
/// differs from it by about the rounding error of a float. A bug with so small an effect would be
/// mistaken for rounding, but would not matter. If the correct rho(1) is unknown, the test is
/// whether the run stops converging at the level of a float's rounding error.
bool has_errors_of_floats(MatrixView rho, const ExpectedRun& expected) {
  if (expected.first_step.empty()) {
    return expected.late_rate && rests_as_floats_do(rho, expected.size, *expected.late_rate);
  }
  constexpr double kLeast = 1e-9, kMost = 1e-6;
  const double error = std::sqrt(squared_distance(rho.row(1), expected.first_step) /
                                 static_cast<double>(rho.columns));
  return error > kLeast * expected.size && error < kMost * expected.size * std::sqrt(expected.gain);
}

}  // namespace

double FilePrecision::floor_of_delta(const ExpectedRun& expected) const {
  // Each entry of rho in the file has a rounding error of typical size `written`, which adds
  // 2 written^2 to Delta. The rate is fitted only where Delta is at least this many times larger,
  // so that rounding biases Delta by at most 0.1%.
  constexpr double kAboveRounding = 1000;
  return std::max(kAboveRounding * 2 * square(written),
                  single ? expected.gain * square(kSingleRest * expected.size) : 0);
}

double FilePrecision::allowed_distance(const ExpectedRun& expected) const {
  // The file's rounding error, `written`, is an average over all steps. In one step the entries,
  // and so their errors, may be ten times larger, so `written` is multiplied by this margin.
  constexpr double kLargerEntries = 10;
  return kLargerEntries * written +
         (single ? kSingleError : kDoubleError) * expected.size * expected.gain;
}

FilePrecision precision_of(MatrixView rho, const ExpectedRun& expected) {
  const std::vector<double> sample = sampled_entries(rho);
  if (sample.empty()) return {0, false, "only zeros"};
  const auto is_float = [](double x) {
    return std::abs(x) <= std::numeric_limits<float>::max() && static_cast<float>(x) == x;
  };
  FilePrecision precision = precision_in_decimal(sample);
  if (precision.single) return precision;
  if (std::ranges::all_of(sample, is_float)) return {0, true, "single precision"};
  if (has_errors_of_floats(rho, expected)) {
    return {precision.written, true, "the rounding error of single precision"};
  }
  return precision;
}

}  // namespace tapdyn
