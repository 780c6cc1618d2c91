#include "tapdyn/own_data/judging/label_fit.hpp"

#include <cmath>

#include "tapdyn/ep/parallel_ep.hpp"
#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/support/error.hpp"
#include "tapdyn/support/progress.hpp"

namespace tapdyn {
namespace {

/// A test of the labels fails if its statistic is more than kMostDeviations standard deviations
/// from its mean. kMostEvidenceGain is the equivalent limit on how much the log evidence may rise
/// when one parameter is refitted. If the model is right, twice that rise is distributed as the
/// square of a standard normal variable, so the limit is 4^2/2.
constexpr double kMostDeviations = 4, kMostEvidenceGain = square(kMostDeviations) / 2;

/// Returns the z-score of the leave-one-out log probability, sum_i ln p(y_i | cavity i). The mean
/// and variance that this sum would have under the model are estimated by Monte Carlo, with each
/// label drawn from the prediction of its cavity.
double leave_one_out_score(const Hypothesis& model, const Cavities& cavities, ConstSpan y) {
  constexpr std::uint32_t kDraws = 64, kFirstStream = 2 * kLabelDraws;
  const Vector observed = log_predictive(model.likelihood, cavities, y);
  // For binary labels, a drawn label that differs from y_i must be -y_i. So the log probabilities
  // of -y are computed once, before the loop over the random draws.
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
  // Return the z-score. We add 1 to the variance in its denominator to avoid dividing by 0. The
  // variance is 0 if the predictions are so confident that every randomly drawn label equals the
  // observed one.
  return tapdyn::sum(sums) / std::sqrt(1 + tapdyn::sum(squares) - dot(sums, sums));
}

/// Estimates the standard deviation of leave_one_out_score(), by running EP on nine sets of labels
/// drawn from the model. That z-score treats the samples as independent, which they are not, so its
/// standard deviation can differ from 1. An estimate from only nine sets could be too low, so the
/// result is raised to 1 if it is smaller.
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

/// Searches for a noise variance that gives a higher evidence than the model's own, and stores the
/// best one in `out`. It repeatedly multiplies the variance by 4. If that does not raise the
/// evidence, it repeatedly divides the variance by 4 instead.
void search_noise(Prior& prior, const ReplicaSolution& rs, const InstanceSpec& spec, ConstSpan y,
                  const EpFit& given, LabelFit& out) {
  constexpr double kWorthAStep = 0.1;
  const double least = 1e-6 * rs.q, most = 1e12;
  out.best_noise = spec.noise_variance;
  out.evidence_gain = {0, 0, kMostEvidenceGain};
  for (const double factor : {4.0, 0.25}) {
    if (out.evidence_gain.value > 0) break;
    // The search towards larger noise variances starts at chi/16 or above, where chi is the mean
    // posterior variance. A noise variance far below chi hardly changes the evidence.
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

/// Returns the noise variance that maximises sum_i ln p(y_i | cavity i) for fixed cavities, by a
/// local search that starts at `noise`. The caller alternates this function with runs of EP, which
/// update the cavities. Once neither changes, the noise variance also maximises the evidence.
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

/// Tries the other log-concave likelihoods for the same kind of label (binary or real), and stores
/// the one with the highest evidence in `out`. Each likelihood gets its own fitted noise variance,
/// but the covariance is unchanged. Each evidence comes from an actual run of EP. So a user who is
/// advised to switch likelihood does get a higher evidence, and is not then advised to switch back.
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

/// Tests whether the model lacks an intercept, by the score test for adding a constant c to every
/// theta_i. At c = 0, the first derivative of the log evidence in c is 1^T (field - T m), and the
/// second is -1^T (T - T V T) 1. Here `field` and T = diag(precision) are the parameters of EP's
/// Gaussian site factors, and m and V are the posterior mean and covariance of theta.
void check_level(Prior& prior, const EpFit& fit, LabelFit& out) {
  const Vector& precision = fit.sites.precision;
  const auto response = prior.condition({precision, precision}, kKernelAccuracy);
  if (!response) throw RunError("EP's site precisions are too large to factorise");
  const double slope = tapdyn::sum(fit.sites.field) - dot(precision, fit.posterior.mean);
  const double total = tapdyn::sum(precision);
  // The test statistic is slope/sqrt(curvature). If the prior already lets all theta_i shift freely
  // by a common constant, both numbers are only rounding error, and their ratio could be large by
  // accident. A lower bound on the curvature prevents that.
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
    // The score is outside its limits, so widen them by the score's estimated standard deviation.
    // That estimate costs nine runs of EP and never narrows the limits, which is why it is skipped
    // for a score that already passes.
    model.f = prior.factor();
    out.score.high *= score_scatter(model, prior, fit);
    out.score.low = -out.score.high;
  }
  search_noise(prior, rs, spec, y, fit, out);
  check_level(prior, fit, out);
  // Decide from the leave-one-out score whether to try other likelihoods. A high score means that
  // the labels are less noisy than the model assumes. Another likelihood would then seem better
  // only because its noise variance is refitted, so none is tried. The likelihoods for binary
  // labels are all similar, so they are tried only if the score fails by being too low.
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
