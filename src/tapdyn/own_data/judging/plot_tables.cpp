// Writes the data tables that the gnuplot script figures/analyse.gp plots, one for each panel.

#include <fmt/format.h>

#include <cmath>
#include <numeric>

#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/own_data/judging/verdict.hpp"

namespace tapdyn {
namespace {

/// The most points that a panel draws. More would overlap and show nothing new.
constexpr std::size_t kMostPlotPoints = 1000;

std::size_t plot_stride(std::size_t n) { return (n + kMostPlotPoints - 1) / kMostPlotPoints; }

std::string diagonal_table(const Invariance& invariance) {
  Vector sorted = invariance.diagonal;
  std::ranges::sort(Span(sorted));
  std::string text = "# quantile diagonal haar_spread\n";
  for (std::size_t i = 0; i < sorted.size(); i += plot_stride(sorted.size())) {
    text += fmt::format("{} {} {}\n", (i + 0.5) / sorted.size(), sorted[i], invariance.haar_spread);
  }
  return text;
}

std::string steps_table(const Invariance& invariance, ConstSpan theory, MatrixView rho) {
  const auto deltas_at = [](const std::vector<Replicate>& runs, std::size_t t) {
    std::vector<double> deltas(runs.size());
    std::ranges::transform(runs, deltas.begin(), [&](const Replicate& run) {
      return run.delta[std::min(t, run.delta.size() - 1)];
    });
    return deltas;
  };
  std::string text = "# t theory model_labels surrogates_low surrogates_high own_labels\n";
  for (std::size_t t = 1; t <= kReplicateSteps; ++t) {
    const Check delta =
        rank_check(deltas_at(invariance.own, t), deltas_at(invariance.surrogates, t));
    const double own =
        t < rho.rows ? squared_distance(rho.row(t), rho.row(t - 1)) / rho.columns : NAN;
    text += fmt::format("{} {} {} {} {} {}\n", t, t < theory.size() ? theory[t] : NAN, delta.value,
                        delta.low, delta.high, own);
  }
  return text;
}

/// Returns the data for the calibration plot. The samples are grouped into bins by their
/// leave-one-out prediction, and each row gives a bin's mean prediction and mean label. Binary
/// labels are counted as 0 or 1.
std::string calibration_table(const RunDirectory& run, const Cavities& cavities) {
  const SharedArray labels = run.instance().array("y");
  const std::size_t n = labels.rows, bins = std::clamp<std::size_t>(n / 20, 1, 12);
  const bool binary = run.likelihood().binary();
  Vector expected = log_predictive(run.likelihood(), cavities, filled_vector(n, 1));
  for (std::size_t i = 0; i < n; ++i) {
    expected[i] = binary ? std::exp(expected[i]) : cavities.rho[i] / cavities.nu[i];
  }
  std::vector<std::size_t> order(n);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t i) { return expected[i]; });

  std::string text = "# predicted observed standard_error binary\n";
  for (std::size_t bin = 0; bin < bins; ++bin) {
    const std::size_t first = n * bin / bins, count = n * (bin + 1) / bins - first;
    double predicted = 0, observed = 0, variance = 0;
    for (const std::size_t i : std::span(order).subspan(first, count)) {
      predicted += expected[i];
      observed += binary ? (labels.data[i] + 1) / 2 : labels.data[i];
      variance +=
          binary ? expected[i] * (1 - expected[i]) : 1 / cavities.nu[i] + run.spec().noise_variance;
    }
    text += fmt::format("{} {} {} {:d}\n", predicted / count, observed / count,
                        std::sqrt(variance) / count, binary);
  }
  return text;
}

std::string means_table(const Findings& findings) {
  const Vector& ep = findings.ep.posterior.mean;
  const auto shown = [](const Candidate& candidate, std::size_t i) {
    return candidate.stop == describe(Stop::kDiverged) ? NAN : candidate.m[i];
  };
  std::string text = "# ep fixed vamp fixed_converged vamp_converged\n";
  for (std::size_t i = 0; i < ep.size(); i += plot_stride(ep.size())) {
    text += fmt::format("{} {} {} {:d} {:d}\n", ep[i], shown(findings.fixed, i),
                        shown(findings.vamp, i), findings.fixed.stop == "converged",
                        findings.vamp.stop == "converged");
  }
  return text;
}

}  // namespace

void write_analysis_tables(const RunDirectory& run, const Findings& findings, RecordWriter& out) {
  out.text("diagonal.dat", diagonal_table(findings.invariance));
  out.text("steps.dat",
           steps_table(findings.invariance, findings.theory.delta, run.simulation().array("rho")));
  out.text("calibration.dat", calibration_table(run, findings.ep.cavities));
  out.text("means.dat", means_table(findings));
}

}  // namespace tapdyn
