// Implements upgrade.hpp: converts records from older releases of tapdyn as they are read.

#include "tapdyn/store/upgrade.hpp"

#include "tapdyn/store/run_directory.hpp"
#include "tapdyn/store/settings.hpp"

namespace tapdyn {
namespace {

/// Returns the entry "limit" (the predicted fixed point) for a theory.json from release 1.0, which
/// lacks that entry. Release 1.0 stored only whether the algorithm reaches the replica solution. If
/// it does, the result describes the replica solution. Otherwise the result is null.
Json replica_as_limit(const Json& theory, const std::filesystem::path& run) {
  if (theory.value("settles_elsewhere", false)) return nullptr;
  const Record replica(replica_path(run), "solve-RS " + run.string());
  const Rates rates = replica_rates(replica);
  return {{"mse", replica_solution(replica).chi},
          {"mu_rho", rates.mu_rho},
          {"mu_order", rates.mu_order},
          {"at", rates.at},
          {"rate", rates.rate()}};
}

/// Splits up the readings (a sweep's named measurements) in which older releases interleaved
/// several quantities in one list. Each quantity gets a reading of its own. For example, the list
/// "with_y" is split into "with_y.linear" and "with_y.squared".
void name_the_parts(Json& readings) {
  static const std::map<std::string, std::vector<std::string>> parts{
      {"limit", {".theta_gamma", ".gamma_gamma", ".kappa", ".c_phi", ".eta"}},
      {"stationary", {".theta_gamma", ".gamma_gamma", ".kappa", ".c_phi"}},
      {"from_near", {"", ".error2"}},
      {"from_zero", {"", ".error2"}},
      {"by_vamp", {"", ".error2"}},
      {"uncentred", {".f", ".a"}},
      {"with_theta", {".linear", ".squared"}},
      {"with_y", {".linear", ".squared"}}};
  Json named = Json::object();
  for (const auto& [name, part] : parts) {
    for (const char* side : {"", ".theory"}) {
      const Json old = readings.value(name + side, Json());
      for (std::size_t i = 0; old.size() > 1 && i < old.size(); ++i) {
        named[name + part[i % part.size()] + side].push_back(old[i]);
      }
    }
  }
  readings.update(named);
}

/// Adds the readings rate.predicted and rate.slack to a sweep that an older release stored.
///
/// Those releases kept fitting the rate even after VAMP's outlier, damping or an update share had
/// begun to change Delta. Their measured rate may therefore lie anywhere between two predictions:
/// the late rate, and the rate fitted to the theory's Delta. rate.predicted is set to the late
/// rate, and rate.slack to the fitted rate minus the late rate. The plain algorithm of eq. 15 has
/// none of these effects, so it gets the fitted rate as rate.predicted, and no rate.slack.
void predict_old_rate(Json& readings, const Json& parameters) {
  if (readings.value("rate", Json()).empty()) return;
  const auto number = [&](const char* name, double otherwise) {
    return readings.value(name, Json()).empty() ? otherwise : readings[name][0].get<double>();
  };
  const double plain = std::max(number("mu_rho", 0), number("mu_order", 0));
  const double fit = number("rate.window", plain + number("rate.shift", 0));
  const double late = number("rate.theory", fit);
  const bool eq_15 = late == plain && parameters.at("algorithm") == "fixed";
  readings["rate.predicted"] = {eq_15 ? fit : late};
  if (!eq_15 && fit != late) readings["rate.slack"] = {fit - late};
}

}  // namespace

void bring_up_to_date(Json& record, const std::filesystem::path& path) {
  // If a setting did not exist when the record was written, the record gets the setting's default.
  for (const auto& [file, stage] : {std::pair("rs.json", "solve-RS"),
                                    {"summary.json", "iterate"},
                                    {"theory.json", "dft-theory"},
                                    {"readings.json", "compare"}}) {
    if (path.filename() != file) continue;
    for (const RunSetting& setting : run_settings()) {
      if (setting.taken_by(stage)) record["parameters"].emplace(setting.key(), Json(setting.usual));
    }
  }
  // Older releases did not store "intercept_variance". They modelled an intercept as a column of
  // ones that was scaled like the other columns of X. Its variance is therefore "prior_scale" if
  // the record has an intercept, and 0 if not.
  if (path.filename() == "instance.json") {
    record.emplace("intercept_variance",
                   record.value("intercept", false) ? record.value("prior_scale", 1.0) : 0.0);
  }
  if (record["outputs"].contains("c_rho.npy") && path.filename() == "theory.json") {
    record.emplace("settles_elsewhere", false);
    record.emplace("tap_mse", nullptr);
    if (!record.contains("limit")) record["limit"] = replica_as_limit(record, path.parent_path());
  }
  if (path.filename() != "readings.json" || !record.contains("readings")) return;
  Json& readings = record["readings"];
  name_the_parts(readings);
  if (readings.contains("window") && !readings.contains("rate.predicted"))
    predict_old_rate(readings, record["parameters"]);
  // If an older record lacks the reading "chi", copy it from "mse.theory", the predicted squared
  // error. In such records the two are equal.
  if (readings.contains("mse.theory")) readings.emplace("chi", Json(readings["mse.theory"]));
}

}  // namespace tapdyn
