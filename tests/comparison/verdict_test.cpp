// The window and the verdict, on curves whose right answer is known, and the surrogates' parts.

#include "support.hpp"
#include "tapdyn/comparison/over_seeds.hpp"

namespace tapdyn::test {
namespace {

constexpr std::size_t kCurveSteps = 60;
constexpr ReplicaSolution kUnitSolution{.q = 1, .chi = 1};

/// Delta(t) = rate^(t - 1), and a constant C_rho.
Measurement falling_by(double rate, double c_rho = 1) {
  Measurement m{
      zero_matrix(kCurveSteps + 1, kCurveSteps + 1), {}, filled_vector(kCurveSteps + 1, 0)};
  m.c_rho.fill(c_rho);
  for (std::size_t t = 1; t <= kCurveSteps; ++t) m.delta[t] = std::pow(rate, t - 1);
  return m;
}

std::optional<LateFit> fit_of(double curve, double late, double measured, const RunScale& scale) {
  return fit_late(LateTheory{{curve, late, 0}, late}, falling_by(curve).delta, falling_by(measured),
                  scale);
}

/// Against a theory of rate 0.5, with surrogates that scatter by `spread` about `centre`.
Verdict verdict_with(const Measurement& run, double spread, double centre = 1) {
  Scatter scatter;
  for (int k = 0; k < 48; ++k) {
    const double factor = centre * (k % 2 == 0 ? 1 + spread : 1 - spread);
    scatter.runs.push_back({falling_by(0.5 * factor, factor), {}});
  }
  const Measurement theory = falling_by(0.5);
  const RunScale scale(1 << 20, kUnitSolution);
  const auto late = fit_late(LateTheory{{0.5, 0, 0}, 0.5}, theory.delta, run, scale);
  return judge_run(view(theory.c_rho), theory.delta, run, late, scatter, scale).verdict;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(verdict_on_a_run)

BOOST_AUTO_TEST_CASE(the_allowance_is_the_scatter_of_the_surrogates) {
  BOOST_CHECK(verdict_with(falling_by(0.51, 1.03), 0.01) == Verdict::kAgrees);
  BOOST_CHECK(verdict_with(falling_by(0.51, 1.03), 0.001) == Verdict::kDisagrees);
  BOOST_CHECK(verdict_with(falling_by(0.55), 0.01) == Verdict::kDisagrees);
  BOOST_CHECK(verdict_with(falling_by(0.5, 1.1), 0.01) == Verdict::kDisagrees);
  BOOST_CHECK(verdict_with(falling_by(0.55), 0.1) == Verdict::kTooSmallToTell);
  BOOST_CHECK(verdict_with(falling_by(0.5, NAN), 0.1) == Verdict::kDisagrees);
  BOOST_CHECK(verdict_with(falling_by(NAN), 0.1) == Verdict::kDisagrees);
}

BOOST_AUTO_TEST_CASE(surrogates_that_miss_the_theory_too_excuse_nothing) {
  BOOST_CHECK(verdict_with(falling_by(0.6, 1.2), 0.01, 1.2) == Verdict::kDisagrees);
}

BOOST_AUTO_TEST_CASE(a_wrong_formula_for_the_rate_is_not_excused_by_the_theorys_own_curve) {
  const Measurement run = falling_by(0.13);
  for (const double mu_rho : {0.05, 0.125, 0.135, 0.3}) {
    for (const double rate : {mu_rho, 0.13}) {
      const auto late =
          fit_late(LateTheory{{mu_rho, 0.02, 0}, rate}, run.delta, run, {1 << 14, kUnitSolution});
      BOOST_TEST(late.value().predicted == mu_rho);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_slow_mode_is_held_to_its_own_rate_once_it_leads) {
  const LateFit late = fit_of(0.1, 0.6, 0.6, {1 << 14, kUnitSolution}).value();
  BOOST_TEST(late.predicted == 0.6);
  BOOST_TEST(late.window.first == (12 + kCurveSteps) / 2);  // 6^(t - 1) passes 1e4 N at 12
  const LateFit early = fit_of(0.5, 0.6, 0.5, {1 << 14, kUnitSolution}).value();
  BOOST_TEST(relative_error(early.predicted, 0.5) < kRounding);
  BOOST_TEST(early.window.last == 28U);  // 1.2^(t - 1) stays below N/100
}

BOOST_AUTO_TEST_CASE(an_update_share_ends_the_window_before_its_fresh_sites_run_out) {
  for (const std::size_t n : {1 << 12, 1 << 20}) {
    const auto last = fit_of(0.5, 0.5, 0.5, {n, kUnitSolution, {0, 0.5}}).value().window.last;
    BOOST_TEST((n >> last) == 16U);  // 16 sites, whose count scatters by a quarter
  }
}

BOOST_AUTO_TEST_CASE(a_damped_window_is_late_though_the_ratio_nears_its_limit_from_below) {
  Measurement run = falling_by(0.49);  // (0.4 + 0.6 sqrt(0.25))^2
  for (std::size_t t = 1; t <= kCurveSteps; ++t) run.delta[t] /= static_cast<double>(t);
  const LateFit late =
      fit_late(LateTheory{{0.25, 0.1, 0}, 0.49}, run.delta, run, {1 << 14, kUnitSolution, {0.4, 1}})
          .value();
  BOOST_TEST(late.window.first == 20U);  // ln(t/(t - 1)) is under 5% from t = 21 on
  BOOST_TEST(is_late_rate(late.predicted, 0.49));
  BOOST_TEST(!is_late_rate(0.45, 0.49));
}

BOOST_AUTO_TEST_CASE(a_mean_rate_says_when_its_verdict_rests_on_the_allowance_for_bias) {
  const auto judged = [](double mean) {
    SeedValues rate{{}, std::vector<double>(400, 0.5)};
    for (int k = 0; k < 400; ++k) rate.measured.push_back(mean * (k % 2 == 0 ? 1.03 : 0.97));
    return judge_mean_rate(rate, 30);  // Chance allows 0.003, and bias 30 (0.03)^2 0.5 = 0.0135.
  };
  BOOST_CHECK(judged(0.501).verdict == Verdict::kAgrees && !judged(0.501).deciding_bias);
  BOOST_CHECK(judged(0.51).verdict == Verdict::kAgrees);
  BOOST_TEST(relative_error(judged(0.51).deciding_bias.value(), 0.0135) < 0.01);
  BOOST_CHECK(judged(0.52).verdict == Verdict::kDisagrees && !judged(0.52).deciding_bias);
}

BOOST_AUTO_TEST_CASE(one_mean_that_is_off_is_found_among_many) {
  std::vector<SeedValues> entries(
      55, {{0.99, 1.01, 0.99, 1.01, 0.99, 1.01, 0.99, 1.01}, std::vector<double>(8, 1)});
  BOOST_TEST(!any_mean_is_off(entries, 1e4));
  entries[30].predicted.assign(8, 1.1);
  BOOST_TEST(any_mean_is_off(entries, 1e4));
  BOOST_TEST(!any_mean_is_off(entries, 20));  // Terms of order 1/N are then that large.
}

BOOST_AUTO_TEST_CASE(a_run_that_ends_in_one_step_has_no_rate) {
  BOOST_TEST(!fit_of(0, 0, 0.9, {1 << 14, kUnitSolution}).has_value());
}

BOOST_AUTO_TEST_CASE(resampled_eigenvalues_keep_the_traces) {
  constexpr std::size_t kCount = 4096;
  constexpr double kOfOneInstance = 0.01;  // Its own eigenvalues scatter by under 1/sqrt(K).
  for (const double alpha : {0.5, 4.0}) {
    const EnsembleSpec spec{"gaussian-implicit", 20000, static_cast<std::size_t>(20000 / alpha)};
    const MarchenkoPastur law(alpha);
    const Problem problem(spec);
    for (const Spectrum* spectrum : std::array<const Spectrum*, 2>{&law, problem.spectrum.get()}) {
      std::vector<Spectrum::Atom> atoms;
      for (const double d : resampled(*spectrum, kCount)) atoms.push_back({d, 1.0 / kCount});
      BOOST_TEST(relative_error(DiscreteSpectrum(atoms).traces(3).second, law.traces(3).second) <
                 kOfOneInstance);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_fast_rotation_of_a_projector_is_a_projector_that_holds_theta) {
  std::vector<double> eigenvalues(256);
  std::fill_n(eigenvalues.begin(), 64, 1);
  fast_rotation(eigenvalues)(7, [](Covariance& covariance, const Vector& theta) {
    Vector image = theta;
    covariance.filter(1)(theta, image);
    for (std::size_t i = 0; i < theta.size(); ++i)
      BOOST_TEST(std::abs(2 * image[i] - theta[i]) < kRounding);
    BOOST_TEST(std::abs(theta[0]) > 0);
  });
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tapdyn::test
