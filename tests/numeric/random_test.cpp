#include "support.hpp"

namespace tapdyn::test {

BOOST_AUTO_TEST_SUITE(random_streams)

BOOST_AUTO_TEST_CASE(any_stretch_of_a_stream_is_the_same_however_it_is_asked_for) {
  const Vector whole = normals(50000, 7);
  for (const std::size_t first : {0, 1, 1023, 20001}) {
    for (const std::size_t length : {1, 2, 1025, 20000}) {
      Vector part = empty_vector(length);
      RandomStream(7, Purpose::kProbe).normal(part, first);
      BOOST_TEST(squared_distance(part, ConstSpan(whole).subspan(first, length)) == 0);
    }
  }
}

BOOST_AUTO_TEST_CASE(normals_follow_the_normal_law) {
  // Kolmogorov's statistic exceeds this with probability 1e-6.
  constexpr double kKolmogorovLimit = 2.7;
  Vector x = normals(200000, 1);
  std::sort(x.data(), x.data() + x.size());
  double gap = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    gap = worst_of({gap, std::abs(std::erfc(-x[i] / std::sqrt(2)) / 2 - (i + 0.5) / x.size())});
  }
  BOOST_TEST(gap * std::sqrt(x.size()) < kKolmogorovLimit);
}

BOOST_AUTO_TEST_CASE(neighbours_seeds_purposes_and_indices_are_uncorrelated) {
  constexpr std::size_t kCount = 100000;
  const Vector x = normals(kCount, 1);
  Vector other = x;
  const auto correlation = [&](const RandomStream& stream, std::size_t shift) {
    stream.normal(other, shift);
    return std::abs(dot(x, other)) / std::sqrt(kCount);
  };
  BOOST_TEST(correlation({1, Purpose::kProbe}, 1) < kSigmas);
  BOOST_TEST(correlation({1 + (1ULL << 32), Purpose::kProbe}, 0) < kSigmas);
  BOOST_TEST(correlation({1, Purpose::kNoise}, 0) < kSigmas);
  BOOST_TEST(correlation({1, Purpose::kProbe, 1}, 0) < kSigmas);
}

BOOST_AUTO_TEST_CASE(chi_variables_have_the_mean_and_mean_square_of_their_degrees) {
  constexpr std::size_t kMostDegrees = 6, kSeeds = 10000;
  Matrix draws = zero_matrix(kMostDegrees, kSeeds);
  for (std::size_t seed = 0; seed < kSeeds; ++seed) {
    std::vector<double> chi(kMostDegrees);
    descending_chi(seed, 0, kMostDegrees, chi);
    for (std::size_t i = 0; i < kMostDegrees; ++i) draws(i, seed) = chi[i];
  }
  for (std::size_t i = 0; i < kMostDegrees; ++i) {
    const double k = kMostDegrees - i;
    const double mean = std::sqrt(2) * std::tgamma((k + 1) / 2) / std::tgamma(k / 2);
    BOOST_TEST(sigmas_from(row(draws, i), mean) < kSigmas);
    for (double& value : row(draws, i)) value *= value;
    BOOST_TEST(sigmas_from(row(draws, i), k) < kSigmas);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tapdyn::test
