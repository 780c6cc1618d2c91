#include "tapdyn/own_data/ep_weights.hpp"

#include <numbers>

#include "tapdyn/numeric/blas.hpp"
#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/own_data/own_instance.hpp"
#include "tapdyn/store/table.hpp"

namespace tapdyn {
namespace {

/// The preprocessing that turns a row x of the user's file into a row of the design X. First, x_j
/// becomes (x_j - centre_j) gain_j, so `gain` holds each column's scale factor. Next, the row is
/// multiplied by whitening^T, if there is a whitening matrix. Finally, if the model has an
/// intercept, the constant `offset` is appended. theta is the dot product of the result with the
/// weights w.
struct ColumnUnits {
  Vector gain, centre;
  SharedArray whitening = {};
  double offset = 0;
};

/// Returns the posterior mean and variance of each feature's regression coefficient, in the units
/// of the user's file. The last entry is for the intercept. A coefficient is a linear function of
/// the weights w, just as the theta of a new sample is, so the code that predicts theta is reused.
Marginals weights_in(const ColumnUnits& units, MatrixView x, const Factor& factor,
                     const SitePosterior& posterior) {
  const bool tall = factor.pivots.empty();
  const std::size_t count = units.gain.size(), rank = factor.f.shape(1);
  Matrix f = zero_matrix(count + 1, rank);
  for (std::size_t k = 0; k < rank; ++k) {
    const ConstSpan w = tall ? view(factor.rotation).row(k) : x.row(factor.pivots[k]);
    Vector b = empty_vector(count);
    if (units.whitening.rows == 0) std::ranges::copy(w.first(count), b.data());
    if (units.whitening.rows > 0)
      multiply_transposed(units.whitening, w.first(units.whitening.rows), b);
    for (std::size_t j = 0; j < count; ++j) f(j, k) = b[j] *= units.gain[j];
    f(count, k) = units.offset * w.back() - dot(b, units.centre);
  }
  if (tall) return posterior.marginals(view(f));

  // Here X has at least as many columns as rows. The labels then constrain only the component of
  // the weights w that lies in the span of X's rows. The orthogonal component keeps its prior
  // variance, which the loop below adds.
  f = extend_factor(factor, std::move(f));
  Marginals weights = posterior.marginals(view(f));
  const Vector shift = evaluate(units.gain * units.centre);
  for (std::size_t j = 0; j <= count; ++j) {
    const double prior =
        j < count ? square(units.gain[j]) : square(units.offset) + dot(shift, shift);
    weights.variance[j] += std::max(prior - dot(row(f, j), row(f, j)), 0.0);
  }
  return weights;
}

/// The name of each weight: its column's name in the user's file, or else "feature 1", and so on.
/// A categorical column has one weight for each category, named COLUMN=CATEGORY.
std::vector<std::string> weight_names(const Json& instance, std::size_t features) {
  const auto given = instance.value("column_names", std::vector<std::string>());
  const auto categories = instance.value("categories", std::vector<Categories>());
  std::vector<std::string> names;
  for (std::size_t j = 0; j < instance.value("columns", features); ++j) {
    const std::string name = j < given.size() ? given[j] : fmt::format("feature {}", j + 1);
    if (categories.empty() || categories[j].empty()) names.push_back(name);
    if (categories.empty()) continue;
    for (const std::string& category : categories[j])
      names.push_back(fmt::format("{}={}", name, category));
  }
  return names;
}

/// Adds columns to `table` with the coefficients beta that a statistics package would report. Such
/// packages fix the noise level: p(y = 1) = Phi(x . beta) for probit, and 1/(1 + exp(-x . beta))
/// for logit. Our model has its own noise variance, so beta is our weight divided by the scale of
/// the noise.
void add_usual_coefficients(const InstanceSpec& spec, const Marginals& weights, Table& table) {
  const bool logit = spec.likelihood == "logistic";
  if ((!logit && spec.likelihood != "probit") || spec.noise_variance == 0) return;
  const double scale =
      std::sqrt(spec.noise_variance) * (logit ? std::numbers::sqrt3 / std::numbers::pi : 1);
  const std::string name = logit ? "logit_coefficient" : "probit_coefficient";
  table.columns.insert(table.columns.end(), {{name, ""}, {name + "_standard_deviation", ""}});
  for (std::size_t j = 0; j < table.rows.size(); ++j) {
    table.rows[j].emplace_back(weights.mean[j] / scale, "{}");
    table.rows[j].emplace_back(std::sqrt(weights.variance[j]) / scale, "{}");
  }
}

}  // namespace

void write_ep_weights(const RunDirectory& run, const EpFit& fit, RecordWriter& out) {
  const Record& instance = run.instance();
  if (!instance.has_array("X")) {
    // EP's posterior mean is m = K s, where s_i = field_i - precision_i m_i is computed from EP's
    // Gaussian site factors. Since K = X X^T and theta = X w, the mean of the weights w is X^T s.
    const auto covariance = run.ensemble().open(run.spec().ensemble, instance, Lambdas::kOne);
    const Vector slopes = evaluate(fit.sites.field - fit.sites.precision * fit.posterior.mean);
    return out.put("weights", covariance->weights(0)(slopes));
  }
  const SharedArray x = instance.array("X");
  const Factor factor = run_factor(run);
  const auto posterior = SitePosterior::make(view(factor.f), fit.sites);
  if (!posterior) throw RunError("EP's site precisions are too large to factorise");
  const ColumnUnits stored{filled_vector(x.columns, 1), filled_vector(x.columns, 0)};
  out.put("weights", ConstSpan(weights_in(stored, x, factor, *posterior).mean).first(x.columns));

  const Json& json = instance.json();
  std::vector<std::string> names = weight_names(json, x.columns);
  const auto array_or = [&](const char* name, double otherwise) {
    return instance.has_array(name) ? to_vector(instance.array(name).flat())
                                    : filled_vector(names.size(), otherwise);
  };
  const double scale = json.value("label_scale", 1.0);
  const ColumnUnits own{
      evaluate(scale * std::sqrt(json.value("prior_scale", 1.0)) * array_or("column_scale", 1)),
      array_or("column_centre", 0),
      instance.has_array("whitening") ? instance.array("whitening") : SharedArray(),
      scale * std::sqrt(intercept_variance(instance))};
  Marginals weights = weights_in(own, x, factor, *posterior);
  weights.mean[names.size()] += json.value("label_centre", 0.0);
  names.emplace_back("(intercept)");
  Table table{{{"column", ""}, {"weight", ""}, {"standard_deviation", ""}}};
  for (std::size_t j = 0; j < names.size(); ++j) {
    table.rows.push_back(
        {names[j], Cell(weights.mean[j], "{}"), Cell(std::sqrt(weights.variance[j]), "{}")});
  }
  add_usual_coefficients(run.spec(), weights, table);
  out.text("weights.csv", table.csv());
}

}  // namespace tapdyn
