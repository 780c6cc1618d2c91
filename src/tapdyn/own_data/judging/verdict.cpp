#include "tapdyn/own_data/judging/verdict.hpp"

#include <fmt/format.h>

#include <cmath>

#include "tapdyn/algorithm/algorithms.hpp"
#include "tapdyn/own_data/ep_result.hpp"
#include "tapdyn/own_data/own_instance.hpp"

namespace tapdyn {
namespace {

std::string percent(double share) {
  return share < 9.99 ? fmt::format("{:.3g}%", std::round(1e4 * share) / 100) : "over 999%";
}

/// Formats a rate for the user. A rate of 0 means that the run converged too fast for a fit.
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

/// Formats one check as a line of the verdict. If `too_few` is set, there are too few samples for a
/// pass to mean anything, so a pass is shown as "n/a" instead of "ok".
std::string check_line(const Check& check, const std::string& what, const std::string& value,
                       const std::string& allowed, bool too_few) {
  const char* passed = too_few ? "n/a" : "ok";
  return fmt::format("  {:<6}{:<46}{:<10} matched: {}\n", check.passes() ? passed : "FAILS", what,
                     value, allowed);
}

std::string question(const std::string& words, Answer answer, const char* or_too_few = "") {
  std::string said(describe(answer));
  said[0] = static_cast<char>(std::toupper(said[0]));
  return fmt::format("{}? {}{}.\n", words, said,
                     answer == Answer::kTooFewSamples ? or_too_few : "");
}

std::string skill_line(const RunDirectory& run, const Skill& skill) {
  const auto score = [&](double loss, double accuracy) {
    if (run.likelihood().binary())
      return fmt::format("{} right, log loss {:.3g}", percent(accuracy), loss);
    return run.spec().likelihood == "gaussian"
               ? fmt::format("root mean square error {:.3g}", std::sqrt(loss))
               : fmt::format("mean absolute error {:.3g}", loss);
  };
  if (skill.answer == Answer::kUnknown) return "  EP did not converge.\n";
  const bool drawn = run.instance().has_array("theta") && !run.spec().teacher;
  return "  Each label, predicted from the others: " + score(skill.loss, skill.accuracy) +
         "\n  The best constant:                     " +
         score(skill.constant_loss, skill.constant_accuracy) +
         (drawn ? "\n  These labels were drawn from the model itself.\n" : "\n");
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

std::string covariance_section(const Findings& findings) {
  const auto& [found, theory] = std::tie(findings.invariance, findings.theory);
  const bool blunt = findings.theory_holds() == Answer::kTooFewSamples ||
                     (found.c_error && found.c_error->high > kMostTheoryError);
  const auto up_to = [](const Check& check, const std::string& what, bool too_few) {
    return check_line(check, what, percent(check.value), "up to " + percent(check.high), too_few);
  };
  return fmt::format("The covariance{}, beside random rotations of it\n",
                     theory.without_intercept ? " without its intercept" : "") +
         up_to(found.spread, "spread of the samples' posterior variances",
               findings.rotation_invariant() == Answer::kTooFewSamples) +
         check_line(found.rate, fmt::format("rate, predicted to be {:.3f}", theory.rate),
                    rate_words(found.rate.value), rate_range(found.rate), blunt) +
         (found.c_error ? up_to(*found.c_error, "worst error of the predicted C_rho", blunt)
                        : fmt::format("  n/a   C_rho was not predicted: {}\n", theory.failure));
}

std::string outlier_line(const RunDirectory& run, const std::vector<std::size_t>& outliers) {
  constexpr std::size_t kMostNamed = 12;
  if (outliers.empty()) return "";
  const Json& instance = run.instance().json();
  const double centre = instance.value("label_centre", 0.0);
  const double scale = instance.value("label_scale", 1.0);
  std::string text =
      "  These labels are outliers. If they are totals, mistakes or codes for a missing value,\n"
      "  remove their rows, which are counted from 1 without any header:";
  for (std::size_t k = 0; k < std::min(outliers.size(), kMostNamed); ++k) {
    const double label = centre + scale * run.instance().array("y").data[outliers[k]];
    text += fmt::format("{}row {} ({:.6g})", k % 4 == 0 ? "\n    " : ", ", outliers[k] + 1,
                        std::abs(label) < 1e-12 * scale ? 0 : label);
  }
  if (outliers.size() > kMostNamed)
    text += fmt::format("\n    and {} more", outliers.size() - kMostNamed);
  return text + "\n";
}

/// Returns advice for the user on labels that do not fit the model. The advice suggests a new value
/// for a setting only if that value raises the evidence.
std::string label_remedy(const RunDirectory& run, const LabelFit& found) {
  if (!found.level.passes()) {
    const double variance = intercept_variance(run.instance()) + found.missing_intercept;
    return fmt::format(
        "  Their {} is off: let FIT=yes fit an intercept, or set INTERCEPT={:.2g}.\n",
        run.likelihood().binary() ? "base rate" : "mean", variance > 0 ? variance : 1);
  }
  if (!found.rival_gain.passes()) {
    const bool fitted =
        run.instance().json().value("fitted", Json::object()).contains("noise_variance");
    return fmt::format(
        "  Another likelihood raises the log evidence by {:.0f} or more: try LIKELIHOOD={}{}.\n",
        found.rival_gain.value, found.rival,
        fitted ? "" : fmt::format(" NOISE={:.3g}", found.rival_noise));
  }
  if (!found.evidence_gain.passes()) {
    return fmt::format("  Try a noise variance of {0:.3g}: NOISE={0:.3g}.\n", found.best_noise);
  }
  if (found.score.passes()) return "";
  if (found.score.value < 0) return "  The model is too sure of its predictions.\n";
  return "  They are predicted better than the model expects, as labels without noise are.\n"
         "  Its predictions can be used: they are surer than it says.\n";
}

std::string label_section(const RunDirectory& run, const LabelFit& found, Answer answer) {
  const auto line = [&](const Check& check, const std::string& what) {
    const std::string low =
        check.low < 0 && std::isfinite(check.low) ? fmt::format("{:.1f}", check.low) : "up";
    return check_line(check, what, fmt::format("{:.1f}", check.value),
                      fmt::format("{} to {:.1f}", low, check.high),
                      answer == Answer::kTooFewSamples);
  };
  return "The labels\n" + line(found.score, "leave-one-out score, in standard deviations") +
         line(found.level, fmt::format("{}, in standard deviations",
                                       run.likelihood().binary() ? "base rate" : "mean label")) +
         line(found.evidence_gain, "log evidence gained by another noise variance") +
         (found.rival.empty() ? ""
                              : line(found.rival_gain, "log evidence gained by " + found.rival));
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
  return "The means of the algorithms, beside that of expectation propagation (EP)\n" +
         candidate_line("fixed matrix", found.fixed, trusted) +
         candidate_line("VAMP", found.vamp, trusted) +
         fmt::format("  {:<14}{}{}\n", "EP", stop_words(describe(found.ep.stop), found.ep.steps),
                     trusted ? fmt::format("; log evidence {:.2f}", found.ep.log_evidence) : "");
}

std::string advice(const RunDirectory& run, const Findings& found) {
  if (found.ep.stop == Stop::kDiverged) {
    return fmt::format("Use none of them: {}.", ep_divergence_cause(run));
  }
  if (found.ep.stop != Stop::kConverged) {
    return "Use none of them until EP converges: run `iterate RUN --algorithm ep` with more "
           "--steps or --damping, and then `analyse-run RUN`.";
  }
  const Algorithm& best = find_algorithm(found.recommendation());
  const bool invariant = found.invariance.passes();
  if (best.theory == nullptr) {
    return invariant ? "Use EP: neither of the others settles close to it."
                     : "Use EP: the other two assume a rotation-invariant covariance.";
  }
  const char* why = !invariant
                        ? " for the means, which equal EP's. Only EP gives each sample's variance"
                    : best.fixed_matrix ? ": it is the cheapest, and close to EP"
                                        : ": it reaches EP's answer, and the fixed matrix does not";
  return fmt::format("Use {}{}.", best.fixed_matrix ? "the fixed-matrix algorithm" : best.title,
                     why);
}

}  // namespace

std::string verdict_text(const RunDirectory& run, const Findings& findings) {
  const std::optional<LabelFit>& labels = findings.labels;
  return question("Does the model predict anything", findings.skill.answer) +
         skill_line(run, findings.skill) +
         question("Do the labels fit the model", findings.labels_fit()) +
         (labels ? outlier_line(run, labels->outliers) + label_remedy(run, *labels) : "") +
         question("Is the covariance rotation-invariant", findings.rotation_invariant()) +
         question("Do the theory's predictions hold for it", findings.theory_holds(),
                  ", or too few features") +
         advice(run, findings) + "\n\n" + data_section(run) + "\n" +
         (labels ? label_section(run, *labels, findings.labels_fit()) + "\n" : "") +
         covariance_section(findings) + "\n" + algorithm_section(findings);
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
