// Implements point_theory.hpp: the theory at infinite N for a given setting, computed in memory for
// figures and tables.

#include "tapdyn/plots/point_theory.hpp"

#include "tapdyn/ensemble/ensemble.hpp"
#include "tapdyn/support/error.hpp"
#include "tapdyn/theory/evidence.hpp"

namespace tapdyn {
namespace {

InstanceSpec model_of(const Point& point, double teacher_flip) {
  InstanceSpec model{
      {point.ensemble}, point.likelihood, point.noise_variance, point.flip, point.truth()};
  model.teacher->flip = teacher_flip;
  if (point.condition_number > 0) {
    model.ensemble.eigenvalues = "geometric";
    model.ensemble.condition_number = point.condition_number;
  }
  return model;
}

}  // namespace

PointTheory::PointTheory(const Point& point, double alpha, double teacher_flip)
    : PointTheory(model_of(point, teacher_flip), alpha, point.replica == "true") {}

PointTheory::PointTheory(const InstanceSpec& model, double alpha, bool true_replica)
    : student_(make_likelihood(model.likelihood, model.noise_variance, model.flip)),
      truth_(make_likelihood(model.truth().likelihood, model.truth().noise_variance,
                             model.truth().flip)),
      scale_(model.truth().scale),
      spectrum_(find_ensemble(model.ensemble.name).limit(model.ensemble, alpha)),
      rs_(true_replica && model.teacher ? solve_true_replica(*student_, teacher(), *spectrum_).a
                                        : solve_replica(*student_, *spectrum_)) {}

double PointTheory::log_evidence() const {
  return replica_log_evidence(*student_, *spectrum_, rs_);
}

Limit settled_limit(const Recursion& recursion, const Schedule& schedule) {
  if (const std::optional<Limit> limit = find_limit(recursion, schedule)) return *limit;
  throw RunError("the theory never settles at one of the figure's settings");
}

}  // namespace tapdyn
