#include "tolerances.hpp"

#include <cmath>
#include <cstring>
#include <map>

namespace tapdyn {
namespace {

constexpr Tolerance kRounding{"rounding", 0, 0, kRoundingShare};

/// mu_order comes from central differences, which are good to 1e-9.
constexpr Tolerance kDifferenceQuotient{"difference quotient", 1e-8};

/// The theory's Delta has a relative error of 1e-5. Its tail is extrapolated over at most 40 steps,
/// with a ratio whose error is 1e-6.
constexpr Tolerance kPredictedDelta{"quadrature of Delta", 0, 1e-4};

/// Rounding moves the field by about 3e-15 in each step. Once a run has converged, its steps
/// consist of this error alone. The allowance of 1e-13 leaves room for a less accurate BLAS.
constexpr Tolerance kMeasuredDelta{"rounding of the field", 0, 1e-9, 0, 1e-13};
constexpr Tolerance kRelativeChange{"rounding of the field", 1e-13, 1e-9};

/// The rate is fitted down to Delta = 1e-24, where the rounding of the field can change Delta by
/// 0.6%. As the last of about 25 points, that changes the rate by a relative 5e-5.
constexpr Tolerance kFittedRate{"rounding in the fit", 0, 1e-4};
constexpr Tolerance kFittedShare{"rounding in the fit", 1e-4};
constexpr Tolerance kFittedPercent{"rounding in the fit", 1e-2};

/// The worst accuracy is below 100 dB. There two covariances differ by 1e-5, so an error of 1e-9 in
/// either is 1e-3 dB.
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
  // The SVG gives a position to about 1e-5 of an axis's length. Rounding can also change Delta by
  // 0.6%, which is 7e-5 of the axis of panel (b), as that axis spans 40 decades.
  constexpr double kShareOfAxis = 1e-4;
  const double low = axis.at("range")[0], high = axis.at("range")[1];
  if (axis.at("scale") == "logarithmic") {
    return {"position in a figure", 0, kShareOfAxis * std::log(high / low)};
  }
  return {"position in a figure", kShareOfAxis * (high - low)};
}

Tolerance colour_tolerance(const Json& axis) {
  constexpr double kShareOfBar = 0.01;  // gnuplot's colour bar has 128 steps.
  const double low = axis.at("range")[0], high = axis.at("range")[1];
  return {"colour in a figure", kShareOfBar * (high - low)};
}

bool same_but_for_last_digits(const std::string& a, const std::string& b) {
  constexpr double kLeastRounded = 100;  // The least number of three digits.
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
