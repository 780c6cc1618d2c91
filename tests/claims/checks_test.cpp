#include <boost/test/unit_test.hpp>
#include <cmath>
#include <set>

#include "claims/small_evidence.hpp"
#include "tapdyn/claims/checks/check.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn::test {
namespace {

ClaimChecks checks_up_to(int last_claim, const Evidence& evidence) {
  ClaimChecks all;
  for (int claim = 1; claim <= last_claim; ++claim) all = joined(all, check_claim(claim, evidence));
  return all;
}

const ClaimChecks& checks_of_the_true_theory() {
  static const ClaimChecks checks = checks_up_to(kClaims, simulate_evidence(all_experiments(), 1));
  return checks;
}

/// These have a wrong prediction as they stand.
const std::set<std::string> kExpectedToFail{"3b", "8c", "9c", "9d"};

}  // namespace

BOOST_AUTO_TEST_SUITE(claim_checks)

BOOST_AUTO_TEST_CASE(the_true_theory_passes_all_but_the_expected_failures) {
  for (const ClaimCheck& check : checks_of_the_true_theory()) {
    const Case worst = check.worst();
    BOOST_TEST_INFO(check.id << ": " << worst.where << ": " << worst.measured << " against "
                             << worst.predicted << " +- " << worst.tolerance);
    BOOST_TEST(check.holds() != kExpectedToFail.contains(check.id));
    BOOST_TEST(std::isfinite(worst.measured));
  }
}

BOOST_AUTO_TEST_CASE(every_check_rejects_a_wrong_prediction) {
  const auto wrong = [](double predicted) {
    if (predicted == -0.5) return 0.0;  // An error that does not fall with N.
    return std::abs(predicted) < 1e-20 ? 0.1 : 1.15 * predicted;
  };
  for (ClaimCheck check : checks_of_the_true_theory()) {
    if (kExpectedToFail.contains(check.id)) continue;
    for (Case& c : check.cases) c.predicted = wrong(c.predicted);
    BOOST_TEST_INFO(check.id);
    BOOST_TEST(!check.holds());
  }
}

// Here the mistake enters before the probes, as one in the theory's code would.
BOOST_AUTO_TEST_CASE(the_theory_of_another_noise_level_is_rejected) {
  // These ask only for a shape or a single step, which that theory shares.
  const std::set<std::string> blind{"2b", "3d", "4a"};
  for (const ClaimCheck& check : checks_up_to(5, simulate_evidence(theory_experiments(), 4))) {
    BOOST_TEST_INFO(check.id);
    BOOST_TEST(check.holds() == blind.contains(check.id));
  }
}

BOOST_AUTO_TEST_CASE(the_field_of_the_printed_hadamard_model_is_not_gaussian) {
  const std::vector<std::string> printed{"hadamard-literal"};
  const Evidence evidence = simulate_evidence({{"models", printed, {4096}, {"field"}, 10},
                                               {"scaling", printed, {256, 4096}, {"field"}, 10}},
                                              1);
  for (const ClaimCheck& check : check_claim(2, evidence)) {
    BOOST_TEST_INFO(check.id);
    BOOST_TEST(!check.holds());
  }
}

BOOST_AUTO_TEST_CASE(more_scatter_never_makes_a_check_pass) {
  const auto passes = [](double predicted, Estimate measured) {
    const ClaimCheck check{"", "", "", {scatter_case("", predicted, measured)}};
    return check.holds() && !check.first_too_wide();
  };
  BOOST_TEST(passes(1, {1.01, 0.01}));
  BOOST_TEST(passes(0, {0.01, 0.01}));
  for (const double error : {0.001, 0.01, 0.04, 0.06, 0.1, 1.0}) {
    BOOST_TEST(!passes(1, {1.2, error}));
    BOOST_TEST(!passes(1, {0.8, error}));
    BOOST_TEST(!passes(0, {0.2, error}));
  }
  // Only a check whose tolerance is no scatter, or that asks for an excess, may lack an
  // alternative.
  for (const ClaimCheck& check : checks_of_the_true_theory()) {
    const std::set<std::string> exact{"3d", "4a", "4b", "5a", "6a", "6d", "8a", "8b", "8c", "8d"};
    BOOST_TEST_INFO(check.id);
    BOOST_TEST(std::isinf(check.worst().alternative_distance) == exact.contains(check.id));
  }
}

BOOST_AUTO_TEST_CASE(nothing_holds_for_want_of_evidence) {
  const auto holds = [](const Cases& cases) { return ClaimCheck{"", "", "", cases}.holds(); };
  BOOST_TEST(holds({{"", 1, 1.5, 0.5}}));
  BOOST_TEST(!holds({}));
  BOOST_TEST(!holds({{"", 1, 1, 0.5}, {"", 1, NAN, 0.5}}));
  BOOST_TEST(!holds({{"", 1, 1, NAN}}));
  BOOST_TEST(!holds({{"", 1, 2, INFINITY}}));
  for (int claim = 0; claim <= kClaims + 1; ++claim) {
    BOOST_CHECK_THROW(check_claim(claim, {}), InputError);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tapdyn::test
