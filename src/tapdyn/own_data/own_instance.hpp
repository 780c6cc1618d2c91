#pragma once

#include "tapdyn/own_data/preparation.hpp"
#include "tapdyn/store/record_writer.hpp"
#include "tapdyn/store/run_directory.hpp"

// Stores a user's data as the instance of a run directory, in place of a randomly drawn one.

namespace tapdyn {

/// Records the checksum of a user's file as an input of `out`, under a `role` such as "design".
void add_file_input(RecordWriter& out, const std::string& role, const std::filesystem::path& file);

/// Writes a user's data to the record `out` as an instance, and commits the record. The instance
/// holds the design X or the kernel K, and the labels y. If the user gave no labels, theta and y
/// are drawn from the model, and theta is stored too. `spec` gives the likelihood, seed and size.
void store_own_instance(const InstanceSpec& spec, const DatasetRequest& files,
                        const Preparation& preparation, PreparedData prepared, RecordWriter& out);

/// Returns the prior variance of the instance's intercept, or 0 if there is no intercept. This
/// amount was added to every entry of the covariance K.
double intercept_variance(const Record& instance);

/// Returns the options for reading `file` in the same format as the run's training data, with the
/// same delimiter, header, label column and so on.
DatasetRequest request_like(const RunDirectory& run, const std::filesystem::path& file);

}  // namespace tapdyn
