#include "tapdyn/store/run_directory.hpp"

namespace tapdyn {

namespace fs = std::filesystem;

Json instance_parameters(const InstanceSpec& spec) {
  const EnsembleSpec& e = spec.ensemble;
  Json json = {{"ensemble", e.name},
               {"samples", e.samples},
               {"features", e.features},
               {"seed", e.seed},
               {"likelihood", spec.likelihood},
               {"noise_variance", spec.noise_variance}};
  if (e.name == "haar") json["eigenvalues"] = e.eigenvalues;
  if (e.eigenvalues == "geometric") json["condition_number"] = e.condition_number;
  return json;
}

Json replica_results(const ReplicaSolution& rs, const Rates& rates) {
  return {{"q", rs.q},
          {"chi", rs.chi},
          {"lambda", rs.lambda},
          {"nu", rs.nu},
          {"kappa", rs.kappa},
          {"sigma_a2", rs.sigma_a2},
          {"mu_rho", rates.mu_rho},
          {"mu_order", rates.mu_order},
          {"at", rates.at}};
}

ReplicaSolution replica_solution(const Record& rs) {
  const Json& j = rs.json();
  return {j.at("q"), j.at("chi"), j.at("lambda"), j.at("nu"), j.at("kappa"), j.at("sigma_a2")};
}

Rates replica_rates(const Record& rs) {
  return {rs.json().at("mu_rho"), rs.json().at("mu_order"), rs.json().at("at")};
}

fs::path instance_path(const fs::path& run) { return run / "instance.json"; }
fs::path replica_path(const fs::path& run) { return run / "rs.json"; }
fs::path theory_path(const fs::path& run) { return run / "theory.json"; }
fs::path comparison_path(const fs::path& run) { return run / "compare.json"; }
fs::path simulation_path(const fs::path& run, std::string_view algorithm) {
  return (algorithm == "fixed" ? run : run / algorithm) / "summary.json";
}

RunDirectory::RunDirectory(const fs::path& run)
    : run_(run), instance_(instance_path(run), "generate-data " + run.string()) {
  const Json& p = instance_.parameters();
  EnsembleSpec& e = spec_.ensemble;
  e = {p.at("ensemble"), p.at("samples"), p.at("features"), p.at("seed")};
  e.eigenvalues = p.value("eigenvalues", e.eigenvalues);
  e.condition_number = p.value("condition_number", e.condition_number);
  spec_.likelihood = p.at("likelihood");
  spec_.noise_variance = p.at("noise_variance");
  likelihood_ = make_likelihood(spec_.likelihood, spec_.noise_variance);
}

Record RunDirectory::replica() const {
  Record record(replica_path(run_), "solve-RS " + run_.string());
  record.require_made_from(instance_);
  return record;
}

// Only the fixed-matrix algorithm uses the replica solution.
Record RunDirectory::simulation(std::string_view algorithm) const {
  const bool fixed = algorithm == "fixed";
  const Record input = fixed ? replica() : instance_;
  Record record(
      simulation_path(run_, algorithm),
      "iterate " + run_.string() + (fixed ? "" : " --algorithm " + std::string(algorithm)));
  record.require_made_from(input);
  return record;
}

Record RunDirectory::theory() const {
  const Record input = replica();
  Record record(theory_path(run_), "dft-theory " + run_.string());
  record.require_made_from(input);
  return record;
}

Record RunDirectory::comparison() const {
  const Record simulated = simulation(), predicted = theory();
  Record record(comparison_path(run_), "compare " + run_.string());
  record.require_made_from(simulated);
  record.require_made_from(predicted);
  return record;
}

}  // namespace tapdyn
