#pragma once

#include <nlohmann/json.hpp>
#include <optional>

#include "tapdyn/ensemble/ensemble.hpp"
#include "tapdyn/likelihood/likelihood.hpp"

// The parameters that define a problem instance, and the drawing of its labels.

namespace tapdyn {

/// The teacher, which is the model that really generates the data. It needs to be specified only if
/// it differs from the model that the algorithm assumes.
struct TeacherSpec {
  std::string likelihood;
  double noise_variance = 0, flip = 0, scale = 1;
  bool operator==(const TeacherSpec&) const = default;
};

/// The parameters that define a problem instance, as recorded in instance.json.
struct InstanceSpec {
  EnsembleSpec ensemble;
  std::string likelihood = "probit";
  double noise_variance = 0.01;
  double flip = 0;
  std::optional<TeacherSpec> teacher = {};

  /// The values of any settings in data/settings.mk that have no member of their own in this
  /// struct.
  nlohmann::ordered_json further = nlohmann::ordered_json::object();

  /// Returns the model that generates the data. That model is `teacher` if one is set, and
  /// otherwise the model that the algorithm assumes.
  [[nodiscard]] TeacherSpec truth() const {
    return teacher.value_or(TeacherSpec{likelihood, noise_variance, flip});
  }
};

/// Draws the labels of an instance. The argument theta ~ N(0, K) is first multiplied by
/// sqrt(scale), where `scale` is the teacher's factor on the prior covariance K. The labels are
/// then drawn from the teacher's likelihood. The scaled theta and the labels are written to `out`,
/// as the arrays "theta" and "y".
void store_drawn_labels(const InstanceSpec& spec, ConstSpan theta, ArrayWriter& out);

}  // namespace tapdyn
