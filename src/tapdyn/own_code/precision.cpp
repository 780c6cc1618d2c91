#include "tapdyn/own_code/precision.hpp"

#include <cmath>

#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/support/dependencies.hpp"

namespace tapdyn {
namespace {

/// Nine significant digits suffice to write any float exactly. Many doubles need 16 or more.
constexpr int kDigitsOfFloat = 9, kDigitsOfDouble = 16;

/// The largest error of a step in single precision, in units of ExpectedRun's size times gain. The
/// unit roundoff is 6e-8. The worst error seen is a third of this bound, for probit labels without
/// noise, where the formula for m' suffers cancellation.
constexpr double kSingleError = 1.5e-5;

/// The largest error of a step in double precision, in the same units. It allows for inverting a
/// matrix of condition number 1e5.
constexpr double kDoubleError = 5e-11;

/// In single precision, rounding stops convergence once the root mean square change of rho in a
/// step is below this fraction of ExpectedRun::size.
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

/// The digits of the shortest decimal that reads back as x.
int significant_digits(double x) {
  std::string digits = fmt::format("{}", std::abs(x));
  digits = digits.substr(0, digits.find('e'));
  std::erase(digits, '.');
  return static_cast<int>(digits.find_last_not_of('0') + 1 - digits.find_first_not_of('0'));
}

/// Estimates the rounding error of numbers that were written with a fixed count of significant
/// digits (%g) or of decimals (%f). Both counts are estimated, and the coarser one sets each
/// number's error. The count that the format did not fix comes out large, and so has no effect.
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

/// Whether Delta has stopped falling at the level of single-precision rounding. If so, the steps
/// were computed partly in floats, even if the file has all the digits of a double.
bool rests_as_floats_do(MatrixView rho, double size, double late_rate) {
  constexpr std::size_t kSteps = 4;
  // In double precision, the relative change of rho in a step falls below this value.
  constexpr double kDoubleRest = 1e-11;
  if (rho.rows < kSteps + 2) return false;
  const auto step = [&](std::size_t t) {
    return std::sqrt(squared_distance(rho.row(t), rho.row(t - 1)) /
                     static_cast<double>(rho.columns)) /
           size;
  };
  std::size_t last = rho.rows - 1;
  while (last > kSteps + 1 && step(last) == 0) --last;  // Floats can reach an exact fixed point.
  if (step(last) > kSingleRest || step(last) < kDoubleRest) return false;
  // Over kSteps steps, the change of rho should shrink by late_rate^(kSteps/2). The run has stalled
  // if it shrank by only the square root of that factor, or if rho stopped changing altogether.
  return last + 1 < rho.rows ||
         step(last) > step(last - kSteps) * std::pow(late_rate, kSteps / 4.0);
}

/// Whether a file with all the digits of a double was computed partly in floats. If the correct
/// rho(1) is known, the test is whether the file's rho(1) differs from it by a float's rounding
/// error. A bug with so small an effect would pass for rounding, but would not matter.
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
  // Rounding each entry with an error of `written` adds 2 written^2 to Delta. The floor is 1000
  // times higher, so that this bias is at most 0.1%.
  constexpr double kAboveRounding = 1000;
  return std::max(kAboveRounding * 2 * square(written),
                  single ? expected.gain * square(kSingleRest * expected.size) : 0);
}

double FilePrecision::allowed_distance(const ExpectedRun& expected) const {
  // `written` is a mean over all steps, and the entries of one step may be a decade larger.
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
