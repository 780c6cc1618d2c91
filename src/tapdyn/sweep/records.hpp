// The files of a sweep: each run's readings, and each point's list of runs.
//
// A point (point.hpp) is a directory whose runs are named 1, 2, ... after their seeds:
//   POINT/SEED/readings.json   from `probe POINT/SEED --probes ...`
//   POINT/point.json           from `gather POINT --seeds COUNT`

#pragma once

#include "tapdyn/store/record_writer.hpp"
#include "tapdyn/store/run_directory.hpp"
#include "tapdyn/sweep/point.hpp"

namespace tapdyn {

std::filesystem::path readings_path(const std::filesystem::path& run);
std::filesystem::path point_path(const std::filesystem::path& point);

/// Applies the probes to a run, and to the trajectory of `algorithm` if they need one. Returns the
/// entries of readings.json.
Json take_readings(const RunDirectory& run, const std::vector<std::string>& probes,
                   RecordWriter& out, std::string_view algorithm = "fixed");

/// Removes the arrays that a run's readings were taken from, and its factorisation. gather_point()
/// needs only the records.
void discard_probed_arrays(const RunDirectory& run);

/// Collects the readings of seeds 1 to `seeds`, which must differ in nothing else. Returns the
/// entries of point.json.
Json gather_point(const std::filesystem::path& point, std::size_t seeds, RecordWriter& out);

/// Reads gathered points, in order. Each becomes an input of `out`; a stale one throws InputError.
Points read_points(const std::vector<std::string>& points, RecordWriter& out);

/// Reads points as read_points() does, and groups them by the experiment that each was gathered
/// for.
Evidence read_evidence(const std::vector<std::string>& points, RecordWriter& out);

}  // namespace tapdyn
