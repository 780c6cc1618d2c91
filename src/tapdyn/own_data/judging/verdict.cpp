#include "tapdyn/own_data/judging/verdict.hpp"

#include <fmt/format.h>

#include <cmath>

#include "tapdyn/own_data/ep_result.hpp"

namespace tapdyn {
namespace {

std::string percent(double share) {
  if (!std::isfinite(share)) return "unbounded";
  return share < 1 ? fmt::format("{:.3g}%", std::round(1e4 * share) / 100)
                   : fmt::format("{:.4g}%", std::round(100 * share));
}

std::string rate_words(double rate) {
  if (rate == 0) return "instant";
  return std::isfinite(rate) ? fmt::format("{:.3g}", rate) : "diverges";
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
  std::string text =
      fmt::format("{}: {} samples, {}; {} likelihood, noise variance {:g}\n", file, e.samples,
                  e.name == "kernel" ? "a kernel" : fmt::format("{} features", e.features),
                  spec.likelihood, spec.noise_variance);
  for (const std::string& note : instance.value("notes", std::vector<std::string>())) {
    text += fmt::format("  {}\n", note.substr(note.starts_with(file + ": ") ? file.size() + 2 : 0));
  }
  return text;
}

std::string covariance_section(const RunDirectory& run, const Invariance& found) {
  const double predicted_rate = replica_rates(run.replica()).rate();
  const std::string c_rho_line =
      found.c_error
          ? check_line(*found.c_error, "worst error of the predicted C_rho",
                       percent(found.c_error->value), "up to " + percent(found.c_error->high))
          : fmt::format("  n/a   C_rho was not predicted: {}\n",
                        run.theory().json().value("failure", ""));
  return fmt::format("Does the covariance behave as rotation-invariant? {}\n",
                     found.passes() ? "Yes." : "No, so the theory does not apply.") +
         check_line(found.spread, "spread of the resolvent's diagonal", percent(found.spread.value),
                    "up to " + percent(found.spread.high)) +
         check_line(found.rate, fmt::format("rate, predicted to be {:.3g}", predicted_rate),
                    rate_words(found.rate.value),
                    rate_words(found.rate.low) + " to " + rate_words(found.rate.high)) +
         c_rho_line;
}

std::string label_section(const RunDirectory& run, const std::optional<LabelFit>& found) {
  const std::string question = "Do the labels fit the model? ";
  if (!found) return question + "Unknown, since EP did not converge.\n";
  const Check &score = found->score, &gain = found->evidence_gain;
  std::string answer = found->passes() ? "Yes." : "No.";
  if (run.instance().has_array("theta")) answer += " They were drawn from it.";
  if (!gain.passes()) answer += fmt::format(" Try a noise variance of {:.3g}.", found->best_noise);
  if (gain.passes() && !score.passes()) answer += " Try another likelihood, kernel or prior scale.";
  return question + answer + "\n" +
         check_line(score, "leave-one-out score, in standard deviations",
                    fmt::format("{:.1f}", score.value),
                    fmt::format("{:.1f} to {:.1f}", score.low, score.high)) +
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
  if (use == "fixed") return "Use the fixed-matrix algorithm: it is the cheapest, and close to EP.";
  if (use == "vamp") return "Use VAMP: it reaches EP's answer, and the fixed matrix does not.";
  if (found.ep.stop == Stop::kDiverged) {
    return fmt::format("Use none of them: {}.", ep_divergence_cause(run));
  }
  if (use == "none") return "Use none of them until EP converges: give it more steps or damping.";
  return found.invariance.passes()
             ? "Use EP: neither of the others settles close to it."
             : "Use EP: the other two assume a rotation-invariant covariance.";
}

}  // namespace

std::string verdict_text(const RunDirectory& run, const Findings& findings) {
  return fmt::format(
      "{}\n{}\n{}\n{}\n{}\n", data_section(run), covariance_section(run, findings.invariance),
      label_section(run, findings.labels), algorithm_section(findings), advice(run, findings));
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
