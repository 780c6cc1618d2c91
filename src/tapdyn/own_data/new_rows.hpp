#pragma once

#include "tapdyn/reader/dataset.hpp"
#include "tapdyn/store/record_writer.hpp"
#include "tapdyn/store/run_directory.hpp"

// Predicts the labels of new samples from EP's posterior.

namespace tapdyn {

/// The files that describe new samples, whose labels are to be predicted. If the model was trained
/// on a table of features, with or without an RBF kernel, each row holds a new sample's features.
/// If it was trained on a user's kernel matrix, each row holds a new sample's covariances with the
/// N training samples.
struct NewRows {
  DatasetRequest request;

  /// A file with the prior variance of each new sample. It is needed only if the user supplied a
  /// kernel matrix whose diagonal is not constant.
  std::optional<std::filesystem::path> variances_file = {};
};

/// Writes EP's prediction for each new row to the CSV file `file_name`, in the original units of
/// the labels. Returns JSON with the number of rows, and notes on how the input file was read. If
/// the new rows have labels, the JSON also scores the predictions, for example by their accuracy.
Json predict_new_rows(const RunDirectory& run, const NewRows& rows, const std::string& file_name,
                      RecordWriter& out);

}  // namespace tapdyn
