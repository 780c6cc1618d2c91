#include "tapdyn/own_data/ep_weights.hpp"

#include <numbers>

#include "tapdyn/numeric/blas.hpp"
#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/own_data/own_instance.hpp"
#include "tapdyn/store/table.hpp"

namespace tapdyn {
namespace {

/// The map from a row x of the user's file to a row of the design: ((x - centre) gain) whitening^T,
/// followed by `offset` for the intercept. theta is the dot product of that row with the weights w.
struct ColumnUnits {
  Vector gain, centre;
  SharedArray whitening = {};
  double offset = 0;
};

/// Returns the posterior mean and variance of each feature's weight in the user's units, followed
/// by those of the intercept. Each is linear in w, and so is predicted as a new sample's theta is.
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

  // With more columns than rows, the data constrain only the part of w in the span of the rows. The
  // rest of w keeps its prior variance, which is added below.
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

/// A weight is in units of theta, and so depends on the noise that was fitted. Statistics packages
/// fix the noise instead: p(y = 1) = Phi(x . beta) for probit, and 1/(1 + exp(-x . beta)) for
/// logit. This adds their beta, which is the weight over the noise's scale.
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
    // The posterior mean is m = K s, where s = field - precision m. The weights follow from s.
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
  const auto array_or = [&](const char* name, double usual) {
    return instance.has_array(name) ? to_vector(instance.array(name).flat())
                                    : filled_vector(names.size(), usual);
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
