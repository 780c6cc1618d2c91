// Implements records.hpp: making and reading a sweep's files, readings.json and point.json.

#include "tapdyn/sweep/records.hpp"

#include <cmath>

#include "tapdyn/algorithm/algorithms.hpp"
#include "tapdyn/comparison/comparison.hpp"
#include "tapdyn/support/error.hpp"
#include "tapdyn/sweep/probes/probe.hpp"
#include "tapdyn/theory/limit.hpp"

namespace tapdyn {

namespace fs = std::filesystem;

namespace {

/// Returns the name of the algorithm whose stored iterates were measured in `readings`. Returns
/// nothing if none of the probes used stored iterates.
std::optional<std::string> probed_algorithm(const Record& readings) {
  // rs.json is always an input of the readings. If it is the only input, no probe read the iterates
  // of an algorithm.
  if (readings.json().at("inputs").size() == 1) return std::nullopt;
  return readings.parameters().at("algorithm").get<std::string>();
}

/// Loads a run's readings.json. Throws InputError if that file is out of date, that is, if any
/// result that the probes read has changed since the file was written.
Record current_readings(const RunDirectory& run) {
  Record record(readings_path(run.path()), "probe " + run.path().string() + " --probes ...");
  record.require_made_from(run.replica());
  if (const auto algorithm = probed_algorithm(record)) {
    record.require_made_from(run.simulation(*algorithm));
    record.require_made_from(run.theory(*algorithm));
  }
  return record;
}

/// Appends the readings of `run` to point.seeds, and sets the parameters of `point` to those of
/// `run`.
void add_seed(Point& point, const RunDirectory& run, const Record& readings) {
  const EnsembleSpec& spec = run.spec().ensemble;
  point.ensemble = spec.name;
  point.samples = spec.samples;
  point.alpha = spec.alpha();
  point.condition_number = spec.eigenvalues == "geometric" ? spec.condition_number : 0;
  point.has_known_law = spec.eigenvalues != "listed";
  point.likelihood = run.spec().likelihood;
  point.noise_variance = run.spec().noise_variance;
  point.flip = run.spec().flip;
  point.teacher = run.spec().teacher;
  point.further = run.spec().further;
  point.further.update(run.replica().parameters());
  const auto algorithm = probed_algorithm(readings);
  if (algorithm) point.further.update(run.simulation(*algorithm).parameters());
  point.replica = point.further.at("replica");
  point.algorithm = algorithm.value_or(std::string(paper_algorithm().name));
  point.schedule = iteration_options(point.further).schedule();
  point.seeds.push_back(readings.json().at("readings").get<Readings>());
}

/// Copies the theory's predictions for the fixed point into trial.ending. They come from the entry
/// "limit" of theory.json.
void set_limit(Trial& trial, const Record& theory) {
  Trial::Ending& ending = trial.ending.emplace(Trial::Ending());
  ending.late = late_theory(theory);
  if (const Json& limit = theory.json().at("limit"); !limit.is_null()) {
    ending.mse = {limit.at("mse").get<double>()};
    // A theory.json written by release 1.0 has no c_phi in its limit. The leave-one-out error needs
    // c_phi, and is left empty for such a file.
    if (limit.contains("c_phi")) {
      ending.leave_one_out = {
          leave_one_out_error({trial.likelihood, trial.truth(), trial.rs},
                              {limit.at("kappa"), limit.at("c_phi"), limit.at("nu")})};
    }
  }
}

/// Loads a sweep's point from the folder `path`. Returns the name of the experiment that the point
/// belongs to, and the point.
std::pair<std::string, Point> read_point(const fs::path& path, RecordWriter& out) {
  const Record record(point_path(path), "gather " + path.string() + " --seeds ...");
  out.add_input(record);
  Point point;
  for (std::size_t seed = 1; seed <= record.parameters().at("seeds"); ++seed) {
    const RunDirectory run(path / std::to_string(seed));
    const Record readings = current_readings(run);
    record.require_made_from(readings);
    add_seed(point, run, readings);
  }
  return {record.parameters().at("experiment"), std::move(point)};
}

}  // namespace

fs::path readings_path(const fs::path& run) { return run / "readings.json"; }
fs::path point_path(const fs::path& point) { return point / "point.json"; }

Json take_readings(const RunDirectory& run, const std::vector<std::string>& probes,
                   RecordWriter& out, std::string_view algorithm) {
  const auto needs_trajectory = [](const auto& name) { return find_probe(name).needs_trajectory; };
  const bool with_trajectory = std::ranges::count_if(probes, needs_trajectory) > 0;
  const Record replica = run.replica();
  out.add_input(replica);
  Trial trial{run.spec().ensemble, run.instance(), run.likelihood(), replica_solution(replica),
              replica_rates(replica)};
  if (run.spec().teacher) trial.teacher.emplace(run.teacher());
  if (!with_trajectory && algorithm != paper_algorithm().name) {
    throw InputError("--algorithm is {}, but none of the probes reads a trajectory", algorithm);
  }

  Readings readings;
  std::optional<ComparedPair> pair;
  if (with_trajectory) {
    const auto& [simulation, theory] = pair.emplace(comparable_pair(run, out, algorithm));
    trial.rho = simulation.array("rho");
    trial.c_rho = theory.array("c_rho");
    trial.kappa = theory.array("kappa").flat();
    trial.delta = theory.array("delta").flat();
    if (theory.has_array("nu")) trial.nu = theory.array("nu").flat();
    if (simulation.has_array("nu_measured")) {
      trial.nu_measured = simulation.array("nu_measured").flat();
    }
    trial.last_nu = simulation.json().at("nu").get<double>();
    trial.schedule = schedule_of(theory);
    set_limit(trial, theory);
    if (const auto best = optional_number(theory.json().at("tap_mse")))
      readings["mse.tap"] = {*best};
    readings["elsewhere"] = {theory.json().at("settles_elsewhere").get<bool>() ? 1.0 : 0.0};
  }

  for (const std::string& name : probes) find_probe(name).take(trial, readings);
  for (const auto& [name, values] : readings) {
    if (!std::ranges::all_of(values, [](double value) { return std::isfinite(value); })) {
      throw RunError("the reading '{}' of {} is not finite", name, run.path().string());
    }
  }
  return {{"readings", readings}};
}

void discard_probed_arrays(const RunDirectory& run) {
  if (const auto algorithm = probed_algorithm(current_readings(run))) {
    run.simulation(*algorithm).discard_arrays();
    run.theory(*algorithm).discard_arrays();
  }
  run.replica().discard_arrays();
  run.instance().discard_arrays();
  if (const fs::path kept = run.path() / "reduction/factor.json"; fs::exists(kept)) {
    Record(kept, "solve-RS " + run.path().string()).discard_arrays();
  }
}

Json gather_point(const fs::path& path, std::size_t seeds, RecordWriter& out) {
  Json model;
  Point point;
  for (std::size_t seed = 1; seed <= seeds; ++seed) {
    const RunDirectory run(path / std::to_string(seed));
    Json own = run.instance().parameters();
    if (seed == 1) model = own;
    model["seed"] = seed;
    if (own != model) {
      throw InputError("{} has the parameters {}, but this point needs {}", run.path().string(),
                       own.dump(), model.dump());
    }
    const Record readings = current_readings(run);
    out.add_input(readings);
    const std::string needed = point.model();
    add_seed(point, run, readings);
    if (seed > 1 && point.model() != needed) {
      throw InputError("{} is a run of '{}', but this point needs '{}'", run.path().string(),
                       point.model(), needed);
    }
  }
  model.erase("seed");

  Json scalars = Json::object();
  for (const auto& [name, values] : point.seeds.at(0)) {
    if (point.length(name) != 1) continue;
    const Estimate mean = point.mean(name);
    scalars[name] = {
        {"mean", mean.value}, {"standard_error", mean.error}, {"values", point.draws(name)}};
  }
  return {{"model", model}, {"readings", scalars}};
}

Points read_points(const std::vector<std::string>& points, RecordWriter& out) {
  Points all;
  for (const std::string& path : points) all.push_back(read_point(path, out).second);
  return all;
}

Evidence read_evidence(const std::vector<std::string>& points, RecordWriter& out) {
  Evidence evidence;
  for (const std::string& path : points) {
    auto [experiment, point] = read_point(path, out);
    evidence.experiments[experiment].push_back(std::move(point));
  }
  return evidence;
}

}  // namespace tapdyn
