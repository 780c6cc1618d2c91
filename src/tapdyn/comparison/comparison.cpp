#include "tapdyn/comparison/comparison.hpp"

#include <fmt/format.h>

#include <cmath>

#include "tapdyn/comparison/allowance.hpp"
#include "tapdyn/measure/rate_fit.hpp"
#include "tapdyn/measure/rse.hpp"
#include "tapdyn/measure/trajectory.hpp"

namespace tapdyn {
namespace {

Json number_or_null(std::optional<double> value) { return value ? Json(*value) : Json(); }

std::string rse_table(MatrixView predicted, MatrixView measured) {
  constexpr std::size_t kMostTimes = 100;  // c_measured.npy has them all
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

/// The last column is a line of slope ln mu_rho, which meets the theory where the fit starts.
std::string delta_table(ConstSpan predicted, ConstSpan measured, double mu_rho) {
  const std::size_t anchor = std::min(kFitStart, measured.size() - 1);
  std::string text = "# t measured theory mu_rho_line\n";
  for (std::size_t t = 1; t < measured.size(); ++t) {
    const double steps_on = static_cast<double>(t) - static_cast<double>(anchor);
    text += fmt::format("{} {} {} {}\n", t, measured[t], predicted[t],
                        predicted[anchor] * std::pow(mu_rho, steps_on));
  }
  return text;
}

}  // namespace

std::optional<double> optional_number(const Json& value) {
  return value.is_number() ? std::optional(value.get<double>()) : std::nullopt;
}

ComparedPair comparable_pair(const RunDirectory& run, RecordWriter& out) {
  Record simulation = run.simulation(), theory = run.theory();
  const std::size_t steps = simulation.json().at("steps");
  if (const std::size_t predicted = theory.parameters().at("steps"); predicted < steps) {
    theory.refuse(theory.path(),
                  fmt::format("has {} steps, but the trajectory has {}", predicted, steps));
  }
  if (simulation.parameters().at("damping") != 0) {
    simulation.refuse(simulation.path(),
                      "was run with --damping, which the theory does not describe");
  }
  out.add_input(simulation);
  out.add_input(theory);
  return {std::move(simulation), std::move(theory)};
}

Json compare_run(const RunDirectory& run, RecordWriter& out) {
  const ComparedPair pair = comparable_pair(run, out);
  const Record &simulation = pair.simulation, &theory = pair.theory;
  const std::size_t steps = simulation.json().at("steps");
  const Record& instance = run.instance();
  const SharedArray theta = instance.has_array("theta") ? instance.array("theta") : SharedArray();
  const Measurement measured = measure_trajectory(simulation.array("rho"), theta.flat());
  const SharedArray c_rho = theory.array("c_rho");
  const Rates rates = replica_rates(run.replica());
  const auto fit = fit_rate(measured.delta, measured.c_rho(steps, steps));
  const auto min_db = worst_agreement_db(c_rho, view(measured.c_rho));
  const auto rate = fit ? std::optional(fit->rate) : std::nullopt;
  const auto error =
      fit && rates.rate() > 0 ? std::optional(fit->rate / rates.rate() - 1) : std::nullopt;
  const bool elsewhere = theory.json().value("settles_elsewhere", false);
  const ConstSpan deltas = ConstSpan(measured.delta).subspan(1);

  const EnsembleSpec& size = run.spec().ensemble;
  out.put("c_measured", view(measured.c_rho));
  out.put("delta_measured", measured.delta);
  if (theta.rows > 0) out.put("kappa_measured", measured.kappa);
  out.text("rse.dat", rse_table(c_rho, view(measured.c_rho)));
  out.text("delta.dat", delta_table(theory.array("delta").flat(), measured.delta, rates.mu_rho));
  out.text("labels.dat",
           fmt::format("# samples features noise_variance mu_rho mu_order mu_measured\n"
                       "{} {} {} {} {} {}\n",
                       size.samples, size.features, run.spec().noise_variance, rates.mu_rho,
                       rates.mu_order, rate.value_or(-1)));
  return {{"mu_predicted", rates.rate()},
          {"mu_measured", number_or_null(rate)},
          {"relative_error", number_or_null(error)},
          {"fit_window", fit ? Json{fit->first, fit->last} : Json()},
          {"min_db", number_or_null(min_db)},
          {"min_delta", deltas.empty() ? Json() : Json(std::ranges::min(deltas))},
          {"mu_rho", rates.mu_rho},
          {"mu_order", rates.mu_order},
          {"at", rates.at},
          {"verdict", elsewhere ? "other fixed point" : verdict(size.samples, error, min_db)}};
}

}  // namespace tapdyn
