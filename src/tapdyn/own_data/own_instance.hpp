#pragma once

#include "tapdyn/own_data/preparation.hpp"
#include "tapdyn/store/record_writer.hpp"
#include "tapdyn/store/run_directory.hpp"

// Stores a user's data as the instance of a run directory, in place of a randomly drawn one.

namespace tapdyn {

/// Records the checksum of a user's file as an input of `out`, under a `role` such as "design".
void add_file_input(RecordWriter& out, const std::string& role, const std::filesystem::path& file);

/// Writes and commits an instance of a user's data: X or K, y, and theta if the labels are drawn.
/// `spec` gives the likelihood, the seed and the size.
void store_own_instance(const InstanceSpec& spec, const DatasetRequest& files,
                        const Preparation& preparation, PreparedData prepared, RecordWriter& out);

/// What an instance's intercept adds to each entry of K; 0 if it has none.
double intercept_variance(const Record& instance);

/// A request to read `file` with the options that were used for the file the run was made from.
DatasetRequest request_like(const RunDirectory& run, const std::filesystem::path& file);

}  // namespace tapdyn
