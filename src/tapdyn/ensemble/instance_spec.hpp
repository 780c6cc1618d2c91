#pragma once

#include <nlohmann/json.hpp>
#include <optional>

#include "tapdyn/ensemble/ensemble.hpp"
#include "tapdyn/likelihood/likelihood.hpp"

// The parameters that define a problem instance, and the drawing of its labels.

namespace tapdyn {

/// The model that draws the data, when it differs from the model that the algorithm assumes.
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

  /// The settings of data/settings.mk that have no field here.
  nlohmann::ordered_json further = nlohmann::ordered_json::object();

  /// The model that draws the data: `teacher` if given, and otherwise the student's own model.
  [[nodiscard]] TeacherSpec truth() const {
    return teacher.value_or(TeacherSpec{likelihood, noise_variance, flip});
  }
};

/// Given a theta ~ N(0, K), multiplies it by the square root of the teacher's scale, draws labels
/// from the teacher's likelihood, and stores both, as the arrays "theta" and "y".
void store_drawn_labels(const InstanceSpec& spec, ConstSpan theta, ArrayWriter& out);

}  // namespace tapdyn
