#include "tolerances.hpp"

#include <cmath>
#include <cstring>
#include <map>

namespace tapdyn {
namespace {

constexpr Tolerance kRounding{"rounding", 0, 0, kRoundingShare};

/// The absolute tolerance for the rate mu_order. That rate is computed by numerical differentiation
/// (central differences), which is accurate to 1e-9.
constexpr Tolerance kDifferenceQuotient{"difference quotient", 1e-8};

/// The relative tolerance, 1e-4, for the Delta that the theory predicts. It covers two errors. The
/// computed values of Delta have a relative error of 1e-5. The later values are extrapolated over
/// at most 40 steps, and each step multiplies by a ratio that has an error of 1e-6.
constexpr Tolerance kPredictedDelta{"quadrature of Delta", 0, 1e-4};

/// The tolerance for the Delta that a run measures. Rounding changes the field by about 3e-15 in
/// each step, so sqrt(Delta) has an error of that size. Once a run has converged, its Delta
/// consists of this error alone. The tolerance allows sqrt(Delta) a larger error, 1e-13, in case
/// another BLAS library is less accurate.
constexpr Tolerance kMeasuredDelta{"rounding of the field", 0, 1e-9, 0, 1e-13};
constexpr Tolerance kRelativeChange{"rounding of the field", 1e-13, 1e-9};

/// The relative tolerance, 1e-4, for the measured rate. The rate is fitted to about 25 values of
/// Delta, of which the last is near 1e-24. Rounding errors in the field can change that last value
/// by 0.6%, which changes the fitted rate by a relative 5e-5.
constexpr Tolerance kFittedRate{"rounding in the fit", 0, 1e-4};
constexpr Tolerance kFittedShare{"rounding in the fit", 1e-4};
constexpr Tolerance kFittedPercent{"rounding in the fit", 1e-2};

/// The tolerance, 1e-3 dB, for the worst accuracy of the predicted covariance (eq. 44). That
/// accuracy is below 100 dB, so the predicted and the measured covariance differ by at least a
/// relative 1e-5. A rounding error of 1e-9 in either of them then changes the accuracy by at most
/// 1e-3 dB.
constexpr Tolerance kDecibels{"rounding, in dB", 1e-3};

}  // namespace

double Tolerance::allowed(double reference, double largest) const {
  const double size = std::abs(reference);
  return absolute + relative * size + of_largest * largest +
         of_root * (2 * std::sqrt(size) + of_root);
}

Tolerance tolerance_of(std::string_view name) {
  static const std::map<std::string_view, Tolerance> kSpecial{
      {"mu_order", kDifferenceQuotient},
      {"delta", kPredictedDelta},
      {"theory", kPredictedDelta},
      {"mu_rho_line", kPredictedDelta},
      {"mu_window", kPredictedDelta},
      {"delta_measured", kMeasuredDelta},
      {"delta.dat, column measured", kMeasuredDelta},
      {"min_delta", kMeasuredDelta},
      {"relative_change", kRelativeChange},
      {"mu_measured", kFittedRate},
      {"relative_error", kFittedShare},
      {"allowed_error", kFittedShare},
      {"early_strain", kFittedShare},
      {"relative_error_percent", kFittedPercent},
      {"min_db", kDecibels}};
  // Look for a special tolerance under the quantity's whole name, and then under its last word.
  for (const std::string_view key : {name, name.substr(name.find_last_of(" /") + 1)}) {
    if (kSpecial.contains(key)) return kSpecial.at(key);
  }
  return kRounding;
}

Tolerance position_tolerance(const Json& axis) {
  // A position in a figure may differ from the reference by this fraction of the axis's length. The
  // fraction covers two errors. The SVG file rounds positions to about 1e-5 of the axis. Rounding
  // errors in a run can change Delta by 0.6%, which is 7e-5 of the logarithmic axis in panel (b),
  // since that axis spans 40 decades.
  constexpr double kShareOfAxis = 1e-4;
  const double low = axis.at("range")[0], high = axis.at("range")[1];
  if (axis.at("scale") == "logarithmic") {
    return {"position in a figure", 0, kShareOfAxis * std::log(high / low)};
  }
  return {"position in a figure", kShareOfAxis * (high - low)};
}

Tolerance colour_tolerance(const Json& axis) {
  // The value read from a colour may differ from the reference by this fraction of the colour bar's
  // range. gnuplot's colour bar has only 128 colours, so one step is 0.8% of the range.
  constexpr double kShareOfBar = 0.01;
  const double low = axis.at("range")[0], high = axis.at("range")[1];
  return {"colour in a figure", kShareOfBar * (high - low)};
}

bool same_but_for_last_digits(const std::string& a, const std::string& b) {
  // A number may differ in its last digit only if it has three or more significant digits, that is,
  // if its digits without the decimal point make a number of at least 100.
  constexpr double kLeastRounded = 100;
  constexpr const char* kNumeral = "0123456789.";
  if (a.size() != b.size()) return false;
  for (std::size_t at = 0; at < a.size();) {
    const std::size_t length = std::max<std::size_t>(1, std::strspn(&a[at], kNumeral));
    std::string first = a.substr(at, length), second = b.substr(at, length);
    at += length;
    if (first == second) continue;
    if (second.find_first_not_of(kNumeral) != std::string::npos ||
        first.find('.') != second.find('.') || std::erase(first, '.') != 1 ||
        std::erase(second, '.') != 1 || first.empty()) {
      return false;
    }
    const double digits = std::stod(first);
    if (digits < kLeastRounded || std::abs(digits - std::stod(second)) > 1) return false;
  }
  return true;
}

}  // namespace tapdyn
