#include <fstream>
#include <nlohmann/json.hpp>

#include "support.hpp"
#include "tapdyn/theory/averages.hpp"
#include "tapdyn/theory/rates.hpp"
#include "tapdyn/theory/two_time.hpp"

namespace tapdyn::test {
namespace {

/// The accuracy that the theory promises.
constexpr double kTheoryAccuracy = 1e-9;

struct Model {
  Model(const std::string& ensemble, double alpha, double noise, const std::string& name = "probit")
      : likelihood(make_likelihood(name, noise)),
        rs(solve_replica(*likelihood, *find_ensemble(ensemble).limit({ensemble}, alpha))) {}
  std::unique_ptr<Likelihood> likelihood;
  ReplicaSolution rs;
};

nlohmann::json expected_probit() {
  return nlohmann::json::parse(std::ifstream(TAPDYN_SOURCE_DIR "/data/expected/probit.json"));
}

void for_the_stated_range(const std::function<void(const Model&)>& check) {
  for (const std::string& name : likelihood_names()) {
    for (const double alpha : {0.1, 1.0, 7.0, 100.0}) {
      for (const double noise : {0.0, 1e-3, 0.1, 10.0}) {
        if (noise == 0 && name != "probit") continue;
        BOOST_TEST_CONTEXT(name << ", alpha " << alpha << ", noise " << noise) {
          check(Model("gaussian", alpha, noise, name));
        }
      }
    }
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(theory)

BOOST_AUTO_TEST_CASE(the_papers_models_match_a_separate_implementation) {
  const auto cases = expected_probit().at("cases");
  BOOST_REQUIRE(cases.size() == 2);
  for (const auto& expected : cases) {
    const Model model(expected.at("ensemble"), expected.at("alpha"), expected.at("noise_variance"));
    const ReplicaSolution& rs = model.rs;
    const Rates rates = convergence_rates(*model.likelihood, rs);
    const std::map<std::string, double> values{
        {"q", rs.q},         {"chi", rs.chi},           {"lambda", rs.lambda},    {"nu", rs.nu},
        {"kappa", rs.kappa}, {"sigma_a2", rs.sigma_a2}, {"mu_rho", rates.mu_rho}, {"at", rates.at}};
    for (const auto& entry : values) {
      BOOST_TEST(std::abs(entry.second - expected.at(entry.first).get<double>()) < kTheoryAccuracy);
    }
    const Prediction p = predict(*model.likelihood, rs, 6);
    for (std::size_t t = 0; t < 6; ++t) {
      BOOST_TEST(std::abs(p.kappa[t + 1] - expected["kappa_t"][t].get<double>()) < kTheoryAccuracy);
      BOOST_TEST(std::abs(p.chi[t + 1] - expected["chi_t"][t].get<double>()) < kTheoryAccuracy);
      for (std::size_t s = 0; s < 6; ++s) {
        const double c_rho = expected["c_rho"][t][s];
        BOOST_TEST(std::abs(p.c_rho(t + 1, s + 1) - c_rho) < kTheoryAccuracy);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(chi_matches_tree_amp_to_its_eight_decimals) {
  constexpr double kLastDecimal = 1e-8;
  const auto cases = expected_probit().at("tree_amp").at("cases");
  BOOST_REQUIRE(cases.size() == 2);
  for (const auto& expected : cases) {
    const double alpha = expected.at("alpha"), alpha_chi = expected.at("alpha_chi");
    const Model model("gaussian", alpha, expected.at("noise_variance"));
    BOOST_TEST(std::abs(alpha * model.rs.chi - alpha_chi) < kLastDecimal / 2);
  }
}

// The recursion returns to (kappa, kappa) only if E[theta gamma] and E[gamma^2] are as in eqs.
// 38-39. Neither enters the replica equation, so this tests the quadrature too.
BOOST_AUTO_TEST_CASE(the_replica_solution_is_the_fixed_point_of_the_recursion) {
  for_the_stated_range([](const Model& model) {
    const Recursion process(*model.likelihood, {*model.likelihood}, model.rs);
    const auto step = process.step({model.rs.kappa, model.rs.kappa, model.rs.nu});
    BOOST_TEST(relative_error(step.eta, model.rs.chi) < kTheoryAccuracy);
    BOOST_TEST(relative_error(step.ratio, 1) < kTheoryAccuracy);
    BOOST_TEST(relative_error(step.to.c_phi, model.rs.kappa) < kTheoryAccuracy);
  });
}

// The outer and inner variables differ when the two times change places.
BOOST_AUTO_TEST_CASE(the_two_time_integral_does_not_depend_on_the_order_of_its_times) {
  for_the_stated_range([](const Model& model) {
    const Recursion process(*model.likelihood, {*model.likelihood}, model.rs);
    const auto start = process.step(process.start()), first = process.step(start.to);
    const auto second = process.step(first.to);
    const double distance = process.next_distance(first, start, first.from.c_phi);
    const double accuracy =
        kTheoryAccuracy * (model.rs.kappa + model.rs.q * square(model.rs.kappa));
    BOOST_TEST(std::abs(process.next_distance(start, first, first.from.c_phi) - distance) <
               accuracy);
    BOOST_TEST(std::abs(process.next_distance(first, second, distance) -
                        process.next_distance(second, first, distance)) < accuracy);
  });
}

BOOST_AUTO_TEST_CASE(delta_falls_at_the_larger_rate_far_below_rounding) {
  constexpr double kStepAccuracy = 1e-4;  // as two_time.hpp states
  const Model paper("hadamard", 2, 0.01), order_limited("hadamard", 64, 0.05);
  for (const Model* model : {&paper, &order_limited}) {
    const Rates rates = convergence_rates(*model->likelihood, model->rs);
    BOOST_TEST((rates.mu_order > rates.mu_rho) == (model == &order_limited));
    const Prediction p = predict(*model->likelihood, model->rs, 60);
    BOOST_TEST(p.delta[60] < 1e-50);
    for (std::size_t t = 15; t <= 60; ++t) {
      BOOST_TEST(relative_error(p.delta[t] / p.delta[t - 1], rates.rate()) < kStepAccuracy);
    }
    for (std::size_t t = 1; t <= 60; ++t) {  // eq. 31
      const double from_c_rho = p.c_rho(t, t) + p.c_rho(t - 1, t - 1) - 2 * p.c_rho(t, t - 1);
      BOOST_TEST(std::abs(p.delta[t] - from_c_rho) < kRounding * p.c_rho(t, t));
    }
    const double limit = model->rs.kappa + model->rs.q * square(model->rs.kappa);  // eq. 40
    BOOST_TEST(relative_error(p.c_rho(60, 45), limit) < kTheoryAccuracy);
  }
}

// Here the outer integrand has a bump 60 times narrower than its weight, and is a parabola
// elsewhere.
BOOST_AUTO_TEST_CASE(the_covariance_is_a_covariance_at_large_alpha_without_noise) {
  const Model model("gaussian", 100, 0);
  const Prediction p = predict(*model.likelihood, model.rs, 12);
  for (std::size_t t = 2; t <= 12; ++t) {
    for (std::size_t s = 1; s < t; ++s) {
      BOOST_TEST(square(p.c_rho(t, s)) < p.c_rho(t, t) * p.c_rho(s, s));
    }
  }
}

// average() promises any shift of m, so its nodes are evenly spaced.
BOOST_AUTO_TEST_CASE(nodes_that_thin_out_give_what_even_ones_do) {
  constexpr double kRuleAccuracy = 1e-11;  // as the likelihoods' moments
  const JointGaussian law{300, 2e4, 0.035, 2, 0.012};
  const double nu = 9e3;
  for (const std::string& name : likelihood_names()) {
    for (const double flip : {0.0, 1e-6}) {
      if (flip > 0 && !make_likelihood(name, 1)->binary()) continue;
      const auto likelihood = make_likelihood(name, 1e-4, flip);
      const auto moments = [&](const Nodes& nodes) {
        const Denoised site(*likelihood, nu, to_vector(nodes.rho), nodes.y);
        const Expectation E{to_vector(nodes.weight)};
        return std::array{E(site.dm), E(site.dm * site.dm), E(site.m * adapt(nodes.theta))};
      };
      const Nodes even = likelihood->average(law, nu, true);
      const Nodes thin = likelihood->average_for(
          {likelihood->feature_width(nu), likelihood->feature_reach(nu)}, law, nu, true);
      BOOST_TEST(thin.weight.size() < even.weight.size(), name);
      for (std::size_t k = 0; k < 3; ++k) {
        BOOST_TEST(relative_error(moments(thin)[k], moments(even)[k]) < kRuleAccuracy, name);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(a_limit_other_than_the_replica_solution_is_reported) {
  for (const double noise : {0.01, 0.1}) {
    const Model model("hadamard", 2, noise, "laplace");
    BOOST_TEST(predict(*model.likelihood, model.rs, 2).settles_elsewhere == (noise == 0.01));
  }
}

BOOST_AUTO_TEST_CASE(gaussian_noise_converges_in_one_step) {
  const Model model("gaussian", 2, 0.1, "gaussian");
  const Prediction p = predict(*model.likelihood, model.rs, 40);
  BOOST_TEST(relative_error(model.rs.lambda, 10) < kTheoryAccuracy);
  BOOST_TEST(convergence_rates(*model.likelihood, model.rs).rate() < kRounding);
  BOOST_TEST(relative_error(p.kappa[1], model.rs.kappa) < kTheoryAccuracy);
  BOOST_TEST(relative_error(p.c_rho(40, 1), p.c_rho(1, 1)) < kTheoryAccuracy);
}

// The map is constant, so mu_order is all rounding, which eq. 28 magnifies by q/noise.
BOOST_AUTO_TEST_CASE(extreme_gaussian_noise_gives_no_false_rate_or_second_fixed_point) {
  for (const double noise : {1e-12, 1e-8, 1e8, 1e12}) {
    const Model model("gaussian", 2, noise, "gaussian");
    BOOST_TEST(convergence_rates(*model.likelihood, model.rs).rate() < 1e-4, noise);
    if (noise < 1e-8) continue;
    BOOST_TEST(find_limit({*model.likelihood, {*model.likelihood}, model.rs}).value().solves_tap(),
               noise);
  }
}

BOOST_AUTO_TEST_CASE(a_multiple_of_the_identity_has_no_field) {
  const Model model("hadamard", 1, 0.01);
  BOOST_TEST(convergence_rates(*model.likelihood, model.rs).rate() == 0);
  BOOST_TEST(predict(*model.likelihood, model.rs, 5).c_rho(5, 5) == 0);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tapdyn::test
