#pragma once

#include <boost/test/unit_test.hpp>

#include "reader/scratch_file.hpp"
#include "tapdyn/reader/dataset.hpp"
#include "tapdyn/support/dependencies.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn::reader_test {

inline Dataset read_bytes(std::string_view bytes, DatasetRequest request = {}) {
  const ScratchFile file(bytes);
  request.matrix_file = file.path();
  return read_dataset(request);
}

inline std::string spell(const Vector& values) { return fmt::format("{}", fmt::join(values, " ")); }

/// As "1 2; 3 4 | -1 1": the rows, then any labels. Equal strings mean equal bits.
inline std::string spell(Dataset dataset) {
  std::string text;
  for (std::size_t i = 0; i < dataset.matrix.shape(0); ++i) {
    text += (i > 0 ? "; " : "") + spell(to_vector(row(dataset.matrix, i)));
  }
  return dataset.labels ? text + " | " + spell(*dataset.labels) : text;
}

/// What `read` returns, spelled out, or else its refusal.
template <typename Read>
std::string outcome_of(const Read& read) {
  try {
    return spell(read());
  } catch (const InputError& error) {
    return error.what();
  }
}

inline std::string outcome(std::string_view bytes, const DatasetRequest& request = {}) {
  return outcome_of([&] { return read_bytes(bytes, request); });
}

inline DatasetRequest labelled(const std::string& column) {
  return {.matrix_file = {}, .label_column = column};
}
inline DatasetRequest with(const TextOptions& text) { return {.matrix_file = {}, .text = text}; }

inline void check_says(const std::string& message, const std::string& part) {
  BOOST_TEST(message.find(part) != std::string::npos, "\"" << message << "\" lacks " << part);
}

inline void check_refused(std::string_view bytes, const std::string& cause,
                          const DatasetRequest& request = {}) {
  const std::string message = outcome(bytes, request);
  check_says(message, "tapdyn input (copy)");
  check_says(message, cause);
}

}  // namespace tapdyn::reader_test
