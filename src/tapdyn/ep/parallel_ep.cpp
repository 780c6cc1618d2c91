#include "tapdyn/ep/parallel_ep.hpp"

#include <cmath>
#include <limits>

#include "tapdyn/ep/assessment.hpp"
#include "tapdyn/ep/kernel_posterior.hpp"
#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/support/error.hpp"
#include "tapdyn/support/progress.hpp"

// Parallel EP, which updates the Gaussian site factors of all samples at once.
//
// Recomputing the posterior variances costs O(N^3), but recomputing the means costs only O(N^2). So
// each step first iterates the means several times with the factors' precisions held fixed, much as
// the paper's algorithm holds its matrix fixed. EP then needs about a third as many steps as it
// would without these inner iterations.

namespace tapdyn {
namespace {

/// Parallel EP stops if its distance from a fixed point, EpFit::mismatch, has not halved within
/// this many steps. That many parallel steps cost about as much as one step of sequential EP.
constexpr std::size_t kParallelPatience = 10;

/// settle_means() stops once the error of the posterior means has fallen to this fraction of its
/// initial value. One step of EP shrinks the error of the variances by roughly the same factor.
constexpr double kSettlingGain = 0.03;
constexpr std::size_t kMostSettlingSteps = 12;

/// Speeds up a fixed-point iteration x -> g(x) by Anderson's method. The method finds the weights,
/// summing to 1, that make the weighted sum of the past residuals smallest. The next iterate is the
/// sum of the past values of g with those weights.
class AndersonMixer {
 public:
  Vector next(Vector g, const Vector& residual) {
    if (last_.g.size() > 0) remember({evaluate(g - last_.g), evaluate(residual - last_.residual)});
    last_ = {g, residual};
    for (const Pair& change : changes_) axpy(-dot(change.residual, residual), change.g, g);
    return g;
  }

 private:
  struct Pair {
    Vector g, residual;
  };

  /// Stores `change`, which holds the differences in g(x) and in the residual between two
  /// successive iterates. The stored differences of the residual are kept orthonormal by
  /// Gram-Schmidt, so that next() can solve its least-squares problem by a simple projection.
  void remember(Pair change) {
    for (const Pair& old : changes_) {
      const double overlap = dot(old.residual, change.residual);
      axpy(-overlap, old.residual, change.residual);
      axpy(-overlap, old.g, change.g);
    }
    const double norm = std::sqrt(dot(change.residual, change.residual));
    if (norm > 0) changes_.push_back({evaluate(change.g / norm), evaluate(change.residual / norm)});
  }

  Pair last_{empty_vector(0), empty_vector(0)};
  std::vector<Pair> changes_;
};

/// Iterates EP's update of the means only. The linear coefficients of the Gaussian site factors
/// (Sites::field) change, while their precisions stay fixed. The iteration brings the posterior
/// means and the means of the tilted distributions together. Returns the cavities of the iterate at
/// which the two were closest.
Cavities settle_means(const SiteModel& model, const KernelPosterior& posterior, const EpFit& fit) {
  Sites sites = fit.sites;
  Vector mean = fit.posterior.mean, residual = mean;
  Cavities cavities = fit.cavities, best = cavities;
  AndersonMixer mixer;
  double first_error = 0, least_error = std::numeric_limits<double>::infinity();
  for (std::size_t step = 0;; ++step) {
    Vector field = sites.field;
    for (std::size_t i = 0; i < mean.size(); ++i) {
      const double variance = std::max(fit.posterior.variance[i], kLeastVariance);
      const Tilted t = model.tilt(i, sites, mean[i], variance);
      cavities.rho[i] = t.rho;
      residual[i] = (t.m - mean[i]) / std::sqrt(variance);
      field[i] += (t.m - mean[i]) / variance;
    }
    const double error = std::sqrt(dot(residual, residual));
    if (step == 0) first_error = error;
    if (error < least_error) std::tie(least_error, best.rho) = std::tie(error, cavities.rho);
    if (!(error > kSettlingGain * first_error) || step == kMostSettlingSteps) return best;
    sites.field = mixer.next(std::move(field), residual);
    mean = posterior.mean(sites.field);
  }
}

}  // namespace

std::optional<EpFit> try_parallel_ep(MatrixView k, const Likelihood& likelihood, ConstSpan y,
                                     const IterationOptions& options, const Observer& observe,
                                     const Cavities* start) {
  check_ep_arguments(k.rows, likelihood, y, options, start);
  require_size("EP", k.rows, k.row(0));
  const Vector zeros = filled_vector(y.size(), 0);
  SiteModel model{likelihood, y, zeros};
  for (std::size_t i = 0; i < k.rows; ++i) model.prior_variance[i] = k(i, i);
  EpFit fit{.sites = {zeros, zeros},
            .posterior = {zeros, model.prior_variance},
            .cavities = {zeros, zeros}};
  measure_mismatch(model, fit);

  std::vector<Vector> fields{fit.cavities.rho};
  Cavities settled = start != nullptr ? *start : fit.cavities;
  double last_halved = std::numeric_limits<double>::infinity();
  std::size_t halved_at = 0;
  for (Progress progress("EP steps"); fit.steps < options.steps; progress.set(fit.steps)) {
    fit.sites = matching_sites(likelihood, y, settled);
    auto posterior =
        KernelPosterior::make(k, fit.sites.precision, std::max(options.tolerance, kKernelAccuracy));
    if (!posterior) return std::nullopt;
    fit.posterior.mean = posterior->mean(fit.sites.field);
    fit.posterior.variance = posterior->variances();
    fit.log_determinant = posterior->log_determinant();
    measure_mismatch(model, fit);
    fields.push_back(fit.cavities.rho);
    ++fit.steps;

    if (fit.mismatch <= last_halved / 2) {
      std::tie(last_halved, halved_at) = std::pair(fit.mismatch, fit.steps);
    }
    const bool stalled = fit.steps >= halved_at + kParallelPatience;
    if (fit.mismatch <= std::max(options.tolerance, stalled ? kKernelAccuracy : 0)) {
      fit.stop = Stop::kConverged;
      break;
    }
    if (stalled || !std::isfinite(fit.mismatch)) return std::nullopt;
    settled = settle_means(model, *posterior, fit);
  }
  fit.log_evidence = ep_log_evidence(model, fit);
  for (const Vector& rho : fields) {
    if (observe) observe(rho);
  }
  return fit;
}

}  // namespace tapdyn
