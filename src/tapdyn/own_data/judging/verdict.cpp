#include "tapdyn/own_data/judging/verdict.hpp"

#include <fmt/format.h>

#include <cmath>

#include "tapdyn/own_data/ep_result.hpp"
#include "tapdyn/own_data/own_instance.hpp"

namespace tapdyn {
namespace {

std::string percent(double share) {
  if (!std::isfinite(share)) return "unbounded";
  return share < 1 ? fmt::format("{:.3g}%", std::round(1e4 * share) / 100)
                   : fmt::format("{:.4g}%", std::round(100 * share));
}

/// A rate of 0 stands for a run that settled before one could be fitted.
std::string rate_words(double rate) {
  if (rate == 0) return "too fast";
  return std::isinf(rate) ? "diverges" : fmt::format("{:.3g}", rate);
}

std::string rate_range(const Check& rate) {
  if (rate.high == 0) return "too fast to measure";
  if (std::isinf(rate.low)) return "diverges";
  if (std::isinf(rate.high)) return fmt::format("{:.3g} or more", rate.low);
  return rate.low == 0 ? fmt::format("up to {:.3g}", rate.high)
                       : fmt::format("{:.3g} to {:.3g}", rate.low, rate.high);
}

std::string check_line(const Check& check, const std::string& what, const std::string& value,
                       const std::string& allowed) {
  return fmt::format("  {:<6}{:<46}{:<10} matched: {}\n", check.passes() ? "ok" : "FAILS", what,
                     value, allowed);
}

std::string data_section(const RunDirectory& run) {
  const InstanceSpec& spec = run.spec();
  const EnsembleSpec& e = spec.ensemble;
  const Json& instance = run.instance().json();
  const std::string file = run.instance().parameters().value("file", e.name);
  const std::size_t features = e.features - (intercept_variance(run.instance()) > 0 ? 1 : 0);
  std::string text =
      fmt::format("{}: {} samples, {}; {} likelihood, noise variance {:g}\n", file, e.samples,
                  e.name == "kernel" ? "a kernel" : fmt::format("{} features", features),
                  spec.likelihood, spec.noise_variance);
  for (const std::string& note : instance.value("notes", std::vector<std::string>())) {
    text += fmt::format("  {}\n", note.substr(note.starts_with(file + ": ") ? file.size() + 2 : 0));
  }
  return text;
}

std::string covariance_section(const Invariance& found, const TheoryForecast& theory) {
  const std::string c_rho_line =
      found.c_error
          ? check_line(*found.c_error, "worst error of the predicted C_rho",
                       percent(found.c_error->value), "up to " + percent(found.c_error->high))
          : fmt::format("  n/a   C_rho was not predicted: {}\n", theory.failure);
  return fmt::format("Does the covariance behave as rotation-invariant? {}\n{}",
                     found.passes() ? "Yes." : "No, so the theory does not apply.",
                     theory.without_intercept
                         ? "  (judged without the intercept, which the theory does not cover)\n"
                         : "") +
         check_line(found.spread, "spread of the resolvent's diagonal", percent(found.spread.value),
                    "up to " + percent(found.spread.high)) +
         check_line(found.rate, fmt::format("rate, predicted to be {:.3g}", theory.rate),
                    rate_words(found.rate.value), rate_range(found.rate)) +
         c_rho_line;
}

std::string label_remedy(const RunDirectory& run, const LabelFit& found) {
  const bool binary = run.likelihood().binary();
  if (!found.level.passes()) {
    const double variance = intercept_variance(run.instance()) + found.missing_intercept;
    return fmt::format(" Their {} is off: let FIT=yes fit an intercept, or set INTERCEPT={:.2g}.",
                       binary ? "base rate" : "mean", variance > 0 ? variance : 1);
  }
  if (!found.evidence_gain.passes()) {
    return fmt::format(" Try a noise variance of {0:.3g}: NOISE={0:.3g}.", found.best_noise);
  }
  if (found.score.passes()) return "";
  const std::string& name = run.spec().likelihood;
  const char* other = binary ? (name == "probit" ? "logistic" : "probit")
                             : (name == "gaussian" ? "laplace" : "gaussian");
  return fmt::format(" Try LIKELIHOOD={}{}, or another kernel or prior scale.", other,
                     run.spec().noise_variance == 0 ? " NOISE=0.25" : "");
}

std::string deviations_line(const Check& check, const std::string& what) {
  return check_line(check, what + ", in standard deviations", fmt::format("{:.1f}", check.value),
                    fmt::format("{:.1f} to {:.1f}", check.low, check.high));
}

std::string label_section(const RunDirectory& run, const std::optional<LabelFit>& found) {
  const std::string question = "Do the labels fit the model? ";
  if (!found) return question + "Unknown, since EP did not converge.\n";
  const Check& gain = found->evidence_gain;
  std::string answer = found->passes() ? "Yes." : "No.";
  if (run.instance().has_array("theta") && !run.spec().teacher)
    answer += " They were drawn from it.";
  return question + answer + label_remedy(run, *found) + "\n" +
         deviations_line(found->score, "leave-one-out score") +
         deviations_line(found->level, run.likelihood().binary() ? "base rate" : "mean label") +
         check_line(gain, "log evidence gained by another noise variance",
                    fmt::format("{:.1f}", gain.value), fmt::format("up to {:g}", gain.high));
}

std::string stop_words(std::string_view stop, std::size_t steps) {
  if (stop == describe(Stop::kDiverged)) return fmt::format("diverged at step {}", steps + 1);
  return fmt::format("{} in {} step{}", stop == "converged" ? stop : "did not converge", steps,
                     steps == 1 ? "" : "s");
}

std::string candidate_line(std::string_view name, const Candidate& candidate, bool with_distance) {
  std::string text = fmt::format("  {:<14}{}", name, stop_words(candidate.stop, candidate.steps));
  if (with_distance && candidate.stop != describe(Stop::kDiverged)) {
    text += fmt::format("; {:.2f} posterior standard deviations away", candidate.deviations);
    if (!std::isnan(candidate.distance)) text += ", or " + percent(candidate.distance);
  }
  return text + "\n";
}

std::string algorithm_section(const Findings& found) {
  const bool trusted = found.ep.stop == Stop::kConverged;
  return "How far are the means from EP's?\n" +
         candidate_line("fixed matrix", found.fixed, trusted) +
         candidate_line("VAMP", found.vamp, trusted) +
         fmt::format("  {:<14}{}{}\n", "EP", stop_words(describe(found.ep.stop), found.ep.steps),
                     trusted ? fmt::format("; log evidence {:.2f}", found.ep.log_evidence) : "");
}

std::string advice(const RunDirectory& run, const Findings& found) {
  const std::string_view use = found.recommendation();
  if ((use == "fixed" || use == "vamp") && !found.invariance.passes()) {
    return fmt::format(
        "Use {} for the means, which equal EP's. Only EP gives each sample's variance.",
        use == "fixed" ? "the fixed-matrix algorithm" : "VAMP");
  }
  if (use == "fixed") return "Use the fixed-matrix algorithm: it is the cheapest, and close to EP.";
  if (use == "vamp") return "Use VAMP: it reaches EP's answer, and the fixed matrix does not.";
  if (found.ep.stop == Stop::kDiverged) {
    return fmt::format("Use none of them: {}.", ep_divergence_cause(run));
  }
  if (use == "none") {
    return "Use none of them until EP converges: run `iterate RUN --algorithm ep` with more "
           "--steps or --damping, and then `analyse-run RUN`.";
  }
  return found.invariance.passes()
             ? "Use EP: neither of the others settles close to it."
             : "Use EP: the other two assume a rotation-invariant covariance.";
}

}  // namespace

std::string verdict_text(const RunDirectory& run, const Findings& findings) {
  return fmt::format("{}\n{}\n{}\n{}\n{}\n", data_section(run),
                     covariance_section(findings.invariance, findings.theory),
                     label_section(run, findings.labels), algorithm_section(findings),
                     advice(run, findings));
}

std::string analyse_run(const std::filesystem::path& path) {
  const RunDirectory run(path);
  RecordWriter out(path / "analysis.json");
  const Findings findings = examine(run, out);
  std::string text = verdict_text(run, findings);
  out.text("verdict.txt", text);
  write_analysis_tables(run, findings, out);
  out.commit({{"label_draws", kLabelDraws}, {"surrogates", kSurrogates}},
             findings_results(run, findings));
  return text;
}

}  // namespace tapdyn
