// The probes of what each algorithm costs: its steps, and the arithmetic that it executes when no
// factorisation is cached.

#include "tapdyn/sweep/probes/cost.hpp"
#include "tapdyn/algorithm/algorithms.hpp"
#include "tapdyn/measure/rate_fit.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/numeric/work.hpp"
#include "tapdyn/sweep/probes/probe.hpp"

namespace tapdyn {
namespace {

/// An instance without the factorisations that earlier stages have stored with it.
class EmptyStore final : public ArrayReader {
 public:
  explicit EmptyStore(const ArrayReader& instance) : instance_(instance) {}

  [[nodiscard]] SharedArray array(const std::string& name) const override {
    return instance_.array(name);
  }
  [[nodiscard]] std::shared_ptr<const ArrayReader> derived(
      const std::string& name, const std::string& source, double parameter,
      const std::function<void(ArrayWriter&)>& compute) const override {
    return kept_.derived(name, source, parameter, [&](ArrayWriter& out) {
      ++factorisations;
      compute(out);
    });
  }

  mutable double factorisations = 0;

 private:
  const ArrayReader& instance_;
  MemoryStore kept_;
};

/// Wraps a covariance, and counts the matrices that are asked for and their products with vectors.
struct CountingCovariance final : Covariance {
  explicit CountingCovariance(std::unique_ptr<Covariance> counted) : inner(std::move(counted)) {}

  Operator filter(double lambda) override {
    ++matrices;
    return [this, apply = inner->filter(lambda)](ConstSpan in, Span out) {
      ++products;
      apply(in, out);
    };
  }

  std::unique_ptr<Covariance> inner;
  double matrices = 0, products = 0;
};

std::vector<double> fitted_rate(const std::optional<RateFit>& fit) {
  return fit ? std::vector{fit->rate} : std::vector<double>();
}

}  // namespace

void count_run(const Trial& trial, const CountedRun& run, Readings& out) {
  const MatrixWork& work = matrix_work();
  const double start = work.dense;
  const Ensemble& ensemble = find_ensemble(trial.spec.name);
  const EmptyStore store(trial.instance);
  CountingCovariance covariance(ensemble.open(trial.spec, store, run.lambdas));
  // Eq. 18 needs the spectrum, so the work of computing the spectrum is counted for the
  // fixed-matrix algorithm as well as for VAMP.
  const auto spectrum = ensemble.spectrum(trial.spec, store);

  // `last` is the latest rho. For each time, `delta` holds Delta(t, t - 1), and `dense` and `band`
  // hold the running counts of operations on dense and on band matrices.
  std::vector<double> last, delta, dense, band;
  const Observer observe = [&](ConstSpan rho) {
    delta.push_back(last.empty() ? 0 : squared_distance(rho, last) / trial.size());
    dense.push_back(work.dense);
    band.push_back(work.band);
    last.assign(rho.begin(), rho.end());
  };
  const Algorithm& algorithm = find_algorithm(run.vamp ? "vamp" : run.algorithm);
  if (algorithm.iterate == nullptr)
    throw InputError("{}'s work cannot be counted", algorithm.title);
  const Outcome outcome = algorithm.iterate(covariance, trial.denoiser(),
                                            {trial.rs, spectrum.get()}, run.options, observe);

  const std::string& name = run.name;
  const auto steps = static_cast<double>(outcome.steps);
  const double field_size = dot(last, last) / trial.size();
  const auto fit = fit_rate(delta, field_size);
  out[name + ".rate"] = fitted_rate(fit);
  out[name + ".late_rate"] =
      fitted_rate(fit ? fit_rate(ConstSpan(delta).subspan(fit->last / 2), field_size) : fit);
  out[name + ".delta"].assign(delta.begin() + 1, delta.end());
  out[name + ".steps"] = {steps};
  out[name + ".factorisations"] = {store.factorisations};
  out[name + ".matrices"] = {covariance.matrices};
  out[name + ".products"] = {covariance.products / steps};

  double dense_steps = 0;
  for (std::size_t t = 1; t < dense.size(); ++t) dense_steps += dense[t] > dense[t - 1] ? 1 : 0;
  out[name + ".set_up"] = {dense.front() - start};
  out[name + ".dense_steps"] = {dense_steps / steps};
  out[name + ".step_work"] = {(dense.back() - dense.front() + band.back() - band.front()) / steps};
}

/// Adds the readings of count_run() under the names "fixed" and "vamp". If the covariance needs a
/// factorisation, three more steps are counted under the name "anew". In these, VAMP factorises the
/// covariance again for each lambda(t), as a literal reading of eq. A.1 requires.
void probe_cost(const Trial& trial, Readings& out) {
  count_run(trial, {"fixed"}, out);
  count_run(trial, {.name = "vamp", .algorithm = "vamp"}, out);
  out["vamp.rate.theory"] = {trial.rates.mu_rho};
  if (out["fixed.factorisations"][0] > 0) {
    count_run(
        trial,
        {.name = "anew", .lambdas = Lambdas::kOne, .options = {.steps = 3}, .algorithm = "vamp"},
        out);
  }
}

/// Adds mu_rho and mu_order from rs.json, and vamp.mu_order, the rate of VAMP's own order
/// parameters. Where vamp.mu_order exceeds mu_rho, it is the rate of VAMP's outlier, or "slow
/// mode".
void probe_slow_mode(const Trial& trial, Readings& out) {
  trial.require_matched("slow-mode");
  const auto spectrum = trial.spectrum();
  const Recursion vamp(trial.likelihood, {trial.likelihood}, *spectrum);
  const ReplicaSolution& rs = trial.rs;
  out["mu_rho"] = {trial.rates.mu_rho};
  out["mu_order"] = {trial.rates.mu_order};
  out["vamp.mu_order"] = {convergence_rates(vamp, {rs.kappa, rs.kappa, rs.nu}).mu_order};
}

/// Adds the fixed matrix's fitted rate, and mu_rho. Unlike the probe `rate`, this probe needs no
/// two-time theory, and so costs only the algorithm's run.
void probe_fit(const Trial& trial, Readings& out) {
  Readings run;
  count_run(trial, {"fixed"}, run);
  out["rate"] = run["fixed.rate"];
  out["mu_rho"] = {trial.rates.mu_rho};
}

}  // namespace tapdyn
