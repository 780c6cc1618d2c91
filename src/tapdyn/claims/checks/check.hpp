// The checks of the paper's claims, and the functions that build their cases.
//
// A claim has several checks, such as 3a and 3b. A check is a list of cases, and a case compares
// one measured number with its prediction. A check reads no file and runs nothing: it depends only
// on an Evidence object, which holds the experiments' measurements. sweep/point.hpp defines that
// type, and the terms "reading", "point" and "experiment".

#pragma once

#include <functional>

#include "tapdyn/claims/checks/count.hpp"
#include "tapdyn/sweep/point.hpp"

namespace tapdyn {

/// How many standard errors over seeds a mean may lie from its prediction. With 32 seeds, chance
/// alone puts one mean in 2700 further out.
constexpr double kStandardErrors = 4;

/// An "alternative" is a wrong value that a case must be precise enough to rule out. By default the
/// alternative differs from the prediction by this fraction of the prediction, or by this amount if
/// the prediction is 0. The verdict on a run asks the same precision of a rate.
constexpr double kUsualAlternative = 0.2;

/// The tolerance of a case whose only errors are those of rounding, or of a quadrature that is
/// accurate to 1e-11.
constexpr double kRoundingTolerance = 1e-9;

/// One predicted number beside its measurement.
struct Case {
  std::string where;  ///< The setting and the entry, in words.
  double predicted = 0, measured = 0, tolerance = 0;

  /// Whether the prediction is only that the measurement exceeds `predicted`, which it must then do
  /// by more than the tolerance.
  bool exceeds = false;

  /// The distance from `predicted` to the alternative, the wrong value that the case should rule
  /// out. A case needs an alternative only if its tolerance grows with the scatter over seeds,
  /// since a very noisy measurement would otherwise always pass.
  double alternative_distance = INFINITY;

  /// Whether the measurement rules out both wrong values, predicted +- alternative_distance. It
  /// must lie between them, and further than the tolerance from each.
  [[nodiscard]] bool rules_out_alternative() const {
    return std::abs(measured - predicted) + tolerance < alternative_distance;
  }

  /// |measured - predicted|/tolerance, or its inverse if `exceeds` is set. The case holds if this
  /// is at most 1. Infinite if a number is missing.
  [[nodiscard]] double share_of_tolerance() const;
  /// Another name for share_of_tolerance(), which is part of the released interface.
  [[nodiscard]] double strain() const { return share_of_tolerance(); }
};
using Cases = std::vector<Case>;

/// One check, which is a row of the table of claims. A check holds if it has cases, and every one
/// is within its tolerance.
struct ClaimCheck {
  std::string id, claim, equation;
  Cases cases;

  [[nodiscard]] Case worst() const;
  [[nodiscard]] bool holds() const { return worst().share_of_tolerance() <= 1; }

  /// The first case whose tolerance is too wide to rule out its alternative. If there is such a
  /// case, a check that holds is reported as "too small to tell".
  [[nodiscard]] std::optional<Case> first_too_wide() const;
};
using ClaimChecks = std::vector<ClaimCheck>;

/// The checks of a claim. Each claim of data/claims.mk must have one such function, and a function
/// for any other number does not compile.
template <int Number>
requires(Number >= 1 && Number <= kLastFinding) ClaimChecks checks_of(const Evidence& evidence);

/// What is claimed, and how it is checked. data/claims.mk explains the fields.
struct Claim {
  std::string words, equation;
  ClaimChecks (*check)(const Evidence&);

  /// `limits` has the ids of the checks that test where the claim stops being true. If some of them
  /// fail while all other checks hold, the claim is reproduced with `qualification`.
  std::vector<std::string> limits = {};
  std::string qualification = {};

  bool ours = false;  ///< A finding of our own, and not a claim of the paper.
  std::string method = {}, figure = {}, caption = {};
};

/// find_claim() looks a claim up, and check_claim() runs its checks. Both throw InputError for a
/// number that no claim has.
const Claim& find_claim(int claim);
ClaimChecks check_claim(int claim, const Evidence& evidence);

/// A function that returns a name for entry i of a reading, to label that entry's case.
using EntryName = std::function<std::string(std::size_t)>;

/// The case for a mean over seeds. Its tolerance is kStandardErrors standard errors, and its
/// alternative is the default.
Case scatter_case(std::string where, double predicted, Estimate measured);

/// Sets each case's alternative_distance to of(predicted).
Cases with_alternative(Cases cases, const std::function<double(double predicted)>& of);

/// Returns the alternative_distance for a predicted rate. It equals the allowed error at which the
/// verdict on a single run becomes "too small to tell" (comparison/chance.hpp).
double rate_alternative(double rate);

/// Returns a case for each entry of the reading at each point. The first overload compares the mean
/// over seeds with the theory's prediction, which for a reading called NAME is the reading
/// NAME.theory. The second overload compares the mean with the number `predicted`.
Cases mean_cases(const Points& points, const std::string& reading, const EntryName& entry = {});
Cases mean_cases(const Points& points, const std::string& reading, double predicted,
                 const EntryName& entry = {});

/// Cases that every single seed must pass. exact_cases() compares each entry with NAME.theory, to a
/// relative tolerance. bound_cases() compares the first entry with a fixed prediction, to an
/// absolute tolerance.
Cases exact_cases(const Points& points, const std::string& reading, double relative_tolerance,
                  const EntryName& entry = {});
Cases bound_cases(const Points& points, const std::string& reading, double predicted,
                  double tolerance);

/// The cases that `of` gives for each of the readings, each labelled with its reading's name.
Cases cases_of_each(const std::vector<std::string>& readings,
                    const std::function<Cases(const std::string&)>& of);

/// Returns cases that test whether an error falls as N^-1/2. The reading must hold the squared
/// error. A power of N is fitted to the root mean square error over seeds, and the exponent is
/// compared with -1/2. The alternative is the exponent 0, that of an error that does not fall.
Cases root_n_cases(const Points& points, const std::string& reading, const EntryName& entry = {},
                   PowerLaw law = PowerLaw::kPure);

/// Returns the case that compares the mean fitted rate with the mean of the reading `predictor`.
/// The fitted steps still show some effect of the start, which biases the fit. That bias is the
/// reading rate.shift, and is first subtracted from the fitted rate.
Case rate_case(const Point& point, const std::string& predictor);

/// Returns the case that a reading's mean equals that of `predictor` at infinite N. The difference
/// of the two is measured, seed by seed, at two sizes of one model. It is extrapolated to infinite
/// N on the assumption that its finite-size part is proportional to 1/N. `shift` is subtracted from
/// the extrapolated measurement.
Case extrapolated_case(const Point& small, const Point& large, const std::string& reading,
                       const std::string& predictor, double shift = 0);

/// Returns cases that compare the reading `predictor` with the measured rate of Delta(t, infinity),
/// the squared distance from the fixed point. They cover those models of the experiment "distance"
/// in which the rate named by `slower` is the larger of mu_rho and mu_order. The alternative is the
/// other of those two rates.
Cases distance_cases(const Evidence& evidence, const std::string& slower,
                     const std::string& predictor);

/// Returns, for each model, the case that the disc filled by the eigenvalues of a step's Jacobian
/// has the radius sqrt(mu_rho). The radius is measured at the model's smallest and largest N, and
/// extrapolated on the assumption that its finite-size part is proportional to 1/sqrt(N). The
/// points need the probe jacobian or vamp-jacobian.
Cases edge_cases(const Points& points);

/// Returns, for each model whose theory predicts an outlier, the case that a step's Jacobian has
/// that eigenvalue at the largest N. The alternative is that there is no outlier, so that the
/// outermost eigenvalue lies on the circle of radius sqrt(mu_rho).
Cases outlier_cases(const Points& points);

/// The case that the reading `greater` exceeds the reading `lesser` on average, by more than
/// kStandardErrors standard errors of their difference.
Case exceeding_case(const Point& point, const std::string& greater, const std::string& lesser);

/// Returns a label such as "t 3, s 2": the two times of C_rho(t, s) that this entry of the reading
/// c_rho holds.
std::string time_pair_name(std::size_t entry);

/// The points of an experiment that only some checks need; none if the experiment was not run.
Points if_run(const Evidence& evidence, const std::string& experiment);

/// For each model, the point with the largest N.
Points largest(const Points& points);

template <typename Item>
std::vector<Item> joined(std::vector<Item> first, const std::vector<Item>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

}  // namespace tapdyn
