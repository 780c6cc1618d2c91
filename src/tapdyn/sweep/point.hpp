#pragma once

#include <map>
#include <string>
#include <vector>

#include "tapdyn/measure/statistics.hpp"
#include "tapdyn/store/run_directory.hpp"

// What the checks of the paper's claims are given. Probes take readings of single runs, the seeds
// of one set of parameters make a point, and points make an experiment.

namespace tapdyn {

/// Named lists of numbers from one run. A number that could not be had is an empty list. Where the
/// theory predicts the reading NAME, the prediction is NAME.theory.
using Readings = std::map<std::string, std::vector<double>>;

/// One set of parameters, with the readings of each of its seeds.
struct Point {
  std::string ensemble, likelihood;
  std::size_t samples = 0;
  double alpha = 0, noise_variance = 0;
  double condition_number = 0;  ///< Of a geometric spectrum; 0 for any other.
  std::vector<Readings> seeds = {};

  // Beyond the paper. The defaults are its case.
  double flip = 0;
  std::optional<TeacherSpec> teacher = {};
  std::string replica = "assumed", algorithm = "fixed";
  Schedule schedule = {};
  Json further = Json::object();  ///< Settings by key, for those that have no field above.

  /// Whether these fields fix the eigenvalues' law for infinite N. A user's own list is not among
  /// them.
  bool has_known_law = true;

  /// The teacher, who is the student unless another is given.
  [[nodiscard]] TeacherSpec truth() const {
    return teacher.value_or(TeacherSpec{likelihood, noise_variance, flip});
  }

  /// One of the settings beyond the paper, as text.
  struct Setting {
    std::string name, value;
    bool is_default = true;
  };
  /// All of them, always in the same order.
  [[nodiscard]] std::vector<Setting> settings() const;

  /// The ensemble, with its spectrum if it has a choice of them.
  [[nodiscard]] std::string covariance() const;

  /// All parameters but N, and all of them.
  [[nodiscard]] std::string model() const;
  [[nodiscard]] std::string name() const;

  /// Whether any seed has a number for the reading.
  [[nodiscard]] bool has(const std::string& reading) const;

  /// The longest that the reading is in any seed. Throws InputError if it was not taken.
  [[nodiscard]] std::size_t length(const std::string& reading) const;

  /// An entry of a reading, from the seeds that have it; and its mean over them.
  [[nodiscard]] std::vector<double> draws(const std::string& reading, std::size_t entry = 0) const;
  [[nodiscard]] Estimate mean(const std::string& reading, std::size_t entry = 0) const;
};

using Points = std::vector<Point>;

/// A reading's mean, or NaN unless every seed has it: the others would be a biased sample.
Estimate mean_of_all(const Point& point, const std::string& reading);

/// The points of each model, which differ in N alone, by rising N.
std::vector<Points> size_series(const Points& points);

/// The points of each experiment, by the experiment's name in data/.
struct Evidence {
  std::map<std::string, Points> experiments;

  /// Throws InputError for an experiment that is missing.
  [[nodiscard]] const Points& operator[](const std::string& experiment) const;
};

}  // namespace tapdyn
