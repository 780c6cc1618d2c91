#include "tapdyn/own_data/judging/label_fit.hpp"

#include <cmath>

#include "tapdyn/numeric/kernels.hpp"

namespace tapdyn {
namespace {

/// Scores and evidences need two digits, and the evidence's error is the square of the mismatch.
constexpr IterationOptions kRoughEp{.steps = 200, .tolerance = 3e-3};

/// Both limits are four standard deviations: twice the gain is chi-squared with one degree.
constexpr double kMostDeviations = 4, kMostEvidenceGain = square(kMostDeviations) / 2;

/// The leave-one-out log probability of y, standardised by that of labels drawn from the cavities.
double leave_one_out_score(const Hypothesis& model, const Cavities& cavities, ConstSpan y) {
  constexpr std::uint32_t kDraws = 64, kFirstStream = 2 * kLabelDraws;
  const Vector observed = log_predictive(model.likelihood, cavities, y);
  Vector theta = filled_vector(y.size(), 0), drawn = theta, sums = theta, squares = theta;
  for (std::uint32_t stream = kFirstStream; stream < kFirstStream + 2 * kDraws; stream += 2) {
    RandomStream(model.seed, Purpose::kReplicate, stream).normal(theta);
    for (std::size_t i = 0; i < y.size(); ++i) {
      theta[i] = cavities.rho[i] / cavities.nu[i] + theta[i] / std::sqrt(cavities.nu[i]);
    }
    model.likelihood.sample(theta, RandomStream(model.seed, Purpose::kReplicate, stream + 1),
                            drawn);
    const Vector log_p = log_predictive(model.likelihood, cavities, drawn);
    for (std::size_t i = 0; i < y.size(); ++i) {
      sums[i] += (observed[i] - log_p[i]) / kDraws;
      squares[i] += square(observed[i] - log_p[i]) / kDraws;
    }
  }
  // One unit of variance is added, for labels so sure that no draw has varied.
  return tapdyn::sum(sums) / std::sqrt(1 + tapdyn::sum(squares) - dot(sums, sums));
}

/// The terms of a score are not independent, so its scatter is measured on the model's own labels.
/// So few draws could understate it, hence the floor of 1.
double score_scatter(const Hypothesis& model) {
  double squares = 0;
  for (std::size_t i = 0; i < kLabelDraws; ++i) {
    const Vector y = model_labels(model, i);
    const EpFit fit = run_ep(model.f, model.likelihood, y, kRoughEp);
    squares += square(leave_one_out_score(model, fit.cavities, y));
  }
  return std::max(1.0, std::sqrt(squares / kLabelDraws));
}

/// Climbs the evidence in the noise variance, upwards or else downwards.
void search_noise(const Hypothesis& model, const InstanceSpec& spec, ConstSpan y, double evidence,
                  LabelFit& out) {
  constexpr double kWorthAStep = 0.1;
  const double least = 1e-6 * model.rs.q, most = 1e12;
  out.best_noise = spec.noise_variance;
  out.evidence_gain = {0, 0, kMostEvidenceGain};
  for (const double factor : {4.0, 0.25}) {
    if (out.evidence_gain.value > 0) break;
    // Noise far below the posterior variance changes nothing, so a climb from there starts higher.
    double noise = spec.noise_variance * factor;
    if (factor > 1) noise = std::max(noise, model.rs.chi / 16);
    for (; noise <= most && (factor > 1 || noise >= least); noise *= factor) {
      const EpFit fit = run_ep(model.f, *make_likelihood(spec.likelihood, noise), y, kRoughEp);
      const double gain = fit.log_evidence - evidence;
      if (fit.stop != Stop::kConverged || !(gain > out.evidence_gain.value + kWorthAStep)) break;
      out.evidence_gain.value = gain;
      out.best_noise = noise;
    }
  }
}

}  // namespace

LabelFit test_labels(const Hypothesis& model, const InstanceSpec& spec, ConstSpan y,
                     const EpFit& fit) {
  LabelFit out;
  const double limit = kMostDeviations * score_scatter(model);
  out.score = {leave_one_out_score(model, fit.cavities, y), -limit, limit};
  search_noise(model, spec, y, fit.log_evidence, out);
  return out;
}

}  // namespace tapdyn
