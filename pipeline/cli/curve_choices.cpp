#include "curve_choices.hpp"

#include <deque>

#include "tapdyn/numeric/quadrature.hpp"
#include "tapdyn/store/settings.hpp"
#include "tapdyn/support/error.hpp"
#include "tapdyn/support/parallel.hpp"
#include "tapdyn/support/progress.hpp"

namespace tapdyn {
namespace {

using Choices = std::vector<Choice>;

// The functions in this section choose the axes along which the theory's curves are computed.

std::set<std::string> values_of(const Choices& choices, const std::string& option) {
  std::set<std::string> values;
  for (const Choice& choice : choices) values.insert(choice.value(option, ""));
  return values;
}

bool is_number(const std::string& text) { return text.find_first_of(".0123456789") == 0; }
bool is_range(const std::string& text) { return is_number(text) && text.find("..") != text.npos; }

/// Returns the settings `choice` with each range replaced by its lower end. For example, "1..32"
/// becomes "1".
Choice at_lower_ends(Choice choice) {
  for (const auto& entry : choice.items()) {
    const std::string text = entry.value();
    if (entry.key() != "eigenvalues" && is_range(text))
      entry.value() = text.substr(0, text.find(".."));
  }
  return choice;
}

/// Returns the names of the options that become the figure's axes. These are the options that were
/// given as a range, such as alpha=1..32. If no option is a range, the single axis is the numeric
/// option with the most listed values, or alpha by default. If `time_is_axis`, returns no options.
std::vector<std::string> axis_options(const Choices& choices, bool time_is_axis) {
  std::string longest = "alpha";
  std::vector<std::string> ranges;
  for (const auto& [option, text] : choices[0].items()) {
    const std::set<std::string> values = values_of(choices, option);
    if (option == "eigenvalues") continue;
    if (std::ranges::any_of(values, is_range)) {
      if (values.size() > 1)
        throw InputError("--{} has a range, so it can have no other value", option);
      ranges.push_back(option);
    }
    if (std::ranges::all_of(values, is_number) &&
        values.size() > values_of(choices, longest).size())
      longest = option;
  }
  if (time_is_axis && !ranges.empty()) {
    throw InputError("--{} has a range, but the steps are the axis; give it a list instead",
                     ranges[0]);
  }
  if (ranges.size() > 2) {
    throw InputError("--{} have ranges, but a map has only two axes", fmt::join(ranges, ", --"));
  }
  return ranges.empty() && !time_is_axis ? std::vector{longest} : ranges;
}

/// Returns the values that the user gave for `option`: the two ends of a range such as 1..32, or
/// all the values of a list. Throws InputError if the stages would reject one of the values.
std::set<double> named_values(const Choices& choices, const std::string& option) {
  const std::string first = choices[0].value(option, "");
  const std::size_t dots = first.find("..");
  const std::string low = first.substr(0, dots),
                    high = first.substr(is_range(first) ? dots + 2 : 0);
  std::set<double> values;
  for (const std::string& text :
       is_range(first) ? std::set{low, high} : values_of(choices, option)) {
    Choice choice = at_lower_ends(choices[0]);
    choice[option] = text;
    static_cast<void>(ParsedChoice(choice));
    values.insert(std::stod(text));
  }
  if (is_range(first) && (high.starts_with('.') || std::stod(low) >= std::stod(high)))
    throw InputError("--{} is {}, but a range must rise, and have two dots: 1..32", option, first);
  return values;
}

/// Returns the values of `option` at which the theory is solved. A range such as 1..32 is sampled
/// at `count` values, whereas a list is used as it is. For a sweep, the interval between the lowest
/// and highest simulated values is sampled at `count` values, so that the theory's curve is smooth.
/// If the sweep has only one value v, the interval is from v/2 to 2v.
CurveAxis axis_of(const Choices& choices, const std::string& option, bool is_sweep,
                  std::size_t count) {
  constexpr double kLogarithmicSpan = 4;
  std::set<double> named = named_values(choices, option);
  if (is_sweep && named.size() == 1) named.insert({*named.begin() / 2, *named.begin() * 2});
  const double low = *named.begin(), high = *named.rbegin();
  CurveAxis axis{column_of_option(option),
                 {named.begin(), named.end()},
                 low > 0 && high >= kLogarithmicSpan * low,
                 !is_sweep && !is_range(choices[0].value(option, ""))};
  if (axis.listed) return axis;
  std::vector<double>& xs = axis.values =
      (axis.logarithmic ? geometrically : evenly)(low, high, count);
  xs.back() = high;
  for (const double value : named) {
    // Make sure that the grid `xs` contains each value that the user typed. Such a value replaces
    // the nearest grid point that the user did not type.
    const auto nearest = std::ranges::min_element(
        xs, {}, [&](double x) { return named.contains(x) ? INFINITY : std::abs(x - value); });
    if (std::ranges::count(xs, value) == 0 && !named.contains(*nearest)) *nearest = value;
  }
  std::ranges::sort(xs);
  return axis;
}

/// Returns the settings that identify a curve in the figure's legend. These are all the settings in
/// `choice`, except for the options in `axes`, which vary along the curve.
Json curve_settings(const Choice& choice, const std::vector<std::string>& axes) {
  Json settings = Json::object();
  for (const auto& [option, text] : choice.items()) {
    if (std::ranges::count(axes, option) > 0) continue;
    settings[column_of_option(option)] = option == "eigenvalues" ? text : number_or_word(text);
  }
  // make copies the user's file of eigenvalues into the cache, under a name that is a hash. That
  // name would mean nothing in a legend, so show "as listed" instead.
  if (settings.value("eigenvalues", "").find("/spectra/") != std::string::npos) {
    settings["eigenvalues"] = "as listed";
  }
  return settings;
}

// The code in this section solves the theory at each point of the axes.

/// Solves the theory at every point of every curve, and stores the results in `curves`. Curve k has
/// the settings choices[k].
class Solver {
 public:
  Solver(Curves& curves, std::deque<ParsedChoice>& choices, std::vector<std::string> options)
      : curves_(curves), choices_(choices), options_(std::move(options)) {}

  void along_time() {
    const auto [first, last] = curves_.asked.times.value_or(std::pair(1, 1));
    for (std::size_t k = 0; k < choices_.size(); ++k) {
      const auto [setting, columns] = choices_[k].with({});
      for (const Json& numbers : time_rows(setting, first, last, tolerance())) {
        Json& row = curves_.all[k].rows.emplace_back(columns);
        row["t"] = first + curves_.all[k].rows.size() - 1;
        row.update(numbers);
      }
    }
  }

  void along_settings() {
    const std::vector<double>& xs = curves_.axes[0].values;
    const std::vector<double> ys = options_.size() > 1 ? curves_.axes[1].values : std::vector{0.0};
    const std::size_t size = xs.size() * ys.size();
    for (Curve& curve : curves_.all) curve.rows.resize(size);
    Progress progress("points of the theory", size * choices_.size());
    std::atomic<std::size_t> done = 0;
    parallel_for(size * choices_.size(), [&](std::size_t i) {
      const std::size_t k = i / size, place = i % size;
      curves_.all[k].rows[place] =
          row_at(k, xs[place % xs.size()], ys[place / xs.size()], tolerance());
      progress.set(++done);
    });
    for (std::size_t k = 0; k < choices_.size() && !curves_.axes[0].listed; ++k)
      find_at_lines(k, {xs, ys, {}});
  }

 private:
  /// Returns the algorithm's stopping tolerance, for which the theory predicts the number of steps
  /// needed. For a sweep, returns 0, which turns this prediction off, because each point of the
  /// sweep already has its own prediction.
  [[nodiscard]] double tolerance() const {
    return curves_.is_sweep() ? 0 : curves_.asked.tolerance;
  }

  Json row_at(std::size_t k, double x, double y, double tolerance) {
    std::vector<std::pair<std::string, double>> values{{options_[0], x}};
    if (options_.size() > 1) values.emplace_back(options_[1], y);
    auto [setting, row] = choices_[k].with(values);
    row.update(limit_row(setting, tolerance));
    return row;
  }

  void find_at_lines(std::size_t k, Plane plane) {
    const auto excess = [](const Json& row) {
      return result_of_row(row)[Quantity::kAt].predicted - 1;
    };
    std::ranges::transform(curves_.all[k].rows, std::back_inserter(plane.values), excess);
    curves_.all[k].at_lines =
        zero_lines([&](double x, double y) { return excess(row_at(k, x, y, 0)); }, plane);
  }

  Curves& curves_;
  std::deque<ParsedChoice>& choices_;
  std::vector<std::string> options_;  ///< The names of the options that vary along the axes.
};

}  // namespace

Curves chosen_curves(Choices choices, const Points& points, const SweepResults& measured,
                     const Questions& asked, std::size_t count) {
  constexpr std::size_t kOnARange = 100, kOnASideOfAMap = 32;
  for (std::size_t k = 0; k < points.size(); ++k)
    choices[k].emplace("alpha", setting_text(points[k].alpha));

  Curves curves{.axes = {}, .asked = asked};
  const std::vector<std::string> options = axis_options(choices, asked.times.has_value());
  if (count == 0) count = options.size() > 1 ? kOnASideOfAMap : kOnARange;
  for (const std::string& option : options)
    curves.axes.push_back(axis_of(choices, option, !points.empty(), count));
  if (const auto times = asked.times) {
    curves.axes = {{"t", std::vector<double>(times->second + 1 - times->first)}};
    std::iota(curves.axes[0].values.begin(), curves.axes[0].values.end(), times->first);
  }

  std::deque<ParsedChoice> parsed;
  std::map<std::string, std::size_t> curve_of_settings;
  for (std::size_t k = 0; k < choices.size(); ++k) {
    const Json settings = curve_settings(choices[k], options);
    const auto [found, is_new] = curve_of_settings.emplace(settings.dump(), curves.all.size());
    if (is_new) {
      curves.all.push_back({settings});
      parsed.emplace_back(at_lower_ends(choices[k]));
    }
    if (k >= points.size()) continue;
    Results& drawn = curves.all[found->second].measured;
    if (asked.times) {
      std::ranges::copy(measured.in_time[k], std::back_inserter(drawn));
    } else {
      drawn.push_back(measured.at_end[k]);
      drawn.back().settings[curves.axes[0].name] = number_or_word(choices[k][options[0]]);
    }
  }

  for (Curve& curve : curves.all) {
    std::ranges::stable_sort(curve.measured, {}, [&](const Result& result) {
      return result.settings.at(curves.axes[0].name).get<double>();
    });
  }
  Solver solver(curves, parsed, options);
  asked.times ? solver.along_time() : solver.along_settings();
  const auto unsolved = [](const Json& row) { return row.at("chi").is_null(); };
  for (const Curve& curve : curves.all) {
    if (points.empty() && std::ranges::all_of(curve.rows, unsolved))
      throw InputError("a whole curve has {}", setting_text(curve.rows.back().at("note")));
  }
  return curves;
}

}  // namespace tapdyn
