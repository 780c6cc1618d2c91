// The checks of the paper's claims, and the functions that build their cases.
//
// A claim has several checks, such as 3a and 3b. A check is a list of cases, and a case compares
// one measured number with its prediction. A check is a pure function of the evidence
// (sweep/point.hpp): it reads no file and runs nothing.

#pragma once

#include <functional>

#include "tapdyn/claims/checks/count.hpp"
#include "tapdyn/sweep/point.hpp"

namespace tapdyn {

/// How many standard errors over seeds a mean may lie from its prediction. With 32 seeds, chance
/// alone puts one mean in 2700 further out.
constexpr double kStandardErrors = 4;

/// The default alternative. An alternative is a wrong value that a case must be precise enough to
/// rule out. By default it differs from the prediction by this share, or by this amount if the
/// prediction is 0. The verdict on a run asks the same precision of a rate.
constexpr double kUsualAlternative = 0.2;

/// The tolerance for a result that is exact but for rounding, or for a quadrature that is good to
/// 1e-11.
constexpr double kRoundingTolerance = 1e-9;

/// One predicted number beside its measurement.
struct Case {
  std::string where;  ///< The setting and the entry, in words.
  double predicted = 0, measured = 0, tolerance = 0;

  /// Whether the prediction is only that the measurement exceeds `predicted`, which it must then do
  /// by more than the tolerance.
  bool exceeds = false;

  /// How far from `predicted` the alternative lies, which is the wrong value that the case is there
  /// to rule out. Only a tolerance that grows with the scatter needs one.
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

/// Names entry i of a reading.
using EntryName = std::function<std::string(std::size_t)>;

/// The case for a mean over seeds. Its tolerance is kStandardErrors standard errors, and its
/// alternative is the default.
Case scatter_case(std::string where, double predicted, Estimate measured);

/// Sets each case's alternative_distance to of(predicted).
Cases with_alternative(Cases cases, const std::function<double(double predicted)>& of);

/// The alternative_distance for a rate: the allowance at which the verdict on a run becomes "too
/// small to tell".
double rate_alternative(double rate);

/// A case for each entry of the reading at each point. The mean over seeds is compared with the
/// reading NAME.theory, or in the second overload with a fixed prediction.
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

/// Cases that an error falls as N^-1/2. The reading is the error's square. The exponent of its root
/// mean is fitted over N, and compared with -1/2. The alternative is 0, an error that does not
/// fall.
Cases root_n_cases(const Points& points, const std::string& reading, const EntryName& entry = {},
                   PowerLaw law = PowerLaw::kPure);

/// The case that the mean fitted rate equals the mean of the reading `predictor`. The reading
/// rate.shift, the bias that the transient causes in the window, is first subtracted.
Case rate_case(const Point& point, const std::string& predictor);

/// The case that a reading's mean equals that of `predictor` at infinite N. Their difference is
/// measured at two sizes of one model, seed by seed, and extrapolated as c/N. `shift` is subtracted
/// from the result.
Case extrapolated_case(const Point& small, const Point& large, const std::string& reading,
                       const std::string& predictor, double shift = 0);

/// The rate of Delta(t, infinity) against `predictor`, for the models of the experiment "distance"
/// in which the reading `slower` is the larger of mu_rho and mu_order. The alternative is the other
/// of those two rates.
Cases distance_cases(const Evidence& evidence, const std::string& slower,
                     const std::string& predictor);

/// For each model, the case that the Jacobian's eigenvalues end at the radius sqrt(mu_rho). The
/// measured edge is extrapolated as c/sqrt(N) from the model's least and largest size. The points
/// need the probe jacobian or vamp-jacobian.
Cases edge_cases(const Points& points);

/// For each model whose theory has an outlier, the case that the Jacobian has that eigenvalue, at
/// the largest size. The alternative is that there is no outlier, so that the outermost eigenvalue
/// lies on the circle.
Cases outlier_cases(const Points& points);

/// The case that the reading `greater` exceeds the reading `lesser` on average, by more than
/// kStandardErrors standard errors of their difference.
Case exceeding_case(const Point& point, const std::string& greater, const std::string& lesser);

/// The times "t T, s S" that an entry of the reading c_rho belongs to.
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
