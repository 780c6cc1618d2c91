// The measurements of sweeps and experiments, in memory.
//
// A probe measures one run, and gives named numbers, which are called readings.
//
// A point is one set of parameters, with the readings of all its seeds. An experiment is a list of
// points. The checks of the paper's claims and the figures are computed from experiments.

#pragma once

#include <map>
#include <string>
#include <vector>

#include "tapdyn/measure/statistics.hpp"
#include "tapdyn/store/run_directory.hpp"

namespace tapdyn {

/// The readings of one run: lists of numbers, by name. A reading that could not be measured is an
/// empty list. If the theory predicts a reading called NAME, the prediction is stored as the
/// reading NAME.theory.
using Readings = std::map<std::string, std::vector<double>>;

/// One set of parameters, with the readings of each of its seeds.
struct Point {
  std::string ensemble, likelihood;
  std::size_t samples = 0;
  double alpha = 0, noise_variance = 0;
  double condition_number = 0;  ///< 0 unless the spectrum is geometric.
  std::vector<Readings> seeds = {};

  // Settings that the paper does not have. Their defaults give the paper's case.
  double flip = 0;
  std::optional<TeacherSpec> teacher = {};
  std::string replica = "assumed", algorithm = "fixed";
  Schedule schedule = {};
  Json further = Json::object();  ///< Settings by key, for those that have no field above.

  /// Whether the members above fix the law of the eigenvalues for infinite N. False for a user's
  /// own list of eigenvalues, which a Point does not hold.
  bool has_known_law = true;

  /// Returns the model that draws the data: `teacher` if it is set, and otherwise the student's
  /// model.
  [[nodiscard]] TeacherSpec truth() const {
    return teacher.value_or(TeacherSpec{likelihood, noise_variance, flip});
  }

  /// One of the settings beyond the paper, as text.
  struct Setting {
    std::string name, value;
    bool is_default = true;
  };
  /// Every setting beyond the paper, always in the same order.
  [[nodiscard]] std::vector<Setting> settings() const;

  /// The ensemble's name, with the condition number if the spectrum is geometric.
  [[nodiscard]] std::string covariance() const;

  /// The point's parameters as text: model() leaves out N, and name() includes it.
  [[nodiscard]] std::string model() const;
  [[nodiscard]] std::string name() const;

  /// Whether any seed has a number for the reading.
  [[nodiscard]] bool has(const std::string& reading) const;

  /// Returns the largest number of entries that the reading has in any seed. Throws InputError if
  /// the reading was not taken.
  [[nodiscard]] std::size_t length(const std::string& reading) const;

  /// draws() lists one entry of a reading, from each seed that has it. mean() is the mean of that
  /// list, with its standard error.
  [[nodiscard]] std::vector<double> draws(const std::string& reading, std::size_t entry = 0) const;
  [[nodiscard]] Estimate mean(const std::string& reading, std::size_t entry = 0) const;
};

using Points = std::vector<Point>;

/// A reading's mean over seeds. NaN if any seed lacks the reading, since the seeds that have it
/// would be a biased sample.
Estimate mean_of_all(const Point& point, const std::string& reading);

/// Groups the points into series that differ in N alone, each sorted by rising N.
std::vector<Points> size_series(const Points& points);

/// The points of each experiment, by the experiment's name in data/.
struct Evidence {
  std::map<std::string, Points> experiments;

  /// Throws InputError for an experiment that is missing.
  [[nodiscard]] const Points& operator[](const std::string& experiment) const;
};

}  // namespace tapdyn
