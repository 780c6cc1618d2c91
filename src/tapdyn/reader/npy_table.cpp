// Reads a matrix or a vector from a NumPy .npy file.

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <cstring>

#include "tapdyn/reader/column_roles.hpp"
#include "tapdyn/reader/npy_header.hpp"
#include "tapdyn/reader/table.hpp"

namespace tapdyn::reader {
namespace {

/// Fills `out` with elements of the .npy array, converted from the type Stored to double. out[k] is
/// the element at position first + k * stride.
template <typename Stored>
void load_as(const NpyArray& array, std::size_t first, std::size_t stride, Span out) {
  for (std::size_t k = 0; k < out.size(); ++k) {
    std::array<char, sizeof(Stored)> bytes{};
    std::memcpy(bytes.data(), &array.data[(first + k * stride) * sizeof(Stored)], sizeof(Stored));
    if (array.foreign_byte_order) std::ranges::reverse(bytes);
    out[k] = static_cast<double>(std::bit_cast<Stored>(bytes));
  }
}

auto npy_loader(const NpyArray& array) {
  const bool is_signed = array.kind == 'i';
  if (array.kind == 'f') return array.item_size == 4 ? load_as<float> : load_as<double>;
  if (array.item_size == 1) return is_signed ? load_as<std::int8_t> : load_as<std::uint8_t>;
  if (array.item_size == 2) return is_signed ? load_as<std::int16_t> : load_as<std::uint16_t>;
  if (array.item_size == 4) return is_signed ? load_as<std::int32_t> : load_as<std::uint32_t>;
  return is_signed ? load_as<std::int64_t> : load_as<std::uint64_t>;
}

std::vector<std::size_t> count_nans(const NpyArray& array) {
  std::vector<std::size_t> counts(array.columns);
  for (std::size_t k = 0; k < array.rows * array.columns; ++k) {
    double value = 0;
    npy_loader(array)(array, k, 1, {&value, 1});
    if (std::isnan(value)) ++counts[array.column_major ? k / array.rows : k % array.columns];
  }
  return counts;
}

/// Copies out.size() consecutive entries of the array's row i into `out`, starting at column j.
void load_npy_row(const Source& source, const NpyArray& array, std::size_t i, std::size_t j,
                  Span out, bool allow_non_finite = false) {
  const auto load = npy_loader(array);
  if (array.column_major) {
    load(array, j * array.rows + i, array.rows, out);
  } else {
    load(array, i * array.columns + j, 1, out);
  }
  for (std::size_t k = 0; k < out.size() && !allow_non_finite; ++k) {
    if (std::isfinite(out[k])) continue;
    refuse_with_missing(
        InputError("{}: row {}, column {} (counted from 1): the value is {}", source.name(), i + 1,
                   j + k + 1, std::isnan(out[k]) ? "missing (NaN)" : "infinite"),
        count_nans(array));
  }
}

}  // namespace

bool is_npy(const Source& source) { return source.bytes().starts_with(kNpyMagic); }

Table read_npy_table(const Source& source, const TableRequest& request) {
  const NpyArray array = parse_npy_header(source);
  source.require_room(array.rows, array.columns, sizeof(double));
  const std::size_t first = request.text.index_column == true ? 1 : 0;
  if (first == array.columns) source.refuse("it has no column but the index");
  const ColumnRoles roles = find_roles(source, request, {array.columns, first});
  const std::vector<std::size_t>& features = roles.features;
  if (roles.label)
    source.require_room(array.rows, 1, sizeof(Cell) + sizeof(double) * (features.size() + 1.0));

  // Split the features into runs of adjacent columns of the file, so that each run can be copied in
  // one call. Run k consists of the features j with starts[k] <= j < starts[k + 1].
  std::vector<std::size_t> starts{0};
  for (std::size_t j = 1; j <= features.size(); ++j) {
    if (j == features.size() || features[j] != features[j - 1] + 1) starts.push_back(j);
  }
  Table table{Matrix::from_shape({array.rows, features.size()}), {}, std::nullopt};
  std::vector<double> labels(roles.label ? array.rows : 0);
  for (std::size_t i = 0; i < array.rows; ++i) {
    for (std::size_t k = 0; k + 1 < starts.size(); ++k) {
      load_npy_row(source, array, i, features[starts[k]],
                   row(table.values, i).subspan(starts[k], starts[k + 1] - starts[k]),
                   request.allow_non_finite);
    }
    if (roles.label) load_npy_row(source, array, i, *roles.label, Span(labels).subspan(i, 1));
  }
  if (roles.label) table.labels = to_column(labels);
  table.starts_with_feature = features[0] == 0;
  table.left_out = roles;
  return table;
}

Vector read_npy_vector(const Source& source, const std::optional<std::string>& column) {
  const NpyArray array = parse_npy_header(source);
  if (column) {
    const std::size_t j = find_column(source, "--column", *column, {}, array.columns);
    source.require_room(array.rows, 1, sizeof(double));
    Vector values = empty_vector(array.rows);
    for (std::size_t i = 0; i < array.rows; ++i)
      load_npy_row(source, array, i, j, Span(values).subspan(i, 1));
    return values;
  }
  if (array.rows > 1 && array.columns > 1) {
    source.refuse(
        "it is a {} x {} matrix, but must hold one column or one row; to read the last column, "
        "pass --column {}",
        array.rows, array.columns, array.columns);
  }
  source.require_room(array.rows, array.columns, sizeof(double));
  Vector values = empty_vector(array.rows * array.columns);
  for (std::size_t i = 0; i < array.rows; ++i) {
    load_npy_row(source, array, i, 0, Span(values).subspan(i * array.columns, array.columns));
  }
  return values;
}

}  // namespace tapdyn::reader
