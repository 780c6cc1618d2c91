#pragma once

#include "tapdyn/own_data/judging/findings.hpp"

// Writes the output of `make analyse`: a verdict in plain words, a JSON record of the measurements,
// and the data for a figure.

namespace tapdyn {

/// Returns the report that `make analyse` prints. It answers each question, such as "Do the labels
/// fit the model?", then says how the data were preprocessed, and then lists the measurements.
std::string verdict_text(const RunDirectory& run, const Findings& findings);

/// Writes to `out` the data tables that the gnuplot script figures/analyse.gp plots.
void write_analysis_tables(const RunDirectory& run, const Findings& findings, RecordWriter& out);

/// Analyses the run at `path`. Writes RUN/analysis.json, verdict.txt and the figure's tables, and
/// returns the verdict's text.
std::string analyse_run(const std::filesystem::path& path);

}  // namespace tapdyn
