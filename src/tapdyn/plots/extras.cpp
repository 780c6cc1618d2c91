// Implements extras.hpp: the data of the figures of `make extras`.

#include "tapdyn/plots/extras.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "tapdyn/claims/checks/check.hpp"
#include "tapdyn/plots/point_theory.hpp"
#include "tapdyn/plots/sheet.hpp"
#include "tapdyn/plots/zero_lines.hpp"
#include "tapdyn/support/dependencies.hpp"
#include "tapdyn/support/parallel.hpp"
#include "tapdyn/sweep/probes/field.hpp"

namespace tapdyn {
namespace {

using Row = Sheet::Row;

/// Writes one data block for each model, with a row for each N. `squares` names readings that are
/// squared errors. A row holds N and then two numbers for each of those readings: the square root
/// of its mean over seeds, and the standard error of that square root.
void size_blocks(const Points& points, const std::vector<std::string>& squares, Sheet& sheet) {
  for (const Points& series : size_series(points)) {
    const auto heading = fmt::format("{}: N, root mean and its error of {}", series[0].model(),
                                     fmt::join(squares, ", "));
    sheet.block(heading, series.size(), [&](std::size_t k) {
      Row row{static_cast<double>(series[k].samples)};
      for (const std::string& name : squares) {
        const auto [mean, error] = series[k].mean(name);
        row.insert(row.end(), {std::sqrt(mean), error / (2 * std::sqrt(mean))});
      }
      return row;
    });
  }
}

/// Writes one data block from the point's first seed. The first column counts the rows from 1, and
/// each reading in `names` fills a further column. Short columns are padded with NaN.
void first_seed_block(const Point& point, const std::vector<std::string>& names, Sheet& sheet) {
  const Readings& seed = point.seeds.at(0);
  std::size_t rows = 0;
  for (const std::string& name : names) rows = std::max(rows, seed.at(name).size());
  sheet.block(fmt::format("{}: t, {}", point.name(), fmt::join(names, ", ")), rows,
              [&](std::size_t i) {
                Row row{static_cast<double>(i + 1)};
                for (const std::string& name : names) {
                  row.push_back(i < seed.at(name).size() ? seed.at(name)[i] : NAN);
                }
                return row;
              });
}

/// Writes the data blocks of figures/rate_map.gp, in this order:
/// - the predicted rates on a grid of alpha and the noise variance;
/// - the line in that plane on which mu_order equals mu_rho;
/// - the measured rates;
/// - for each measured noise variance, the predicted rates against alpha.
void rate_map_blocks(const Points& points, Sheet& sheet) {
  constexpr std::size_t kCells = 48;
  constexpr double kLeastAlpha = 1.25, kMostAlpha = 256, kLeastNoise = 1e-4, kMostNoise = 1;
  const Row alphas = geometrically(kLeastAlpha, kMostAlpha, kCells);
  const Row levels = geometrically(kLeastNoise, kMostNoise, kCells);
  const auto theory = [&](double alpha, double noise) -> Row {
    const Point model{points.at(0).ensemble, points[0].likelihood, 0, alpha, noise};
    const Rates rates = PointTheory(model).replica_rates();
    return {alpha, noise, rates.mu_rho, rates.mu_order};
  };
  std::vector<Row> grid(kCells * kCells);
  parallel_for(grid.size(),
               [&](std::size_t i) { grid[i] = theory(alphas[i % kCells], levels[i / kCells]); });
  const auto log_ratio = [](const Row& row) { return std::log(row[3] / row[2]); };
  Plane plane{alphas, levels, {}};
  std::ranges::transform(grid, std::back_inserter(plane.values), log_ratio);
  const auto boundary = zero_lines(
      [&](double alpha, double noise) { return log_ratio(theory(alpha, noise)); }, plane);

  const std::string columns = "alpha, noise, mu_rho, mu_order";
  sheet.block(columns, grid);
  sheet.block("alpha, noise", rows_of(boundary));
  std::set<double> noises;
  sheet.block("alpha, noise, rate, its error", points.size(), [&](std::size_t i) -> Row {
    const Point& point = points[i];
    noises.insert(point.noise_variance);
    const Estimate rate = mean_of_all(point, "rate");
    return {point.alpha, point.noise_variance, rate.value, rate.error};
  });
  for (const double noise : noises) {
    sheet.curve(columns, alphas, [&](double alpha) { return theory(alpha, noise); });
  }
}

/// Writes the data blocks that compare the fixed-matrix algorithm with VAMP. The points have two
/// likelihoods, and each likelihood gets a block with the two algorithms' numbers of steps against
/// alpha. Two more blocks hold the algorithms' Delta on one instance, at alpha = 2 and at alpha =
/// 8, for the likelihood of the first point.
void race_blocks(const Points& race, Sheet& sheet) {
  const Points points = largest(race);
  for (const bool first : {true, false}) {
    Points own = points;
    std::erase_if(own,
                  [&](const Point& p) { return (p.likelihood == points[0].likelihood) != first; });
    std::ranges::sort(own, {}, &Point::alpha);
    sheet.block(own.at(0).likelihood + ": alpha, fixed.steps, its error, vamp.steps, its error",
                own.size(), [&](std::size_t i) -> Row {
                  const Estimate fixed = own[i].mean("fixed.steps"),
                                 vamp = own[i].mean("vamp.steps");
                  return {own[i].alpha, fixed.value, fixed.error, vamp.value, vamp.error};
                });
  }
  for (const Point& point : points) {
    if (point.likelihood == points[0].likelihood && (point.alpha == 2 || point.alpha == 8)) {
      first_seed_block(point, {"fixed.delta", "vamp.delta"}, sheet);
    }
  }
}

/// Writes a block for each point that has Laplace noise and a Hadamard design. The block holds
/// kappa(t), measured and predicted, divided by the replica solution's kappa.
void limit_blocks(const Points& points, Sheet& sheet) {
  for (const Point& point : points) {
    if (point.likelihood != "laplace" || point.ensemble != "hadamard") continue;
    const double unit = point.mean("limit.kappa.theory").value;
    sheet.block(point.name() + ": t, mean kappa(t), its error, theory, noise variance",
                point.length("kappa"), [&](std::size_t i) -> Row {
                  const auto [mean, error] = point.mean("kappa", i);
                  return {static_cast<double>(i + 1), mean / unit, error / unit,
                          point.mean("kappa.theory", i).value / unit, point.noise_variance};
                });
  }
}

/// Writes two blocks for each algorithm. Both give the squared error against the noise variance:
/// the first as the theory predicts it, and the second as measured.
void noise_blocks(const Points& points, Sheet& sheet) {
  if (points.empty()) return;
  const Row levels = geometrically(points[0].noise_variance, points.back().noise_variance, 97);
  for (const std::string name : {"fixed", "vamp", "pinned"}) {
    sheet.curve(name + ": noise variance, squared error", levels, [&](double noise) -> Row {
      Point model = points[0];
      model.noise_variance = noise;
      const std::optional<Limit> limit = find_limit(PointTheory(model).of(name));
      return {noise, limit ? limit->mse : NAN};
    });
    sheet.block(name + ": noise variance, squared error, its error", points.size(),
                [&](std::size_t i) -> Row {
                  const auto [mean, error] = points[i].mean("race." + name + ".error2");
                  return {points[i].noise_variance, mean, error};
                });
  }
}

void histogram_block(const Point& point, Sheet& sheet) {
  constexpr double kWidth = 2 * kHistogramReach / kHistogramBins;
  const auto row = [&](std::size_t bin) {
    Row out{(static_cast<double>(bin) + 0.5) * kWidth - kHistogramReach};
    const auto density = [&](const auto& name) {
      return point.mean(fmt::format("histogram.{}", name), bin + 1).value / kWidth;
    };
    out.insert(out.end(), {density("above"), density("below")});
    for (std::size_t k = 0; k < kFieldTimes.size(); ++k) {
      out.insert(out.end(), {point.mean("phi_sd", k).value, density(kFieldTimes[k])});
    }
    return out;
  };
  sheet.block(point.name() +
                  ": z, its density for y > 0 and y < 0, then phi_sd and the "
                  "density of z at each time",
              kHistogramBins, row);
}

/// Writes two blocks for each point: Delta(t, t - 1) of the first seed, and the mean of C_rho(t, t)
/// over seeds. Both blocks also hold the prediction.
void hadamard_blocks(const Points& points, Sheet& sheet) {
  for (const Point& point : points) {
    first_seed_block(point, {"delta", "delta.theory"}, sheet);
    sheet.block(point.name() + ": t, mean C_rho(t, t), its error, theory", point.length("kappa"),
                [&](std::size_t i) -> Row {
                  const std::size_t diagonal = i * (i + 3) / 2;
                  const auto [mean, error] = point.mean("c_rho", diagonal);
                  return {static_cast<double>(i + 1), mean, error,
                          point.mean("c_rho.theory", diagonal).value};
                });
  }
}

/// Writes two blocks for each point. The first holds the settings and the theory's predictions for
/// the Jacobian's eigenvalues. The second holds the eigenvalues measured on the first seed.
void jacobian_blocks(const Points& points, Sheet& sheet) {
  for (const Point& point : points) {
    const Readings& seed = point.seeds.at(0);
    sheet.block("N, alpha, noise variance, flips, the circle's radius, the predicted eigenvalue",
                {{static_cast<double>(point.samples), point.alpha, point.noise_variance, point.flip,
                  seed.at("edge.theory").at(0), seed.at("order").at(0)}});
    sheet.block("real part, imaginary part", seed.at("jacobian.real").size(), [&](std::size_t i) {
      return Row{seed.at("jacobian.real")[i], seed.at("jacobian.imaginary")[i]};
    });
  }
}

}  // namespace

void write_extras(const Evidence& evidence, RecordWriter& out) {
  std::map<std::string, Sheet> sheets;
  size_blocks(evidence["scaling"], {"c_rho.error2", "kappa.error2", "field.error2"},
              sheets["scaling"]);
  rate_map_blocks(evidence["map"], sheets["rate_map"]);
  race_blocks(evidence["race"], sheets["vamp"]);
  size_blocks(evidence["fixed"], {"vamp.error2"}, sheets["vamp"]);
  hadamard_blocks(evidence["columns"], sheets["hadamard"]);
  limit_blocks(joined(if_run(evidence, "models"), if_run(evidence, "elsewhere")), sheets["limit"]);
  size_blocks(if_run(evidence, "posterior"), {"posterior.error2"}, sheets["posterior"]);
  size_blocks(if_run(evidence, "memory"), {"response.error2"}, sheets["response"]);
  noise_blocks(if_run(evidence, "slight"), sheets["pinned"]);
  jacobian_blocks(joined(if_run(evidence, "spectrum"), if_run(evidence, "vamp-spectrum")),
                  sheets["jacobian"]);
  histogram_block(evidence["histogram"].at(0), sheets["field"]);
  for (const auto& [name, sheet] : sheets) out.text(name + ".dat", sheet.text());
}

}  // namespace tapdyn
