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

/// Tests whether `value` looks like a code for a missing label, such as -999: it occurs at least
/// three times, and lies far from all other labels. Returns its distance from the nearest other
/// label if so, and infinity otherwise.
double gap_of_code(ConstSpan y, double value) {
  std::vector<double> rest(y.begin(), y.end());
  if (std::erase(rest, value) < 3 || rest.size() < kFewestLabels) return INFINITY;
  double gap = INFINITY;
  for (const double label : rest) gap = std::min(gap, std::abs(label - value));
  const double usual = scatter(rest);
  return usual > 0 && gap > 4 * usual ? gap : INFINITY;
}

}  // namespace

// Compares the leave-one-out loss with that of the best constant prediction. The constant is fitted
// to all labels, which offsets the model's advantage that its settings were fitted to them too.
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
  // The answer stays "no" only if the data rule out an improvement of 5% on the constant's loss.
  // The margin is two standard errors, widened for small n as the quantiles of Student's t are.
  const double margin = (2 + 10 / n) * error;
  if (y.size() < kFewestLabels || mean + margin > (own + mean) / 20)
    skill.answer = Answer::kTooFewSamples;
  if (mean > margin && 2 * y.size() >= kFewestLabels) skill.answer = Answer::kYes;
  // One huge gain, as on an outlier, inflates the standard error and so the margin. A loss below
  // half of the constant's is therefore accepted whatever the margin: chance would not explain it.
  if (mean > own && y.size() >= kFewestLabels) skill.answer = Answer::kYes;
  return skill;
}

// Finds the real labels that are gross outliers. Outliers inflate the fitted noise variance, so the
// leave-one-out residuals are compared with their median absolute deviation, which is robust. That
// deviation may be mere rounding error, so the limit is at least two predictive standard
// deviations.
std::vector<std::size_t> gross_outliers(const RunDirectory& run, const Cavities& cavities) {
  if (run.likelihood().binary()) return {};
  const ConstSpan y = run.instance().array("y").flat();
  const auto n = static_cast<double>(y.size());
  std::vector<double> z(y.size());
  for (std::size_t i = 0; i < y.size(); ++i) {
    z[i] = (y[i] - cavities.rho[i] / cavities.nu[i]) /
           std::sqrt(1 / cavities.nu[i] + run.spec().noise_variance);
  }
  // The limit, in median absolute deviations. For Gaussian noise, 9 of them are six standard
  // deviations. Laplace noise exceeds log2(1000 n) of them in one data set out of 1000. The factor
  // 1 + 10/n allows for the uncertainty of the median of a small sample.
  const double far = (run.spec().likelihood == "gaussian" ? 9 : std::log2(1000 * n)) * (1 + 10 / n);
  const double limit = std::max(far * scatter(z), 2.0);

  // A spreadsheet's row of totals can have a small residual, since a sum of rows obeys the same
  // linear model. It is recognised by a label that equals the sum of all the others. That can
  // happen by chance, so the label must also be six median absolute deviations from the median
  // label.
  std::vector<double> distance(y.begin(), y.end());
  const double extreme = 6 * scatter(distance);
  const Json& instance = run.instance().json();
  const double zero = -instance.value("label_centre", 0.0) / instance.value("label_scale", 1.0);
  const double half = (tapdyn::sum(y) - n * zero) / 2;
  // If many labels hold a code for a missing value, such as -999, they distort even the median
  // residual. So the lowest and the highest label are tested separately for being such a code.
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
