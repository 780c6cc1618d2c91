// The probes that measure the cost of each algorithm: how many steps it takes, and how many
// arithmetic operations it executes when no matrix factorisation is cached.

#include "tapdyn/sweep/probes/cost.hpp"
#include "tapdyn/algorithm/algorithms.hpp"
#include "tapdyn/measure/rate_fit.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/numeric/work.hpp"
#include "tapdyn/sweep/probes/probe.hpp"

namespace tapdyn {
namespace {

/// Gives access to an instance's arrays, but hides the factorisations that earlier stages have
/// cached for that instance. Each factorisation is therefore computed afresh, and is counted in
/// `factorisations`.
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

/// Wraps a Covariance in order to count its use. `matrices` counts the calls of filter(), each of
/// which returns a matrix. `products` counts the products of those matrices with a vector.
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
  // The work of computing the covariance's eigenvalues is counted for every algorithm. Even the
  // fixed-matrix algorithm needs the eigenvalues, to solve eq. 18 before its first step.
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

/// Measures the cost of the fixed-matrix algorithm and of VAMP. Adds the readings of count_run()
/// with the prefixes "fixed." and "vamp.".
///
/// If the covariance needs a factorisation, a third run adds readings with the prefix "anew.". It
/// takes three steps of VAMP, and factorises the covariance again for each new lambda(t), as
/// eq. A.1 does if it is implemented literally.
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

/// Adds three predicted rates as readings. mu_rho and mu_order are those of the fixed-matrix
/// algorithm, from rs.json. vamp.mu_order is the rate at which VAMP's order parameters settle. If
/// vamp.mu_order exceeds mu_rho, then VAMP's Jacobian has an outlier eigenvalue (the "slow mode"),
/// and VAMP converges at the rate vamp.mu_order.
void probe_slow_mode(const Trial& trial, Readings& out) {
  trial.require_matched("slow-mode");
  const auto spectrum = trial.spectrum();
  const Recursion vamp(trial.likelihood, {trial.likelihood}, *spectrum);
  const ReplicaSolution& rs = trial.rs;
  out["mu_rho"] = {trial.rates.mu_rho};
  out["mu_order"] = {trial.rates.mu_order};
  out["vamp.mu_order"] = {convergence_rates(vamp, {rs.kappa, rs.kappa, rs.nu}).mu_order};
}

/// Runs the fixed-matrix algorithm, and adds its fitted rate and the predicted mu_rho as readings.
/// This probe is cheaper than the probe `rate`, because it does not need the theory's C_rho(t, s).
void probe_fit(const Trial& trial, Readings& out) {
  Readings run;
  count_run(trial, {"fixed"}, run);
  out["rate"] = run["fixed.rate"];
  out["mu_rho"] = {trial.rates.mu_rho};
}

}  // namespace tapdyn
