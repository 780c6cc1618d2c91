// Implements run_directory.hpp: the layout of a run's directory, and the conversion of its records
// to and from C++ types.

#include "tapdyn/store/run_directory.hpp"

#include "tapdyn/algorithm/algorithms.hpp"
#include "tapdyn/ensemble/tridiagonal.hpp"

namespace tapdyn {

namespace fs = std::filesystem;

namespace {

/// Returns the directory that holds an algorithm's results. That is the run's own directory for the
/// fixed-matrix algorithm, and a subdirectory named after the algorithm for any other.
fs::path folder_of(const fs::path& run, std::string_view algorithm) {
  return algorithm == paper_algorithm().name ? run : run / algorithm;
}

/// Returns the command line that runs `program` on this run and algorithm. Error messages use it to
/// tell the user how to make a missing or outdated record.
std::string command(const char* program, const fs::path& run, std::string_view algorithm) {
  return fmt::format(
      "{} {}{}", program, run.string(),
      algorithm == paper_algorithm().name ? "" : " --algorithm " + std::string(algorithm));
}

}  // namespace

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
  if (spec.flip > 0) json["flip"] = spec.flip;
  if (spec.teacher) {
    json["teacher"] = {{"likelihood", spec.teacher->likelihood},
                       {"noise_variance", spec.teacher->noise_variance},
                       {"flip", spec.teacher->flip},
                       {"scale", spec.teacher->scale}};
  }
  if (!spec.further.empty()) json["further"] = spec.further;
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
          {"at", rates.at},
          {"xi", nullptr}};
}

ReplicaSolution replica_solution(const Record& rs) {
  const Json& j = rs.json();
  // The returned kappa must be nu - 1/q, which the matrix A needs. Usually the record's entry
  // "kappa" has this value. But if the teacher differs from the student, "kappa" can hold the
  // field's overlap with theta, which is a different number. The record then has nu - 1/q in the
  // entry "kappa_of_a".
  return {j.at("q"),
          j.at("chi"),
          j.at("lambda"),
          j.at("nu"),
          j.value("kappa_of_a", j.at("kappa").get<double>()),
          j.at("sigma_a2")};
}

Rates replica_rates(const Record& rs) {
  return {rs.json().at("mu_rho"), rs.json().at("mu_order"), rs.json().at("at")};
}

bool has_stored_spectrum(const Record& rs) { return !rs.json().at("outputs").empty(); }

std::unique_ptr<Spectrum> stored_spectrum(const Record& rs, std::size_t samples) {
  if (rs.has_array("spectrum_alpha"))
    return std::make_unique<MarchenkoPastur>(rs.array("spectrum_alpha")(0, 0));
  if (rs.has_array("spectrum_bidiagonal")) {
    const SharedArray b = rs.array("spectrum_bidiagonal");
    const auto line = [&](std::size_t i) {
      return SharedArray{{b.row(i).data(), b.columns, 1}, b.owner};
    };
    return std::make_unique<Tridiagonal>(line(0), line(1), samples);
  }
  const SharedArray rows = rs.array("spectrum_atoms");
  std::vector<DiscreteSpectrum::Atom> atoms(rows.rows);
  for (std::size_t i = 0; i < rows.rows; ++i) atoms[i] = {rows(i, 0), rows(i, 1)};
  return std::make_unique<DiscreteSpectrum>(std::move(atoms));
}

Json limit_results(const std::optional<Limit>& limit, double alpha) {
  if (!limit) return nullptr;
  return {{"nu", limit->field.nu},
          {"lambda", limit->a.lambda},
          {"eta", limit->eta},
          {"kappa", limit->field.kappa},
          {"c_phi", limit->field.c_phi},
          {"mse", limit->mse},
          {"mu_rho", limit->rates.mu_rho},
          {"mu_order", limit->rates.mu_order},
          {"at", limit->rates.at},
          {"plateau", limit->plateau},
          {"cosine", limit->cosine(alpha)},
          {"rate", limit->rate ? Json(*limit->rate) : Json()}};
}

IterationOptions iteration_options(const Json& parameters, std::uint64_t seed) {
  const IterationOptions defaults;
  return {.steps = parameters.value("steps", defaults.steps),
          .tolerance = parameters.value("tolerance", defaults.tolerance),
          .damping = parameters.value("damping", defaults.damping),
          .update_share = parameters.value("update_share", defaults.update_share),
          .seed = seed,
          .extrapolate = parameters.value("extrapolate", defaults.extrapolate)};
}

Schedule schedule_of(const Record& record) {
  return iteration_options(record.parameters()).schedule();
}

fs::path instance_path(const fs::path& run) { return run / "instance.json"; }
fs::path replica_path(const fs::path& run) { return run / "rs.json"; }
fs::path simulation_path(const fs::path& run, std::string_view algorithm) {
  return folder_of(run, algorithm) / "summary.json";
}
fs::path theory_path(const fs::path& run, std::string_view algorithm) {
  return folder_of(run, algorithm) / "theory.json";
}
fs::path comparison_path(const fs::path& run, std::string_view algorithm) {
  return folder_of(run, algorithm) / "compare.json";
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
  spec_.flip = p.value("flip", 0.0);
  spec_.further = p.value("further", spec_.further);
  if (const Json t = p.value("teacher", Json()); !t.is_null()) {
    spec_.teacher = {t.at("likelihood"), t.at("noise_variance"), t.at("flip"), t.at("scale")};
  }
  likelihood_ = make_likelihood(spec_.likelihood, spec_.noise_variance, spec_.flip);
  const TeacherSpec truth = spec_.truth();
  teacher_ = make_likelihood(truth.likelihood, truth.noise_variance, truth.flip);
}

Record RunDirectory::replica() const {
  Record record(replica_path(run_), "solve-RS " + run_.string());
  record.require_made_from(instance_);
  return record;
}

// `algorithm` need not be one that algorithms() lists, since a user of the library may store the
// run of their own algorithm. Such a run is checked against the instance only.
Record RunDirectory::simulation(std::string_view algorithm) const {
  const auto listed = std::ranges::find(algorithms(), algorithm, &Algorithm::name);
  const Record input = listed != algorithms().end() && listed->fixed_matrix ? replica() : instance_;
  Record record(simulation_path(run_, algorithm), command("iterate", run_, algorithm));
  record.require_made_from(input);
  return record;
}

Record RunDirectory::theory(std::string_view algorithm) const {
  const Record input = replica();
  Record record(theory_path(run_, algorithm), command("dft-theory", run_, algorithm));
  record.require_made_from(input);
  return record;
}

Record RunDirectory::comparison(std::string_view algorithm) const {
  const Record simulated = simulation(algorithm), predicted = theory(algorithm);
  Record record(comparison_path(run_, algorithm), command("compare", run_, algorithm));
  record.require_made_from(simulated);
  record.require_made_from(predicted);
  return record;
}

}  // namespace tapdyn
