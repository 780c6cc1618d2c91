#include "tapdyn/reader/row_shape.hpp"

#include <algorithm>
#include <map>

#include "tapdyn/reader/cell.hpp"
#include "tapdyn/reader/labels.hpp"

namespace tapdyn::reader {
namespace {

std::size_t commonest_width(Lines lines, char delimiter) {
  std::map<std::size_t, std::size_t> votes;
  for (const Line& line : lines) {
    const Fields fields = split(line.text, delimiter);
    const std::size_t numeric = count_numeric(fields);
    // Find the most common number of fields by a vote among the lines that contain a number. A line
    // gets two votes if at least half of its fields are numbers, and one vote otherwise. This
    // favours rows of data over titles, which may contain a number but are mostly words.
    if (numeric > 0) votes[fields.size()] += 2 * numeric >= fields.size() ? 2 : 1;
  }
  const auto best =
      std::max_element(votes.rbegin(), votes.rend(),
                       [](const auto& a, const auto& b) { return a.second < b.second; });
  return votes.empty() ? split(lines.back().text, delimiter).size() : best->first;
}

}  // namespace

std::size_t count_numeric(const Fields& fields) {
  return std::ranges::count_if(fields, [](const Field& field) {
    const CellKind kind = classify(field.text);
    return kind == CellKind::kNumber || kind == CellKind::kDamaged;
  });
}

RowShape::RowShape(Lines lines, char delimiter)
    : width_(commonest_width(sample(lines), delimiter)) {
  std::vector<int> words_over_numbers(width_);
  long fractions_over_integers = 0;
  // Count the words, integers and non-integers in a sample of lines. Leave out the first line,
  // because it is later compared with these counts to decide whether it is a header.
  for (const Line& line : sample(lines.subspan(lines.size() > 1 ? 1 : 0))) {
    const Fields fields = split(line.text, delimiter);
    if (fields.size() != width_ || count_numeric(fields) == 0) continue;
    for (std::size_t j = 0; j < width_; ++j) {
      const CellKind kind = classify(fields[j].text);
      words_over_numbers[j] += kind != CellKind::kNumber && names_category(fields[j]) ? 1 : -1;
      if (kind != CellKind::kNumber) continue;
      fractions_over_integers += spelled_as_integer(fields[j].text) ? -1 : 1;
    }
  }
  for (const int excess : words_over_numbers) holds_words_.push_back(excess > 0);
  mostly_fractions_ = fractions_over_integers > 0;
}

bool RowShape::could_be_data(const Fields& fields) const {
  if (count_numeric(fields) > 0) return true;
  bool missing = false;
  for (std::size_t j = 0; j < fields.size(); ++j) {
    if (j < width_ && holds_words_[j]) continue;
    if (classify(fields[j].text) == CellKind::kWord) return false;
    missing = true;
  }
  return missing;
}

RowShape::Judgement RowShape::judge(const Fields& fields) const {
  if (fields.empty() || fields.size() != width_) return {};
  const bool blank_corner = fields[0].text.empty();
  std::vector<std::string_view> numbers;
  std::optional<std::size_t> odd = blank_corner ? std::optional<std::size_t>(0) : std::nullopt;
  for (std::size_t j = blank_corner ? 1 : 0; j < width_; ++j) {
    const CellKind kind = classify(fields[j].text);
    if (kind == CellKind::kMissing && !holds_words_[j]) return {};
    if (kind == CellKind::kNumber) numbers.push_back(fields[j].text);
    if (!odd && (kind == CellKind::kNumber) == holds_words_[j]) odd = j;
  }
  const auto counts_from = [&](std::size_t next) {
    return !numbers.empty() && std::ranges::all_of(numbers, [&](std::string_view number) {
      return number == std::to_string(next++);
    });
  };
  if (blank_corner && (counts_from(0) || counts_from(1))) return {Verdict::kHeader};
  if (counts_from(0)) {
    // The row reads 0, 1, 2, ..., so it may be a header that numbers the columns. Accept it as the
    // header if the data are mostly non-integers and the row has at least three numbers. Two are
    // enough if another of its cells is unlike the data. Above integer data the row is never
    // accepted outright, because such data can begin 0, 1, 2 by chance.
    if (mostly_fractions_ && numbers.size() >= (odd ? 2 : 3)) return {Verdict::kHeader};
    if (mostly_fractions_ || numbers.size() >= 3) return {Verdict::kCounting};
  }
  if (odd) return {Verdict::kWordAmongNumbers, *odd};
  // A row of increasing integers above non-integer data may be a header of years or wavelengths.
  // Report the row as ambiguous if it has at least five integers, or at least two when the first
  // column holds words.
  const bool rising =
      std::ranges::all_of(numbers, spelled_as_integer) &&
      std::ranges::adjacent_find(numbers, std::greater_equal(), parse_any_number) == numbers.end();
  const bool suspect = mostly_fractions_ && rising && numbers.size() >= (holds_words_[0] ? 2 : 5);
  return {suspect ? Verdict::kCounting : Verdict::kData};
}

}  // namespace tapdyn::reader
