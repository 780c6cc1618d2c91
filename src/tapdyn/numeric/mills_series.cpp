#include "tapdyn/numeric/mills_series.hpp"

#include <cmath>
#include <numbers>

namespace tapdyn {
namespace {

using Real = long double;
constexpr Real kPi = std::numbers::pi_v<Real>;

Real fraction_tail(Real x) {
  // For small x the continued fraction converges slowly, so the result is computed from erfc
  // instead. The formula with erfc is not used for larger x, where it loses digits to cancellation.
  if (x < 1.5) {
    const Real ratio = std::sqrt(2 / kPi) * std::exp(-x * x / 2) / std::erfc(x / std::sqrt(2.0L));
    return 1 / (ratio - x) - x;
  }
  Real tail = 0;
  for (int k = 400; k >= 2; --k) tail = k / (x + tail);
  return tail;
}

/// Computes the coefficients that mills_series() returns. The function first interpolates at
/// Chebyshev points, which gives a sum of Chebyshev polynomials. It then rewrites this sum as a
/// polynomial in ordinary powers.
MillsSeries fit_mills_series() {
  constexpr std::size_t kTerms = MillsSeries().size();
  std::array<Real, kTerms> angle{}, value{};
  for (std::size_t j = 0; j < kTerms; ++j) {
    angle[j] = kPi * (j + 0.5L) / kTerms;
    const Real x = kMillsScale * (1 + std::cos(angle[j])) / (1 - std::cos(angle[j]));
    value[j] = fraction_tail(x) * (x + kMillsScale);
  }
  // `chebyshev` and `previous` hold the coefficients of the Chebyshev polynomials T_k and T_(k-1).
  // They start at k = 0, with T_0(t) = 1 and T_(-1)(t) = T_1(t) = t.
  std::array<Real, kTerms> powers{}, chebyshev{1}, previous{0, 1};
  for (std::size_t k = 0; k < kTerms; ++k) {
    Real weight = 0;
    for (std::size_t j = 0; j < kTerms; ++j) weight += value[j] * std::cos(k * angle[j]);
    weight *= (k == 0 ? 1.0L : 2.0L) / kTerms;
    for (std::size_t p = 0; p < kTerms; ++p) {
      powers[p] += weight * chebyshev[p];
      previous[p] = (p > 0 ? 2 * chebyshev[p - 1] : 0) - previous[p];
    }
    chebyshev.swap(previous);
  }
  MillsSeries series{};
  for (std::size_t p = 0; p < kTerms; ++p) series[p] = static_cast<double>(powers[p]);
  return series;
}

}  // namespace

const MillsSeries& mills_series() {
  static const MillsSeries series = fit_mills_series();
  return series;
}

}  // namespace tapdyn
