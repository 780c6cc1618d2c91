// Implements surrogates.hpp: surrogate runs, whose scatter shows how much one run varies by chance.

#include "tapdyn/comparison/surrogates.hpp"

#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/numeric/random.hpp"
#include "tapdyn/numeric/walsh_hadamard.hpp"
#include "tapdyn/support/progress.hpp"

namespace tapdyn {
namespace {

/// A covariance O D O^T whose random rotation O = Z_0 H Z_1 H/N is fast to apply. H is the Hadamard
/// matrix, and each Z is a diagonal matrix of random signs. The diagonal matrix D holds the
/// eigenvalues in a random order.
class FastRotated final : public Covariance {
 public:
  FastRotated(std::vector<double> eigenvalues, std::uint64_t seed) : d_(std::move(eigenvalues)) {
    Vector u = empty_vector(d_.size());
    RandomStream(seed, Purpose::kColumns).uniform(u);
    for (std::size_t i = 0; i < d_.size(); ++i) {
      std::swap(d_[i], d_[static_cast<std::size_t>(u[i] * static_cast<double>(i + 1))]);
    }
    for (const std::uint32_t k : {0, 1}) {
      RandomStream(seed, Purpose::kSigns, k).uniform(u);
      for (double& sign : Span(u)) sign = std::copysign(1 / std::sqrt(d_.size()), sign - 0.5);
      z_.push_back(u);
    }
  }

  /// Multiplies x in place by diag(weights), and then by the random rotation O.
  void rotate(const Vector& weights, Span x) const {
    assign(x, weights * adapt(x));
    for (const std::size_t k : {1, 0}) {
      walsh_hadamard(x);
      assign(x, z_[k] * adapt(x));
    }
  }

  [[nodiscard]] Vector roots() const { return evaluate(xt::sqrt(adapt(d_))); }

  Operator filter(double lambda) override {
    const Vector weights = evaluate(adapt(d_) / (lambda * adapt(d_) + 1));
    return [this, weights](ConstSpan in, Span out) {
      std::ranges::copy(in, out.begin());
      for (const Vector& z : z_) {
        assign(out, z * adapt(out));
        walsh_hadamard(out);
      }
      rotate(weights, out);
    };
  }

 private:
  std::vector<double> d_;
  std::vector<Vector> z_;
};

}  // namespace

MeasuredRun run_and_measure(const RunPlan& plan, Covariance& covariance, ConstSpan y,
                            ConstSpan theta) {
  Matrix rho = Matrix::from_shape({plan.options.steps + 1, y.size()});
  std::size_t t = 0;
  Outcome outcome =
      plan.algorithm.iterate(covariance, Denoiser(plan.student, y), plan.given, plan.options,
                             [&](ConstSpan now) { std::ranges::copy(now, row(rho, t++).begin()); });
  return {measure_trajectory({rho.data(), t, y.size()}, theta), std::move(outcome)};
}

std::vector<MeasuredRun> run_surrogates(const RunPlan& plan, const Rotation& rotate,
                                        std::size_t count) {
  std::vector<MeasuredRun> runs;
  for (Progress progress("surrogates", count); runs.size() < count; progress.set(runs.size())) {
    RunPlan own = plan;
    own.options.seed = ~plan.options.seed * count + runs.size();
    rotate(own.options.seed, [&](Covariance& covariance, Vector theta) {
      for (double& value : Span(theta)) value *= std::sqrt(plan.teacher.scale);
      Vector y = theta;
      plan.teacher.likelihood.sample(theta, RandomStream(own.options.seed, Purpose::kNoise), y);
      runs.push_back(run_and_measure(own, covariance, y, theta));
      runs.back().outcome.m = empty_vector(0);
    });
  }
  return runs;
}

Rotation fast_rotation(std::vector<double> eigenvalues) {
  return [eigenvalues = std::move(eigenvalues)](std::uint64_t seed, const UseDraw& use) {
    FastRotated covariance(eigenvalues, seed);
    Vector theta = empty_vector(eigenvalues.size());
    RandomStream(seed, Purpose::kWeights).normal(theta);
    covariance.rotate(covariance.roots(), theta);
    use(covariance, std::move(theta));
  };
}

}  // namespace tapdyn
