#include "tapdyn/reader/categories.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <unordered_set>

#include "tapdyn/reader/cell.hpp"
#include "tapdyn/reader/labels.hpp"
#include "tapdyn/support/dependencies.hpp"

namespace tapdyn::reader {
namespace {

/// Counts the words and the numbers in one column, in order to decide whether the column is
/// categorical.
struct Census {
  std::size_t value_column, field;

  /// Whether the column is already known to be categorical, from an ARFF header or from the
  /// training data. In such a column, even a number is read as a category.
  bool declared;

  std::set<std::string> seen = {};
  std::size_t words = 0, numbers = 0;
  Cell first_number = {};

  void count(const Layout& layout, const Field& cell, std::size_t line) {
    const CellKind kind = classify(cell.text);
    if (kind == CellKind::kNumber && !declared) {
      if (numbers++ == 0) first_number = {std::string(cell.text), line};
      return;
    }
    words += kind == CellKind::kMissing ? 0 : 1;
    if (layout.has_value(field, cell) && seen.size() <= kMostCategories)
      seen.insert(unescaped(cell));
  }

  /// Whether the column is categorical. Cells that resemble numbers, such as 12kg, 5% or
  /// 2021-03-04, count as categories only if the same values recur in several rows. Otherwise they
  /// are assumed to be measurements in a format that cannot be parsed.
  [[nodiscard]] bool holds_categories() const {
    if (declared) return true;
    if (numbers > 0 || words == 0) return false;
    const auto measured = std::ranges::count_if(seen, [](const std::string& cell) {
      return is_digit(cell[0]) || classify(cell) == CellKind::kDamaged;
    });
    return 2 * static_cast<std::size_t>(measured) <= std::min(words, kMostCategories);
  }

  /// Whether the column holds identifiers, such as addresses or hashes, and not measurements with a
  /// unit. Both "12 Elm St" and "12kg" begin with digits. The test is whether the text after the
  /// digits varies between rows, which a unit does not.
  [[nodiscard]] bool holds_codes() const {
    std::set<std::string> endings;
    for (const std::string& cell : seen) {
      if (classify(cell) != CellKind::kWord) continue;
      endings.insert(
          cell.substr(std::min(cell.find_first_not_of("0123456789.,+-:/ T"), cell.size())));
    }
    return numbers == 0 && 2 * endings.size() > seen.size() && endings.size() > 2;
  }
};

std::vector<Census> candidate_columns(const RowParser& parser, const TableRequest& request,
                                      const std::vector<std::size_t>& order) {
  const Layout& layout = parser.layout;
  const std::vector<std::size_t> field_of = parser.feature_columns();
  std::vector<Census> candidates;
  if (request.fitted != nullptr) {
    for (std::size_t j = 0; j < request.fitted->categories.size(); ++j) {
      const std::size_t own = order.empty() ? j : order[j];
      if (!request.fitted->categories[j].empty()) candidates.push_back({own, field_of[own], true});
    }
    return candidates;
  }
  const Fields first = split(layout.rows.front().text, layout.delimiter);
  // If the user has not said where the labels are, leave the last column out of the search for
  // categorical features. Words in the last column are then probably the labels.
  const std::size_t end = layout.width - (request.labels_named ? 0 : 1);
  for (std::size_t j = 0; j < field_of.size() && field_of[j] < std::min(end, first.size()); ++j) {
    const bool declared = !layout.nominal.empty() && layout.nominal[field_of[j]];
    if (declared || !parse_any_number(first[field_of[j]].text)) {
      candidates.push_back({j, field_of[j], declared});
    }
  }
  return candidates;
}

/// Counts the words and numbers in each column that may be categorical, over all rows.
void take_census(const RowParser& parser, std::vector<Census>& candidates) {
  const Layout& layout = parser.layout;
  Fields fields;
  for (const Line& line : candidates.empty() ? Lines() : layout.rows) {
    parser.require_width(line);
    split(line.text, layout.delimiter, fields);
    fields.resize(layout.width);
    for (Census& census : candidates) census.count(layout, fields[census.field], line.number);
  }
}

/// Whether a column's words are identifiers of the rows, and not categories. In a table of 4 to 9
/// rows, all the words must differ. In a longer table, the number of distinct words must exceed
/// half the number of rows. An average word then occurs in fewer than two rows, which is too few to
/// learn a weight for it.
bool names_the_rows(const Layout& layout, const Census& census) {
  constexpr std::size_t kFewestRows = 4, kLongerTable = 10;
  constexpr double kMost = 0.5;
  const std::size_t rows = layout.rows.size();
  std::size_t distinct = census.seen.size();
  if (distinct > kMostCategories) {
    // `census.seen` stops growing once it exceeds kMostCategories words, so count the distinct
    // words again without that limit.
    std::unordered_set<std::string_view> seen;
    for (const Line& line : layout.rows) {
      const Fields fields = split(line.text, layout.delimiter);
      if (census.field < fields.size()) seen.insert(fields[census.field].text);
    }
    distinct = seen.size();
  }
  return rows >= kLongerTable ? static_cast<double>(distinct) > kMost * static_cast<double>(rows)
                              : rows >= kFewestRows && distinct == rows;
}

std::string first_few(const Categories& categories) {
  constexpr std::size_t kMostShown = 4;
  std::vector<std::string> shown(std::min(categories.size(), kMostShown));
  for (std::size_t k = 0; k < shown.size(); ++k) shown[k] = excerpt(categories[k]);
  return fmt::format("{}{}", fmt::join(shown, ", "), categories.size() > kMostShown ? ", ..." : "");
}

/// Returns a warning if one of the categories looks like a mistake, or else an empty string. Two
/// things are suspicious: a category that normally marks a missing value, such as a quoted "NA",
/// and two categories that are spelled almost alike, such as "Red" and "red." (with a full stop).
std::string doubt_words(const Categories& categories, bool declared) {
  std::map<std::string, std::string> spellings;
  for (const std::string& category : categories) {
    if (!declared && is_missing_label(category))
      return "; " + excerpt(category) + " is quoted, so not missing";
    const std::string key = lower_case(category.substr(0, category.find_last_not_of('.') + 1));
    if (const auto [other, fresh] = spellings.emplace(key, category); !fresh) {
      return fmt::format("; {} and {} count as two", excerpt(other->second), excerpt(category));
    }
  }
  return "";
}

/// Writes the one-hot encoding of the table's categorical column j into `out`. Column `first + k`
/// of `out` is set to 1 in the rows whose category is known[k].
void set_indicators(const Source& source, const Table& table, std::size_t j,
                    const Categories& known, std::size_t first, Matrix& out) {
  if (table.categories.empty()) {
    source.refuse("{} holds numbers, but was fitted as categories", column_words(table, j));
  }
  const Categories& own = table.categories[j];
  for (std::size_t i = 0; i < out.shape(0); ++i) {
    const std::string& category = own[static_cast<std::size_t>(table.values(i, j))];
    const auto found = std::ranges::lower_bound(known, category);
    if (found != known.end() && *found == category) out(i, first + (found - known.begin())) = 1;
  }
  Categories unknown;
  std::ranges::set_difference(own, known, std::back_inserter(unknown));
  if (!unknown.empty()) {
    source.note(
        "{} has a category that is new, which gets 0 in every indicator: {}; its own weight adds "
        "its prior variance",
        column_words(table, j), first_few(unknown));
  } else if (&own == &known) {
    source.note("{} is categorical, and became {} indicator columns: {}{}", column_words(table, j),
                own.size(), first_few(own), doubt_words(own, table.declares_categories));
  }
}

}  // namespace

std::vector<std::size_t> find_identifiers(const RowParser& parser, const TableRequest& request) {
  if (request.square || request.fitted != nullptr) return {};
  std::vector<Census> candidates = candidate_columns(parser, request, {});
  take_census(parser, candidates);
  const Layout& layout = parser.layout;
  std::vector<std::size_t> columns;
  for (const Census& census : candidates) {
    if (!(census.holds_categories() || census.holds_codes()) || !names_the_rows(layout, census))
      continue;
    columns.push_back(census.field);
    parser.source.note(
        "left out column {}{}, since its words differ from row to row, as identifiers do",
        census.field + 1,
        layout.names.empty() ? ""
                             : ", " + excerpt(layout.names[census.field - parser.first_column]));
  }
  return columns;
}

std::vector<Categories> find_categories(const RowParser& parser, const TableRequest& request,
                                        const std::vector<std::size_t>& order) {
  if (request.square) return {};
  std::vector<Census> candidates = candidate_columns(parser, request, order);
  take_census(parser, candidates);
  std::vector<Categories> all;
  for (const Census& census : candidates) {
    if (census.numbers > 0 && census.numbers < census.words) {
      parser.source.refuse(
          "line {}, column {}: {} is a number among words, but only a column with no number is "
          "read as categories; to leave it out, pass --drop-columns {}",
          census.first_number.place, census.field + 1, excerpt(census.first_number.text),
          census.field + 1);
    }
    if (!census.holds_categories()) continue;
    if (census.seen.size() > kMostCategories) {
      parser.source.refuse(
          "column {} has more than {} categories; {}", census.field + 1, kMostCategories,
          census.field == 0
              ? "if they name the rows, pass --index-column yes"
              : fmt::format("remove it, or pass --drop-columns {}", census.field + 1));
    }
    if (all.empty()) all.resize(parser.feature_columns().size());
    all[census.value_column].assign(census.seen.begin(), census.seen.end());
  }
  return all;
}

void expand_categories(const Source& source, const std::vector<Categories>& known, Table& table) {
  if (known.empty()) return;
  std::size_t width = 0;
  for (const Categories& categories : known) width += std::max<std::size_t>(categories.size(), 1);
  source.require_room(table.values.shape(0), width, sizeof(double));
  Matrix out = zero_matrix(table.values.shape(0), width);
  std::vector<std::string> names;
  for (std::size_t j = 0; j < known.size(); ++j) {
    const std::string name = table.names.empty() ? "" : table.names[j];
    if (known[j].empty()) {
      for (std::size_t i = 0; i < out.shape(0); ++i) out(i, names.size()) = table.values(i, j);
      names.push_back(name);
      continue;
    }
    set_indicators(source, table, j, known[j], names.size(), out);
    for (const std::string& category : known[j])
      names.push_back(fmt::format("{}={}", name, category));
  }
  table.values = std::move(out);
  if (!table.names.empty()) table.names = std::move(names);
}

}  // namespace tapdyn::reader
