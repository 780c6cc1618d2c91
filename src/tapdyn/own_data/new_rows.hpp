#pragma once

#include "tapdyn/reader/dataset.hpp"
#include "tapdyn/store/record_writer.hpp"
#include "tapdyn/store/run_directory.hpp"

// Predicts the labels of new samples from EP's posterior.

namespace tapdyn {

/// Samples to predict. For a design or an RBF kernel they are rows like the fitted ones. For a
/// kernel from a file, each row holds a new sample's covariances with the N fitted ones.
struct NewRows {
  DatasetRequest request;

  /// For a kernel from a file whose diagonal is not constant: each new sample's prior variance.
  std::optional<std::filesystem::path> variances_file = {};
};

/// Writes `file_name`, a CSV table with EP's prediction for each new row, in the labels' own units.
/// Returns the record's results: the count of rows, the reader's notes, and scores if the rows
/// have labels.
Json predict_new_rows(const RunDirectory& run, const NewRows& rows, const std::string& file_name,
                      RecordWriter& out);

}  // namespace tapdyn
