// Makes and reads the files of a sweep: each run's readings, and each point's summary of its runs.
//
// On disk, a point (point.hpp) is a directory with one subdirectory for each seed, named 1, 2, ...:
//   POINT/SEED/readings.json   is written by `probe POINT/SEED --probes ...`
//   POINT/point.json           is written by `gather POINT --seeds COUNT`

#pragma once

#include "tapdyn/store/record_writer.hpp"
#include "tapdyn/store/run_directory.hpp"
#include "tapdyn/sweep/point.hpp"

namespace tapdyn {

std::filesystem::path readings_path(const std::filesystem::path& run);
std::filesystem::path point_path(const std::filesystem::path& point);

/// Applies the named probes to `run`, and returns the JSON entries for readings.json. A probe that
/// needs stored iterates reads those of `algorithm`.
Json take_readings(const RunDirectory& run, const std::vector<std::string>& probes,
                   RecordWriter& out, std::string_view algorithm = "fixed");

/// Frees disk space after a run has been probed, by deleting the run's arrays and its cached matrix
/// factorisation. The JSON records are kept, and they are all that gather_point() needs.
void discard_probed_arrays(const RunDirectory& run);

/// Collects the readings of the runs with seeds 1 to `seeds` in the directory `point`, and returns
/// the JSON entries for point.json. Throws InputError if the runs differ in any parameter other
/// than the seed.
Json gather_point(const std::filesystem::path& point, std::size_t seeds, RecordWriter& out);

/// Loads a Point from each of the directories `points`, in order. Each directory's point.json is
/// added to the inputs of the record that `out` writes. Throws InputError if a point.json is out of
/// date.
Points read_points(const std::vector<std::string>& points, RecordWriter& out);

/// Loads points as read_points() does, and groups them by the name of the experiment, which each
/// point.json records.
Evidence read_evidence(const std::vector<std::string>& points, RecordWriter& out);

}  // namespace tapdyn
