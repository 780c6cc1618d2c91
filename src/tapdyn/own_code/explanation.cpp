// Writes the report that `compare --trajectory` prints about a trajectory from the user's own code.

#include "tapdyn/comparison/comparison.hpp"
#include "tapdyn/measure/rse.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/own_code/own_trajectory.hpp"
#include "tapdyn/store/table.hpp"
#include "tapdyn/support/dependencies.hpp"

namespace tapdyn {
namespace {

std::string table_by_step(const Record& theory, const Measurement& measured, bool with_kappa) {
  constexpr std::size_t kStepsShown = 6;
  Table table{{{"", "t"}}};
  for (const char* name : {"kappa", "C_rho(t, t)", "Delta(t, t - 1)"}) {
    if (name == std::string("kappa") && !with_kappa) continue;
    table.columns.insert(table.columns.end(),
                         {{"", fmt::format("| {}: theory", name)}, {"", "file"}});
  }
  for (std::size_t t = 1; t < std::min(kStepsShown + 1, measured.delta.size()); ++t) {
    std::vector<Cell>& row = table.rows.emplace_back(1, std::to_string(t));
    const auto add = [&](double predicted, double found) {
      row.insert(row.end(), {Cell(predicted, "| {:#.4g}"), Cell(found, "{:#.4g}")});
    };
    if (with_kappa) add(theory.array("kappa").flat()[t], measured.kappa[t]);
    add(theory.array("c_rho")(t, t), measured.c_rho(t, t));
    add(theory.array("delta").flat()[t], measured.delta[t]);
  }
  return table.plain();
}

/// Wraps the text into lines of at most 100 columns, for a terminal.
std::string paragraph(std::string text) {
  constexpr std::size_t kLineLength = 100;
  for (std::size_t start = 0; text.size() - start > kLineLength;) {
    std::size_t space = text.rfind(' ', start + kLineLength);
    // If a word, such as a long path, does not fit on one line, break the line after that word.
    if (space == std::string::npos || space < start) space = text.find(' ', start);
    if (space == std::string::npos) break;
    text[space] = '\n';
    start = space + 1;
  }
  return text + "\n";
}

std::string name_of(const EarlyEntry& entry) {
  if (entry.kind == EarlyEntry::Kind::kKappa) return fmt::format("kappa({})", entry.t);
  if (entry.kind == EarlyEntry::Kind::kDelta)
    return fmt::format("Delta({}, {})", entry.t, entry.t - 1);
  return fmt::format("C_rho({}, {})", entry.t, entry.s);
}

std::string against_the_theory(const RunComparison& comparison) {
  const Json& results = comparison.results;
  std::string text = fmt::format("Against the theory: {}.", describe(comparison.judgement.verdict));
  if (const auto& out = comparison.judgement.first_out) {
    return text +
           fmt::format(" The first entry that is out is {}: {:#.4g}, where the theory has {:#.4g}.",
                       name_of(*out), out->measured, out->predicted);
  }
  if (results.at("fit_window").is_null())
    return text + " Too few steps lie above the rounding error to fit a rate.";
  const bool plateau = !results.at("plateau_measured").is_null();
  const auto number = [&](const char* key) {
    return optional_number(results.at(key)).value_or(NAN);
  };
  return text + fmt::format(" Over t = {}..{} the {} is {:#.4g}, where the theory has {:#.4g}.",
                            results.at("fit_window")[0].dump(), results.at("fit_window")[1].dump(),
                            plateau                            ? "plateau"
                            : results.at("early_only") == true ? "early ratio"
                                                               : "rate",
                            number(plateau ? "plateau_measured" : "mu_measured"),
                            number(plateau ? "plateau_predicted" : "mu_predicted"));
}

std::string against_our_run(MatrixView rho, const TrajectoryFindings& found) {
  if (found.ours.rows == 0)
    return fmt::format("Against iterate's run: not compared; {}.", found.why_not_compared);
  if (!found.first_difference) {
    const std::size_t last = std::min(rho.rows, found.ours.rows) - 1;
    return fmt::format(
        "Against iterate's run: the same up to step {}, to the file's precision.{}", last,
        last + 1 == rho.rows
            ? ""
            : fmt::format(" That run ends there; repeat it with --steps {} to compare the rest.",
                          rho.rows - 1));
  }
  const std::size_t t = *found.first_difference;
  const ConstSpan ours = found.ours.row(t);
  const std::string opening =
      fmt::format("Against iterate's run: the first difference is at step {}", t);
  if (dot(ours, ours) == 0) return opening + ".";
  return fmt::format("{}, and is {:.2g} of the norm of rho({}).", opening,
                     std::sqrt(squared_distance(rho.row(t), ours) / dot(ours, ours)), t);
}

bool is_zero(ConstSpan row) { return std::ranges::count(row, 0) == std::ssize(row); }

/// Returns true if a is within 25% of b. That margin covers the random fluctuations of a run with
/// about 1000 samples.
bool roughly_equal(double a, double b) {
  constexpr double kScatter = 0.25;
  return std::abs(a - b) <= kScatter * std::abs(b);
}

/// Returns c if `row` equals c times `other` to four digits, and otherwise nothing.
std::optional<double> factor_between(ConstSpan row, ConstSpan other) {
  // The two vectors count as parallel if the squared sine of their angle is below this value.
  constexpr double kParallel = 1e-8;
  const double along = dot(row, other), factor = along / dot(other, other);
  return factor * along > (1 - kParallel) * dot(row, row) ? std::optional(factor) : std::nullopt;
}

/// Returns c if the user's field `rho` is c times the correct field, with the same c in all of the
/// first steps. Returns nothing if there is no such factor, or if the factor is about 1.
std::optional<double> constant_factor(const Record& theory, MatrixView rho,
                                      const TrajectoryFindings& found) {
  // The relative tolerances within which the ratio of the user's field to the correct field counts
  // as constant in time. kSameFactor applies if the program `iterate` has computed the correct
  // field. Otherwise the ratio is estimated from the theory's C_rho. That estimate has random
  // errors, so the wider kSameByTheory applies.
  constexpr double kSameFactor = 1e-4, kSameByTheory = 0.05;
  const Measurement& measured = found.comparison.measured;
  const bool exact = found.ours.rows > 1;
  const auto factor_at = [&](std::size_t t) {
    if (exact) return factor_between(rho.row(t), found.ours.row(t)).value_or(NAN);
    return std::copysign(std::sqrt(measured.c_rho(t, t) / theory.array("c_rho")(t, t)),
                         measured.kappa[t]);
  };
  const double factor = factor_at(1), same = exact ? kSameFactor : kSameByTheory;
  for (std::size_t t = 1; t < std::min({kEarlyTimes, rho.rows, exact ? found.ours.rows : rho.rows});
       ++t) {
    if (!(std::abs(factor_at(t) / factor - 1) < same)) return std::nullopt;
  }
  if (std::abs(factor + 1) < 2 * same) return -1;
  return std::abs(factor - 1) > 2 * same ? std::optional(factor) : std::nullopt;
}

/// Suggests where the user's bug is, given the first step t at which the user's trajectory differs
/// from the one that the program `iterate` computed.
std::string cause_by_step(MatrixView rho, const TrajectoryFindings& found, std::size_t t) {
  if (t > 2) {
    return "the steps before are right, so look at what changes with time, such as a value that is "
           "not renewed or a loop that ends early";
  }
  if (t == 2) {
    return "step 1 is right, and in it rho is 0. So look at the term -rho in f (eq. 16), and at "
           "how m and eta depend on rho";
  }
  if (const auto factor = factor_between(rho.row(1), found.ours.row(1))) {
    constexpr double kRoundedConstant = 1e-5;
    if (std::abs(*factor - 1) < kRoundedConstant) {
      return fmt::format(
          "rho(1) is ours but for a share of {:.1e}, as if a constant had too few digits",
          *factor - 1);
    }
    return fmt::format(
        "rho(1) is {:.6g} times ours. So A is right, but look at eta, nu and the noise variance in "
        "f, and at any damping",
        *factor);
  }
  return "rho(1) = A f has another direction than ours. So look at A (eq. 19), with its lambda and "
         "chi, and at the labels";
}

/// Describes the likely cause of a wrong trajectory. Returns an empty string if none is evident.
std::string likely_cause(const RunDirectory& run, const Record& theory, MatrixView rho,
                         const TrajectoryFindings& found) {
  const Measurement& measured = found.comparison.measured;
  if (!is_zero(rho.row(0))) {
    return roughly_equal(measured.c_rho(0, 0), theory.array("c_rho")(1, 1))
               ? "the first row is missing. It must be the start, rho(0) = 0"
               : "the first row is not the theory's start, rho(0) = 0";
  }
  if (found.comparison.judgement.verdict != Verdict::kDisagrees && !found.first_difference)
    return "";
  if (is_zero(rho.row(1)))
    return "the second row is 0 too. Only the first may be the start, rho(0) = 0";

  if (std::size_t first_zero = rho.rows - 1; is_zero(rho.row(first_zero))) {
    while (is_zero(rho.row(first_zero - 1))) --first_zero;
    return fmt::format(
        "the rows from t = {} on are 0, as after a loop that ends early. Save only those before",
        first_zero);
  }

  // The field counts as uncorrelated with theta if the measured |kappa(1)| is below this fraction
  // of the predicted value.
  constexpr double kNoOverlap = 0.25;
  const double overlap = measured.kappa[1] / theory.array("kappa").flat()[1];
  if (run.instance().has_array("theta") && std::abs(overlap) < kNoOverlap &&
      roughly_equal(measured.c_rho(1, 1), theory.array("c_rho")(1, 1))) {
    return "the field has the right size, but no overlap with theta. Its sites are in another "
           "order, or it is from another instance";
  }
  if (const std::optional<double> factor = constant_factor(theory, rho, found)) {
    if (factor == -1) return "the sign. The whole field is reversed, as if the labels were swapped";
    return fmt::format(
        "a constant factor. The whole field is {:.3g} times the right one{}", *factor,
        roughly_equal(*factor, 1 / replica_solution(run.replica()).nu) ? ", as if it were rho/nu"
                                                                       : "");
  }
  if (run.instance().has_array("theta") && roughly_equal(overlap, -1))
    return "the sign of f or of A: rho(1) is reversed";
  return found.first_difference ? cause_by_step(rho, found, *found.first_difference) : "";
}

}  // namespace

std::string explain(const RunDirectory& run, const Record& theory, MatrixView rho,
                    const TrajectoryFindings& found) {
  const std::string cause = likely_cause(run, theory, rho, found);
  return fmt::format("The file has {} steps, and its numbers have {}.\n\n", rho.rows - 1,
                     found.precision.words) +
         table_by_step(theory, found.comparison.measured, run.instance().has_array("theta")) +
         "\n" + paragraph(against_the_theory(found.comparison)) +
         paragraph(against_our_run(rho, found)) +
         (cause.empty() ? "" : paragraph("Likely cause: " + cause + "."));
}

}  // namespace tapdyn
