#pragma once

#include "support.hpp"
#include "tapdyn/algorithm/fixed_matrix.hpp"
#include "tapdyn/sweep/probes/probe.hpp"
#include "tapdyn/theory/two_time.hpp"

// The experiments of data/claims.mk in miniature, simulated in memory.

namespace tapdyn::test {

struct SmallExperiment {
  std::string name;
  std::vector<std::string> ensembles;
  std::vector<std::size_t> sizes;
  std::vector<std::string> probes;
  std::size_t steps = 0, alpha = 2;
  double noise_variance = 0.01;
  std::string likelihood = "probit";
  std::size_t seeds = 16;
};

/// The algorithm always runs as it should. The probes are given the theory for a noise variance
/// that is `wrong` times the true one.
inline Point simulate_point(const SmallExperiment& e, EnsembleSpec spec, double wrong) {
  const auto law = find_ensemble(spec.name).limit(spec, spec.alpha());
  const auto truth = make_likelihood(e.likelihood, e.noise_variance);
  const auto assumed = make_likelihood(e.likelihood, wrong * e.noise_variance);
  const ReplicaSolution true_rs = solve_replica(*truth, *law), rs = solve_replica(*assumed, *law);
  const Rates rates = convergence_rates(*assumed, rs);
  const Prediction theory = predict(*assumed, rs, std::max<std::size_t>(e.steps, 1));

  Point point{spec.name, e.likelihood, spec.samples, spec.alpha(), e.noise_variance};
  for (spec.seed = 1; spec.seed <= e.seeds; ++spec.seed) {
    Problem p(spec, e.likelihood.c_str(), e.noise_variance);
    p.store.put("theta", p.theta);
    p.store.put("y", p.y);
    p.store.write("rho", spec.samples, [&](const ArrayWriter::Append& append) {
      run_fixed_matrix(*p.covariance, Denoiser(*truth, p.y), true_rs, {.steps = e.steps}, append);
    });
    Trial trial{spec, p.store, *truth, rs, rates, p.store.array("rho"), view(theory.c_rho)};
    trial.kappa = theory.kappa;
    trial.delta = theory.delta;
    Readings& readings = point.seeds.emplace_back();
    for (const std::string& probe : e.probes) find_probe(probe).take(trial, readings);
  }
  return point;
}

inline Evidence simulate_evidence(const std::vector<SmallExperiment>& experiments, double wrong) {
  Evidence evidence;
  for (const SmallExperiment& e : experiments) {
    for (const std::string& ensemble : e.ensembles) {
      for (const std::size_t n : e.sizes) {
        evidence.experiments[e.name].push_back(
            simulate_point(e, {ensemble, n, n / e.alpha}, wrong));
      }
    }
  }
  return evidence;
}

/// What claims 1 to 5 rest on.
inline std::vector<SmallExperiment> theory_experiments() {
  const std::vector<std::string> all{"covariance", "field", "rate", "limit"};
  return {{"models", {"hadamard"}, {16384}, all, 32},
          {"models", {"hadamard"}, {16384}, all, 10, 2, 0.1, "gaussian"},
          {"order", {"hadamard"}, {131072}, {"rate", "limit"}, 12, 64, 0.05},
          {"elsewhere", {"hadamard"}, {16384}, {"covariance", "limit"}, 10, 2, 0.01, "laplace"},
          {"scaling", {"hadamard"}, {256, 4096, 65536}, {"covariance", "field"}, 10},
          {"grid", {"haar"}, {64}, {"r-transform"}},
          {"fixed", {"hadamard"}, {512, 16384}, {"tap"}}};
}

inline std::vector<SmallExperiment> all_experiments() {
  auto all = theory_experiments();
  all.insert(all.end(),
             {{"columns",
               {"hadamard", "hadamard-literal", "haar"},
               {8192},
               {"covariance", "rate", "limit"},
               32},
              {"dense", {"gaussian"}, {256}, {"tap", "cost"}},
              {"memory", {"hadamard"}, {256, 8192}, {"response"}},
              {"posterior", {"gaussian"}, {8, 128}, {"posterior"}, 0, 2, 0.1, "probit", 64}});
  return all;
}

}  // namespace tapdyn::test
