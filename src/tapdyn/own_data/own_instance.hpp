#pragma once

#include "tapdyn/own_data/preparation.hpp"
#include "tapdyn/store/record_writer.hpp"
#include "tapdyn/store/run_directory.hpp"

namespace tapdyn {

/// Makes a user's file an input of the record, under the name of its role.
void add_file_input(RecordWriter& out, const std::string& role, const std::filesystem::path& file);

/// Writes and commits an instance of a user's data: X or K, y, and theta if the labels are drawn.
/// `spec` gives the likelihood, the seed and the size.
void store_own_instance(const InstanceSpec& spec, const DatasetRequest& files,
                        const Preparation& preparation, PreparedData prepared, RecordWriter& out);

/// What an instance's intercept adds to each entry of K; 0 if it has none.
double intercept_variance(const Record& instance);

/// How `file` is to be read so that it is like the file that the instance was made from.
DatasetRequest request_like(const RunDirectory& run, const std::filesystem::path& file);

}  // namespace tapdyn
