// Implements comparison.hpp: the stage `compare`.

#include "tapdyn/comparison/comparison.hpp"

#include <fmt/format.h>

#include <cmath>

#include "tapdyn/comparison/run_comparison.hpp"
#include "tapdyn/measure/rate_fit.hpp"
#include "tapdyn/measure/rse.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/store/settings.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

Json number_or_null(std::optional<double> value) { return value ? Json(*value) : Json(); }

/// Returns the text of rse.dat. Each line has the predicted and the measured C_rho(t, s), and the
/// accuracy of the prediction in dB (eq. 44).
std::string rse_table(MatrixView predicted, MatrixView measured) {
  // rse.dat lists C_rho(t, s) only for t and s up to this time. c_measured.npy has all times.
  constexpr std::size_t kMostTimes = 100;
  const std::size_t last = std::min(kMostTimes, measured.rows - 1);
  std::string text = "# t s predicted measured -10log10(rse)\n";
  for (std::size_t t = 1; t <= last; ++t) {
    for (std::size_t s = 1; s <= last; ++s) {
      text += fmt::format("{} {} {} {} {}\n", t, s, predicted(t, s), measured(t, s),
                          agreement_db(predicted(t, s), measured(t, s)));
    }
    text += '\n';
  }
  return text;
}

/// Returns the text of delta.dat, which lists the measured and the predicted Delta(t, t - 1). The
/// last column is a reference curve that falls by the factor mu_rho in each step. That curve equals
/// the predicted Delta at t = kFitStart, the default start of the fit window.
std::string delta_table(ConstSpan predicted, ConstSpan measured, double mu_rho) {
  const std::size_t anchor = std::min(kFitStart, measured.size() - 1);
  std::string text = "# t measured theory mu_rho_line\n";
  for (std::size_t t = 1; t < measured.size(); ++t) {
    const double steps_on = static_cast<double>(t) - static_cast<double>(anchor);
    text += fmt::format("{} {} {} {}\n", t, measured[t], predicted[t],
                        mu_rho > 0 ? predicted[anchor] * std::pow(mu_rho, steps_on) : 0);
  }
  return text;
}

/// Throws InputError if the record `theory` reports a failure, or predicts fewer than `steps`
/// steps.
void require_prediction(const Record& theory, std::size_t steps) {
  if (theory.json().contains("failure")) {
    theory.refuse(theory.path(),
                  "records a failure: " + theory.json().at("failure").get<std::string>());
  }
  if (const std::size_t predicted = theory.parameters().at("steps"); predicted < steps) {
    theory.refuse(theory.path(),
                  fmt::format("has {} steps, but the trajectory has {}", predicted, steps));
  }
}

/// Runs and measures the surrogates of `run`. Only settings, such as the damping, are read from the
/// record `theory`. Its predictions are not used.
Scatter scatter_of(const RunDirectory& run, const Record& theory, std::string_view algorithm,
                   std::size_t steps) {
  const Record replica = run.replica();
  const EnsembleSpec& spec = run.spec().ensemble;
  const auto spectrum = has_stored_spectrum(replica)
                            ? stored_spectrum(replica, spec.samples)
                            : run.spectrum(replica.parameters().at("spectrum").get<std::string>());
  IterationOptions options = iteration_options(theory.parameters(), spec.seed);
  options.steps = steps;
  return draw_scatter({find_algorithm(algorithm),
                       run.likelihood(),
                       run.teacher(),
                       {replica_solution(replica), spectrum.get(), theory.parameters()},
                       options},
                      spec.samples);
}

/// Returns the entry "wrong_mean" of compare.json. The entry is the squared error of the posterior
/// mean m divided by the squared error of the TAP solution, or null if that ratio is acceptable.
/// The function tests two squared errors of m: first the measured one, `mse`, and then the one that
/// the theory predicts at the algorithm's fixed point.
Json wrong_mean(const Json& theory, std::optional<double> mse, const RunScale& scale) {
  const auto best = optional_number(theory.at("tap_mse"));
  if (!best) return nullptr;
  // The squared error of m in one instance is a sum of about n squares, where n is the effective
  // dimension. Such a sum has the relative standard deviation sqrt(2/n). An excess of up to five
  // standard deviations is attributed to chance, as in the verdict on a run (chance.cpp).
  constexpr double kVarianceOfSquare = 2;  // Var(z^2), for a standard normal z.
  const double chance =
      std::exp(kAllowedDeviations * std::sqrt(kVarianceOfSquare / scale.directions));
  if (mse > *best * std::max(kWrongMean, chance)) return *mse / *best;
  const double limit = theory.at("limit").is_null() ? 0 : theory.at("limit").value("mse", 0.0);
  return limit > *best * kWrongMean ? Json(std::max(limit, mse.value_or(0)) / *best) : Json();
}

/// Returns the text of labels.dat, which holds the entries of compare.json that gnuplot needs to
/// label a figure. A missing mu_rho or mu_order is written as 0, and any other missing number as
/// -1.
std::string labels_table(const InstanceSpec& spec, Json results,
                         const std::optional<LateTheory>& limit) {
  // A figure is labelled only with late rates. If the fit covered only early steps, omit the
  // measured rate, and give the theory's late rate as the prediction.
  if (results.at("early_only") == true) {
    results["mu_measured"] = nullptr;
    results["mu_predicted"] = limit && limit->rate ? *limit->rate : 0;
  }
  std::string names = "# samples features noise_variance";
  std::string values =
      fmt::format("{} {} {}", spec.ensemble.samples, spec.ensemble.features, spec.noise_variance);
  for (const std::string key :
       {"mu_rho", "mu_order", "mu_measured", "mu_predicted", "plateau_predicted", "wrong_mean"}) {
    const double absent = key == "mu_rho" || key == "mu_order" ? 0 : -1;
    names += " " + key;
    values += fmt::format(" {}", optional_number(results.at(key)).value_or(absent));
  }
  return names + "\n" + values + "\n";
}

}  // namespace

std::optional<double> optional_number(const Json& value) {
  return value.is_number() ? std::optional(value.get<double>()) : std::nullopt;
}

ComparedPair comparable_pair(const RunDirectory& run, RecordWriter& out,
                             std::string_view algorithm) {
  Record simulation = run.simulation(algorithm);
  if (const std::size_t memory = iteration_options(simulation.parameters()).extrapolate;
      memory > 0) {
    throw InputError(
        "{} was made with --extrapolate {}, which no theory describes; run iterate without it",
        simulation.path().string(), memory);
  }
  Record theory = run.theory(algorithm);
  require_prediction(theory, simulation.json().at("steps"));
  std::string needed;
  bool described = true;
  for (const RunSetting& setting : run_settings()) {
    if (!setting.taken_by("iterate") || !setting.taken_by("dft-theory")) continue;
    if (!setting.beyond_paper() || setting.taken_by("compare")) continue;
    const Json& value = simulation.parameters().at(setting.key());
    described = described && value == theory.parameters().at(setting.key());
    needed += fmt::format(" --{} {}", setting.option, setting_text(value));
  }
  if (!described) {
    theory.refuse(theory.path(), "does not describe the trajectory, which needs" + needed);
  }
  out.add_input(simulation);
  out.add_input(theory);
  return {std::move(simulation), std::move(theory)};
}

Json compare_run(const RunDirectory& run, RecordWriter& out, std::string_view algorithm,
                 bool with_surrogates) {
  const ComparedPair pair = comparable_pair(run, out, algorithm);
  return compare_trajectory(run, pair.theory, algorithm, pair.simulation.array("rho"), &out,
                            pair.simulation.array("m").flat(), with_surrogates);
}

RunComparison compare_with_theory(const RunDirectory& run, const Record& theory,
                                  std::string_view algorithm, MatrixView rho, ConstSpan m,
                                  bool with_surrogates, double file_floor) {
  const std::size_t steps = rho.rows - 1;
  require_prediction(theory, steps);
  const Record& instance = run.instance();
  const SharedArray theta = instance.has_array("theta") ? instance.array("theta") : SharedArray();
  Measurement measured = measure_trajectory(rho, theta.flat());
  const SharedArray c_rho = theory.array("c_rho");
  const ConstSpan delta = theory.array("delta").flat().first(steps + 1);

  RunScale scale(rho.columns, replica_solution(run.replica()), schedule_of(theory));
  scale.file_floor = file_floor;
  const std::optional<LateTheory> limit = late_theory(theory);
  const std::optional<LateFit> late = fit_late(limit, delta, measured, scale);
  const std::size_t judged = std::max(std::min(steps, kEarlyTimes), late ? late->window.last : 0);
  const Scatter scatter = with_surrogates ? scatter_of(run, theory, algorithm, judged) : Scatter();
  const Judgement found = judge_run(c_rho, delta, measured, late, scatter, scale,
                                    theta.rows > 0 ? theory.array("kappa").flat() : ConstSpan());
  std::optional<double> mse;
  if (!m.empty() && theta.rows > 0) mse = squared_distance(m, theta.flat()) / scale.samples;

  const bool plateau = late && late->window.plateau, rate = late && !plateau;
  const auto of_fit = [&](bool applies, double LateFit::*value) {
    return applies ? Json(*late.*value) : Json();
  };
  const auto of_limit = [&](double Rates::*value) {
    return limit ? Json(limit->rates.*value) : Json();
  };
  const Json late_rate = !limit                    ? Json()
                         : limit->rates.mu_rho > 1 ? Json(limit->rates.mu_rho)
                                                   : number_or_null(limit->rate);
  const ConstSpan deltas = ConstSpan(measured.delta).subspan(1);
  Json results{{"mu_predicted", rate ? Json(late->predicted) : late_rate},
               {"mu_window", of_fit(rate, &LateFit::theory_fit)},
               {"mu_measured", of_fit(rate, &LateFit::measured)},
               {"plateau_predicted", of_fit(plateau, &LateFit::predicted)},
               {"plateau_measured", of_fit(plateau, &LateFit::measured)},
               {"relative_error", late ? Json(late->measured / late->predicted - 1) : Json()},
               {"allowed_error", found.late_allowed > 0 ? Json(found.late_allowed) : Json()},
               {"fit_window", late ? Json{late->window.first, late->window.last} : Json()},
               {"min_db", number_or_null(worst_agreement_db(c_rho, view(measured.c_rho)))},
               {"early_strain", found.early_strain},
               {"min_delta", deltas.empty() ? Json() : Json(std::ranges::min(deltas))},
               {"mu_rho", of_limit(&Rates::mu_rho)},
               {"mu_order", of_limit(&Rates::mu_order)},
               {"at", of_limit(&Rates::at)},
               {"settles_elsewhere", theory.json().at("settles_elsewhere")},
               {"mse", number_or_null(mse)},
               {"wrong_mean", wrong_mean(theory.json(), mse, scale)},
               {"verdict", describe(found.verdict)},
               {"early_only", rate && !is_late_rate(late->predicted, optional_number(late_rate))},
               {"first_difference", nullptr}};
  return {std::move(measured), found, std::move(results)};
}

Json compare_trajectory(const RunDirectory& run, const Record& theory, std::string_view algorithm,
                        MatrixView rho, RecordWriter* out, ConstSpan m, bool with_surrogates) {
  const auto [measured, judgement, results] =
      compare_with_theory(run, theory, algorithm, rho, m, with_surrogates);
  if (out == nullptr) return results;

  out->put("c_measured", view(measured.c_rho));
  out->put("delta_measured", measured.delta);
  if (run.instance().has_array("theta")) out->put("kappa_measured", measured.kappa);
  out->text("rse.dat", rse_table(theory.array("c_rho"), view(measured.c_rho)));
  out->text("delta.dat", delta_table(theory.array("delta").flat(), measured.delta,
                                     optional_number(results.at("mu_rho")).value_or(0)));
  out->text("labels.dat", labels_table(run.spec(), results, late_theory(theory)));
  return results;
}

}  // namespace tapdyn
