#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <stdexcept>
#include <utility>

#include "reader/scratch_file.hpp"
#include "tapdyn/reader/dataset.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn::reader_test {

inline void require(bool holds, const char* promise) {
  if (!holds) throw std::logic_error(promise);
}

inline void require_finite(ConstSpan values) {
  require(!values.empty(), "a result is not empty");
  require(std::ranges::all_of(values, [](double x) { return std::isfinite(x); }), "all is finite");
}

inline void require_valid(Dataset dataset, bool binary) {
  require_finite(flat(dataset.matrix));
  require(dataset.column_names.empty() || dataset.column_names.size() == dataset.matrix.shape(1),
          "each column has a name, or none has");
  if (!dataset.labels) return;
  require_finite(*dataset.labels);
  require(dataset.labels->size() == dataset.matrix.shape(0), "each row has a label");
  const auto is_sign = [](double y) { return std::abs(y) == 1; };
  require(!binary || std::ranges::all_of(ConstSpan(*dataset.labels), is_sign), "labels are signs");
}

/// Reads any bytes with the options that the bits of `choices` pick. Returns whether they were
/// accepted; throws if the result breaks a promise, or the refusal does not name the file.
inline bool read_or_refuse(std::string_view bytes, std::uint32_t choices) {
  const auto pick = [&](std::uint32_t count) {
    return std::exchange(choices, choices / count) % count;
  };
  const ScratchFile file(bytes);
  DatasetRequest request{file.path()};
  const std::uint32_t role = pick(4);
  if (const auto k = pick(4)) request.label_column = std::array{"last", "1", "y"}[k - 1];
  request.kernel = pick(4) == 1;
  request.binary_labels = pick(2) == 0;
  if (const auto k = pick(8); k >= 6) request.text.header = k == 7;
  if (const auto k = pick(8); k >= 6) request.text.index_column = k == 7;
  if (const auto k = pick(16); k >= 12) request.text.delimiter = ",;\t "[k - 12];
  if (const auto k = pick(8); k >= 6) request.text.decimal = ".,"[k - 6];
  if (const auto k = pick(8); k >= 5) {
    request.text.drop_columns = {std::array{"2", "a last", "1"}[k - 5]};
    if (role % 2 == 1) request.text.column = std::exchange(request.text.drop_columns, {})[0];
  }
  try {
    if (role == 0) require_valid(read_dataset(request), request.binary_labels);
    if (role == 1) require_finite(read_vector(file.path(), request.text).values);
    if (role == 2) {
      const FittedColumns named{
          2, {"a", "b"}, {}, {{"g", "red"}, {}}, true, {5, 1, "id", 4, {2}, {"c"}}};
      require_valid(read_new_rows(request, pick(2) == 0 ? FittedColumns{2} : named),
                    request.binary_labels);
    }
    if (role == 3) {
      static const ScratchFile unnamed(npy_file("'|u1'", "(3,)", "abc")),
          named(",x\n2,5\n1,5\nc,5\n");
      const ScratchFile& matrix = pick(2) == 0 ? unnamed : named;
      request = {matrix.path(), false, file.path(), {}, request.binary_labels, {}, request.text};
      request.text.index_column.reset();
      if (&matrix == &named) request.text = {};
      require_valid(read_dataset(request), request.binary_labels);
    }
    return true;
  } catch (const InputError& error) {
    require(std::string_view(error.what()).starts_with(file.path().native()),
            "a refusal names the file");
    return false;
  }
}

}  // namespace tapdyn::reader_test
