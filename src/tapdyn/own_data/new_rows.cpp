#include "tapdyn/own_data/new_rows.hpp"

#include <cmath>

#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/own_data/ep_result.hpp"
#include "tapdyn/own_data/new_prior.hpp"
#include "tapdyn/own_data/own_instance.hpp"
#include "tapdyn/store/table.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

/// How far below 0 a new sample's predicted variance may fall through rounding, as a fraction of
/// its prior variance.
///
/// kVarianceRounding allows for a kernel that was printed with six digits, and so has relative
/// errors of 5e-6. The predicted variance has the form sum_ij a_i a_j K_ij, and the weights |a_i|
/// seldom sum to more than four. So its error is seldom above 4^2 * 5e-6 = 8e-5. The intercept is
/// added in full precision, so its part of the variance gets only the tolerance kArithmetic.
constexpr double kVarianceRounding = 1e-4, kArithmetic = 1e-9;

/// Returns which columns of the training file were not used as features. An instance written by
/// release 1.1 has no entry "left_out". For such an instance the default value is returned, because
/// that release left out only the index column.
LeftOut left_out_of(const Json& instance) {
  if (!instance.contains("left_out")) return {};
  const Json& json = instance.at("left_out");
  return {json.at("width"),
          json.at("index_columns"),
          json.at("index_name"),
          json.at("label").is_null() ? std::nullopt
                                     : std::optional(json.at("label").get<std::size_t>()),
          json.at("dropped"),
          json.at("dropped_names")};
}

FittedColumns fitted_columns(const RunDirectory& run) {
  const Json& instance = run.instance().json();
  return {instance.value("columns", run.spec().ensemble.features),
          instance.value("column_names", std::vector<std::string>()),
          {instance.value("positive_class", ""), instance.value("negative_class", "")},
          instance.value("categories", std::vector<Categories>()),
          /*any_order=*/true,
          left_out_of(instance)};
}

Marginals new_marginals(const Factor& factor, const Sites& sites, const NewPrior& prior,
                        double intercept, const std::string& file) {
  const auto posterior = SitePosterior::make(view(factor.f), sites);
  if (!posterior) throw RunError("EP's site precisions are too large to factorise");
  Marginals theta = posterior->marginals(view(prior.f));
  for (std::size_t i = 0; i < theta.mean.size(); ++i) {
    const double variance = theta.variance[i] + prior.unexplained[i];
    const double own = dot(view(prior.f).row(i), view(prior.f).row(i)) + prior.unexplained[i];
    if (variance < -kVarianceRounding * (own - intercept) - kArithmetic * own) {
      throw InputError(
          "{}: row {} would have a variance of {:.2g}, so these cannot be covariances with the "
          "fitted samples. Are they transposed, on another scale, or rounded to too few digits?",
          file, i + 1, variance);
    }
    theta.variance[i] = std::max(variance, 0.0);
    if (!std::isfinite(theta.mean[i] + theta.variance[i])) {
      throw InputError("new row {} is too large for double precision", i + 1);
    }
  }
  return theta;
}

/// Returns the table cell for a class. A class whose name is a number is written as a number, so
/// that a spreadsheet does not treat it as text.
Cell class_cell(const std::string& name, double sign) {
  if (name.empty()) return {sign, "{}"};
  char* end = nullptr;
  const double value = std::strtod(name.c_str(), &end);
  return *end == '\0' && std::isfinite(value) ? Cell(value, "{}") : Cell(name);
}

Table class_predictions(const Likelihood& likelihood, const Marginals& theta,
                        const ClassNames& classes) {
  Table table{{{"row", ""}, {"mean", ""}, {"variance", ""}, {"probability", ""}, {"class", ""}}};
  const Vector log_p =
      log_predictive(likelihood, as_cavities(theta), filled_vector(theta.mean.size(), 1));
  for (std::size_t i = 0; i < log_p.size(); ++i) {
    table.rows.push_back(
        {std::to_string(i + 1), Cell(theta.mean[i], "{}"), Cell(theta.variance[i], "{}"),
         Cell(std::exp(log_p[i]), "{}"),
         theta.mean[i] >= 0 ? class_cell(classes.positive, 1) : class_cell(classes.negative, -1)});
  }
  return table;
}

Table real_predictions(double noise_variance, const Marginals& theta, double centre, double scale) {
  Table table{{{"row", ""}, {"mean", ""}, {"variance", ""}, {"label_variance", ""}}};
  for (std::size_t i = 0; i < theta.mean.size(); ++i) {
    table.rows.push_back({std::to_string(i + 1), Cell(centre + scale * theta.mean[i], "{}"),
                          Cell(square(scale) * theta.variance[i], "{}"),
                          Cell(square(scale) * (theta.variance[i] + noise_variance), "{}")});
  }
  return table;
}

Json prediction_scores(const Likelihood& likelihood, const Marginals& theta, Vector y,
                       double centre, double scale) {
  const auto count = static_cast<double>(y.size());
  double right = 0;
  for (std::size_t i = 0; i < y.size(); ++i) {
    y[i] = (y[i] - centre) / scale;
    right += (theta.mean[i] >= 0) == (y[i] > 0) ? 1 : 0;
  }
  const double log_p = tapdyn::sum(log_predictive(likelihood, as_cavities(theta), y)) / count;
  Json scores = {{"mean_log_probability", log_p - std::log(scale)}};
  if (likelihood.binary()) {
    scores["accuracy"] = right / count;
  } else {
    scores["rms_error"] = scale * std::sqrt(squared_distance(theta.mean, y) / count);
  }
  return scores;
}

}  // namespace

Json predict_new_rows(const RunDirectory& run, const NewRows& rows, const std::string& file_name,
                      RecordWriter& out) {
  const Record& instance = run.instance();
  if (!instance.has_array("X") && !instance.has_array("K")) {
    throw InputError("--predict needs a design or a kernel, but the {} ensemble stores neither",
                     run.spec().ensemble.name);
  }
  const Record ep = run.simulation("ep");
  const EpFit fit = read_ep(ep);
  if (fit.stop == Stop::kDiverged) {
    throw RunError("EP diverged, so it predicts nothing: {}", ep_divergence_cause(run));
  }
  Dataset data = read_new_rows(rows.request, fitted_columns(run));
  if (fit.stop != Stop::kConverged) {
    data.notes.emplace_back("EP had not converged: pass --algorithm ep with more --steps");
  }
  out.add_input(ep);
  add_file_input(out, "rows", rows.request.matrix_file);
  if (rows.variances_file) add_file_input(out, "variances", *rows.variances_file);

  const Factor factor = run_factor(run);
  const std::vector<std::string> names =
      rows.request.ignore_names ? std::vector<std::string>() : data.row_names;
  const Marginals theta =
      new_marginals(factor, fit.sites,
                    new_prior(instance, factor, std::move(data.matrix), rows.variances_file, names,
                              rows.request.text),
                    intercept_variance(instance), rows.request.matrix_file.string());
  const Likelihood& likelihood = run.likelihood();
  const double centre = instance.json().value("label_centre", 0.0);
  const double scale = instance.json().value("label_scale", 1.0);
  Table table = likelihood.binary()
                    ? class_predictions(likelihood, theta, data.classes)
                    : real_predictions(run.spec().noise_variance, theta, centre, scale);
  if (!data.row_names.empty()) table.columns.push_back({"name", ""});
  for (std::size_t i = 0; i < data.row_names.size(); ++i)
    table.rows[i].emplace_back(data.row_names[i]);
  out.text(file_name, table.csv());

  Json results = {{"rows", table.rows.size()}, {"notes", data.notes}};
  if (data.labels)
    results.update(prediction_scores(likelihood, theta, *data.labels, centre, scale));
  return results;
}

}  // namespace tapdyn
