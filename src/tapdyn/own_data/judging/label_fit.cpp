#include "tapdyn/own_data/judging/label_fit.hpp"

#include <cmath>

#include "tapdyn/ep/parallel_ep.hpp"
#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/support/error.hpp"
#include "tapdyn/support/progress.hpp"

namespace tapdyn {
namespace {

/// The tests fail beyond four standard deviations. Twice the gain in log evidence from fitting one
/// parameter is chi-squared with one degree of freedom, so the matching limit on the gain is 4^2/2.
constexpr double kMostDeviations = 4, kMostEvidenceGain = square(kMostDeviations) / 2;

/// Returns the z-score of the leave-one-out log probability of y. Its expected mean and variance
/// are estimated from labels that are drawn from the cavities.
double leave_one_out_score(const Hypothesis& model, const Cavities& cavities, ConstSpan y) {
  constexpr std::uint32_t kDraws = 64, kFirstStream = 2 * kLabelDraws;
  const Vector observed = log_predictive(model.likelihood, cavities, y);
  // A binary label that differs from y is -y, so one evaluation serves every draw.
  const bool binary = model.likelihood.binary();
  Vector log_p = observed;
  if (binary) log_p = log_predictive(model.likelihood, cavities, evaluate(-adapt(y)));
  Vector theta = filled_vector(y.size(), 0), drawn = theta, sums = theta, squares = theta;
  for (std::uint32_t stream = kFirstStream; stream < kFirstStream + 2 * kDraws; stream += 2) {
    RandomStream(model.seed, Purpose::kReplicate, stream).normal(theta);
    for (std::size_t i = 0; i < y.size(); ++i) {
      theta[i] = cavities.rho[i] / cavities.nu[i] + theta[i] / std::sqrt(cavities.nu[i]);
    }
    model.likelihood.sample(theta, RandomStream(model.seed, Purpose::kReplicate, stream + 1),
                            drawn);
    if (!binary) log_p = log_predictive(model.likelihood, cavities, drawn);
    for (std::size_t i = 0; i < y.size(); ++i) {
      if (drawn[i] == y[i]) continue;
      sums[i] += (observed[i] - log_p[i]) / kDraws;
      squares[i] += square(observed[i] - log_p[i]) / kDraws;
    }
  }
  // The variance in the denominator is raised by 1, so that it is not 0 when the predictions are so
  // confident that every drawn label equals y.
  return tapdyn::sum(sums) / std::sqrt(1 + tapdyn::sum(squares) - dot(sums, sums));
}

/// Estimates the standard deviation of leave_one_out_score() by running EP on labels drawn from the
/// model. It need not be 1, because the score's terms are dependent. So few draws could
/// underestimate it, so the result is at least 1.
double score_scatter(const Hypothesis& model, Prior& prior, const EpFit& given) {
  double squares = 0;
  Progress progress("EP on the model's own labels", kLabelDraws);
  for (std::size_t i = 0; i < kLabelDraws; progress.set(++i)) {
    const Vector y = model_labels(model, i);
    const EpFit fit = prior.run_ep(model.likelihood, y, rough_ep_options(given, y.size()));
    squares += square(leave_one_out_score(model, fit.cavities, y));
  }
  return std::max(std::sqrt(squares / kLabelDraws), 1.0);
}

/// Searches for a noise variance with a higher evidence, in factors of 4. Larger variances are
/// tried first, and smaller ones only if that gains nothing.
void search_noise(Prior& prior, const ReplicaSolution& rs, const InstanceSpec& spec, ConstSpan y,
                  const EpFit& given, LabelFit& out) {
  constexpr double kWorthAStep = 0.1;
  const double least = 1e-6 * rs.q, most = 1e12;
  out.best_noise = spec.noise_variance;
  out.evidence_gain = {0, 0, kMostEvidenceGain};
  for (const double factor : {4.0, 0.25}) {
    if (out.evidence_gain.value > 0) break;
    // A noise variance far below the posterior variance chi has no effect, so the upward search
    // starts at chi/16 or more.
    double noise = spec.noise_variance * factor;
    if (factor > 1) noise = std::max(noise, rs.chi / 16);
    for (; noise <= most && (factor > 1 || noise >= least); noise *= factor) {
      const EpFit fit = prior.run_ep(*make_likelihood(spec.likelihood, noise), y,
                                     rough_ep_options(given, y.size()), {}, &given.cavities);
      const double gain = fit.log_evidence - given.log_evidence;
      if (fit.stop != Stop::kConverged || !(gain > out.evidence_gain.value + kWorthAStep)) break;
      out.evidence_gain.value = gain;
      out.best_noise = noise;
    }
  }
}

/// Returns the noise variance near `noise` that maximises sum_i ln p(y_i | cavity i), with the
/// cavities fixed. If they are EP's cavities at the returned variance, it also maximises the
/// evidence.
double noise_for(const std::string& likelihood, const Cavities& cavities, ConstSpan y, double noise,
                 double least) {
  const auto score = [&](double variance) {
    return tapdyn::sum(log_predictive(*make_likelihood(likelihood, variance), cavities, y));
  };
  for (const double factor : {4.0, 0.25, 1.1, 1 / 1.1}) {
    while (noise * factor >= least && score(noise * factor) > score(noise) + 0.01) noise *= factor;
  }
  return noise;
}

/// Fits the noise variance of each other log-concave likelihood for this kind of label, on the same
/// covariance, and records the best. Its gain in evidence comes from an actual run of EP. So advice
/// to switch likelihood raises the evidence, and is not followed by advice to switch back.
void try_rivals(Prior& prior, const ReplicaSolution& rs, const InstanceSpec& spec, bool binary,
                ConstSpan y, const EpFit& given, LabelFit& out) {
  out.rival_gain = {0, -INFINITY, out.evidence_gain.value + kMostEvidenceGain};
  for (const std::string& name : likelihood_names()) {
    const auto rival = make_likelihood(name, 1);
    if (name == spec.likelihood || rival->binary() != binary || !rival->log_concave()) continue;
    EpFit fit = given;
    const double first = out.best_noise > 0 ? out.best_noise : rs.chi;
    double noise = first;
    for (double last = -INFINITY;; last = fit.log_evidence) {
      noise = noise_for(name, fit.cavities, y, noise, 1e-4 * first);
      fit = prior.run_ep(*make_likelihood(name, noise), y, rough_ep_options(fit, y.size()), {},
                         &fit.cavities);
      const double gain = fit.log_evidence - given.log_evidence;
      if (fit.stop == Stop::kConverged && (out.rival.empty() || gain > out.rival_gain.value)) {
        std::tie(out.rival, out.rival_noise, out.rival_gain.value) = std::tie(name, noise, gain);
      }
      if (fit.stop != Stop::kConverged || !(fit.log_evidence > last + 1)) break;
    }
  }
}

/// The score test for adding a constant to every theta_i. With T = diag(precision), the log
/// evidence has the slope 1^T (field - T m) in that constant, and the curvature
/// -1^T (T - T Sigma T) 1.
void check_level(Prior& prior, const EpFit& fit, LabelFit& out) {
  const Vector& precision = fit.sites.precision;
  const auto response = prior.condition({precision, precision}, kKernelAccuracy);
  if (!response) throw RunError("EP's site precisions are too large to factorise");
  const double slope = tapdyn::sum(fit.sites.field) - dot(precision, fit.posterior.mean);
  const double total = tapdyn::sum(precision);
  // If K already lets theta shift freely by a constant, the curvature and the slope are both
  // rounding error. The lower bound on the curvature keeps their ratio small.
  const double curvature =
      std::max(total - dot(precision, response->mean), kKernelAccuracy * total);
  out.level = {slope == 0 ? 0 : slope / std::sqrt(curvature), -kMostDeviations, kMostDeviations};
  if (curvature > 0)
    out.missing_intercept = std::max(square(slope / curvature) - 1 / curvature, 0.0);
}

}  // namespace

LabelFit test_labels(Prior& prior, const ReplicaSolution& rs, const InstanceSpec& spec, ConstSpan y,
                     const EpFit& fit) {
  const auto likelihood = make_likelihood(spec.likelihood, spec.noise_variance, spec.flip);
  require_log_concave(*likelihood);
  Hypothesis model{{}, *likelihood, rs, {}, spec.ensemble.seed};
  LabelFit out;
  out.score = {leave_one_out_score(model, fit.cavities, y), -kMostDeviations, kMostDeviations};
  if (!out.score.passes()) {
    // Estimating the score's standard deviation costs nine runs of EP and can only widen the
    // limits, so it is done only for a score that fails without it.
    model.f = prior.factor();
    out.score.high *= score_scatter(model, prior, fit);
    out.score.low = -out.score.high;
  }
  search_noise(prior, rs, spec, y, fit, out);
  check_level(prior, fit, out);
  // Other likelihoods are not tried if the score is high, which means that the labels have less
  // noise than the model assumes: they would gain from the refitted variance, not from their shape.
  // Binary likelihoods differ little, so they are tried only if the score is below its lower limit.
  if (out.score.value < (likelihood->binary() ? out.score.low : kMostDeviations / 2)) {
    try_rivals(prior, rs, spec, likelihood->binary(), y, fit, out);
  }
  return out;
}

LabelFit test_labels(const Hypothesis& model, const InstanceSpec& spec, ConstSpan y,
                     const EpFit& fit) {
  Prior prior = Prior::from_factor(to_matrix(model.f));
  return test_labels(prior, model.rs, spec, y, fit);
}

}  // namespace tapdyn
