#include "tapdyn/comparison/limit_record.hpp"

#include "tapdyn/comparison/comparison.hpp"

namespace tapdyn {

Json limit_results(const std::optional<Limit>& limit, double alpha) {
  if (!limit) return nullptr;
  return {{"nu", limit->field.nu},
          {"lambda", limit->a.lambda},
          {"eta", limit->eta},
          {"kappa", limit->field.kappa},
          {"c_phi", limit->field.c_phi},
          {"mse", limit->mse},
          {"mu_rho", limit->rates.mu_rho},
          {"mu_order", limit->rates.mu_order},
          {"at", limit->rates.at},
          {"plateau", limit->plateau},
          {"cosine", limit->cosine(alpha)},
          {"rate", limit->rate ? Json(*limit->rate) : Json()}};
}

std::optional<LateTheory> late_theory(const RunDirectory& run, const Record& theory) {
  if (!theory.json().contains("limit")) {
    const Rates rates = replica_rates(run.replica());
    return LateTheory{rates, rates.rate()};
  }
  const Json& limit = theory.json().at("limit");
  if (limit.is_null()) return std::nullopt;
  return LateTheory{{limit.at("mu_rho"), limit.at("mu_order"), limit.at("at")},
                    optional_number(limit.at("rate"))};
}

}  // namespace tapdyn
