#pragma once

#include "tapdyn/ep/ep.hpp"
#include "tapdyn/ep/factor.hpp"
#include "tapdyn/store/record_writer.hpp"
#include "tapdyn/store/run_directory.hpp"

namespace tapdyn {

Factor run_factor(const RunDirectory& run);

/// Runs EP on the run's labels, writes its arrays, and returns it with the record's results.
std::pair<EpFit, Json> write_ep(const RunDirectory& run, const IterationOptions& options,
                                RecordWriter& out);

/// The fit that RUN/ep/summary.json records.
EpFit read_ep(const Record& record);

/// What a user can do about an EP run that diverged.
std::string_view ep_divergence_cause(const RunDirectory& run);

}  // namespace tapdyn
