#include "tapdyn/own_data/judging/invariance.hpp"

#include <cmath>
#include <limits>

#include "tapdyn/comparison/surrogates.hpp"
#include "tapdyn/ensemble/ensemble.hpp"
#include "tapdyn/ep/site_posterior.hpp"
#include "tapdyn/measure/rate_fit.hpp"
#include "tapdyn/measure/rse.hpp"
#include "tapdyn/numeric/band.hpp"
#include "tapdyn/numeric/blas.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/own_data/judging/tall_haar.hpp"
#include "tapdyn/support/error.hpp"
#include "tapdyn/support/progress.hpp"

namespace tapdyn {
namespace {

/// A margin for rounding error. The invariance test adds it to its limits on the relative error of
/// C_rho and on the spread of A's diagonal. It is far above machine precision because real data can
/// be ill-conditioned.
constexpr double kInvarianceRounding = 1e-6;

/// The value to pass to fit_rate() as `field_size`, so that the fit of the rate ends when
/// Delta/C_rho falls to 1e-16. (fit_rate() ends at kFitFloor * field_size/100.) The fit must end
/// this early because ill-conditioned data magnify rounding errors.
constexpr double kFitFloorFactor = 1e10;

RunPlan plan_of(const Hypothesis& model) {
  return {paper_algorithm(),
          model.likelihood,
          {model.likelihood},
          {model.rs},
          {.steps = kReplicateSteps, .seed = model.seed}};
}

Replicate replicate_of(const Hypothesis& model, const MeasuredRun& run) {
  const auto& [measured, outcome] = run;
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  if (outcome.stop == Stop::kDiverged) return {measured.delta, kInfinity, kInfinity};

  Vector relative = measured.delta;
  // `size` is |rho|^2/N at the last step. It is 0 if K is a multiple of I, since A is then 0.
  const double size = measured.c_rho(outcome.steps, outcome.steps);
  for (double& delta : Span(relative)) delta = size == 0 ? 0 : delta / size;
  const auto fit = fit_rate(relative, kFitFloorFactor);
  const auto db =
      model.c_rho.rows > 0 ? worst_agreement_db(model.c_rho, view(measured.c_rho)) : std::nullopt;
  return {measured.delta, fit ? fit->rate : 0, db ? std::pow(10, -*db / 20) : 0};
}

/// Runs the algorithm on the surrogates, which are matrices with the user's eigenvalues and random
/// eigenvectors. Their results are the null distribution of the invariance test. For that
/// distribution to be exact, the surrogates have the full size of the user's covariance, and their
/// eigenvectors are exactly Haar distributed.
std::vector<Replicate> haar_surrogates(const Hypothesis& model) {
  EnsembleSpec spec{"haar", model.f.rows, model.f.columns, 0, "listed"};
  spec.listed.assign(model.eigenvalues.begin(), model.eigenvalues.end());
  if (spec.listed.empty()) spec.listed = factor_eigenvalues(model.f);
  const Ensemble& haar = find_ensemble(spec.name);
  require_memory(haar.memory(spec, kReplicateSteps), "a surrogate of the covariance");

  const auto rotate = [&](std::uint64_t seed, const UseDraw& use) {
    if (TallHaar::suits(spec.samples, spec.features)) {
      TallHaar surrogate(spec.samples, spec.listed, seed);
      return use(surrogate, surrogate.draw_theta());
    }
    spec.seed = seed;
    MemoryStore store;
    Vector theta = haar.draw(spec, store);
    use(*haar.open(spec, store, Lambdas::kOne), std::move(theta));
  };
  std::vector<Replicate> runs;
  for (const MeasuredRun& run : run_surrogates(plan_of(model), rotate, kSurrogates)) {
    runs.push_back(replicate_of(model, run));
  }
  return runs;
}

/// Tests whether the diagonal entries of A are as nearly equal as rotation invariance predicts.
/// Under a Haar rotation, each entry has the variance 2 sigma_A^2/(N + 2), and a kurtosis of at
/// most 15. With that kurtosis, the sample standard deviation of N entries has a relative standard
/// error of at most sqrt(14/N)/2. The test fails if the sample standard deviation is more than four
/// standard errors too high. A low value, as for a Hadamard design, is harmless and passes.
void check_diagonal(const Hypothesis& model, Invariance& out) {
  const Progress progress("the samples' variances");
  const std::size_t n = model.f.rows;
  const auto posterior =
      SitePosterior::make(model.f, {filled_vector(n, model.rs.lambda), filled_vector(n, 0)});
  if (!posterior) throw RunError("lambda K + I is too ill-conditioned to factorise");
  out.diagonal = posterior->marginals(model.f).variance;
  const auto count = static_cast<double>(n);
  const double mean = tapdyn::sum(out.diagonal) / count;
  for (double& entry : Span(out.diagonal)) entry /= mean;
  out.haar_spread = std::sqrt(2 * model.rs.sigma_a2 / (count + 2));
  out.spread = {std::sqrt(squared_distance(out.diagonal, filled_vector(n, 1)) / count), 0,
                out.haar_spread * (1 + 2 * std::sqrt(14 / count)) + kInvarianceRounding};
}

std::vector<double> each(const std::vector<Replicate>& runs, double Replicate::*member) {
  std::vector<double> values(runs.size());
  std::ranges::transform(runs, values.begin(), member);
  return values;
}

}  // namespace

std::vector<double> factor_eigenvalues(MatrixView f) {
  const Progress progress("eigenvalues");
  std::vector<double> values;
  for (const double value : band_eigenvalues(view(reduce_to_band(column_gram(f)).band))) {
    values.push_back(std::max(value, 0.0));
  }
  return values;
}

Vector model_labels(const Hypothesis& model, std::size_t index) {
  Vector w = empty_vector(model.f.columns), theta = filled_vector(model.f.rows, 0), y = theta;
  RandomStream(model.seed, Purpose::kReplicate, 2 * index).normal(w);
  multiply(model.f, w, theta);
  model.likelihood.sample(theta, RandomStream(model.seed, Purpose::kReplicate, 2 * index + 1), y);
  return y;
}

Check rank_check(std::vector<double> own, std::vector<double> matched) {
  if (own.empty() || matched.empty()) throw InputError("a rank check needs values on both sides");
  const auto is_nan = [](double value) { return std::isnan(value); };
  if (std::ranges::any_of(own, is_nan) || std::ranges::any_of(matched, is_nan)) return {NAN};
  std::ranges::sort(own);
  std::ranges::sort(matched);
  const std::size_t tail = (matched.size() + 1) / 50;
  return {own[own.size() / 2], matched[tail], matched[matched.size() - 1 - tail]};
}

Invariance test_invariance(const Hypothesis& model, Covariance& covariance) {
  Invariance out{};
  check_diagonal(model, out);
  for (Progress progress("draws of labels", kLabelDraws); out.own.size() < kLabelDraws;
       progress.set(out.own.size())) {
    const Vector y = model_labels(model, out.own.size());
    out.own.push_back(replicate_of(model, run_and_measure(plan_of(model), covariance, y)));
  }
  out.surrogates = haar_surrogates(model);
  out.rate = rank_check(each(out.own, &Replicate::rate), each(out.surrogates, &Replicate::rate));
  if (model.c_rho.rows == 0) return out;
  const Check error =
      rank_check(each(out.own, &Replicate::c_error), each(out.surrogates, &Replicate::c_error));
  out.c_error = {error.value, 0, error.high + kInvarianceRounding};
  return out;
}

}  // namespace tapdyn
