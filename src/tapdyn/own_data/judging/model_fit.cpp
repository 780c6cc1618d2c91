#include "tapdyn/own_data/judging/model_fit.hpp"

#include <array>
#include <cmath>

#include "tapdyn/ep/factor.hpp"
#include "tapdyn/ep/prior.hpp"
#include "tapdyn/numeric/blas.hpp"
#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/own_data/judging/climb.hpp"
#include "tapdyn/own_data/judging/label_fit.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

/// The search ends when ln p(y) promises to rise by less than this, or than this for each sample.
/// One standard deviation of a setting is worth 1/2, and a held-out label gains about 1/N of the
/// rise.
constexpr double kLeastEvidenceGain = 0.01, kLeastGainPerSample = 2.5e-5;

enum Setting : std::size_t { kNoise, kPriorVariance, kInterceptVariance, kLengthScale };
using Settings = std::array<double, 4>;
constexpr std::array kSettingNames{"noise variance", "prior variance", "intercept variance",
                                   "length scale"};

/// The covariance for any settings, as build_covariance would make it.
class CovarianceFamily {
 public:
  CovarianceFamily(const PreparedData& data, const Preparation& preparation)
      : rbf_(preparation.rbf), ones_(preparation.intercept ? 1 : 0), base_(view(data.data.matrix)) {
    variance_ = (rbf_ ? 1 : mean_diagonal(base_, data.kernel)) + ones_;
    if (data.kernel && !rbf_) return;
    if (rbf_) {
      made_ = squared_distances(base_, base_);
    } else if (base_.columns < base_.rows) {
      made_ = design_factor(base_).f;
    } else {
      made_ = row_gram(base_);
      symmetrise(made_);
    }
    base_ = view(made_);
  }

  /// The mean diagonal before any scaling.
  [[nodiscard]] double variance() const { return variance_; }

  [[nodiscard]] Prior prior(const Settings& settings) const {
    const double scale = settings[kPriorVariance] / variance_;
    const double intercept = settings[kInterceptVariance] + scale * ones_;
    if (base_.columns < base_.rows) {
      return Prior::from_factor(scaled_design(base_, scale, intercept));
    }
    Matrix k = to_matrix(base_);
    if (rbf_) distances_to_rbf(k, settings[kLengthScale]);
    scale_kernel(k, scale, intercept);
    return Prior::from_kernel(std::move(k));
  }

 private:
  bool rbf_;
  double ones_, variance_;
  MatrixView base_;  ///< A kernel, a factor with fewer columns than rows, or squared distances.
  Matrix made_;
};

/// A free setting is searched as ln(value + offset), so that an intercept variance can reach 0.
struct Axis {
  Setting setting;
  double least, most, offset = 0;
};

/// EP's ln p(y), as a function of the logarithms of the free settings.
class EvidenceHill {
 public:
  EvidenceHill(const CovarianceFamily& family, const InstanceSpec& spec, ConstSpan y,
               const Settings& start, const std::vector<Axis>& axes)
      : family_(family), spec_(spec), y_(y), start_(start), axes_(axes) {}

  [[nodiscard]] Settings settings(const Hill::Point& x) const {
    Settings values = start_;
    for (std::size_t i = 0; i < x.size(); ++i) {
      const Axis& axis = axes_[i];
      const bool least = x[i] <= std::log(axis.least + axis.offset);
      values[axis.setting] = least ? axis.least : std::exp(x[i]) - axis.offset;
    }
    return values;
  }

  [[nodiscard]] double least_gain() const {
    return std::max(kLeastEvidenceGain, kLeastGainPerSample * static_cast<double>(y_.size()));
  }

  std::optional<double> height(const Hill::Point& x) {
    Prior prior = family_.prior(settings(x));
    EpFit fit = prior.run_ep(*likelihood(x), y_, rough_ep_options(fit_, y_.size()), {},
                             x_.empty() ? nullptr : &fit_.cavities);
    if (fit.stop != Stop::kConverged || !std::isfinite(fit.log_evidence)) return std::nullopt;
    x_ = x;
    alpha_ = evaluate(fit.sites.field - fit.sites.precision * fit.posterior.mean);
    prior_term_ = prior.variance_along(alpha_) - fit.log_determinant;
    fit_ = std::move(fit);
    return fit_.log_evidence;
  }

  // At EP's fixed point the evidence is stationary in the sites and the cavities, so they may be
  // held. The noise then moves only the sum of ln p(y_i | cavity), and K only
  // (alpha^T K alpha - ln det(I + K diag(precision)))/2, where alpha = K^-1 m is held too.
  [[nodiscard]] Hill::Point slope() const {
    constexpr double kNudge = 1e-4;
    const double accuracy = rough_ep_options(fit_, y_.size()).tolerance;
    Hill::Point slope(x_.size());
    for (std::size_t i = 0; i < x_.size(); ++i) {
      Hill::Point x = x_;
      x[i] += kNudge;
      if (axes_[i].setting == kNoise) {
        slope[i] = (tapdyn::sum(log_predictive(*likelihood(x), fit_.cavities, y_)) -
                    tapdyn::sum(log_predictive(*likelihood(x_), fit_.cavities, y_))) /
                   kNudge;
        continue;
      }
      Prior prior = family_.prior(settings(x));
      if (const auto moved = prior.condition(fit_.sites, accuracy)) {
        slope[i] =
            (prior.variance_along(alpha_) - moved->log_determinant - prior_term_) / (2 * kNudge);
      }
    }
    return slope;
  }

 private:
  [[nodiscard]] std::unique_ptr<Likelihood> likelihood(const Hill::Point& x) const {
    return make_likelihood(spec_.likelihood, settings(x)[kNoise]);
  }

  const CovarianceFamily& family_;
  const InstanceSpec& spec_;
  ConstSpan y_;
  Settings start_;
  const std::vector<Axis>& axes_;

  // From the last height that was defined.
  Hill::Point x_;
  EpFit fit_;
  Vector alpha_;
  double prior_term_ = 0;
};

/// Sets the free settings to a first guess, and returns their ranges, which scale with the labels.
std::vector<Axis> free_axes(const FreeSettings& free, bool binary, ConstSpan y, Settings& start) {
  const auto n = static_cast<double>(y.size());
  const double mean = tapdyn::sum(y) / n;
  const double spread = squared_distance(y, filled_vector(y.size(), mean)) / n;
  double unit = spread > 0 ? spread : 1;
  if (binary) unit = free.prior ? 4 * start[kNoise] : start[kPriorVariance];

  std::vector<Axis> axes;
  if (free.noise) {
    start[kNoise] = unit / 4;
    axes.push_back({kNoise, (binary ? 1e-5 : 1e-8) * unit, 1e4 * unit});
  }
  if (free.prior) {
    start[kPriorVariance] = unit;
    axes.push_back({kPriorVariance, 1e-5 * unit, 1e5 * unit});
  }
  if (free.intercept) {
    // For two classes, half the log odds is about the probit of the base rate.
    const double level = binary ? std::atanh(mean * n / (n + 1)) * std::sqrt(unit) : mean;
    const double resolved = 10 * unit / n;
    start[kInterceptVariance] = square(level) + resolved;
    axes.push_back({kInterceptVariance, 0, 1e4 * (unit + square(level)), resolved});
  }
  if (free.length) {
    axes.push_back({kLengthScale, 1e-3 * start[kLengthScale], 1e3 * start[kLengthScale]});
  }
  return axes;
}

std::string setting_words(const Settings& settings, const std::vector<Axis>& axes) {
  std::vector<std::string> words;
  words.reserve(axes.size());
  for (const Axis& axis : axes) {
    words.push_back(fmt::format("{} {:.4g}", kSettingNames[axis.setting], settings[axis.setting]));
  }
  return fmt::format("{}", fmt::join(words, ", "));
}

/// Nothing if EP does not converge even at the start.
std::optional<Settings> best_settings(EvidenceHill evidence, const Settings& start,
                                      const std::vector<Axis>& axes,
                                      const std::function<void(const std::string&)>& report) {
  bool defined = false;
  Hill hill;
  hill.height = [&](const Hill::Point& x) {
    const auto height = evidence.height(x);
    defined = defined || height.has_value();
    if (report && height) {
      report(fmt::format("log evidence {:.2f} at {}", *height,
                         setting_words(evidence.settings(x), axes)));
    }
    return height;
  };
  hill.slope = [&] { return evidence.slope(); };
  Hill::Point x;
  for (const Axis& axis : axes) {
    x.push_back(std::log(start[axis.setting] + axis.offset));
    hill.low.push_back(std::log(axis.least + axis.offset));
    hill.high.push_back(std::log(axis.most + axis.offset));
  }
  Settings best = evidence.settings(climb(hill, x, evidence.least_gain()));
  // To the digits that the note shows, so that they give this very model.
  for (const Axis& axis : axes) {
    best[axis.setting] = std::stod(fmt::format("{:.4g}", best[axis.setting]));
  }
  return defined ? std::optional(best) : std::nullopt;
}

}  // namespace

void fit_model(FreeSettings free, PreparedData& data, Preparation& preparation, InstanceSpec& spec,
               const std::function<void(const std::string&)>& report) {
  const auto likelihood = make_likelihood(spec.likelihood, spec.noise_variance, spec.flip);
  require_log_concave(*likelihood);
  if (!data.data.labels) return;
  const Matrix& matrix = data.data.matrix;
  const EnsembleSpec size = matrix_spec(matrix, data.kernel);
  // Beside what EP needs, the search holds the covariance twice.
  require_memory(1.5 * require_factor_memory(find_ensemble(size.name), size), "fitting the model");
  if (!preparation.rbf && !is_prior_variance(mean_diagonal(view(matrix), data.kernel))) return;

  const bool binary = likelihood->binary();
  free.prior = free.prior && (!binary || (!free.noise && spec.noise_variance > 0));
  free.length = free.length && preparation.rbf;
  const CovarianceFamily family(data, preparation);
  Settings start{spec.noise_variance,
                 preparation.prior_variance > 0 ? preparation.prior_variance
                                                : preparation.prior_scale * family.variance(),
                 preparation.intercept_variance, preparation.length_scale};
  if (preparation.rbf && start[kLengthScale] == 0)
    start[kLengthScale] = median_distance(view(matrix));
  if (!is_prior_variance(start[kPriorVariance])) return;
  const std::vector<Axis> axes = free_axes(free, binary, *data.data.labels, start);
  if (axes.empty()) return;

  const auto best =
      best_settings({family, spec, *data.data.labels, start, axes}, start, axes, report);
  if (!best) return data.note("nothing was fitted, since EP does not converge");
  const std::array homes{&spec.noise_variance, &preparation.prior_variance,
                         &preparation.intercept_variance, &preparation.length_scale};
  for (const Axis& axis : axes) {
    std::string key = kSettingNames[axis.setting];
    std::ranges::replace(key, ' ', '_');
    data.fitted[key] = *homes[axis.setting] = (*best)[axis.setting];
  }
  data.note("fitted by EP's evidence: " + setting_words(*best, axes));
}

}  // namespace tapdyn
