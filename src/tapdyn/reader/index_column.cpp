#include "tapdyn/reader/index_column.hpp"

#include <algorithm>
#include <array>
#include <unordered_set>

#include "tapdyn/reader/cell.hpp"
#include "tapdyn/reader/column_roles.hpp"
#include "tapdyn/reader/fields.hpp"

namespace tapdyn::reader {
namespace {

/// A table needs this many rows before its values alone can show that the first column holds row
/// numbers or row names. In fewer rows, ordinary data could count upwards or all differ by chance.
constexpr std::size_t kRowsForEvidence = 3;

/// Whether the name is empty, or is one that pandas or an R package gives to an unnamed column.
bool is_unnamed(std::string_view name) {
  constexpr auto kNames = std::to_array<std::string_view>(
      {"", "...1", "rowname", "rownames", "row.names", "row_names", "_row"});
  return name.starts_with("Unnamed: 0") || std::ranges::count(kNames, lower_case(name)) > 0;
}

bool is_index_name(std::string_view name) {
  constexpr auto kNames = std::to_array<std::string_view>(
      {"id", "index", "idx", "row", "rowid", "level_0", "no", "no.", "nr"});
  const std::string lower = lower_case(name);
  return std::ranges::count(kNames, lower) > 0 || lower.ends_with("_id");
}

/// Whether the first column looks like row names: it holds only words, and the number of distinct
/// words exceeds `share` times the number of rows. Some repeats are allowed, so that row names are
/// still recognised if one is duplicated by mistake.
bool words_mostly_differ(const Layout& layout, double share) {
  std::unordered_set<std::string_view> seen;
  // The number of cells that look like a measurement with a unit, such as 12kg. A column of row
  // names may have some, such as "12 Elm St", but they must be fewer than half of its cells.
  std::size_t like_measurements = 0;
  for (const Line& row : layout.rows) {
    std::size_t start = 0;
    const std::string_view cell = next_field(row.text, start, layout.delimiter).text;
    const CellKind kind = classify(cell);
    if (kind == CellKind::kNumber || kind == CellKind::kMissing) return false;
    like_measurements += kind == CellKind::kDamaged || is_digit(cell[0]) ? 1 : 0;
    if (2 * like_measurements >= layout.rows.size()) return false;
    seen.insert(cell);
  }
  return static_cast<double>(seen.size()) > share * static_cast<double>(layout.rows.size());
}

/// Whether the first column of a file of rows to predict holds words that are data, and not row
/// names. The words are data if they are class labels, or values of a categorical first feature.
bool starts_with_fitted_words(const Layout& layout, const TableRequest& request) {
  const Fields fields = split(layout.rows.front().text, layout.delimiter);
  if (request.fitted == nullptr || fields.size() < 2) return false;
  const FittedColumns& fitted = *request.fitted;
  const std::string word = unescaped(fields[0]);
  if (word.empty() || parse_any_number(word)) return false;
  if (word == fitted.classes.positive || word == fitted.classes.negative) return true;
  // If the training file and this file both have headers, the caller identifies the first column by
  // its name, so do not guess from its values.
  if (!layout.names.empty() && !fitted.names.empty()) return false;
  if (fitted.categories.empty() || fitted.categories[0].empty()) return false;
  return std::ranges::binary_search(fitted.categories[0], word) || parse_any_number(fields[1].text);
}

/// Whether the first column is an index, that is, a column of row numbers or row names. Throws
/// InputError if the column could equally be data. The file must have either no header, or a header
/// with a name for the first column.
bool first_column_is_index(const Source& source, const Layout& layout,
                           const TableRequest& request) {
  const std::string name = layout.names.empty() ? "" : layout.names[0];
  if (!name.empty() && lower_case(name) == lower_case(request.label_column.value_or(""))) {
    return false;
  }
  if (request.fitted != nullptr && !name.empty() && layout.width > 1 &&
      lower_case(name) == lower_case(request.fitted->left_out.index_name)) {
    return true;
  }
  if (request.fits_name(name) || starts_with_fitted_words(layout, request)) return false;
  if (!layout.nominal.empty() && layout.nominal[0] && !is_index_name(name)) return false;
  // The first column can be an index (row numbers or names) only if the file has more columns than
  // the features and the labels need.
  const std::size_t labels = request.label_column ? 1 : 0;
  // A file of rows to predict may lack its label column. So if `request.features` is set, any
  // column beyond the features could be an index.
  if (layout.width <= request.features.value_or((request.square ? layout.rows.size() : 1) + labels))
    return false;
  const bool expected = request.square || is_index_name(name) ||
                        (request.features && layout.width > *request.features + labels);

  const IndexEvidence evidence = index_evidence(layout.rows, layout.delimiter);
  const bool enough_rows = layout.rows.size() >= kRowsForEvidence;
  if (evidence == IndexEvidence::kRowNames) {
    return expected || enough_rows || request.label_column != "1";
  }
  if (evidence == IndexEvidence::kCounting && expected) return true;
  if (words_mostly_differ(layout, expected ? 0.5 : 0.8)) return true;
  // If the first column will be dropped anyway, return false. This avoids asking the user whether a
  // column that is never used is an index or data.
  const bool fitted_lost_it =
      request.fitted != nullptr && std::ranges::count(request.fitted->left_out.dropped, 0) > 0;
  if (fitted_lost_it ||
      std::ranges::count(asked_to_drop(source, request.text, layout.names, layout.width), 0) > 0)
    return false;
  if ((evidence == IndexEvidence::kCounting && enough_rows) ||
      (evidence == IndexEvidence::kDistinctIntegers && expected)) {
    source.refuse(
        "line {}: column 1 {}, so it may be an index or data; pass --index-column yes or "
        "--index-column no",
        layout.rows.front().number,
        evidence == IndexEvidence::kCounting ? "counts the rows" : "holds distinct integers");
  }
  return false;
}

/// Whether the first column holds row names, given that the header has one name fewer than the rows
/// have fields. The R language writes tables in that way. If the result is false, the caller treats
/// the supposed header as a title. Throws InputError if the column could equally be data.
bool short_header_marks_index(const Source& source, const Layout& layout) {
  const IndexEvidence evidence = index_evidence(layout.rows, layout.delimiter);
  if (evidence == IndexEvidence::kDistinctIntegers) {
    source.refuse(
        "line {}: the line above is one field shorter, so column 1 may be an index or data; pass "
        "--index-column yes or --index-column no",
        layout.rows.front().number);
  }
  return evidence != IndexEvidence::kNone || words_mostly_differ(layout, 0.5);
}

}  // namespace

IndexEvidence index_evidence(Lines rows, char delimiter) {
  bool words = true;
  bool integers = true;
  bool quoted = true;
  std::array<bool, 2> counts_from{true, true};
  std::vector<std::string_view> cells;
  Fields fields;
  for (const Line& row : rows) {
    split(row.text, delimiter, fields);
    if (fields.empty()) return IndexEvidence::kNone;
    const std::string_view cell = fields[0].text;
    words = words && classify(cell) == CellKind::kWord && !is_digit(cell[0]);
    integers = integers && spelled_as_integer(cell);
    quoted = quoted && fields[0].quoted && !std::ranges::all_of(fields, &Field::quoted);
    // Test whether the first column counts the rows, from 0 or from 1. Compare the cells as numbers
    // and not as text, since numpy.savetxt writes 1 as 1.000e+00.
    for (const std::size_t start : {0, 1}) {
      counts_from[start] = counts_from[start] && parse_any_number(cell) == start + cells.size();
    }
    if (!words && !integers && !counts_from[0] && !counts_from[1]) return IndexEvidence::kNone;
    cells.push_back(cell);
  }
  if (!counts_from[0] && !counts_from[1]) {
    std::unordered_set<std::string_view> seen;
    for (const std::string_view cell : cells) {
      if (!seen.insert(cell).second) return IndexEvidence::kNone;
    }
    if (!words && !quoted) return IndexEvidence::kDistinctIntegers;
  }
  return words || quoted ? IndexEvidence::kRowNames : IndexEvidence::kCounting;
}

std::size_t drop_index_columns(const Source& source, Layout& layout, const TableRequest& request) {
  std::vector<std::string>& names = layout.names;
  const std::optional<bool> given = request.text.index_column;
  if (!names.empty() && names.size() < layout.width) {
    if (given ? *given : short_header_marks_index(source, layout)) {
      source.note("the header, from {}, has no name for column 1", excerpt(names[0]));
      names.insert(names.begin(), "");
    } else {
      source.note("skipped the line from {} as a title: it is one name short of a header",
                  excerpt(names[0]));
      names.clear();
    }
  }
  // Count the leading columns that have no name, which are index columns. There can be several: the
  // pandas library adds one each time that a table is read and saved again.
  std::size_t count = std::ranges::find_if_not(names, is_unnamed) - names.begin();
  if (given) {
    count = *given ? std::max<std::size_t>(count, 1) : 0;
  } else if (count == 0 && first_column_is_index(source, layout, request)) {
    count = 1;
  }
  if (count == layout.width) source.refuse("it has no column but the index");
  if (count == 0) return 0;
  source.note("dropped {} as the index (--index-column no keeps it)",
              count == 1 ? "column 1" : fmt::format("columns 1 to {}", count));
  if (!names.empty()) names.erase(names.begin(), names.begin() + static_cast<long>(count));
  return count;
}

}  // namespace tapdyn::reader
