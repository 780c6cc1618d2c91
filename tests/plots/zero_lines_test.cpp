#include "tapdyn/plots/zero_lines.hpp"

#include <boost/test/unit_test.hpp>

#include "tapdyn/numeric/quadrature.hpp"

namespace tapdyn::test {
namespace {

std::vector<PlaneLine> lines_of(const PlaneFunction& f) {
  return zero_lines(f, plane_of(f, evenly(-2, 2, 12), evenly(-2, 2, 9)));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(lines_on_which_a_function_is_zero)

BOOST_AUTO_TEST_CASE(a_circle_is_one_line_whose_points_are_roots_in_order) {
  const auto lines = lines_of([](double x, double y) { return std::hypot(x, y) - 1.2; });
  BOOST_REQUIRE(lines.size() == 1);
  for (std::size_t k = 1; k < lines[0].size(); ++k) {
    const auto [x, y] = lines[0][k];
    BOOST_TEST(std::abs(std::hypot(x, y) - 1.2) < 1e-7);
    BOOST_TEST(std::hypot(x - lines[0][k - 1][0], y - lines[0][k - 1][1]) < 0.62);  // one cell
  }
}

BOOST_AUTO_TEST_CASE(a_gap_cuts_a_line_and_a_jump_is_none) {
  const auto with_gap = [](double x, double y) { return std::abs(x) < 0.4 ? NAN : y - 0.1; };
  BOOST_TEST(lines_of(with_gap).size() == 2U);
  BOOST_TEST(lines_of([](double x, double) { return x > 0.1 ? 1 : -1; }).empty());
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tapdyn::test
