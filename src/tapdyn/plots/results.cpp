// Implements results.hpp: the results of make theory and make sweep, in the one form from which
// their printed tables, their LaTeX and their figures are all made.

#include "tapdyn/plots/results.hpp"

#include "tapdyn/support/dependencies.hpp"

namespace tapdyn {
namespace {

std::vector<Json> settings_in(const Results& results) {
  std::vector<Json> all;
  std::ranges::transform(results, std::back_inserter(all), &Result::settings);
  return all;
}

}  // namespace

Words heading_of(Quantity quantity, double tolerance) {
  const auto steps = [&](Markup markup) { return setting_value(tolerance, markup); };
  switch (quantity) {
    case Quantity::kLateRate:
      return {"late rate", "Late rate", "late rate"};
    case Quantity::kLimitRate:
      return {"limit rate", "the rate for {/:Italic t} → ∞", R"(rate for $t\to\infty$)"};
    case Quantity::kEarlyRatio:
      return {"early ratio", "Early ratio", "early ratio"};
    case Quantity::kPlateau:
      return {"plateau", "Plateau of Δ", R"(plateau of $\Delta$)"};
    case Quantity::kMuRho:
      return {"mu_rho", "{/:Italic μ_ρ} of eq. 33", R"($\mu_\rho$)"};
    case Quantity::kAt:
      return {"AT", "AT value", "AT value"};
    case Quantity::kSteps:
      return {"steps to " + steps(Markup::kPlain), "Steps to " + steps(Markup::kGnuplot),
              "steps to " + steps(Markup::kLatex)};
    case Quantity::kSquaredError:
      return {"mse", "Squared error", "squared error"};
    case Quantity::kError:
      return {"relative mse", "|{/:Italic m} − {/:Italic θ}|² / |{/:Italic θ}|²",
              R"($\|m-\theta\|^2/\|\theta\|^2$)"};
    case Quantity::kLeaveOneOut:
      return {"leave-one-out error", "Leave-one-out error", "leave-one-out error"};
    case Quantity::kIsotropic:
      return {"isotropic error", "the error on isotropic inputs", "isotropic error"};
    case Quantity::kDelta:
      return {"Delta", "Δ({/:Italic t}, {/:Italic t} − 1)", R"($\Delta(t,t-1)$)"};
  }
  return {};
}

bool any_has(const Results& results, Quantity quantity, double Value::*part) {
  return std::ranges::any_of(
      results, [&](const Result& result) { return !std::isnan(result[quantity].*part); });
}

SharedSettings::SharedSettings(const std::vector<Json>& settings) {
  for (const Json& one : settings) {
    for (const auto& entry : one.items()) shared.emplace(entry.key(), Json(entry.value()));
  }
  const Json first_values = shared;
  for (const auto& entry : first_values.items()) {
    const auto differs = [&](const Json& one) {
      return one.value(entry.key(), Json()) != entry.value();
    };
    if (std::ranges::none_of(settings, differs)) continue;
    shared.erase(entry.key());
    varying.push_back(entry.key());
  }
}

SharedSettings::SharedSettings(const Results& results) : SharedSettings(settings_in(results)) {}

Json SharedSettings::own_part_of(const Json& settings) const {
  Json own = Json::object();
  for (const std::string& name : varying) own[name] = settings.value(name, Json());
  return own;
}

}  // namespace tapdyn
