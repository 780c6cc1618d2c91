// Leave-one-out diagnostics. EP's cavity at site i predicts label i from all the other labels.

#include "tapdyn/measure/statistics.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/own_data/features.hpp"
#include "tapdyn/own_data/judging/label_fit.hpp"

namespace tapdyn {
namespace {

/// Returns the median absolute deviation of the values, and replaces each value by its distance
/// from their median.
double scatter(std::vector<double>& values) {
  const double middle = median(values);
  for (double& value : values) value = std::abs(value - middle);
  return median(values);
}

/// Tests whether `value` looks like a code for a missing label, such as -999. A code occurs at
/// least three times in y, and lies far from all other labels. For a code, returns the distance
/// from `value` to the nearest other label. Otherwise returns infinity.
double gap_of_code(ConstSpan y, double value) {
  std::vector<double> rest(y.begin(), y.end());
  if (std::erase(rest, value) < 3 || rest.size() < kFewestLabels) return INFINITY;
  double gap = INFINITY;
  for (const double label : rest) gap = std::min(gap, std::abs(label - value));
  const double typical = scatter(rest);
  return typical > 0 && gap > 4 * typical ? gap : INFINITY;
}

}  // namespace

// Compares the model's leave-one-out loss with the loss of the best constant prediction. The
// constant is fitted to all the labels, with none left out. This keeps the comparison fair, because
// the model's hyperparameters were also fitted to all the labels.
Skill measure_skill(const RunDirectory& run, const Cavities& cavities) {
  const ConstSpan y = run.instance().array("y").flat();
  const auto n = static_cast<double>(y.size());
  const bool binary = run.likelihood().binary(), squared = run.spec().likelihood == "gaussian";
  const double constant = binary || squared ? tapdyn::sum(y) / n : median({y.begin(), y.end()});
  const auto cost = [&](double error) { return squared ? square(error) : std::abs(error); };
  Vector loss = log_predictive(run.likelihood(), cavities, y), gain = loss;
  double right = 0;
  for (std::size_t i = 0; i < y.size(); ++i) {
    const double predicted = cavities.rho[i] / cavities.nu[i];
    right += (predicted >= 0) == (y[i] > 0) ? 1 : 0;
    loss[i] = binary ? -loss[i] : cost(y[i] - predicted);
    gain[i] = (binary ? -std::log((1 + y[i] * constant) / 2) : cost(y[i] - constant)) - loss[i];
  }
  const auto [mean, error] = mean_of(gain);
  const double own = tapdyn::sum(loss) / n;
  const double unit = cost(run.instance().json().value("label_scale", 1.0));
  Skill skill{Answer::kNo, unit * own, unit * std::max(own + mean, 0.0), binary ? right / n : NAN,
              binary ? (1 + std::abs(constant)) / 2 : NAN};
  // `margin` is the uncertainty in how much the model improves on a constant prediction. It is two
  // standard errors, widened for small n to mimic Student's t. The answer "the model predicts
  // nothing" is kept only if the improvement plus this margin is at most 5% of the constant's loss.
  const double margin = (2 + 10 / n) * error;
  if (y.size() < kFewestLabels || mean + margin > (own + mean) / 20)
    skill.answer = Answer::kTooFewSamples;
  if (mean > margin && 2 * y.size() >= kFewestLabels) skill.answer = Answer::kYes;
  // The model also counts as better than a constant prediction if its loss is less than half of the
  // constant's, which chance would not explain. A significance test can miss this case, because one
  // huge improvement, such as on an outlier, inflates the standard error.
  if (mean > own && y.size() >= kFewestLabels) skill.answer = Answer::kYes;
  return skill;
}

// Finds the real-valued labels that are far from their leave-one-out predictions. The residuals are
// measured against their median absolute deviation, and not against the fitted noise, because
// outliers inflate the fitted noise. The median absolute deviation can be as small as rounding
// error. So a residual must also exceed two standard deviations of the model's prediction.
std::vector<std::size_t> gross_outliers(const RunDirectory& run, const Cavities& cavities) {
  if (run.likelihood().binary()) return {};
  const ConstSpan y = run.instance().array("y").flat();
  const auto n = static_cast<double>(y.size());
  std::vector<double> z(y.size());
  for (std::size_t i = 0; i < y.size(); ++i) {
    z[i] = (y[i] - cavities.rho[i] / cavities.nu[i]) /
           std::sqrt(1 / cavities.nu[i] + run.spec().noise_variance);
  }
  // `far` is the size of residual beyond which a label is an outlier, in units of the residuals'
  // median absolute deviation. For Gaussian noise it is 9, which equals six standard deviations.
  // Otherwise it is log2(1000 n), which Laplace noise exceeds in only one of 1000 data sets of size
  // n. The factor 1 + 10/n allows for the uncertain median of a small sample.
  const double far = (run.spec().likelihood == "gaussian" ? 9 : std::log2(1000 * n)) * (1 + 10 / n);
  const double limit = std::max(far * scatter(z), 2.0);

  // Look for a spreadsheet's row of totals, whose label equals the sum of all the other labels. Its
  // residual can be small, because a sum of rows obeys the same linear model as each row. An
  // ordinary label could equal that sum by chance, so the label must also lie more than six median
  // absolute deviations from the median label.
  std::vector<double> distance(y.begin(), y.end());
  const double extreme = 6 * scatter(distance);
  const Json& instance = run.instance().json();
  const double zero = -instance.value("label_centre", 0.0) / instance.value("label_scale", 1.0);
  const double half = (tapdyn::sum(y) - n * zero) / 2;
  // Test whether the lowest or the highest label is a code for a missing value, such as -999. The
  // test of the residuals can miss such codes, because a large number of them distorts even the
  // median residual.
  const auto [lowest, highest] = std::ranges::minmax(y);
  const double below = gap_of_code(y, lowest), above = gap_of_code(y, highest);
  std::vector<std::size_t> outliers;
  for (std::size_t i = 0; i < y.size(); ++i) {
    const bool total =
        distance[i] > extreme && std::abs(y[i] - zero - half) < 1e-3 * std::abs(half);
    const double residual = y[i] - cavities.rho[i] / cavities.nu[i];
    const bool code =
        (y[i] == lowest && -residual > below / 4) || (y[i] == highest && residual > above / 4);
    if (total || code || z[i] > limit) outliers.push_back(i);
  }
  return outliers;
}

}  // namespace tapdyn
