#include "tapdyn/measure/statistics.hpp"

#include <boost/test/unit_test.hpp>
#include <cmath>

#include "tapdyn/numeric/random.hpp"

namespace tapdyn::test {

BOOST_AUTO_TEST_SUITE(statistics)

BOOST_AUTO_TEST_CASE(mean_has_the_textbook_error_and_one_draw_has_none) {
  const auto mean = mean_of(std::vector<double>{1, 2, 6});
  BOOST_CHECK_CLOSE_FRACTION(mean.value, 3, 1e-15);
  BOOST_CHECK_CLOSE_FRACTION(mean.error, std::sqrt(7.0 / 3), 1e-15);
  BOOST_TEST(std::isnan(mean_of(std::vector<double>{1}).error));
}

BOOST_AUTO_TEST_CASE(a_factor_that_a_seed_shares_across_sizes_leaves_the_exponent_exact) {
  const std::vector<double> sizes{10, 100, 1000};
  const auto exponent = power_law_exponent(sizes, {{100, 300}, {10, 30}, {1, 3}});
  BOOST_CHECK_CLOSE_FRACTION(exponent.value, -1, 1e-14);
  BOOST_TEST(exponent.error < 1e-14);
}

BOOST_AUTO_TEST_CASE(the_error_of_an_exponent_is_its_scatter) {
  constexpr std::uint32_t kRepeats = 400;
  const std::vector<double> sizes{1, 4, 16};
  double scatter = 0, claimed = 0;
  for (std::uint32_t repeat = 0; repeat < kRepeats; ++repeat) {
    std::vector<std::vector<double>> draws(sizes.size(), std::vector<double>(32));
    for (std::uint32_t k = 0; k < sizes.size(); ++k) {
      RandomStream(repeat, Purpose::kProbe, k).normal(draws[k]);
      for (double& value : draws[k]) value = square(value) / sizes[k];
    }
    const auto exponent = power_law_exponent(sizes, draws);
    scatter += square(exponent.value + 1);
    claimed += square(exponent.error);
  }
  // Four standard errors of a variance from so many repeats.
  BOOST_CHECK_CLOSE_FRACTION(scatter, claimed, 4 * std::sqrt(2.0 / kRepeats));
}

BOOST_AUTO_TEST_CASE(shape_statistics_tell_a_uniform_law_from_a_gaussian) {
  constexpr double kSize = 1e5;
  std::vector<double> normal(static_cast<std::size_t>(kSize)), uniform = normal;
  RandomStream(1, Purpose::kProbe).normal(normal);
  RandomStream(2, Purpose::kProbe).uniform(uniform);
  for (double& value : uniform) value = (value - 0.5) * std::sqrt(12.0);
  const double noise = 4 / std::sqrt(kSize);
  BOOST_CHECK_SMALL(excess_kurtosis(normal), std::sqrt(24.0) * noise);
  BOOST_CHECK_SMALL(excess_kurtosis(uniform) + 1.2, std::sqrt(24.0) * noise);
  BOOST_CHECK_SMALL(distance_from_normal(normal), noise / 2);
  BOOST_CHECK_SMALL(distance_from_normal(uniform) - 0.0572, noise / 2);
  BOOST_CHECK_SMALL(correlation(normal, uniform), noise);
  for (std::size_t i = 0; i < normal.size(); ++i) uniform[i] += normal[i] + 5;
  BOOST_CHECK_SMALL(correlation(normal, uniform) - std::sqrt(0.5), noise);
}

BOOST_AUTO_TEST_CASE(bins_keep_what_lies_outside_them) {
  const std::vector<double> expected{0.25, 0.25, 0, 0.5};
  BOOST_TEST(bin_shares(std::vector<double>{-1e300, -0.5, 1, 1e300}, 1, 2) == expected,
             boost::test_tools::per_element());
}

BOOST_AUTO_TEST_CASE(a_power_laws_first_correction_can_be_fitted_with_it) {
  const std::vector<double> sizes{256, 1024, 16384};
  std::vector<std::vector<double>> draws(sizes.size());
  for (std::size_t k = 0; k < sizes.size(); ++k) {
    draws[k].assign(2, std::exp(50 / sizes[k]) / sizes[k]);
  }
  BOOST_TEST(std::abs(power_law_exponent(sizes, draws, PowerLaw::kWithCorrection).value + 1) <
             1e-12);
  BOOST_TEST(power_law_exponent(sizes, draws).value < -1.03);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tapdyn::test
