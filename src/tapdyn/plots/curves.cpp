// Implements curves.hpp: the curves and maps of make theory and make sweep.

#include "tapdyn/plots/curves.hpp"

#include "tapdyn/comparison/comparison.hpp"
#include "tapdyn/plots/theory_rows.hpp"
#include "tapdyn/store/settings.hpp"
#include "tapdyn/support/dependencies.hpp"

namespace tapdyn {
namespace {

Cell cell_of(const Json& entry) {
  return entry.is_string() ? setting_text(entry) : Cell(optional_number(entry), "{}");
}

/// Returns the indices of the axis's values that a short table shows: all of them if the values
/// were listed one by one, and else at most `most`, evenly spaced.
std::vector<std::size_t> sampled_places(const CurveAxis& axis, std::size_t most) {
  const std::size_t size = axis.values.size(), count = axis.listed ? size : std::min(size, most);
  std::vector<std::size_t> places{0};
  for (std::size_t k = 1; k < count; ++k) places.push_back(k * (size - 1) / (count - 1));
  return places;
}

/// Returns the part of a row's note before the colon, such as "no limit". The text after the colon
/// gives the cause, which may quote a number and so differ between rows of the same kind.
std::string kind_of_note(const Json& row) {
  const std::string note = row.at("note");
  return note.substr(0, note.find(':'));
}

/// Returns the notes on a curve as lines of text. Consecutive rows with the same kind of note, such
/// as "unstable", share one line. Each crossing of the AT line also gets a line.
std::string notes_along(const CurveAxis& axis, const Curve& curve) {
  const std::string name = setting_symbol(axis.name, Markup::kPlain);
  std::string lines;
  for (std::size_t first = 0, end = 0; first < curve.rows.size(); first = end) {
    const std::string kind = kind_of_note(curve.rows[first]);
    while (end < curve.rows.size() && kind_of_note(curve.rows[end]) == kind) ++end;
    if (kind.empty()) continue;
    lines += fmt::format("{} {:.4g}{}: {}\n", name, axis.values[first],
                         end > first + 1 ? fmt::format(" to {:.4g}", axis.values[end - 1]) : "",
                         setting_text(curve.rows[first].at("note")));
  }
  for (const PlaneLine& crossing : curve.at_lines) {
    lines += fmt::format("The AT line is crossed at {} = {:#.4g}.\n", name, crossing[0][0]);
  }
  return lines;
}

std::string notes_on_map(const Curve& map) {
  std::map<std::string, std::size_t> counts;
  for (const Json& row : map.rows) ++counts[kind_of_note(row)];
  counts.erase("");
  std::string lines = map.at_lines.empty() ? "The AT line does not cross this map.\n" : "";
  for (const auto& [note, count] : counts) {
    lines += fmt::format("{} of {} settings: {}\n", count, map.rows.size(), note);
  }
  return lines;
}

}  // namespace

SharedSettings Curves::settings() const {
  std::vector<Json> each;
  std::ranges::transform(all, std::back_inserter(each), &Curve::settings);
  return SharedSettings(each);
}

Results Curves::results_of(const Curve& curve) const {
  Results results;
  for (const Json& row : curve.rows) {
    results.push_back(result_of_row(row));
    results.back().settings = curve.settings;
    for (const CurveAxis& axis : axes) results.back().settings[axis.name] = row.at(axis.name);
  }
  return results;
}

Results Curves::sample() const {
  constexpr std::size_t kRowsOfRange = 10, kRowsOfTime = 40, kSideOfMap = 4;
  const bool is_map = axes.size() > 1;
  const std::size_t most = is_map ? kSideOfMap : asked.times ? kRowsOfTime : kRowsOfRange;
  Results sampled;
  for (const Curve& curve : all) {
    const Results results = results_of(curve);
    for (const std::size_t j :
         is_map ? sampled_places(axes[1], most) : std::vector<std::size_t>{0}) {
      for (const std::size_t i : sampled_places(axes[0], most)) {
        const std::size_t place = j * axes[0].values.size() + i;
        Result& result = sampled.emplace_back(results[place]);
        result.note = kind_of_note(curve.rows[place]);
        for (const CurveAxis& axis : axes) {
          Json& value = result.settings[axis.name];
          if (!axis.listed) value = std::stod(fmt::format("{:.5g}", value.get<double>()));
        }
      }
    }
  }
  return sampled;
}

Table Curves::table() const {
  Table out;
  for (const auto& entry : all.at(0).rows.at(0).items()) out.columns.push_back({entry.key(), ""});
  for (const Curve& curve : all) {
    for (const Json& row : curve.rows) {
      std::ranges::transform(row, std::back_inserter(out.rows.emplace_back()), cell_of);
    }
  }
  return out;
}

Table Curves::at_table() const {
  const SharedSettings others = settings();
  Table out;
  for (const CurveAxis& axis : axes) out.columns.push_back({axis.name, ""});
  for (const std::string& name : others.varying) out.columns.push_back({name, ""});
  for (const Curve& curve : all) {
    for (const std::vector<double>& place : rows_of(curve.at_lines)) {
      std::vector<Cell>& row = out.rows.emplace_back();
      for (std::size_t k = 0; k < axes.size(); ++k) row.emplace_back(place[k], "{}");
      std::ranges::transform(others.own_part_of(curve.settings), std::back_inserter(row), cell_of);
    }
  }
  return out;
}

std::string Curves::notes() const {
  const SharedSettings others = settings();
  std::string text;
  for (const Curve& curve : all) {
    const std::string lines = axes.size() > 1 ? notes_on_map(curve) : notes_along(axes[0], curve);
    const std::string title = describe_settings(others.own_part_of(curve.settings), Markup::kPlain);
    if (!lines.empty()) text += fmt::format("\n{}{}{}", title, title.empty() ? "" : "\n", lines);
  }
  const auto lacks_rate = [](const Json& row) {
    return !row.at("at").is_null() && row.at("rate").is_null();
  };
  if (std::ranges::any_of(
          all, [&](const Curve& curve) { return std::ranges::any_of(curve.rows, lacks_rate); })) {
    text += fmt::format("\n{}\n", kNoLateRate);
  }
  return text;
}

}  // namespace tapdyn
