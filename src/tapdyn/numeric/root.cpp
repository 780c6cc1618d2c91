#include "tapdyn/numeric/root.hpp"

#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>

#include "tapdyn/support/error.hpp"

namespace tapdyn {

double positive_root(const std::function<double(double)>& f, double guess, std::string_view what) {
  constexpr double kWidening = 4, kReach = 1e24;
  const auto checked = [&](double x) {
    const double value = x < guess * kReach && x > guess / kReach ? f(x) : NAN;
    if (!std::isnan(value)) return value;
    throw RunError("{} has no solution within a factor {:.0e} of {:g}", what, kReach, guess);
  };
  std::uintmax_t evaluations = 300;
  const auto [left, right] = boost::math::tools::bracket_and_solve_root(
      checked, guess, kWidening, false, boost::math::tools::eps_tolerance<double>(), evaluations);
  return (left + right) / 2;
}

}  // namespace tapdyn
