// The types that hold a sweep's measurements in memory.
//
// A probe measures one run. Its results are named lists of numbers, which are called readings.
//
// A point is one set of parameters, with the readings of all its seeds. An experiment is a list of
// points. The checks of the paper's claims, and the figures, are computed from experiments.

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
  /// If the covariance's nonzero eigenvalues form a geometric sequence, this is the ratio of the
  /// largest to the smallest. For any other spectrum it is 0.
  double condition_number = 0;
  std::vector<Readings> seeds = {};

  // `flip`, `teacher`, `replica`, `algorithm` and `schedule` are settings that the paper does not
  // have. Their default values give the paper's model and algorithm.
  double flip = 0;
  std::optional<TeacherSpec> teacher = {};
  std::string replica = "assumed", algorithm = "fixed";
  Schedule schedule = {};
  /// A JSON object that holds, by name, the settings for which Point has no member of its own.
  Json further = Json::object();

  /// Whether the Point's members determine the distribution of the covariance's eigenvalues for
  /// infinite N. This is false if the user supplied a list of eigenvalues, because a Point does not
  /// store that list.
  bool has_known_law = true;

  /// Returns the model that generates the data. This is the member `teacher` if it is set, and
  /// otherwise the student's model.
  [[nodiscard]] TeacherSpec truth() const {
    return teacher.value_or(TeacherSpec{likelihood, noise_variance, flip});
  }

  /// The name and value, as text, of a setting that the paper does not have, such as the damping.
  struct Setting {
    std::string name, value;
    bool is_default = true;
  };
  /// Returns all the settings that the paper does not have, such as the damping. Their order is the
  /// same for every point.
  [[nodiscard]] std::vector<Setting> settings() const;

  /// Returns the ensemble's name. If the eigenvalues form a geometric sequence, the condition
  /// number is appended, as in "haar (condition 1e+06)".
  [[nodiscard]] std::string covariance() const;

  /// model() returns the point's parameters other than N as text, and name() also appends N. For
  /// example, name() may return "hadamard, probit, alpha 2, noise 0.01, N 16384".
  [[nodiscard]] std::string model() const;
  [[nodiscard]] std::string name() const;

  /// Returns whether at least one seed has a non-empty reading with the given name.
  [[nodiscard]] bool has(const std::string& reading) const;

  /// Returns how many numbers the named reading holds. If the seeds differ in this, returns the
  /// largest count. Throws InputError if no probe took the reading.
  [[nodiscard]] std::size_t length(const std::string& reading) const;

  /// A reading is a list of numbers, and `entry` is an index into that list. draws() returns the
  /// number at this index from each seed, skipping any seed whose list is too short. mean() returns
  /// the mean of those numbers, with its standard error.
  [[nodiscard]] std::vector<double> draws(const std::string& reading, std::size_t entry = 0) const;
  [[nodiscard]] Estimate mean(const std::string& reading, std::size_t entry = 0) const;
};

using Points = std::vector<Point>;

/// Returns the mean of `reading` over all the point's seeds. Returns NaN if the reading is empty
/// for any seed, because the remaining seeds would be a biased sample.
Estimate mean_of_all(const Point& point, const std::string& reading);

/// Groups the points into series that differ in N alone, each sorted by rising N.
std::vector<Points> size_series(const Points& points);

/// The measurements from which the claims are checked. `experiments` maps an experiment's name, as
/// defined in a file such as data/claims.mk, to the experiment's points.
struct Evidence {
  std::map<std::string, Points> experiments;

  /// Returns the points of the named experiment. Throws InputError if that experiment is missing.
  [[nodiscard]] const Points& operator[](const std::string& experiment) const;
};

}  // namespace tapdyn
