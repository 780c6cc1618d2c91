#include "tapdyn/claims/extras.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "tapdyn/claims/checks/check.hpp"
#include "tapdyn/claims/outlook/sheet.hpp"
#include "tapdyn/claims/plot_block.hpp"
#include "tapdyn/claims/probes/field.hpp"
#include "tapdyn/ensemble/ensemble.hpp"
#include "tapdyn/support/dependencies.hpp"
#include "tapdyn/support/parallel.hpp"
#include "tapdyn/theory/rates.hpp"

namespace tapdyn {
namespace {

/// A block per model: N, then the root of each reading's mean, and its standard error.
std::string size_blocks(const Points& points, const std::vector<std::string>& squares) {
  std::string text;
  for (const Points& series : size_series(points)) {
    const auto heading = fmt::format("{}: N, root mean and its error of {}", series[0].model(),
                                     fmt::join(squares, ", "));
    text += plot_block(heading, series.size(), [&](std::size_t k) {
      PlotRow row{static_cast<double>(series[k].samples)};
      for (const std::string& name : squares) {
        const auto [mean, error] = series[k].mean(name);
        row.insert(row.end(), {std::sqrt(mean), error / (2 * std::sqrt(mean))});
      }
      return row;
    });
  }
  return text;
}

/// Readings of the first seed side by side, after a count from 1. Short ones end in NaN.
std::string first_seed_block(const Point& point, const std::vector<std::string>& names) {
  const Readings& seed = point.seeds.at(0);
  std::size_t rows = 0;
  for (const std::string& name : names) rows = std::max(rows, seed.at(name).size());
  return plot_block(fmt::format("{}: t, {}", point.name(), fmt::join(names, ", ")), rows,
                    [&](std::size_t i) {
                      PlotRow row{static_cast<double>(i + 1)};
                      for (const std::string& name : names) {
                        row.push_back(i < seed.at(name).size() ? seed.at(name)[i] : NAN);
                      }
                      return row;
                    });
}

/// Blocks: the theory on a grid around the measured points; the boundary where mu_order takes
/// over; the measured points; and the theory along alpha at each measured noise level.
std::string rate_map_blocks(const Points& points) {
  constexpr std::size_t kCells = 48;
  constexpr double kLeastAlpha = 1.25, kMostAlpha = 256, kLeastNoise = 1e-4, kMostNoise = 1;
  const PlotRow alphas = geometrically(kLeastAlpha, kMostAlpha, kCells);
  const PlotRow levels = geometrically(kLeastNoise, kMostNoise, kCells);
  const Point& model = points.at(0);
  const auto theory = [&](double alpha, double noise) -> PlotRow {
    const auto likelihood = make_likelihood(model.likelihood, noise);
    const auto law = find_ensemble(model.ensemble).limit({model.ensemble}, alpha);
    const Rates rates = convergence_rates(*likelihood, solve_replica(*likelihood, *law));
    return {alpha, noise, rates.mu_rho, rates.mu_order};
  };
  std::vector<PlotRow> grid(kCells * kCells), boundary;
  parallel_for(grid.size(),
               [&](std::size_t i) { grid[i] = theory(alphas[i % kCells], levels[i / kCells]); });
  for (std::size_t i = 1; i < grid.size(); ++i) {
    const double left = std::log(grid[i - 1][3] / grid[i - 1][2]);
    const double right = std::log(grid[i][3] / grid[i][2]);
    if (i % kCells == 0 || left * right > 0) continue;
    const double share = left / (left - right);
    boundary.push_back({grid[i - 1][0] * std::pow(grid[i][0] / grid[i - 1][0], share), grid[i][1]});
  }

  const std::string columns = "alpha, noise, mu_rho, mu_order";
  std::string text = plot_block(columns, grid.size(), [&](std::size_t i) { return grid[i]; });
  text += plot_block("alpha, noise", boundary.size(), [&](std::size_t i) { return boundary[i]; });
  std::set<double> noises;
  text += plot_block("alpha, noise, rate, its error", points.size(), [&](std::size_t i) -> PlotRow {
    const Point& point = points[i];
    noises.insert(point.noise_variance);
    const Estimate rate = mean_of_all(point, "rate");
    return {point.alpha, point.noise_variance, rate.value, rate.error};
  });
  for (const double noise : noises) {
    text += plot_block(columns, kCells, [&](std::size_t i) { return theory(alphas[i], noise); });
  }
  return text;
}

/// Blocks: the steps against alpha, for the first likelihood and then for the other; and the first
/// likelihood's Delta on one instance, at the alphas 2 and 8.
std::string race_blocks(const Points& race) {
  const Points points = largest(race);
  std::string text;
  for (const bool first : {true, false}) {
    Points own = points;
    std::erase_if(own,
                  [&](const Point& p) { return (p.likelihood == points[0].likelihood) != first; });
    std::ranges::sort(own, {}, &Point::alpha);
    text += plot_block(
        own.at(0).likelihood + ": alpha, fixed.steps, its error, vamp.steps, its error", own.size(),
        [&](std::size_t i) -> PlotRow {
          const Estimate fixed = own[i].mean("fixed.steps"), vamp = own[i].mean("vamp.steps");
          return {own[i].alpha, fixed.value, fixed.error, vamp.value, vamp.error};
        });
  }
  for (const Point& point : points) {
    if (point.likelihood == points[0].likelihood && (point.alpha == 2 || point.alpha == 8)) {
      text += first_seed_block(point, {"fixed.delta", "vamp.delta"});
    }
  }
  return text;
}

/// A block for each point of Laplace noise on a Hadamard design: kappa(t) in units of the replica
/// solution's kappa.
std::string limit_blocks(const Points& points) {
  std::string text;
  for (const Point& point : points) {
    if (point.likelihood != "laplace" || point.ensemble != "hadamard") continue;
    const double unit = point.mean("limit.theory", 2).value;
    text += plot_block(point.name() + ": t, mean kappa(t), its error, theory, noise variance",
                       point.length("kappa"), [&](std::size_t i) -> PlotRow {
                         const auto [mean, error] = point.mean("kappa", i);
                         return {static_cast<double>(i + 1), mean / unit, error / unit,
                                 point.mean("kappa.theory", i).value / unit, point.noise_variance};
                       });
  }
  return text;
}

std::string histogram_block(const Point& point) {
  constexpr double kWidth = 2 * kHistogramReach / kHistogramBins;
  const auto row = [&](std::size_t bin) {
    PlotRow out{(static_cast<double>(bin) + 0.5) * kWidth - kHistogramReach};
    const auto density = [&](const auto& name) {
      return point.mean(fmt::format("histogram.{}", name), bin + 1).value / kWidth;
    };
    out.insert(out.end(), {density("above"), density("below")});
    for (std::size_t k = 0; k < kFieldTimes.size(); ++k) {
      out.insert(out.end(), {point.mean("phi_sd", k).value, density(kFieldTimes[k])});
    }
    return out;
  };
  return plot_block(point.name() +
                        ": z, its density for y > 0 and y < 0, then phi_sd and the "
                        "density of z at each time",
                    kHistogramBins, row);
}

}  // namespace

void write_extras(const Evidence& evidence, RecordWriter& out) {
  out.text("scaling.dat",
           size_blocks(evidence["scaling"], {"c_rho.error2", "kappa.error2", "field.error2"}));
  out.text("rate_map.dat", rate_map_blocks(evidence["map"]));
  out.text("vamp.dat",
           race_blocks(evidence["race"]) + size_blocks(evidence["fixed"], {"vamp.error2"}));
  std::string hadamard;
  for (const Point& point : evidence["columns"]) {
    hadamard += first_seed_block(point, {"delta", "delta.theory"});
    hadamard += plot_block(point.name() + ": t, mean C_rho(t, t), its error, theory",
                           point.length("kappa"), [&](std::size_t i) -> PlotRow {
                             const std::size_t diagonal = i * (i + 3) / 2;
                             const auto [mean, error] = point.mean("c_rho", diagonal);
                             return {static_cast<double>(i + 1), mean, error,
                                     point.mean("c_rho.theory", diagonal).value};
                           });
  }
  out.text("hadamard.dat", hadamard);
  out.text("limit.dat",
           limit_blocks(joined(if_run(evidence, "models"), if_run(evidence, "elsewhere"))));
  out.text("posterior.dat", size_blocks(if_run(evidence, "posterior"), {"posterior.error2"}));
  out.text("response.dat", size_blocks(if_run(evidence, "memory"), {"response.error2"}));
  out.text("field.dat", histogram_block(evidence["histogram"].at(0)));
}

}  // namespace tapdyn
