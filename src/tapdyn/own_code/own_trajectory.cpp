#include "tapdyn/own_code/own_trajectory.hpp"

#include "tapdyn/ensemble/rotated.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

/// Returns the `iterate` command line that produces the trajectory which `theory` describes.
std::string call_of_iterate(const RunDirectory& run, const Record& theory,
                            std::string_view algorithm, std::size_t steps) {
  std::string call = fmt::format("iterate {} --steps {}", run.path().string(), steps);
  if (algorithm != paper_algorithm().name) call += fmt::format(" --algorithm {}", algorithm);
  if (const double damping = schedule_of(theory).damping; damping > 0) {
    call += fmt::format(" --damping {}", damping);
  }
  return call;
}

void find_our_trajectory(const RunDirectory& run, const Record& theory, std::string_view algorithm,
                         std::size_t steps, TrajectoryFindings& found) {
  if (dynamic_cast<const RotatedEnsemble*>(&run.ensemble()) != nullptr) {
    found.why_not_compared = fmt::format(
        "the ensemble {} stores no matrix; gaussian and hadamard do", run.spec().ensemble.name);
    return;
  }
  if (schedule_of(theory).update_share < 1) {
    found.why_not_compared = "under an update share, each program draws its own sites";
    return;
  }
  const std::string advice = fmt::format("it would help to run `{}`, which finds smaller bugs",
                                         call_of_iterate(run, theory, algorithm, steps));
  if (!std::filesystem::exists(simulation_path(run.path(), algorithm))) {
    found.why_not_compared = advice;
    return;
  }
  try {
    const Record simulation = run.simulation(algorithm);
    const IterationOptions options = iteration_options(simulation.parameters());
    if (options.schedule() == schedule_of(theory) && options.extrapolate == 0) {
      found.ours = simulation.array("rho");
    } else {
      found.why_not_compared = "that took other steps than the theory describes; " + advice;
    }
  } catch (const InputError& stale) {
    found.why_not_compared = stale.what();
  }
}

}  // namespace

void check_trajectory(const RunDirectory& run, MatrixView rho, const std::string& name) {
  if (const std::size_t n = run.spec().ensemble.samples; rho.columns != n || rho.rows < 2) {
    throw InputError("{} is {} x {}, but needs a row of {} for each of rho(0), rho(1), ...{}", name,
                     rho.rows, rho.columns, n,
                     rho.rows == n && rho.columns > 1 ? "; it looks transposed" : "");
  }
  for (std::size_t t = 0; t < rho.rows; ++t) {
    if (std::ranges::all_of(rho.row(t), [](double x) { return std::isfinite(x); })) continue;
    throw InputError(
        "{}: rho({}) is not finite, so the run has diverged{}", name, t,
        t < 2 ? "" : fmt::format("; save only the first {} rows to have those judged", t));
  }
}

TrajectoryFindings examine_trajectory(const RunDirectory& run, const Record& theory,
                                      std::string_view algorithm, MatrixView rho,
                                      bool with_surrogates) {
  TrajectoryFindings found;
  find_our_trajectory(run, theory, algorithm, rho.rows - 1, found);

  // The expected size of the field, which sets the allowed rounding error, is taken from the theory
  // and not from the user's file. Otherwise a trajectory that has diverged would be allowed huge
  // rounding errors.
  const ReplicaSolution rs = replica_solution(run.replica());
  const std::optional<LateTheory> limit = late_theory(theory);
  const double first_variance = theory.has_array("c_rho") ? theory.array("c_rho")(1, 1) : 0;
  const ExpectedRun expected{std::sqrt(std::max(RunScale(rho.columns, rs).f_size, first_variance)),
                             1 + rs.sigma_a2, limit ? limit->rate : std::nullopt,
                             found.ours.rows > 1 ? found.ours.row(1) : ConstSpan()};
  found.precision = precision_of(rho, expected);
  found.comparison = compare_with_theory(run, theory, algorithm, rho, {}, with_surrogates,
                                         found.precision.floor_of_delta(expected));

  // If the fixed point is unstable, rounding errors grow with time. So the allowed squared distance
  // between the user's trajectory and ours is multiplied in each step by max(mu_rho, mu_order),
  // whenever that rate exceeds 1.
  const double growth = limit ? std::max(limit->rates.rate(), 1.0) : 1;
  const auto n = static_cast<double>(rho.columns);
  for (std::size_t t = 0; t < std::min(rho.rows, found.ours.rows); ++t) {
    const ConstSpan ours = found.ours.row(t);
    ExpectedRun now = expected;
    now.size = std::max(expected.size, std::sqrt(dot(ours, ours) / n));
    const double allowed = square(found.precision.allowed_distance(now)) * std::pow(growth, t);
    if (squared_distance(rho.row(t), ours) / n <= allowed) continue;
    found.first_difference = t;
    found.comparison.results["first_difference"] = t;
    break;
  }
  return found;
}

}  // namespace tapdyn
