#include "tapdyn/sweep/probes/slice_sampler.hpp"

#include <boost/test/unit_test.hpp>
#include <cmath>

#include "tapdyn/measure/statistics.hpp"

namespace tapdyn::test {
namespace {

/// K = x x^T, so that theta = x w and the exact mean is an integral over one number.
struct RankOneCovariance final : Covariance {
  Operator filter(double lambda) override {
    return [this, lambda](ConstSpan in, Span out) {
      double overlap = 0, norm = 0;
      for (std::size_t i = 0; i < x.size(); ++i) overlap += x[i] * in[i], norm += square(x[i]);
      for (std::size_t i = 0; i < x.size(); ++i) out[i] = x[i] * overlap / (lambda * norm + 1);
    };
  }
  std::vector<double> x{1, -0.5, 2};
};

}  // namespace

BOOST_AUTO_TEST_SUITE(slice_sampler)

BOOST_AUTO_TEST_CASE(finds_the_exact_mean_on_a_singular_prior_whatever_the_guide) {
  RankOneCovariance covariance;
  const std::vector<double> y{1, 1, 1}, none(3), misleading{-0.3, 0.1, 0};
  for (const std::string& name : likelihood_names()) {
    const auto likelihood = make_likelihood(name, 0.5);
    double mass = 0, moment = 0;
    for (int node = -8000; node <= 8000; ++node) {
      const double w = node * 1e-3;
      double log_weight = -square(w) / 2;
      for (const double x : covariance.x) log_weight += likelihood->log_density(1, x * w);
      mass += std::exp(log_weight);
      moment += w * std::exp(log_weight);
    }
    for (const GaussianGuide& guide : {GaussianGuide{0, none}, GaussianGuide{0.2, misleading}}) {
      const Matrix chains = sample_posterior_means(covariance, *likelihood, y, guide,
                                                   {.chains = 32, .burn_in = 50, .draws = 300});
      std::vector<double> means(32);
      for (std::size_t chain = 0; chain < means.size(); ++chain) means[chain] = chains(chain, 0);
      const auto mean = mean_of(means);
      BOOST_TEST_CONTEXT(name << ", lambda " << guide.lambda) {
        BOOST_CHECK_SMALL(mean.value - moment / mass, 4 * mean.error);
        BOOST_TEST(mean.error < 0.05 * moment / mass);
      }
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tapdyn::test
