// What each algorithm asks of the covariance, counted while it runs.

#include <set>

#include "tapdyn/algorithm/fixed_matrix.hpp"
#include "tapdyn/algorithm/vamp.hpp"
#include "tapdyn/claims/probes/probe.hpp"
#include "tapdyn/measure/rate_fit.hpp"
#include "tapdyn/numeric/kernels.hpp"

namespace tapdyn {
namespace {

/// A dense ensemble does all its matrix-matrix work in what it derives from its store.
class CountingStore final : public ArrayReader {
 public:
  explicit CountingStore(const ArrayReader& store) : store_(store) {}

  [[nodiscard]] SharedArray array(const std::string& name) const override {
    return store_.array(name);
  }
  [[nodiscard]] std::shared_ptr<const ArrayReader> derived(
      const std::string& name, const std::string& source, double parameter,
      const std::function<void(ArrayWriter&)>& compute) const override {
    factorisations.emplace(name, parameter);
    return store_.derived(name, source, parameter, compute);
  }

  mutable std::set<std::pair<std::string, double>> factorisations;

 private:
  const ArrayReader& store_;
};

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

void count_one_algorithm(const Trial& trial, const std::string& name, Readings& out) {
  const bool vamp = name == "vamp";
  const Ensemble& ensemble = find_ensemble(trial.spec.name);
  const CountingStore store(trial.instance);
  CountingCovariance covariance(ensemble.open(trial.spec, store, Lambdas::kMany));
  const auto spectrum = ensemble.spectrum(trial.spec, store);  // Eq. 18 needs it too.

  std::vector<double> last, delta;
  const Observer observe = [&](ConstSpan rho) {
    delta.push_back(last.empty() ? 0 : squared_distance(rho, last) / trial.size());
    last.assign(rho.begin(), rho.end());
  };
  const Outcome outcome =
      vamp ? run_vamp(covariance, *spectrum, trial.denoiser(), kToRounding, observe)
           : run_fixed_matrix(covariance, trial.denoiser(), trial.rs, kToRounding, observe);
  const auto steps = static_cast<double>(outcome.steps);
  const auto fit = fit_rate(delta, dot(last, last) / trial.size());
  out[name + ".rate"] = fit ? std::vector{fit->rate} : std::vector<double>();
  out[name + ".delta"].assign(delta.begin() + 1, delta.end());
  out[name + ".steps"] = {steps};
  out[name + ".factorisations"] = {static_cast<double>(store.factorisations.size())};
  out[name + ".matrices"] = {covariance.matrices};
  out[name + ".products"] = {covariance.products / steps};
}

}  // namespace

/// For NAME = fixed and vamp: NAME.steps to converge; NAME.delta, which is Delta(t, t - 1), and its
/// NAME.rate; NAME.factorisations of cubic cost; NAME.matrices, the different A; NAME.products of A
/// with a vector, per step.
void probe_cost(const Trial& trial, Readings& out) {
  count_one_algorithm(trial, "fixed", out);
  count_one_algorithm(trial, "vamp", out);
  out["vamp.rate.theory"] = {trial.rates.mu_rho};
}

}  // namespace tapdyn
