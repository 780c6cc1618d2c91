#include "curve_choices.hpp"

#include "model_options.hpp"
#include "tapdyn/numeric/quadrature.hpp"
#include "tapdyn/plots/sweep_table.hpp"
#include "tapdyn/store/program.hpp"
#include "tapdyn/store/settings.hpp"
#include "tapdyn/support/error.hpp"
#include "tapdyn/support/parallel.hpp"

namespace tapdyn {
namespace {

/// A setting's name in the outputs is that of make's variable.
std::string shown_name(std::string option) {
  for (const RunSetting& row : run_settings())
    if (row.option == option) option = row.variable;
  for (char& c : option) c = c == '-' ? '_' : static_cast<char>(std::tolower(c));
  return option;
}

/// The columns that name a row of a curve.
Json shown_settings(const InstanceSpec& model, const Json& values) {
  Json row;
  for (const RunSetting& setting : run_settings())
    if (!setting.tag.empty() && values.contains(setting.key()))
      row[shown_name(setting.option)] = values[setting.key()];
  const EnsembleSpec& ensemble = model.ensemble;
  const TeacherSpec truth = model.truth();
  row.update({{"teacher_likelihood", truth.likelihood},
              {"teacher_noise", truth.noise_variance},
              {"teacher_flip", truth.flip},
              {"condition_number",
               ensemble.eigenvalues == "geometric" ? Json(ensemble.condition_number) : Json()}});
  return row;
}

/// Checks and reads a choice as the stages would. Returns its row at each of the axis's values.
std::vector<Json> rows_along(const Choice& choice, std::string axis,
                             const std::vector<double>& xs) {
  std::vector<std::string> words(1);
  for (const auto& [option, text] : choice.items())
    words.push_back(fmt::format("--{}={}", option, setting_text(text)));
  std::vector<char*> argv(words.size());
  std::ranges::transform(words, argv.begin(), [](std::string& word) { return word.data(); });
  Options options("theory-curves", "", static_cast<int>(argv.size()), argv.data());
  ModelOptions model(options);
  SettingOptions size(options, "generate-data"), replica(options, "solve-RS"),
      theory(options, "dft-theory");
  const Program program = this_program();  // Parsing replaces its arguments.
  options.parse();
  this_program() = program;
  options.require("--alpha");
  Json values = model.settings.values;
  values.update(replica.values);
  values.update(theory.values);
  find_algorithm(theory.algorithm()).check(*model.resolve_likelihoods(options));
  model.resolve_ensemble(options);

  std::ranges::replace(axis, '-', '_');
  std::vector<Json> rows;
  std::vector<std::tuple<InstanceSpec, double, Json>> points;
  for (const double x : xs) {
    if (values.contains(axis)) values[axis] = x;
    if (axis == "condition_number") model.spec.ensemble.condition_number = x;
    model.settings.values = values;
    model.spec.teacher.reset();
    model.resolve_likelihoods(options);
    rows.push_back(shown_settings(model.spec, values));
    if (axis == "samples") rows.back()["n"] = x;
    points.emplace_back(model.spec, model.alpha, values);
  }
  parallel_for(xs.size(), [&](std::size_t i) { rows[i].update(std::apply(theory_at, points[i])); });
  return rows;
}

std::set<std::string> values_of(const std::vector<Choice>& choices, const std::string& option) {
  std::set<std::string> values;
  for (const Choice& choice : choices) values.insert(choice.value(option, ""));
  return values;
}

bool is_number(const std::string& text) { return text.find_first_of(".0123456789") == 0; }
bool is_range(const std::string& text) { return is_number(text) && text.find("..") != text.npos; }

/// The setting with a range, or else the number with the most values, or else alpha.
std::string axis_of(const std::vector<Choice>& choices) {
  std::string axis = "alpha";
  std::vector<std::string> ranges;
  for (const auto& [option, text] : choices[0].items()) {
    const std::set<std::string> values = values_of(choices, option);
    if (option == "eigenvalues") continue;
    if (std::ranges::any_of(values, is_range)) ranges.push_back(option);
    if (std::ranges::all_of(values, is_number) && values.size() > values_of(choices, axis).size())
      axis = option;
  }
  if (ranges.size() > 1 || (ranges.size() == 1 && values_of(choices, ranges[0]).size() > 1))
    throw InputError(
        "--{} has a range, so it can have no other value, and no other setting a range", ranges[0]);
  return ranges.empty() ? axis : ranges[0];
}

/// The values on the axis that were named, once each is known to be one that the choice can have.
/// A lone one gets half and twice itself as the ends.
std::set<double> named_values(const std::vector<Choice>& choices, const std::string& axis) {
  std::set<double> values;
  const std::string first = choices[0].value(axis, "");
  const std::size_t dots = first.find("..");
  const std::string low = first.substr(0, dots),
                    high = first.substr(is_range(first) ? dots + 2 : 0);
  for (const std::string& text : is_range(first) ? std::set{low, high} : values_of(choices, axis)) {
    Choice choice = choices[0];
    choice[axis] = text;
    rows_along(choice, axis, {});
    values.insert(std::stod(text));
  }
  if (is_range(first) && (high.starts_with('.') || std::stod(low) >= std::stod(high)))
    throw InputError("--{} is {}, but a range must rise, and have two dots: 1..32", axis, first);
  if (values.size() == 1) values.insert({*values.begin() / 2, *values.begin() * 2});
  return values;
}

/// The settings that differ among the choices, or those that they share.
std::string title_of(const Choice& choice, const std::vector<Choice>& choices,
                     const std::string& axis, bool shared) {
  std::vector<std::string> parts;
  for (const auto& [option, text] : choice.items()) {
    if (option == axis || shared != (values_of(choices, option).size() == 1)) continue;
    std::string name = option == "samples" ? "N" : shown_name(option), value = text;
    if (option == "eigenvalues" && value != "geometric" && value != "projector")
      value = "as listed";
    parts.push_back(name == "ensemble" || name == "likelihood" ? value
                                                               : fmt::format("{} {}", name, value));
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

}  // namespace

Curves chosen_curves(std::vector<Choice> choices, const Points& points, std::size_t count) {
  for (std::size_t k = 0; k < points.size(); ++k)
    choices[k].emplace("alpha", setting_text(points[k].alpha));

  const std::string axis = axis_of(choices);
  const std::set<double> named = named_values(choices, axis);
  const double low = *named.begin(), high = *named.rbegin();
  Curves curves{shown_name(axis), title_of(choices[0], choices, axis, true),
                low > 0 && high >= 4 * low};
  if (!points.empty()) curves.sweep = sweep_table(points);
  std::vector<double> xs = (curves.logarithmic ? geometrically : evenly)(low, high, count);
  xs.back() = high;
  for (const double value : named) {  // Each takes the place of the nearest that is not named.
    const auto nearest = std::ranges::min_element(
        xs, {}, [&](double x) { return named.contains(x) ? INFINITY : std::abs(x - value); });
    if (std::ranges::count(xs, value) == 0 && !named.contains(*nearest)) *nearest = value;
  }
  std::ranges::sort(xs);
  for (std::size_t k = 0; k < choices.size(); ++k) {
    Choice choice = choices[k];
    const std::string title = title_of(choice, choices, axis, false), value = choice[axis];
    auto curve = std::ranges::find(curves.all, title, &Curve::title);
    if (curve == curves.all.end()) {
      choice[axis] = value.substr(0, value.find(".."));
      curve = curves.all.insert(curve, {title, rows_along(choice, axis, xs)});
    }
    if (k < points.size()) curve->points.emplace_back(std::stod(value), k);
  }
  const auto unsolved = [](const Json& row) { return row.at("chi").is_null(); };
  for (const Curve& curve : curves.all) {
    if (points.empty() && std::ranges::all_of(curve.rows, unsolved))
      throw InputError("a whole curve has {}", setting_text(curve.rows.back().at("note")));
  }
  return curves;
}

}  // namespace tapdyn
