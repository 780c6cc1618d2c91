#include <fstream>
#include <sstream>

#include "support.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn::test {

BOOST_AUTO_TEST_SUITE(likelihoods)

BOOST_AUTO_TEST_CASE(moments_match_high_precision_values_a_million_deviations_into_the_tails) {
  // As stated in each likelihood's header.
  const std::map<std::string, double> accuracy{
      {"probit", 1e-13}, {"logistic", 1e-11}, {"gaussian", 1e-13}, {"laplace", 1e-11}};
  std::ifstream file(TAPDYN_SOURCE_DIR "/data/expected/tilted_moments.txt");
  std::size_t checked = 0;
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with('#')) continue;
    std::istringstream fields(line);
    std::string name, log_z_text;
    double noise = 0, nu = 0, rho = 0, y = 0, m = 0, dm = 0, our_log_z = 0, our_m = 0, our_dm = 0;
    BOOST_REQUIRE(fields >> name >> noise >> nu >> rho >> y >> log_z_text >> m >> dm);
    const double log_z = std::strtod(log_z_text.c_str(), nullptr);  // which may underflow
    const auto likelihood = make_likelihood(name, noise);
    likelihood->moments(nu, {&rho, 1}, {&y, 1}, {&our_m, 1}, {&our_dm, 1});
    likelihood->log_evidence(nu, {&rho, 1}, {&y, 1}, {&our_log_z, 1});
    BOOST_TEST_CONTEXT(line) {
      BOOST_TEST(relative_error(our_m, m) < accuracy.at(name));
      BOOST_TEST(relative_error(our_dm, dm) < accuracy.at(name));
      BOOST_TEST(std::abs(our_log_z - log_z) < accuracy.at(name) * std::max(1.0, -log_z));
    }
    ++checked;
  }
  BOOST_TEST(checked == 99);
}

BOOST_AUTO_TEST_CASE(moments_and_evidence_are_those_of_the_density) {
  // The trapezoid rule's error at Laplace's kink is about (step/b)^2/12.
  constexpr double kStep = 1e-3, kKinkError = 1e-5;
  for (const std::string& name : likelihood_names()) {
    const auto likelihood = make_likelihood(name, 0.3);
    const double nu = 2, rho = -0.7, y = 1;
    double z = 0, first = 0, second = 0, m = 0, dm = 0, log_z = 0;
    for (int i = -8000; i <= 8000; ++i) {
      const double theta = i * kStep;
      const double mass = kStep * std::sqrt(nu) *
                          std::exp(likelihood->log_density(y, theta) - kLogRootTwoPi -
                                   nu * square(theta - rho / nu) / 2);
      z += mass;
      first += mass * theta;
      second += mass * square(theta);
    }
    likelihood->moments(nu, {&rho, 1}, {&y, 1}, {&m, 1}, {&dm, 1});
    likelihood->log_evidence(nu, {&rho, 1}, {&y, 1}, {&log_z, 1});
    BOOST_TEST_CONTEXT(name) {
      BOOST_TEST(std::abs(log_z - std::log(z)) < kKinkError);
      BOOST_TEST(std::abs(m - first / z) < kKinkError);
      BOOST_TEST(std::abs(dm - second / z + square(first / z)) < kKinkError);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_tilted_variance_is_positive_and_at_most_the_cavity_variance) {
  for (const std::string& name : likelihood_names()) {
    for (std::size_t seed = 0; seed < 200; ++seed) {
      const Vector g = normals(4, seed);
      const double nu = std::exp(3 * g[0]), rho = std::sinh(4 * g[1]), y = g[2] > 0 ? 1 : -1;
      double m = 0, dm = 0;
      make_likelihood(name, std::exp(2 * g[3]))->moments(nu, {&rho, 1}, {&y, 1}, {&m, 1}, {&dm, 1});
      BOOST_TEST((std::isfinite(m) && dm > 0 && dm * nu <= 1 + 1e-9), name << ", seed " << seed);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_averaging_rule_agrees_with_sampling) {
  constexpr std::size_t kCount = 50000;
  const JointGaussian law{0.8, 2.5, 0.2, 0.6, 0.4};
  const double nu = 3;
  const Vector g = normals(kCount, 1), h = normals(kCount, 2);
  for (const std::string& name : likelihood_names()) {
    const auto likelihood = make_likelihood(name, 0.2);
    const auto integrands = [&](const Nodes& nodes) {
      Matrix values = zero_matrix(3, nodes.y.size());
      likelihood->moments(nu, nodes.rho, nodes.y, row(values, 0), row(values, 1));
      for (std::size_t i = 0; i < nodes.y.size(); ++i) {
        values(2, i) = values(0, i) * nodes.theta[i];
        values(0, i) *= values(0, i);
      }
      return values;
    };
    Nodes sample{{}, std::vector<double>(kCount), {}, {}};
    for (std::size_t i = 0; i < kCount; ++i) {
      sample.rho.push_back(law.rho_mean + law.rho_sd * g[i]);
      sample.theta.push_back(law.theta_mean + law.theta_along * g[i] + law.theta_across * h[i]);
    }
    likelihood->sample(sample.theta, {1, Purpose::kNoise}, sample.y);
    const Nodes rule = likelihood->average(law, nu, true);
    const Matrix sampled = integrands(sample), at_nodes = integrands(rule);
    BOOST_TEST(std::abs(sum(rule.weight) - 1) < kRounding, name);
    for (std::size_t k = 0; k < 3; ++k) {
      const Estimate estimate = mean_of(view(sampled).row(k));
      BOOST_TEST(std::abs(estimate.value - dot(rule.weight, view(at_nodes).row(k))) <
                     kSigmas * estimate.error + kRounding,
                 name << ", integrand " << k);
    }
  }
}

BOOST_AUTO_TEST_CASE(impossible_noise_is_refused) {
  BOOST_CHECK_THROW(make_likelihood("probit", -1), InputError);
  BOOST_CHECK_THROW(make_likelihood("probit", std::nan("")), InputError);
  BOOST_CHECK_THROW(make_likelihood("laplace", 0), InputError);
  BOOST_CHECK_THROW(make_likelihood("cauchy", 1), InputError);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tapdyn::test
