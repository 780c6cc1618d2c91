#include "tapdyn/own_data/fitting/model_fit.hpp"

#include <array>
#include <cmath>

#include "tapdyn/ep/factor.hpp"
#include "tapdyn/ep/prior.hpp"
#include "tapdyn/numeric/blas.hpp"
#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/own_data/fitting/climb.hpp"

namespace tapdyn {
namespace {

/// The search for the best hyperparameters stops when its next step is predicted to raise ln p(y)
/// by less than max(kLeastEvidenceGain, N kLeastGainPerSample). Such a rise is negligible in two
/// ways. Moving a hyperparameter one standard deviation from its optimum lowers ln p(y) by 1/2,
/// which is far more than 0.01. And a rise of d in ln p(y) improves the log probability of a
/// held-out label by only about d/N.
constexpr double kLeastEvidenceGain = 0.01, kLeastGainPerSample = 2.5e-5;

/// With more samples than this, the search for the best hyperparameters is expensive, so it takes
/// two shortcuts. First, the length scales that it tries are a full factor of 2 apart. Second, it
/// skips a starting point that is both worse than the best model so far and close to that model,
/// meaning that their length scales are within a factor of 2.
constexpr std::size_t kManySamples = 1000;

enum Setting : std::size_t { kNoise, kPriorVariance, kInterceptVariance, kLengthScale };
using Settings = std::array<double, 4>;
constexpr std::array kSettingNames{"noise variance", "prior variance", "intercept variance",
                                   "length scale"};

/// Builds the prior covariance of a user's data for any values of the hyperparameters. The
/// covariance equals the one that build_covariance() would give for those values.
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

  /// Returns the mean of the covariance's diagonal before any scaling. prior() divides the
  /// requested prior variance by this value to get the scale factor.
  [[nodiscard]] double variance() const { return variance_; }

  /// Returns the typical distance between neighbouring samples: the median, over the samples, of
  /// the distance to the nearest distinct sample. It is valid only for an RBF kernel.
  [[nodiscard]] double spacing() const {
    std::vector<double> nearest(base_.rows, INFINITY);
    for (std::size_t i = 0; i < base_.rows; ++i) {
      for (const double d : base_.row(i)) nearest[i] = d > 0 ? std::min(nearest[i], d) : nearest[i];
    }
    return std::sqrt(median(nearest));
  }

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

  /// The matrix from which each covariance is built. For an RBF kernel, it holds the squared
  /// distances between samples. Otherwise it is the unscaled covariance K, or a factor F with
  /// K = F F^T and fewer columns than rows.
  MatrixView base_;

  Matrix made_;
};

/// The bounds `least` and `most` of one hyperparameter that is being fitted. The optimiser works
/// with ln(value + offset). A positive offset lets the value reach 0, which the intercept's
/// variance needs.
struct Axis {
  Setting setting;
  double least, most, offset = 0;
};

/// The function that the fit maximises: EP's estimate of the log evidence ln p(y). Its variables
/// are the logarithms of the hyperparameters that are being fitted.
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

  /// Converts values of the hyperparameters to the optimiser's variables, which are their
  /// logarithms. Each value is first clamped to its bounds.
  [[nodiscard]] Hill::Point point(const Settings& values) const {
    Hill::Point x;
    for (const Axis& axis : axes_) {
      x.push_back(std::log(std::clamp(values[axis.setting], axis.least, axis.most) + axis.offset));
    }
    return x;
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

  // Returns the gradient of the log evidence, by finite differences that need no new run of EP.
  //
  // EP replaces each label's likelihood by a Gaussian factor. At EP's fixed point, the evidence is
  // stationary with respect to these factors and to the cavities, so we can keep both fixed. The
  // evidence then depends on the noise variance only through sum_i ln p(y_i | cavity i). It depends
  // on the prior covariance K only through (a^T K a - ln det(I + K P))/2. Here P is the diagonal
  // matrix of the factors' precisions, and the vector a = K^-1 m is kept fixed too.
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

  // The next four members describe the last point at which height() computed the evidence
  // successfully. slope() returns the gradient at that point.
  Hill::Point x_;
  EpFit fit_;
  Vector alpha_;
  double prior_term_ = 0;
};

/// Returns the search range of each hyperparameter that is to be fitted, and writes a first guess
/// for each fitted variance to `start`. For real labels, the ranges of the variances scale with the
/// variance of the labels.
std::vector<Axis> free_axes(const FreeSettings& free, bool binary, ConstSpan y, double spacing,
                            Settings& start) {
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
    // `level` is a first guess of the intercept. For real labels it is their mean. If the labels
    // are +-1 and a share p of them is +1, the intercept is about Phi^-1(p) standard deviations of
    // theta. We approximate Phi^-1(p) by ln(p/(1 - p))/2, which equals atanh(mean). The factor
    // n/(n + 1) keeps atanh finite if all the labels are equal.
    const double level = binary ? std::atanh(mean * n / (n + 1)) * std::sqrt(unit) : mean;
    // For real labels, the intercept's prior variance must be at least the variance of the labels,
    // so that this prior is no more informative than a single label. The intercept is needed even
    // for centred labels, because centring removes only the sample mean and the true mean stays
    // unknown.
    const double resolved = 10 * unit / n, least = binary ? 0 : unit;
    start[kInterceptVariance] = std::max(square(level) + resolved, least);
    axes.push_back({kInterceptVariance, least, 1e4 * (unit + square(level)), resolved});
  }
  if (free.length) axes.push_back({kLengthScale, spacing / 10, 1e3 * start[kLengthScale]});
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

/// A log evidence ln p(y), and the hyperparameters at which it was computed.
using Scored = std::pair<double, Settings>;

/// Returns a cheap estimate of the best hyperparameters at the length scale `length`, and its
/// score. It tries a grid of values for the ratio of the noise variance to the prior variance. The
/// labels are treated as real values with Gaussian noise, even if they are binary. So no run of EP
/// is needed, and for each ratio the best noise variance has a closed form.
Scored best_rung(const CovarianceFamily& family, ConstSpan labels, bool binary, double length) {
  constexpr std::array kRatios{16.0, 4.0, 1.0, 0.125, 0.016, 1e-3, 1e-5, 1e-7, 1e-9};
  const auto n = static_cast<double>(labels.size());
  const Vector y = evaluate(adapt(labels) - tapdyn::sum(labels) / n);
  Prior prior = family.prior({0, 1, 1, length});
  Scored best{-INFINITY, {}};
  for (const double ratio : std::span(kRatios).first(binary ? 5 : kRatios.size())) {
    const auto fit = prior.condition({filled_vector(y.size(), 1 / ratio), evaluate(y / ratio)}, 1);
    const double noise = fit ? (dot(y, y) - dot(y, fit->mean)) / n : 0;
    if (!(noise > 0)) break;
    const double evidence = -(n * std::log(noise) + fit->log_determinant) / 2;
    best = std::max(best, {evidence, {noise, noise / ratio, 0, length}});
  }
  return best;
}

/// Returns up to three starting points for maximising the evidence. One start is not enough,
/// because the evidence can have several maxima, and is flat where the model treats the labels as
/// pure noise. The function estimates the evidence with best_rung() at length scales from `length`
/// down to `shortest`, and picks the highest local maxima.
std::vector<Scored> evidence_peaks(const CovarianceFamily& family, ConstSpan y, bool binary,
                                   double length, double shortest) {
  constexpr std::size_t kMostPeaks = 3, kMostLengths = 64;
  const double octaves = std::clamp(static_cast<double>(y.size()) / kManySamples, 0.25, 1.0);
  std::vector<Scored> profile, peaks;
  do {
    profile.push_back(best_rung(family, y, binary, length));
    length /= std::exp2(octaves);
  } while (length > shortest && profile.size() < kMostLengths);
  for (std::size_t i = 0; i < profile.size(); ++i) {
    const bool rises = profile[i].first > (i == 0 ? -INFINITY : profile[i - 1].first);
    const bool falls = i + 1 == profile.size() || profile[i].first >= profile[i + 1].first;
    if (rises && falls) peaks.push_back(profile[i]);
  }
  std::ranges::sort(peaks, std::greater());
  peaks.resize(std::min(peaks.size(), kMostPeaks));
  return peaks;
}

}  // namespace

void fit_model(FreeSettings free, PreparedData& data, Preparation& preparation, InstanceSpec& spec,
               const std::function<void(const std::string&)>& report) {
  const auto likelihood = make_likelihood(spec.likelihood, spec.noise_variance, spec.flip);
  require_log_concave(*likelihood);
  if (!data.data.labels) return;
  const Matrix& matrix = data.data.matrix;
  const EnsembleSpec size = matrix_spec(matrix, data.kernel);
  // The fit needs the memory of one run of EP, and two more copies of the covariance. The factor
  // 1.5 accounts for those copies.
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
  const ConstSpan y = *data.data.labels;
  const double spacing = std::min(free.length ? family.spacing() : 0, start[kLengthScale]);
  const std::vector<Axis> axes = free_axes(free, binary, y, spacing, start);
  if (axes.empty()) return;

  EvidenceHill evidence(family, spec, y, start, axes);
  std::optional<Scored> highest;
  Hill hill{evidence.point(Settings{}),
            evidence.point({INFINITY, INFINITY, INFINITY, INFINITY}),
            {},
            [&] { return evidence.slope(); }};
  hill.height = [&](const Hill::Point& x) {
    const auto height = evidence.height(x);
    if (!height) return height;
    const Settings tried = evidence.settings(x);
    if (!highest || *height > highest->first) highest = {*height, tried};
    if (report)
      report(fmt::format("log evidence {:.2f} at {}", *height, setting_words(tried, axes)));
    return height;
  };
  climb(hill, evidence.point(start), evidence.least_gain());
  const auto peaks = free.length || !binary ? evidence_peaks(family, y, binary, start[kLengthScale],
                                                             free.length ? spacing / 2 : INFINITY)
                                            : std::vector<Scored>();
  for (auto [score, peak] : peaks) {
    const double ratio = peak[kNoise] / peak[kPriorVariance], length = peak[kLengthScale];
    if (binary) peak = {ratio * start[kPriorVariance], start[kNoise] / ratio, 0, length};
    peak[kInterceptVariance] = start[kInterceptVariance];
    if (y.size() > kManySamples && highest) {
      const auto [top, at] = *highest;
      const bool beside = length <= 2 * at[kLengthScale] && at[kLengthScale] <= 2 * length;
      if (beside && hill.height(evidence.point(peak)).value_or(top) <= top) continue;
    }
    climb(hill, evidence.point(peak), evidence.least_gain());
  }
  if (!highest) return data.note("nothing was fitted, since EP does not converge");

  Settings& best = highest->second;
  const std::array homes{&spec.noise_variance, &preparation.prior_variance,
                         &preparation.intercept_variance, &preparation.length_scale};
  for (const Axis& axis : axes) {
    std::string key = kSettingNames[axis.setting];
    std::ranges::replace(key, ' ', '_');
    // Round each fitted value to the four digits that are shown to the user. A user who types in
    // the printed values then gets exactly the same model.
    data.fitted[key] = *homes[axis.setting] = std::stod(fmt::format("{:.4g}", best[axis.setting]));
  }
  data.note("fitted by EP's evidence: " + setting_words(best, axes));
  for (const Axis& axis : axes) {
    const bool most = best[axis.setting] > 0.99 * axis.most;
    if (most || (best[axis.setting] < 1.01 * axis.least && axis.setting != kInterceptVariance)) {
      data.note(fmt::format("the {} ended at its {} bound", kSettingNames[axis.setting],
                            most ? "upper" : "lower"));
    }
  }
}

}  // namespace tapdyn
