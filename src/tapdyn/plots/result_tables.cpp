// Implements result_tables.hpp: the short tables of make theory and make sweep.

#include "tapdyn/plots/result_tables.hpp"

#include <sstream>

#include "tapdyn/store/table.hpp"
#include "tapdyn/support/dependencies.hpp"

namespace tapdyn {
namespace {

using enum Quantity;
using Quantities = std::vector<Quantity>;

/// Returns a phrase that explains the quantity to someone who reads only the table, or "" if the
/// quantity has no such phrase.
std::string meaning_of(Quantity quantity, Markup markup) {
  const bool latex = markup == Markup::kLatex;
  const std::string delta = latex ? R"($\Delta(t,t-1)$)" : "Delta(t, t - 1)";
  const std::string rho = latex ? R"($\rho$)" : "rho", theta = latex ? R"($\theta$)" : "theta";
  switch (quantity) {
    case kLateRate:
      return fmt::format("the factor by which {} shrinks in a late step", delta);
    case kEarlyRatio:
      return fmt::format("the factor by which {} shrinks in the early steps that can be judged",
                         delta);
    case kPlateau:
      return fmt::format("the level at which {} stays beyond the AT line", delta);
    case kSteps:
      return fmt::format("until a step changes {} by this share of its norm", rho);
    case kError:
      return fmt::format("the squared error of the posterior mean, over the variance of {}", theta);
    case kLeaveOneOut:
      return "the share of wrong signs, on new inputs like the training ones";
    case kDelta:
      return fmt::format("the mean squared change of {} in step {}", rho, latex ? "$t$" : "t");
    default:
      return "";
  }
}

bool is_measured(const Results& results) {
  return std::ranges::any_of(results, [](const Result& result) {
    return !result.verdict.empty() || !std::isnan(result[kError].measured);
  });
}

/// Returns those `quantities` that have a predicted or measured value in at least one result.
Quantities known_among(Quantities quantities, const Results& results) {
  std::erase_if(quantities, [&](Quantity quantity) {
    return !any_has(results, quantity, &Value::predicted) &&
           !any_has(results, quantity, &Value::measured);
  });
  return quantities;
}

std::string in_digits(double number, int digits, Markup markup) {
  if (std::isnan(number)) return markup == Markup::kLatex ? "--" : "n/a";
  // A whole number, such as a count of steps, needs no zeros after the point.
  const std::string text = number == std::round(number) && std::abs(number) < 1e6
                               ? fmt::format("{:.0f}", number)
                               : with_power_of_ten(fmt::format("{:#.{}g}", number, digits), markup);
  return markup == Markup::kLatex ? "$" + text + "$" : text;
}

/// Formats a mean and its standard error. The error gets two significant digits, and the mean gets
/// the same number of decimal places as the error.
std::string with_error(const Value& value, Markup markup) {
  if (std::isnan(value.measured) || !(value.standard_error > 0)) {
    return in_digits(value.measured, 4, markup);
  }
  // The mean and its error are written with a shared power of ten, as in "(1.23 +- 0.05)e-6", if
  // the decimal exponent is above kPlainExponents or below -kPlainExponents.
  constexpr int kPlainExponents = 3;
  const auto exponent_of = [](double x) { return static_cast<int>(std::floor(std::log10(x))); };
  int power = exponent_of(std::max(std::abs(value.measured), value.standard_error));
  if (std::abs(power) <= kPlainExponents) power = 0;
  const double unit = std::pow(10.0, power);
  const int decimals = std::clamp(1 - exponent_of(value.standard_error / unit), 0, 8);
  const bool latex = markup == Markup::kLatex;
  std::string text = fmt::format("{:.{}f} {} {:.{}f}", value.measured / unit, decimals,
                                 latex ? R"(\pm)" : "+-", value.standard_error / unit, decimals);
  if (power != 0) {
    text = latex ? fmt::format(R"(({}) \times 10^{{{}}})", text, power)
                 : fmt::format("({})e{}", text, power);
  }
  return latex ? "$" + text + "$" : text;
}

/// Returns a table with one row for each result. The first columns hold the settings that vary
/// between results. The other columns have the given `headings`, and cells(result) fills them.
Table table_by_setting(const Results& results, const SharedSettings& settings,
                       const std::vector<std::string>& headings,
                       const std::function<std::vector<std::string>(const Result&)>& cells) {
  Table table;
  for (const std::string& name : settings.varying) {
    table.columns.push_back({"", setting_symbol(name, Markup::kPlain)});
  }
  for (const std::string& heading : headings) table.columns.push_back({"", heading});
  for (const Result& result : results) {
    std::vector<Cell>& row = table.rows.emplace_back();
    for (const Json& value : settings.own_part_of(result.settings)) {
      row.emplace_back(setting_value(value, Markup::kPlain));
    }
    std::ranges::copy(cells(result), std::back_inserter(row));
  }
  return table;
}

std::string printed_theory(const Results& results, const SharedSettings& settings,
                           double tolerance) {
  const Quantities quantities =
      known_among({kLateRate, kMuRho, kAt, kSteps, kError, kLeaveOneOut, kDelta}, results);
  if (quantities.empty()) return "";
  std::vector<std::string> headings;
  for (const Quantity quantity : quantities)
    headings.push_back(heading_of(quantity, tolerance).plain);
  return "\n" + table_by_setting(results, settings, headings, [&](const Result& result) {
                  std::vector<std::string> cells;
                  for (const Quantity quantity : quantities) {
                    cells.push_back(in_digits(result[quantity].predicted, 4, Markup::kPlain));
                  }
                  return cells;
                }).plain();
}

/// Returns the text of `table` with each result's note appended to that result's row. A note that
/// would make the line too long goes on a line of its own.
std::string with_notes(const std::string& table, const Results& results) {
  constexpr std::size_t kLineLength = 100;
  std::istringstream lines(table);
  std::string text, line;
  for (std::size_t k = 0; std::getline(lines, line); ++k) {
    const std::string note = k == 0 ? "" : results[k - 1].note;
    if (!note.empty()) line += line.size() + note.size() + 2 > kLineLength ? ";\n    " : "; ";
    text += line + note + "\n";
  }
  return text;
}

/// Returns a plain-text table that compares the predicted and measured values of one quantity. For
/// the late rate, the table shows every result that has a verdict, together with that verdict. For
/// any other quantity, it shows only the results that have the quantity.
std::string printed_quantity(Results results, const SharedSettings& settings, Quantity quantity,
                             double tolerance) {
  std::vector<std::string> headings{"predicted", "measured", "scatter"};
  if (quantity == kLateRate) headings.emplace_back("verdict");
  std::erase_if(results, [&](const Result& result) {
    return quantity == kLateRate ? result.verdict.empty() : !result.values.contains(quantity);
  });
  if (results.empty()) return "";
  const Table table = table_by_setting(results, settings, headings, [&](const Result& result) {
    const Value value = result[quantity];
    std::vector cells{in_digits(value.predicted, 4, Markup::kPlain),
                      with_error(value, Markup::kPlain),
                      in_digits(value.scatter, 2, Markup::kPlain), result.verdict};
    cells.resize(headings.size());
    return cells;
  });
  return fmt::format("\n{}: {}\n{}", heading_of(quantity, tolerance).plain,
                     meaning_of(quantity, Markup::kPlain),
                     quantity == kLateRate ? with_notes(table.plain(), results) : table.plain());
}

std::string latex_caption(const Results& results, const Quantities& quantities, double tolerance) {
  std::string caption = describe_settings(SharedSettings(results).shared, Markup::kLatex);
  caption = (is_measured(results) ? "Theory, and means over seeds with their standard errors"
                                  : R"(Theory for $N\to\infty$)") +
            (caption.empty() ? "." : ": " + caption + ".");
  std::vector<std::string> meanings;
  for (const Quantity quantity : quantities) {
    const std::string meaning = meaning_of(quantity, Markup::kLatex);
    if (!meaning.empty())
      meanings.push_back(heading_of(quantity, tolerance).latex + ", " + meaning);
  }
  return fmt::format("{}\n  Columns: {}.", caption, fmt::join(meanings, ";\n  "));
}

/// Returns the LaTeX footnote for a result. The footnote holds the result's note. If an early ratio
/// or a plateau was judged instead of a late rate, it also gives the predicted and measured values
/// of that quantity.
std::string latex_note(const Result& result) {
  std::vector<std::string> parts;
  if (!result.note.empty()) parts.push_back(latex_text(result.note));
  for (const Quantity quantity : {kEarlyRatio, kPlateau}) {
    if (!result.values.contains(quantity)) continue;
    parts.push_back(fmt::format(
        "{}{}: predicted {}, measured {}", quantity == kPlateau ? "unstable; " : "",
        heading_of(quantity, 0).latex, in_digits(result[quantity].predicted, 4, Markup::kLatex),
        with_error(result[quantity], Markup::kLatex)));
  }
  return fmt::format("{}", fmt::join(parts, "; "));
}

/// Formats chosen quantities of the results as one LaTeX tabular that fits the width of a page.
class Tabular {
 public:
  Tabular(const SharedSettings& settings, Quantities quantities, bool measured, double tolerance)
      : settings_(settings),
        quantities_(std::move(quantities)),
        measured_(measured),
        tolerance_(tolerance) {}

  /// Returns the tabular of `rows`. If `verdicts` is true, a last column holds each row's verdict
  /// and the number of its footnote.
  [[nodiscard]] std::string of(std::span<const Result> rows, bool verdicts) const {
    std::string body, footnotes;
    std::vector<std::string> notes;
    for (const Result& row : rows) {
      std::vector<std::string> cells = cells_of(row);
      if (verdicts) cells.push_back(latex_text(row.verdict));
      if (const std::string note = latex_note(row); verdicts && !note.empty()) {
        if (std::ranges::count(notes, note) == 0) {
          notes.push_back(note);
          footnotes += fmt::format("\\par $^{{{}}}$ {}.\n", notes.size(), note);
        }
        cells.back() +=
            fmt::format("$^{{{}}}$", std::ranges::find(notes, note) - notes.begin() + 1);
      }
      body += line(cells);
    }
    const std::size_t columns = cells_of(rows[0]).size() + (verdicts ? 1 : 0);
    return fmt::format(
        "\\par\\medskip\n\\begin{{tabular}}{{{}}}\n\\hline\n{}\\hline\n{}\\hline\n\\end{{tabular}}"
        "\n{}",
        std::string(columns, 'l'), head(verdicts), body, footnotes);
  }

 private:
  static std::string line(const std::vector<std::string>& cells) {
    return fmt::format("{} \\\\\n", fmt::join(cells, " & "));
  }

  /// Returns the tabular's heading rows. If there are measurements, each quantity's heading spans
  /// two columns, "predicted" and "measured".
  [[nodiscard]] std::string head(bool verdicts) const {
    std::vector<std::string> upper, lower(settings_.varying.size());
    for (const std::string& name : settings_.varying)
      upper.push_back(setting_symbol(name, Markup::kLatex));
    for (const Quantity quantity : quantities_) {
      const std::string heading = heading_of(quantity, tolerance_).latex;
      upper.push_back(measured_ ? R"(\multicolumn{2}{c}{)" + heading + "}" : heading);
      lower.insert(lower.end(), {"predicted", "measured"});
    }
    if (verdicts) upper.emplace_back(measured_ ? "verdict" : "note");
    return line(upper) + (measured_ ? line(lower) : "");
  }

  [[nodiscard]] std::vector<std::string> cells_of(const Result& row) const {
    std::vector<std::string> cells;
    for (const Json& value : settings_.own_part_of(row.settings))
      cells.push_back(setting_value(value, Markup::kLatex));
    for (const Quantity quantity : quantities_) {
      cells.push_back(in_digits(row[quantity].predicted, 4, Markup::kLatex));
      if (measured_) cells.push_back(with_error(row[quantity], Markup::kLatex));
    }
    return cells;
  }

  const SharedSettings& settings_;
  Quantities quantities_;
  bool measured_;
  double tolerance_;
};

}  // namespace

std::string printed_tables(const Results& results, double tolerance) {
  const SharedSettings settings(results);
  std::string text = describe_settings(settings.shared, Markup::kPlain) + "\n";
  if (!is_measured(results)) return text + printed_theory(results, settings, tolerance);
  for (const Quantity quantity :
       {kLateRate, kEarlyRatio, kPlateau, kSteps, kError, kLeaveOneOut, kDelta}) {
    text += printed_quantity(results, settings, quantity, tolerance);
  }
  return text;
}

std::string latex_table(const Results& results, double tolerance) {
  constexpr std::size_t kRowsOnAPage = 16;
  const SharedSettings settings(results);
  const bool measured = is_measured(results);
  // One tabular with all the quantities would be wider than a page, so there are two. The upper
  // tabular holds the rates, and the lower one holds the errors and Delta. The number of steps goes
  // in the lower tabular if there are measurements, and in the upper one otherwise.
  const Quantities upper = known_among(
      measured ? Quantities{kLateRate} : Quantities{kLateRate, kMuRho, kAt, kSteps}, results);
  const Quantities lower = known_among(
      measured ? Quantities{kSteps, kError, kDelta} : Quantities{kError, kLeaveOneOut, kDelta},
      results);
  const bool verdicts = std::ranges::any_of(results, [&](const Result& result) {
    return !(measured ? result.verdict : result.note).empty();
  });
  Quantities all = upper;
  all.insert(all.end(), lower.begin(), lower.end());

  std::string out;
  for (std::size_t first = 0; first < results.size(); first += kRowsOnAPage) {
    const auto rows =
        std::span(results).subspan(first, std::min(kRowsOnAPage, results.size() - first));
    out += fmt::format(
        "\\begin{{table}}[htbp]\n\\caption{{{}}}\n\\centering\\footnotesize\\setlength{{"
        "\\tabcolsep}}{{3pt}}\n",
        first == 0 ? latex_caption(results, all, tolerance) : "Continued.");
    if (!upper.empty() || verdicts)
      out += Tabular(settings, upper, measured, tolerance).of(rows, verdicts);
    if (!lower.empty()) out += Tabular(settings, lower, measured, tolerance).of(rows, false);
    out += "\\end{table}\n";
  }
  return out;
}

}  // namespace tapdyn
