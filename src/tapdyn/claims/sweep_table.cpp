#include "tapdyn/claims/sweep_table.hpp"

#include <fmt/format.h>

#include <cmath>

#include "tapdyn/claims/checks/check.hpp"

namespace tapdyn {
namespace {

Cell finite_cell(double value, const char* format) {
  return {std::isfinite(value) ? std::optional(value) : std::nullopt, format};
}

std::string rate_remark(const Point& point, bool order_leads) {
  const std::size_t fitted = point.draws("rate").size(), seeds = point.seeds.size();
  if (point.likelihood == "gaussian") return "one step reaches the fixed point";
  if (point.mean("elsewhere").value > 0) return "other fixed point";
  if (fitted == 0) return "too few steps above rounding to fit";
  // The seeds that leave enough steps are the slow ones, so their mean is no estimate of the rate.
  if (fitted < seeds) return fmt::format("biased: only {} seeds could be fitted", fitted);
  if (seeds == 1) return "one seed gives no error";
  const bool agrees =
      rate_case(point, order_leads ? "mu_order" : "mu_rho").share_of_tolerance() <= 1;
  return fmt::format("{} with {}", agrees ? "agrees" : "disagrees",
                     order_leads ? "mu_order" : "mu_rho");
}

}  // namespace

Table sweep_table(const Points& points) {
  Table table{{{"ensemble", "ensemble"},
               {"likelihood", "likelihood"},
               {"samples", "N", "$N$"},
               {"alpha", "alpha", "$\\alpha$"},
               {"noise_variance", "noise", "$\\sigma_0^2$"},
               {"seeds", "seeds"},
               {"mu_rho", "mu_rho", "$\\mu_\\rho$"},
               {"mu_order", "mu_order", "$\\mu_{\\mathrm{order}}$"},
               {"mu_measured", "measured"},
               {"mu_standard_error", "s.e."},
               {"window_shift", "window shift"},
               {"at", "AT"},
               {"chi", "chi", "$\\chi$"},
               {"mse", "error of m", "$\\|m-\\theta\\|^2/N$"},
               {"mse_standard_error", "s.e."},
               {"remark", "rate"}}};
  for (const Point& point : points) {
    // For Gaussian noise both rates are 0, and what is computed or fitted is rounding.
    const bool one_step = point.likelihood == "gaussian";
    const double mu_rho = one_step ? 0 : point.mean("mu_rho").value;
    const double mu_order = one_step ? 0 : point.mean("mu_order").value;
    const Estimate rate = one_step ? Estimate{NAN, NAN} : point.mean("rate");
    const Estimate mse = point.mean("mse");
    table.rows.push_back({point.covariance(),
                          point.likelihood,
                          {point.samples, "{:.0f}"},
                          {point.alpha, "{:.3g}"},
                          {point.noise_variance, "{:g}"},
                          {point.seeds.size(), "{:.0f}"},
                          {mu_rho, "{:.4g}"},
                          {mu_order, "{:.3g}"},
                          finite_cell(rate.value, "{:#.4g}"),
                          finite_cell(rate.error, "{:.1e}"),
                          finite_cell(one_step ? NAN : point.mean("rate.shift").value, "{:+.1e}"),
                          {point.mean("at").value, "{:.3f}"},
                          {point.mean("mse.theory").value, "{:#.4g}"},
                          {mse.value, "{:#.4g}"},
                          finite_cell(mse.error, "{:.1e}"),
                          rate_remark(point, mu_order > mu_rho)});
  }
  return table;
}

}  // namespace tapdyn
