// The ensemble `haar`: a covariance with chosen eigenvalues and uniformly random eigenvectors.
//
// The setting `eigenvalues` chooses one eigenvalue for each feature, in one of three ways. The rest
// of the N eigenvalues are 0.
// - projector: The chosen eigenvalues are all 1.
// - geometric: The chosen eigenvalues form a geometric sequence with mean 1. The largest is
//   `condition_number` times the smallest.
// - listed: The user lists the eigenvalues. If the list's length differs from the number of
//   features, the list is treated as a distribution, and resampled to the right length.

#include <boost/math/quadrature/gauss.hpp>
#include <cmath>
#include <numeric>

#include "tapdyn/ensemble/rotated.hpp"
#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

/// Returns L, the logarithm of the condition number of a "geometric" spectrum, and 0 for any other
/// kind of spectrum. The nonzero eigenvalues of a geometric spectrum are proportional to exp(-u L),
/// for u from 0 to 1.
double log_condition_number(const EnsembleSpec& spec) {
  return spec.eigenvalues == "geometric" ? std::log(spec.condition_number) : 0;
}

void check_listed(const std::vector<double>& listed) {
  for (std::size_t i = 0; i < listed.size(); ++i) {
    if (!(listed[i] >= 0)) {
      throw ParameterError("value {} of `eigenvalues` is {}, but a covariance has none below 0",
                           i + 1, listed[i]);
    }
  }
  if (std::ranges::none_of(listed, [](double d) { return d > 0; }))
    throw ParameterError("`eigenvalues` lists only zeros");
}

class HaarEnsemble final : public RotatedEnsemble {
 public:
  void check(const EnsembleSpec& spec) const override {
    require_no_more_features_than_samples(spec);
    if (spec.eigenvalues != "projector" && spec.eigenvalues != "geometric")
      check_listed(spec.listed);
  }

  [[nodiscard]] std::unique_ptr<Spectrum> limit(const EnsembleSpec& spec,
                                                double alpha) const override {
    require_alpha_at_least_one(spec, alpha);
    std::vector<DiscreteSpectrum::Atom> atoms;
    if (spec.eigenvalues == "listed") {
      check_listed(spec.listed);
      const double share = 1 / (alpha * static_cast<double>(spec.listed.size()));
      for (const double d : spec.listed) atoms.push_back({d, share});
      return std::make_unique<DiscreteSpectrum>(std::move(atoms));
    }
    // Approximate the continuous spectrum by a list of weighted eigenvalues. The eigenvalues are
    // proportional to exp(-u * range), where u is uniform in [0, 1] and `range` is the logarithm of
    // the condition number. The interval of u is cut into panels, within each of which the
    // eigenvalue changes by at most a factor e. Gauss-Legendre quadrature on each panel is then
    // accurate to rounding error.
    using Rule = boost::math::quadrature::gauss<double, 10>;
    const double range = log_condition_number(spec);
    const int panels = 1 + static_cast<int>(range);
    const double mean = range > 0 ? -std::expm1(-range) / range : 1;
    for (int panel = 0; panel < panels; ++panel) {
      for (std::size_t k = 0; k < Rule::abscissa().size(); ++k) {
        for (const double side : {-1.0, 1.0}) {
          const double u = (panel + (1 + side * Rule::abscissa()[k]) / 2) / panels;
          atoms.push_back({std::exp(-u * range) / mean, Rule::weights()[k] / (2 * panels * alpha)});
        }
      }
    }
    return std::make_unique<DiscreteSpectrum>(std::move(atoms));
  }

 private:
  [[nodiscard]] Bidiagonal draw_factor(const EnsembleSpec& spec) const override {
    const auto count = static_cast<double>(spec.features);
    Vector d = empty_vector(spec.features);
    if (spec.eigenvalues == "listed") {
      const bool as_listed = spec.listed.size() == spec.features;
      std::ranges::copy(as_listed ? spec.listed : resampled(*limit(spec, 1), spec.features),
                        d.data());
    } else {
      const double step = log_condition_number(spec) / std::max(count - 1, 1.0);
      for (std::size_t i = 0; i < d.size(); ++i) d[i] = std::exp(-static_cast<double>(i) * step);
      d *= count / std::accumulate(d.begin(), d.end(), 0.0);
    }
    return {evaluate(xt::sqrt(d)), filled_vector(spec.features, 0)};
  }
};

}  // namespace

const Ensemble& haar_ensemble() {
  static const HaarEnsemble ensemble;
  return ensemble;
}

}  // namespace tapdyn
