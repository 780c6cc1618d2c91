#pragma once

#include "tapdyn/ep/ep.hpp"
#include "tapdyn/ep/factor.hpp"
#include "tapdyn/store/record_writer.hpp"
#include "tapdyn/store/run_directory.hpp"

// Runs expectation propagation (EP) on a run directory, and writes and reads its result.

namespace tapdyn {

/// The factor F of the run's covariance, K = F F^T.
Factor run_factor(const RunDirectory& run);

/// Runs EP on the run's labels and writes its arrays to `out`. Returns the fit, and the entries for
/// summary.json.
std::pair<EpFit, Json> write_ep(const RunDirectory& run, const IterationOptions& options,
                                RecordWriter& out);

/// The fit that RUN/ep/summary.json records.
EpFit read_ep(const Record& record);

/// Returns the cause of EP's divergence on `run` and a remedy, as text for an error message.
std::string_view ep_divergence_cause(const RunDirectory& run);

}  // namespace tapdyn
