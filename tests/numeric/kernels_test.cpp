#include <hwy/targets.h>

#include <bit>

#include "support.hpp"
#include "tapdyn/numeric/truncated_normal.hpp"
#include "tapdyn/numeric/walsh_hadamard.hpp"

namespace tapdyn::test {
namespace {

/// Runs a check once for each instruction set that this processor has.
void for_each_instruction_set(const std::function<void()>& check) {
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    BOOST_TEST_CONTEXT(hwy::TargetName(target)) { check(); }
  }
  hwy::SetSupportedTargetsForTest(0);
}

double hadamard_row_times(std::size_t i, ConstSpan x) {
  long double total = 0;
  for (std::size_t j = 0; j < x.size(); ++j) total += std::popcount(i & j) % 2 == 0 ? x[j] : -x[j];
  return static_cast<double>(total);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(kernels)

BOOST_AUTO_TEST_CASE(vector_loops_match_plain_loops_at_every_length) {
  for_each_instruction_set([] {
    for (std::size_t n = 1; n < 70; ++n) {
      const Vector a = normals(n, n), b = normals(n, 100 + n);
      Vector moved = b, raised = a;
      axpy(3, a, moved);
      exponentiate(raised);
      double product = 0, total = 0, distance = 0, worst = 0;
      for (std::size_t i = 0; i < n; ++i) {
        product += a[i] * b[i];
        total += a[i];
        distance += square(a[i] - b[i]);
        worst = worst_of({worst, std::abs(moved[i] - b[i] - 3 * a[i]),
                          relative_error(raised[i], std::exp(a[i]))});
      }
      BOOST_TEST(std::abs(dot(a, b) - product) < kRounding);
      BOOST_TEST(std::abs(tapdyn::sum(a) - total) < kRounding);
      BOOST_TEST(std::abs(squared_distance(a, b) - distance) < kRounding);
      BOOST_TEST(worst < kRounding);
    }
  });
}

BOOST_AUTO_TEST_CASE(walsh_hadamard_matches_the_definition_across_its_cache_blocks) {
  for_each_instruction_set([] {
    for (std::size_t n = 1; n <= (1U << 18); n *= 2) {
      const Vector x = normals(n, n);
      Vector transformed = x;
      walsh_hadamard(transformed);
      for (const std::size_t i : {n / 3, n * 5 / 7, n - 1}) {
        BOOST_TEST(std::abs(transformed[i] - hadamard_row_times(i, x)) < kRounding * std::sqrt(n));
      }
    }
  });
}

BOOST_AUTO_TEST_CASE(the_fused_sandwich_equals_its_five_factors) {
  for (const std::size_t n : {2, 64, 1 << 17}) {
    const Vector x = normals(n, 1), coins = normals(2 * n, 2);
    std::vector<std::int8_t> z(n), p(n);
    Vector expected = x, fused = x;
    for (std::size_t i = 0; i < n; ++i) {
      z[i] = coins[i] > 0 ? 1 : -1;
      p[i] = i == 0 || coins[n + i] > 0 ? 1 : 0;
      expected[i] *= z[i];
    }
    walsh_hadamard(expected);
    for (std::size_t i = 0; i < n; ++i) expected[i] *= p[i];
    walsh_hadamard(expected);
    for (std::size_t i = 0; i < n; ++i) expected[i] *= 0.3 * z[i];
    hadamard_sandwich(z, p, 0.3, x, fused);
    BOOST_TEST(relative_distance(fused, expected) < kRounding);
  }
}

BOOST_AUTO_TEST_CASE(truncated_normal_matches_extended_precision_where_that_does_not_cancel) {
  constexpr double kStatedAccuracy = 1e-14;
  for_each_instruction_set([&] {
    for (int step = -64; step <= 160; ++step) {
      const double z = step / 16.0;
      const long double cdf = std::erfc(-z / std::sqrt(2.0L)) / 2;
      const long double r = std::exp(-z * z / 2.0L) / std::sqrt(2 * std::acos(-1.0L)) / cdf;
      double mean = 0, variance = 0, log_cdf = 0;
      truncated_normal_moments({&z, 1}, {&mean, 1}, {&variance, 1});
      log_normal_cdf({&z, 1}, {&log_cdf, 1});
      BOOST_TEST(relative_error(mean, z + r) < kStatedAccuracy);
      BOOST_TEST(relative_error(variance, 1 - r * (z + r)) < kStatedAccuracy);
      BOOST_TEST(std::abs(log_cdf - std::log(cdf)) < 1e-15 * std::max(1.0, z * z));
    }
  });
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tapdyn::test
