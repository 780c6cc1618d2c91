// Implements theory_rows.hpp: the theory for infinite N at one setting, as a row of the CSV of make
// theory.

#include "tapdyn/plots/theory_rows.hpp"

#include "tapdyn/comparison/comparison.hpp"
#include "tapdyn/plots/point_theory.hpp"
#include "tapdyn/support/dependencies.hpp"
#include "tapdyn/support/error.hpp"
#include "tapdyn/theory/two_time.hpp"

namespace tapdyn {
namespace {

/// The theory for one setting: the replica solution, and the recursion and schedule of the
/// setting's algorithm.
struct SolvedSetting {
  explicit SolvedSetting(const TheorySetting& setting)
      : theory(setting.model, setting.alpha, setting.options.at("replica") == "true"),
        recursion(theory.of(setting.options.at("algorithm").get<std::string>(), setting.options)),
        schedule(iteration_options(setting.options).schedule()) {}

  PointTheory theory;
  Recursion recursion;
  Schedule schedule;
};

Json empty_row(double tolerance) {
  Json row = limit_results(Limit(), 1);
  for (Json& entry : row) entry = nullptr;
  for (const char* key :
       {"chi", "log_evidence", "new_error", "note", "xi", "relative_mse", "leave_one_out_error"}) {
    row[key] = nullptr;
  }
  if (tolerance > 0) row["steps_predicted"] = nullptr;
  return row;
}

void add_errors(const Recursion& recursion, const FieldLaw& field, Json& row) {
  const double mse = squared_error(recursion, field);
  row["mse"] = mse;
  row["relative_mse"] = mse / recursion.q0();
  if (recursion.student().binary())
    row["leave_one_out_error"] = leave_one_out_error(recursion, field);
}

std::string note_on(const Limit& limit) {
  std::vector<std::string> notes;
  if (!limit.solves_tap()) notes.emplace_back(kElsewhere);
  if (limit.rates.at > 1) notes.emplace_back(kUnstable);
  return fmt::format("{}", fmt::join(notes, "; "));
}

void add_limit(const TheorySetting& setting, double tolerance, Json& row) {
  const SolvedSetting solved(setting);
  const auto& [theory, recursion, schedule] = solved;
  const bool matched = !setting.model.teacher;
  row["chi"] = theory.chi();
  if (matched) row["log_evidence"] = theory.log_evidence();
  const std::optional<Limit> limit = find_limit(recursion, schedule);
  if (!limit) throw RunError("the order parameters cycle or diverge");

  row.update(limit_results(limit, setting.alpha));
  add_errors(recursion, limit->field, row);
  if (theory.student().binary()) row["new_error"] = limit->new_error(setting.alpha);
  if (matched && setting.options.at("algorithm") == paper_algorithm().name && limit->solves_tap()) {
    row["xi"] = theory.replica_xi();
  }
  row["note"] = note_on(*limit);
  if (tolerance > 0 && limit->rates.mu_rho < 1) {
    if (const auto steps = steps_to_tolerance(recursion, schedule, tolerance, kMostSteps)) {
      row["steps_predicted"] = *steps;
    }
  }
}

std::string cause_of(const std::runtime_error& error) {
  std::string cause = error.what();
  std::erase(cause, '`');
  return cause;
}

/// Whether the row belongs to a matched model. Only such a row has a log evidence.
bool is_matched(const Json& row) { return !row.at("log_evidence").is_null(); }

}  // namespace

Json limit_row(const TheorySetting& setting, double tolerance) {
  Json row = empty_row(tolerance);
  try {
    add_limit(setting, tolerance, row);
  } catch (const std::runtime_error& error) {
    row["note"] = "no limit: " + cause_of(error);
  }
  return row;
}

std::vector<Json> time_rows(const TheorySetting& setting, std::size_t first, std::size_t last,
                            double tolerance) {
  Json of_limit = limit_row(setting, tolerance);
  for (const char* key : {"nu", "lambda", "eta", "kappa", "c_phi", "mse", "cosine", "new_error",
                          "relative_mse", "leave_one_out_error", "delta"}) {
    of_limit[key] = nullptr;
  }
  std::vector<Json> rows(last + 1 - first, of_limit);
  try {
    const SolvedSetting solved(setting);
    const Prediction p = predict(solved.recursion, last, solved.schedule);
    for (std::size_t t = first; t <= last; ++t) {
      // By eq. 26, C_rho(t, t) = q0 kappa(t)^2 + C_phi(t, t), where q0 is the variance of theta.
      const double c_phi = p.c_rho(t, t) - solved.recursion.q0() * square(p.kappa[t]);
      const FieldLaw field{p.kappa[t], std::max(c_phi, 0.0), p.nu[t]};
      Json& row = rows[t - first];
      row.update({{"nu", field.nu},
                  {"eta", p.chi[t]},
                  {"kappa", field.kappa},
                  {"c_phi", field.c_phi},
                  {"delta", p.delta[t]}});
      add_errors(solved.recursion, field, row);
    }
  } catch (const std::runtime_error& error) {
    for (Json& row : rows) row["note"] = "no prediction: " + cause_of(error);
  }
  return rows;
}

Result result_of_row(const Json& row) {
  using enum Quantity;
  using Columns = std::vector<std::pair<Quantity, const char*>>;
  const Columns in_time{{kError, "relative_mse"}, {kDelta, "delta"}};
  const Columns of_limit{{kError, "relative_mse"},    {kLateRate, "rate"},
                         {kMuRho, "mu_rho"},          {kAt, "at"},
                         {kSteps, "steps_predicted"}, {kLeaveOneOut, "leave_one_out_error"},
                         {kIsotropic, "new_error"}};
  Result result{.note = row.at("note")};
  for (const auto& [quantity, key] : row.contains("delta") ? in_time : of_limit) {
    result.values[quantity].predicted = optional_number(row.value(key, Json())).value_or(NAN);
  }
  if (result.note.ends_with(kUnstable)) {
    result.branch = Branch::kUnstable;
  } else if (result.note == kElsewhere && is_matched(row)) {
    // Only a matched model is marked as ending at another fixed point. If the teacher differs from
    // the student, the limit always differs somewhat from the student's replica solution.
    result.branch = Branch::kOtherFixedPoint;
  }
  return result;
}

}  // namespace tapdyn
