// The layout of a run's directory, and the conversion of its records to and from C++ types.

#pragma once

#include "tapdyn/algorithm/iteration.hpp"
#include "tapdyn/ensemble/instance_spec.hpp"
#include "tapdyn/store/record.hpp"
#include "tapdyn/theory/limit.hpp"

namespace tapdyn {

/// Returns the entry "parameters" of the record instance.json, for the instance that `spec`
/// describes.
Json instance_parameters(const InstanceSpec& spec);

/// Returns the results to store in rs.json, the record of the replica solution. The entry "xi" is
/// set to null, because xi is defined only for a matched model.
Json replica_results(const ReplicaSolution& rs, const Rates& rates);
ReplicaSolution replica_solution(const Record& rs);
Rates replica_rates(const Record& rs);

/// The program solve-RS stores the spectrum that it used in files beside its record, rs.json.
/// has_stored_spectrum() returns whether these files were written, and stored_spectrum() reads
/// them.
bool has_stored_spectrum(const Record& rs);
std::unique_ptr<Spectrum> stored_spectrum(const Record& rs, std::size_t samples);

/// Returns the entry "limit" of the record theory.json, which describes the fixed point that the
/// theory predicts. Returns null if `limit` is empty, which means that the order parameters never
/// settle.
Json limit_results(const std::optional<Limit>& limit, double alpha);

/// Converts the entry "parameters" of a record (summary.json or theory.json) to the options of an
/// iteration.
IterationOptions iteration_options(const Json& parameters, std::uint64_t seed = 1);

/// Returns the schedule (the damping and the update share) that is stored in the record of a
/// simulation or of a theory.
Schedule schedule_of(const Record& record);

/// These functions return the path of each stage's record in the run directory `run`.
std::filesystem::path instance_path(const std::filesystem::path& run);
std::filesystem::path replica_path(const std::filesystem::path& run);
std::filesystem::path simulation_path(const std::filesystem::path& run, std::string_view algorithm);
std::filesystem::path theory_path(const std::filesystem::path& run,
                                  std::string_view algorithm = "fixed");
std::filesystem::path comparison_path(const std::filesystem::path& run,
                                      std::string_view algorithm = "fixed");

/// A run directory, as the program generate-data creates it. The methods that return a later
/// stage's record first check that it is up to date: that record, and every record that it depends
/// on, must have been made from the directory's present contents. Otherwise they throw InputError.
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
    // If the user listed the eigenvalues, the same list also serves as their distribution for
    // infinite N.
    const bool own = kind != "limit" || e.eigenvalues == "listed";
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
