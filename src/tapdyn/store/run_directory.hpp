// The layout of a run's directory, and the conversion of its records to and from C++ types.

#pragma once

#include "tapdyn/algorithm/iteration.hpp"
#include "tapdyn/ensemble/instance_spec.hpp"
#include "tapdyn/store/record.hpp"
#include "tapdyn/theory/limit.hpp"

namespace tapdyn {

/// The parameters of instance.json.
Json instance_parameters(const InstanceSpec& spec);

/// The entries of rs.json. "xi" is left null, since only a matched model has it.
Json replica_results(const ReplicaSolution& rs, const Rates& rates);
ReplicaSolution replica_solution(const Record& rs);
Rates replica_rates(const Record& rs);

/// solve-RS stores the spectrum that it used beside rs.json. The first function tells whether that
/// spectrum is there, and the second reads it.
bool has_stored_spectrum(const Record& rs);
std::unique_ptr<Spectrum> stored_spectrum(const Record& rs, std::size_t samples);

/// The entry "limit" of theory.json, which is null if the order parameters never settle.
Json limit_results(const std::optional<Limit>& limit, double alpha);

/// The options of an iteration, from the parameters of summary.json or theory.json.
IterationOptions iteration_options(const Json& parameters, std::uint64_t seed = 1);

/// The schedule that an algorithm was run with, or that a theory describes.
Schedule schedule_of(const Record& record);

/// Where each stage's record lies in a run directory.
std::filesystem::path instance_path(const std::filesystem::path& run);
std::filesystem::path replica_path(const std::filesystem::path& run);
std::filesystem::path simulation_path(const std::filesystem::path& run, std::string_view algorithm);
std::filesystem::path theory_path(const std::filesystem::path& run,
                                  std::string_view algorithm = "fixed");
std::filesystem::path comparison_path(const std::filesystem::path& run,
                                      std::string_view algorithm = "fixed");

/// A directory that generate-data has written. The accessors return a later stage's record only if
/// that record, and every record that it depends on, was made from the directory's present
/// contents. Otherwise they throw InputError.
class RunDirectory {
 public:
  explicit RunDirectory(const std::filesystem::path& run);

  [[nodiscard]] const std::filesystem::path& path() const { return run_; }
  [[nodiscard]] const InstanceSpec& spec() const { return spec_; }
  [[nodiscard]] const Ensemble& ensemble() const { return find_ensemble(spec_.ensemble.name); }
  [[nodiscard]] const Likelihood& likelihood() const { return *likelihood_; }
  [[nodiscard]] Teacher teacher() const { return {*teacher_, spec_.truth().scale}; }

  /// Returns the eigenvalues of the instance's own covariance if `kind` is "empirical", and the
  /// ensemble's distribution of eigenvalues for infinite N if `kind` is "limit".
  [[nodiscard]] std::unique_ptr<Spectrum> spectrum(std::string_view kind) const {
    const EnsembleSpec& e = spec_.ensemble;
    const bool own = kind != "limit" || e.eigenvalues == "listed";  // A list is its own law.
    return own ? ensemble().spectrum(e, instance_) : ensemble().limit(e, e.alpha());
  }

  [[nodiscard]] const Record& instance() const { return instance_; }
  [[nodiscard]] Record replica() const;
  [[nodiscard]] Record simulation(std::string_view algorithm = "fixed") const;
  [[nodiscard]] Record theory(std::string_view algorithm = "fixed") const;
  [[nodiscard]] Record comparison(std::string_view algorithm = "fixed") const;

 private:
  std::filesystem::path run_;
  Record instance_;
  InstanceSpec spec_;
  std::unique_ptr<Likelihood> likelihood_, teacher_;
};

}  // namespace tapdyn
