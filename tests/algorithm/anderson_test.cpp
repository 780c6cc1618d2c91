#include "support.hpp"
#include "tapdyn/algorithm/iteration.hpp"

namespace tapdyn::test {
namespace {

/// The steps that x -> 1 + J x takes, where J turns each pair of entries by its own angle and
/// shortens it by `radius`, but multiplies the last entry by `outlier`.
std::size_t steps_of_linear_map(double radius, double outlier, std::size_t memory) {
  constexpr std::size_t kPairs = 100;
  const auto step = [&](ConstSpan x, Span next) {
    for (std::size_t k = 0; k < kPairs; ++k) {
      const double angle = 3.14 * static_cast<double>(k) / kPairs;
      next[2 * k] = 1 + radius * (std::cos(angle) * x[2 * k] - std::sin(angle) * x[2 * k + 1]);
      next[2 * k + 1] = 1 + radius * (std::sin(angle) * x[2 * k] + std::cos(angle) * x[2 * k + 1]);
    }
    next.back() = 0.1 + outlier * x.back();
  };
  Vector x = filled_vector(2 * kPairs + 1, 0);
  const Outcome outcome =
      run_iteration({.steps = 1000, .tolerance = 1e-12, .extrapolate = memory}, step, {}, x);
  BOOST_TEST(relative_error(x[2 * kPairs], 0.1 / (1 - outlier)) < 1e-8);
  return outcome.steps;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(anderson)

BOOST_AUTO_TEST_CASE(it_removes_an_outlier_and_cannot_beat_the_circle) {
  const std::size_t circle = steps_of_linear_map(0.4, 0, 0);
  BOOST_TEST(steps_of_linear_map(0.4, 0, 8) + 2 >= circle);
  for (const double outlier : {0.9, -0.9}) {
    BOOST_TEST(steps_of_linear_map(0.4, outlier, 0) > 5 * circle);
    BOOST_TEST(steps_of_linear_map(0.4, outlier, 8) < 1.4 * circle);
  }
}

BOOST_AUTO_TEST_CASE(it_stays_at_a_fixed_point_that_it_has_reached_exactly) {
  Vector x = filled_vector(3, 0);
  const auto step = [](ConstSpan, Span next) { std::ranges::fill(next, 2); };
  BOOST_TEST(run_iteration({.steps = 20, .extrapolate = 3}, step, {}, x).steps == 20);
  BOOST_TEST(x[0] == 2);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tapdyn::test
