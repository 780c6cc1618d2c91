#include "tapdyn/reader/table.hpp"

#include <cmath>
#include <set>

#include "tapdyn/reader/cell.hpp"

namespace tapdyn::reader {

std::string column_words(const Table& table, std::size_t j) {
  return table.names.empty() ? fmt::format("feature {}", j + 1)
                             : "column " + excerpt(table.names[j]);
}

void refuse_with_missing(const InputError& refusal, std::span<const std::size_t> counts,
                         std::span<const std::string> names) {
  constexpr std::size_t kMostListed = 100;
  std::string list;
  std::size_t total = 0, columns = 0;
  for (std::size_t j = 0; j < counts.size(); ++j) {
    total += counts[j];
    if (counts[j] == 0 || ++columns > kMostListed) continue;
    list += fmt::format("\n  {} in column {}", counts[j], j + 1);
    if (!names.empty()) list += " (" + excerpt(names[j + names.size() - counts.size()]) + ")";
  }
  if (total == 0) throw InputError(refusal);
  if (columns > kMostListed) list += fmt::format("\n  the rest in {} more", columns - kMostListed);
  throw InputError("{}\nmissing values, which must be filled in or removed: {}{}", refusal.what(),
                   total, list);
}

void note_identifiers(const Source& source, const TableRequest& request, const Table& table) {
  const MatrixView x = view(table.values);
  constexpr std::size_t kFewestRows = 5, kMostNotes = 3;
  for (std::size_t j = 0, notes = 0; j < x.columns && x.rows >= kFewestRows && notes < kMostNotes;
       ++j) {
    std::vector<double> values;
    for (std::size_t i = 0; i < x.rows && x(i, j) >= 1000 && x(i, j) == std::floor(x(i, j)); ++i) {
      values.push_back(x(i, j));
    }
    if (values.size() < x.rows) continue;
    const std::size_t repeats = x.rows - std::set(values.begin(), values.end()).size();
    if (10 * repeats > x.rows) continue;
    // The warning may advise passing --index-column yes. A number in --label-column does not count
    // the index column, so the warning must then also advise lowering that number by one.
    const std::string label = request.label_column.value_or("");
    const bool numbered = spelled_as_integer(label);
    std::string remedy = "remove it";
    if (!table.names.empty())
      remedy += fmt::format(", or pass --drop-columns {}", excerpt(table.names[j]));
    if (j == 0 && table.starts_with_feature) {
      if (request.text.index_column == false) continue;
      remedy = "pass --index-column yes";
      if (numbered) remedy += fmt::format(" --label-column {}", std::stoull(label) - 1);
    }
    source.note("{} looks like an identifier, but is used as data; if it is one, {}",
                column_words(table, j), remedy);
    ++notes;
  }
}

}  // namespace tapdyn::reader
