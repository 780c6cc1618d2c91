#include "tapdyn/numeric/root.hpp"

#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>

#include "tapdyn/support/error.hpp"

namespace tapdyn {

double positive_root(const std::function<double(double)>& f, double guess, std::string_view what) {
  constexpr double kWidening = 4;
  constexpr int kMostWidenings = 40;
  double low = guess, high = guess, f_low = f(guess), f_high = f_low;
  for (int i = 0; i < kMostWidenings && (f_low < 0 || f_high > 0); ++i) {
    if (f_high > 0) {
      low = std::exchange(high, high * kWidening);
      f_low = std::exchange(f_high, f(high));
    } else {
      high = std::exchange(low, low / kWidening);
      f_high = std::exchange(f_low, f(low));
    }
  }
  if (!(f_low >= 0 && f_high <= 0)) {
    throw RunError("{} has no solution within a factor {:.0e} of {:g}", what,
                   std::pow(kWidening, kMostWidenings), guess);
  }
  if (low == high) return low;
  std::uintmax_t evaluations = 200;
  const auto [left, right] = boost::math::tools::toms748_solve(
      f, low, high, f_low, f_high, boost::math::tools::eps_tolerance<double>(), evaluations);
  return (left + right) / 2;
}

}  // namespace tapdyn
