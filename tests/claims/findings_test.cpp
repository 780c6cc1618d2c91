// The checks that rest on probes which run the algorithms themselves, and our own findings. Each is
// shown to hold on real runs, and to fail on runs that lack what it asserts.

#include <boost/test/unit_test.hpp>

#include "claims/small_evidence.hpp"
#include "tapdyn/claims/verdicts.hpp"
#include "tapdyn/ensemble/instance.hpp"
#include "tapdyn/support/dependencies.hpp"
#include "tapdyn/support/error.hpp"
#include "tapdyn/sweep/probes/cost.hpp"

namespace tapdyn::test {
namespace {

using Take = std::function<void(const Trial&, Readings&)>;

Take probes_named(const std::vector<std::string>& names) {
  return [=](const Trial& trial, Readings& out) {
    for (const std::string& name : names) find_probe(name).take(trial, out);
  };
}

/// Runs whose A and rates are those of `limit`.
Point probed_point(EnsembleSpec spec, const Likelihood& student, const Teacher& teacher,
                   const Limit& limit, std::size_t seeds, const Take& take) {
  Point point{spec.name, "", spec.samples, spec.alpha()};
  for (spec.seed = 1; spec.seed <= seeds; ++spec.seed) {
    Instance data(spec, teacher);
    data.store.put("theta", data.theta);
    data.store.put("y", data.y);
    take({spec, data.store, student, limit.a, limit.rates}, point.seeds.emplace_back());
  }
  return point;
}

Point matched_point(const EnsembleSpec& spec, const char* name, double noise, std::size_t seeds,
                    const Take& take) {
  const auto likelihood = make_likelihood(name, noise);
  Limit limit;
  limit.a = solve_replica(*likelihood, *find_ensemble(spec.name).limit(spec, spec.alpha()));
  limit.rates = convergence_rates(*likelihood, limit.a);
  return probed_point(spec, *likelihood, {*likelihood}, limit, seeds, take);
}

/// Each check's id, after a minus sign if it does not hold.
std::string outcome_of(int claim, const Evidence& evidence) {
  std::vector<std::string> ids;
  for (const ClaimCheck& check : check_claim(claim, evidence)) {
    ids.push_back((check.holds() ? "" : "-") + check.id);
  }
  return fmt::format("{}", fmt::join(ids, " "));
}

Evidence with_swapped(Evidence evidence, const std::string& first, const std::string& second) {
  for (auto& [name, points] : evidence.experiments) {
    for (Point& point : points) {
      for (Readings& seed : point.seeds) std::swap(seed.at(first), seed.at(second));
    }
  }
  return evidence;
}

Evidence evidence_of(std::map<std::string, Points> experiments) { return {std::move(experiments)}; }

/// The cost of the real algorithms, but with one of them replaced.
Evidence counted_with(const std::optional<CountedRun>& other) {
  const Take take = [&](const Trial& trial, Readings& out) {
    find_probe("cost").take(trial, out);
    if (other) count_run(trial, *other, out);
  };
  return evidence_of({{"dense", {matched_point({"gaussian", 128, 64}, "probit", 0.1, 1, take)}}});
}

/// Rates of 0.1 + bias(N), with so many seeds that their mean is known to 3e-5.
Point made_up_rates(std::size_t samples, double bias) {
  Point point{"haar", "laplace", samples, 2, 0.1};
  for (const double z : normals(1000, samples)) {
    point.seeds.push_back({{"rate", {0.1 + bias + 1e-3 * z}},
                           {"rate.shift", {0}},
                           {"mu_rho", {0.1}},
                           {"mu_order", {0.01}}});
  }
  return point;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(further_checks)

// Instance has factorised the matrix already, so 8a also shows that the count starts afresh.
BOOST_AUTO_TEST_CASE(claim_8_follows_the_work_that_is_executed) {
  const auto outcome = [](const CountedRun& run) { return outcome_of(8, counted_with(run)); };
  BOOST_TEST(outcome_of(8, counted_with({})) == "8a 8b -8c 8d");
  BOOST_TEST(outcome({"vamp", true, Lambdas::kOne, {.steps = 5}}) == "8a 8b 8c 8d");
  BOOST_TEST(outcome({"anew", true, Lambdas::kMany}) == "8a 8b -8c -8d");
  BOOST_TEST(outcome({"fixed", false, Lambdas::kOne}) == "-8a 8b -8c 8d");  // factorises twice
  BOOST_TEST(outcome({"fixed", true, Lambdas::kMany}) == "8a -8b -8c 8d");  // a band at each step
}

BOOST_AUTO_TEST_CASE(a_teachers_flips_cross_the_at_line_where_the_theory_says) {
  const EnsembleSpec spec{"hadamard", 4096, 1024};
  const auto student = make_likelihood("probit", 0, 0.01);
  const auto point = [&](double flips) {
    const auto teacher = make_likelihood("probit", 0, flips);
    const Limit limit =
        solve_true_replica(*student, {*teacher}, *find_ensemble(spec.name).limit(spec, 4));
    return probed_point(spec, *student, {*teacher}, limit, 12, probes_named({"crossing"}));
  };
  const Point grid = matched_point({"haar", 64, 32}, "probit", 1, 1, probes_named({"r-transform"}));
  const auto outcome = [&](const Points& crossing) {
    return outcome_of(4, evidence_of({{"grid", {grid}}, {"crossing", crossing}}));
  };
  Point below = point(0.05), beyond = point(0.45);
  BOOST_TEST(outcome({below, beyond}) == "4a 4b 4c 4d");
  BOOST_TEST(outcome({below}) == "4a 4b 4c -4d");  // The line is not crossed.
  for (std::size_t k = 0; k < below.seeds.size(); ++k) {
    for (const char* predicted : {"at", "perturbation.theory"}) {
      std::swap(below.seeds[k].at(predicted), beyond.seeds[k].at(predicted));
    }
  }
  BOOST_TEST(outcome({below, beyond}) == "4a 4b -4c -4d");
}

BOOST_AUTO_TEST_CASE(the_rate_may_have_a_bias_of_order_one_over_n_but_no_other) {
  const auto outcome = [](const Points& smaller) {
    const Points models{made_up_rates(4000, 0.002)};
    return outcome_of(3, evidence_of({{"models", models}, {"order", {}}, {"smaller", smaller}}));
  };
  BOOST_TEST(outcome({made_up_rates(1000, 0.008)}) == "3a");
  BOOST_TEST(outcome({made_up_rates(1000, 0.002)}) == "-3a");
  BOOST_TEST(outcome({}) == "-3a");
}

BOOST_AUTO_TEST_CASE(under_slight_laplace_noise_the_replica_solutions_basin_is_small) {
  const auto laplace = make_likelihood("laplace", 0.01);
  for (const double alpha : {2, 4}) {
    const auto rs = solve_replica(*laplace, *find_ensemble("hadamard").limit({}, alpha));
    const Recursion recursion(*laplace, {*laplace}, rs);
    const auto end_from = [&](double share) {
      FieldLaw field{share * rs.kappa, share * rs.kappa, rs.nu};
      for (int t = 0; t < 100; ++t) field = recursion.step(field).to;
      return field.kappa / rs.kappa;
    };
    BOOST_TEST(std::abs(end_from(0.95) - 1) < kRoundingTolerance);
    BOOST_TEST(end_from(0.9) < 0.5);
  }
}

BOOST_AUTO_TEST_CASE(the_distance_from_the_end_falls_at_the_slower_of_the_two_rates) {
  Evidence evidence = evidence_of({{"models", {}}, {"order", {}}});
  for (const std::size_t n : {4096, 16384}) {
    for (const auto& [features, noise] : {std::pair{n / 2, 0.01}, {n / 32, 0.1}}) {
      evidence.experiments["distance"].push_back(matched_point(
          {"hadamard", n, features}, "probit", noise, 16, probes_named({"distance"})));
    }
  }
  const auto outcome = [](const Evidence& e) { return outcome_of(3, e) + " " + outcome_of(10, e); };
  BOOST_TEST(outcome(evidence) == "3e -3f 10b");
  for (Point& point : evidence.experiments["distance"]) {
    for (Readings& seed : point.seeds) seed["rate"] = {std::sqrt(seed["rate"].at(0))};  // of |rho|
  }
  BOOST_TEST(outcome(evidence) == "-3e -3f -10b");
}

// The range that docs/claims.md gives.
BOOST_AUTO_TEST_CASE(mu_order_leads_at_small_and_large_alpha_but_only_where_it_is_small) {
  const auto rates = [](const char* name, double alpha, double noise) {
    const auto likelihood = make_likelihood(name, noise);
    const auto spectrum = find_ensemble("gaussian").limit({}, alpha);
    return convergence_rates(*likelihood, solve_replica(*likelihood, *spectrum));
  };
  const auto order_leads = [](const Rates& both) { return both.mu_order > both.mu_rho; };
  BOOST_TEST(order_leads(rates("probit", 0.25, 0.01)));
  BOOST_TEST(order_leads(rates("probit", 100, 0.01)));
  BOOST_TEST(!order_leads(rates("probit", 100, 0)));
  for (const double alpha : {0.1, 0.25, 0.5, 1.5, 4.0, 16.0, 100.0, 300.0, 1000.0}) {
    for (const double noise : {1e-4, 1e-3, 0.01, 0.1, 1.0}) {
      const Rates probit = rates("probit", alpha, noise);
      BOOST_TEST((!order_leads(probit) || probit.mu_order < 0.05));
      const Rates laplace = rates("laplace", alpha, noise);
      BOOST_TEST((!order_leads(laplace) || laplace.mu_order < 1e-12));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_field_that_converges_need_not_do_so_to_kappa) {
  const auto outcome = [](double noise, std::size_t steps) {
    Evidence evidence = simulate_evidence(
        {{"settled", {"hadamard"}, {2048}, {"rate", "limit"}, steps, 2, noise, "laplace"}}, 1);
    for (const char* other : {"models", "order", "elsewhere"}) evidence.experiments[other];
    return outcome_of(5, evidence);
  };
  BOOST_TEST(outcome(0.01, 40) == "5f -5g");
  BOOST_TEST(outcome(0.1, 40) == "5f 5g");
  BOOST_TEST(outcome(0.01, 4) == "-5f -5g");
}

BOOST_AUTO_TEST_CASE(vamp_has_no_memory_unless_it_is_damped) {
  Evidence evidence = evidence_of({{"memory", {}}});
  for (const std::size_t n : {512, 4096}) {
    evidence.experiments["vamp-memory"].push_back(
        matched_point({"hadamard", n, n / 2}, "probit", 0.01, 16, probes_named({"vamp-response"})));
  }
  BOOST_TEST(outcome_of(7, evidence) == "7d 7e 7f");
  BOOST_TEST(outcome_of(7, with_swapped(evidence, "vamp.response", "damped")) == "-7d 7e -7f");
  for (Point& point : evidence.experiments["vamp-memory"]) {
    for (Readings& seed : point.seeds)
      seed["vamp.response.error2"] = {square(seed["damped"].at(0))};
  }
  BOOST_TEST(outcome_of(7, evidence) == "7d -7e 7f");
}

BOOST_AUTO_TEST_CASE(only_the_start_from_zero_leads_to_the_second_fixed_point) {
  const auto basin = [](double noise) {
    const Take take = probes_named({"basin"});
    return evidence_of(
        {{"basin", {matched_point({"hadamard", 4096, 2048}, "laplace", noise, 10, take)}},
         {"models", {}},
         {"order", {}},
         {"elsewhere", {}}});
  };
  const Evidence two = basin(0.01);
  BOOST_TEST(outcome_of(5, two) == "5d");
  BOOST_TEST(outcome_of(11, two) == "11a 11b 11c");
  BOOST_TEST(outcome_of(5, with_swapped(two, "from_near", "from_zero")) == "-5d");
  BOOST_TEST(outcome_of(11, with_swapped(two, "by_vamp", "from_zero")) == "-11a -11b 11c");
  BOOST_TEST(outcome_of(11, basin(0.1)) == "11a 11b -11c");  // There is one fixed point.

  // A case's label says in words which quantity it compares.
  const Cases cases = find_claim(11).check(two).at(0).cases;
  BOOST_TEST(cases.front().where.ends_with(", eta"));
  BOOST_TEST(cases.back().where.ends_with(", squared error of m"));
}

BOOST_AUTO_TEST_CASE(which_algorithm_is_quicker_follows_vamps_slow_mode) {
  const Take take = probes_named({"cost", "slow-mode"});
  const Evidence race =
      evidence_of({{"race",
                    {matched_point({"hadamard", 1024, 128}, "probit", 0.01, 10, take),
                     matched_point({"hadamard", 4096, 512}, "probit", 0.01, 10, take),
                     matched_point({"hadamard", 4096, 2048}, "laplace", 0.1, 10, take)}}});
  BOOST_TEST(outcome_of(12, race) == "12a 12b 12c");
  BOOST_TEST(outcome_of(12, with_swapped(race, "fixed.steps", "vamp.steps")) == "12a -12b -12c");
  BOOST_TEST(outcome_of(12, with_swapped(race, "fixed.rate", "vamp.late_rate")) == "-12a 12b 12c");
}

BOOST_AUTO_TEST_CASE(vamp_keeps_up_at_a_loose_tolerance_and_wins_under_a_wrong_prior) {
  const auto probit = make_likelihood("probit", 0.01);
  const EnsembleSpec spec{"hadamard", 4096, 512};
  const Limit limit =
      solve_true_replica(*probit, {*probit}, *find_ensemble(spec.name).limit(spec, 8));
  const Take all = probes_named({"cost", "slow-mode", "race", "heats"});
  const Evidence evidence =
      evidence_of({{"race",
                    {matched_point({"hadamard", 1024, 128}, "probit", 0.01, 10, all),
                     matched_point(spec, "probit", 0.01, 10, all)}},
                   {"rescaled",
                    {probed_point(spec, *probit, {*probit, 0.5}, limit, 10,
                                  probes_named({"race", "heats"}))}}});
  BOOST_TEST(outcome_of(12, evidence) == "12a 12b 12d 12e");
  const Evidence tight = with_swapped(evidence, "loose.vamp.steps", "race.vamp.steps");
  BOOST_TEST(outcome_of(12, with_swapped(tight, "race.fixed.error2", "race.vamp.error2")) ==
             "12a 12b -12d -12e");
}

BOOST_AUTO_TEST_CASE(finding_14_fails_for_the_papers_algorithm_and_for_a_wrong_matrix) {
  const EnsembleSpec spec{"hadamard", 4096, 1024};
  const auto laplace = make_likelihood("laplace", 0.001);
  const auto law = find_ensemble(spec.name).limit(spec, 4);
  // `belief` sets the matrix, and `real` draws the labels of the last check.
  const auto evidence = [&](double belief, double real) {
    const auto other = make_likelihood("laplace", belief), truth = make_likelihood("laplace", real);
    const Limit limit = solve_true_replica(*other, {*other}, *law);
    const Take take = probes_named({"race", "pinned"});
    return evidence_of({{"pinned", {probed_point(spec, *laplace, {*laplace}, limit, 10, take)}},
                        {"slight", {}},
                        {"misjudged", {probed_point(spec, *laplace, {*truth}, limit, 10, take)}}});
  };
  const Evidence right = evidence(0.001, 0.01);
  BOOST_TEST(outcome_of(14, right) == "14a 14b 14c 14d");
  BOOST_TEST(outcome_of(14, with_swapped(right, "brief.pinned.error2", "race.fixed.error2")) ==
             "-14a 14b 14c 14d");
  BOOST_TEST(outcome_of(14, evidence(0.001, 0.001)) == "14a 14b 14c -14d");
  BOOST_TEST(outcome_of(14, evidence(0.004, 0.01)).starts_with("-14a -14b -14c"));
}

BOOST_AUTO_TEST_CASE(the_jacobians_edge_and_outlier_are_told_from_wrong_ones) {
  Evidence evidence = evidence_of({{"order", {}}, {"race", {}}});
  for (const std::size_t n : {64, 256}) {
    evidence.experiments["vamp-jacobian"].push_back(
        matched_point({"gaussian", n, n / 2}, "probit", 0.01, 10, probes_named({"vamp-jacobian"})));
  }
  evidence.experiments["jacobian"] = evidence["vamp-jacobian"];  // The checks are the same.
  const auto outcome = [](const Evidence& e) {
    return outcome_of(10, e) + " " + outcome_of(12, e);
  };
  BOOST_TEST(outcome(evidence) == "10c 10d 12f 12g");
  BOOST_TEST(outcome(with_swapped(evidence, "edge.theory", "outlier.theory")) ==
             "-10c -10d -12f -12g");
}

BOOST_AUTO_TEST_CASE(finding_15_fails_for_steps_that_are_not_extrapolated_or_gain_too_much) {
  const Take take = probes_named({"contest"});
  const auto flips = make_likelihood("probit", 0, 0.1);
  const EnsembleSpec spec{"hadamard", 4096, 2048};
  const Limit limit =
      solve_true_replica(*flips, {*flips}, *find_ensemble(spec.name).limit(spec, 2));
  const Evidence right =
      evidence_of({{"race", {matched_point({"hadamard", 4096, 512}, "probit", 0.01, 10, take)}},
                   {"outlying", {probed_point(spec, *flips, {*flips}, limit, 10, take)}}});
  const auto swapped = [&](const char* first, const char* second) {
    return outcome_of(15, with_swapped(right, first, second));
  };
  BOOST_TEST(outcome_of(15, right) == "15a 15b 15c 15d 15e");
  BOOST_TEST(swapped("race.extrapolated.vamp.distance", "race.fixed.distance") ==
             "-15a 15b 15c 15d 15e");
  BOOST_TEST(swapped("race.extrapolated.vamp.steps", "race.vamp.steps") == "15a -15b -15c 15d 15e");
  BOOST_TEST(swapped("race.extrapolated.fixed.steps", "loose.fixed.steps") ==
             "15a 15b 15c -15d 15e");
  BOOST_TEST(swapped("race.extrapolated.fixed.steps", "race.fixed.steps") ==
             "15a 15b 15c 15d -15e");

  // The table shows check 15c's limit as its prediction, at the point that comes closest to it.
  const Case shown = find_claim(15).check(right).at(2).worst();
  double closest = 0;
  for (const Point& point : {right["race"][0], right["outlying"][0]}) {
    closest = std::max(closest, point.mean("race.extrapolated.vamp.steps").value /
                                    point.mean("race.fixed.steps").value);
  }
  BOOST_TEST(relative_error(1.4 * shown.measured / shown.upper_limit, closest) < 1e-12);
  BOOST_TEST(judge({15}, right, {}).table.rows.at(2).at(3).text ==
             fmt::format("at most {:.5g}", shown.upper_limit));
}

BOOST_AUTO_TEST_CASE(the_fixed_matrix_ends_further_from_tap_and_fails_under_a_wrong_noise_level) {
  const auto student = make_likelihood("probit", 0.001), teacher = make_likelihood("probit", 0.1);
  const EnsembleSpec spec{"hadamard", 4096, 512};
  const Limit belief =
      solve_true_replica(*student, {*student}, *find_ensemble(spec.name).limit(spec, 8));
  const Take take = probes_named({"cost", "slow-mode", "contest"});
  const Evidence right = evidence_of(
      {{"race", {matched_point({"hadamard", 4096, 2048}, "laplace", 0.1, 10, take)}},
       {"noisier",
        {probed_point(spec, *student, {*teacher}, belief, 4, probes_named({"contest"}))}}});
  BOOST_TEST(outcome_of(12, right) == "12c 12d 12h 12i");
  BOOST_TEST(
      outcome_of(
          12, with_swapped(with_swapped(right, "race.fixed.converged", "loose.fixed.distance"),
                           "race.fixed.distance", "loose.vamp.distance")) == "12c 12d -12h -12i");
}

BOOST_AUTO_TEST_CASE(claim_9s_further_checks_fail_where_their_models_change_places) {
  const std::vector<std::string> all{"hadamard", "hadamard-literal", "haar"},
      two{"hadamard", "haar"};
  Evidence evidence =
      simulate_evidence({{"columns", all, {4096}, {"covariance", "rate", "limit", "twins"}, 32},
                         {"few-columns", two, {4096}, {"fit"}, 0, 16, 0.01, "logistic"},
                         {"few-columns", two, {4096}, {"fit"}, 0, 64, 0.01, "logistic"}},
                        1);
  BOOST_TEST(outcome_of(9, evidence).ends_with(" 9e 9f 9g 9h"));
  for (Readings& seed : evidence.experiments["columns"][1].seeds) {
    seed["twins.c_rho.theory"] = seed["c_rho.theory"];
    seed["twins.rate.theory"] = seed["mu_rho"];
  }
  Points& few = evidence.experiments["few-columns"];
  std::swap(few[0].seeds, few[2].seeds);
  std::swap(few[1].seeds, few[3].seeds);
  BOOST_TEST(outcome_of(9, evidence).ends_with(" -9e -9f -9g -9h"));
}

BOOST_AUTO_TEST_CASE(the_findings_on_trajectories_reject_the_theory_of_another_noise_level) {
  const std::vector<SmallExperiment> experiments{
      {"order", {"hadamard"}, {32768}, {"rate"}, 12, 64, 0.05},
      {"general", {"hadamard"}, {4096}, {"covariance"}, 4}};
  const Evidence right = simulate_evidence(experiments, 1),
                 wrong = simulate_evidence(experiments, 4);
  BOOST_TEST(outcome_of(10, right) + " " + outcome_of(13, right) == "10a 13a 13b");
  BOOST_TEST(outcome_of(10, wrong) + " " + outcome_of(13, wrong) == "-10a -13a -13b");
}

BOOST_AUTO_TEST_CASE(a_claims_answer_follows_its_verdicts_and_not_the_expected_ones) {
  const Expectations expected{{"8a", true}, {"8b", true}, {"8c", false}, {"8d", true}};
  const auto answer = [&](const std::optional<CountedRun>& other) {
    const Json entry = judge({8}, counted_with(other), expected).results.at("claims").at(0);
    return entry.at("status").get<std::string>() + ". " + entry.at("reason").get<std::string>();
  };
  BOOST_TEST(answer({}).starts_with("reproduced with a qualification. VAMP needs it"));
  BOOST_TEST(answer({{"vamp", true, Lambdas::kOne, {.steps = 5}}}).starts_with("reproduced. "));
  BOOST_TEST(answer({{"fixed", false, Lambdas::kOne}}).starts_with("not reproduced. Check 8a"));
}

BOOST_AUTO_TEST_CASE(a_finding_is_ours_and_may_not_be_expected_to_fail) {
  const Evidence evidence = evidence_of({{"order", {made_up_rates(1000, 0)}}});
  const Json results = judge({10}, evidence, {{"10a", true}, {"1a", true}}).results;
  BOOST_TEST(results.at("claims").at(0).at("whose").get<std::string>() == "ours");
  BOOST_TEST(results.at("claims").at(0).at("status").get<std::string>() == "not reproduced");
  BOOST_CHECK_THROW(judge({10}, evidence, {{"10a", false}}), InputError);
  BOOST_CHECK_THROW(check_claim(kLastFinding + 1, evidence), InputError);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tapdyn::test
