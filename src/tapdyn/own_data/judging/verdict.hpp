#pragma once

#include "tapdyn/own_data/judging/findings.hpp"

// Writes the result of `make analyse`: the verdict in words, its record, and its figure's tables.

namespace tapdyn {

/// The findings in plain words: the answers, then what was done to the data, then the measurements.
std::string verdict_text(const RunDirectory& run, const Findings& findings);

/// The tables that figures/analyse.gp reads.
void write_analysis_tables(const RunDirectory& run, const Findings& findings, RecordWriter& out);

/// Analyses the run at `path`. Writes RUN/analysis.json, verdict.txt and the figure's tables, and
/// returns the verdict's text.
std::string analyse_run(const std::filesystem::path& path);

}  // namespace tapdyn
