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

/// The tolerance for a mean over seeds, in standard errors. With 32 seeds, a mean misses a correct
/// prediction by more than this tolerance with a probability of 1 in 2700.
constexpr double kStandardErrors = 4;

/// The default distance between a prediction and its "alternative", which is a wrong value that the
/// measurement must be precise enough to rule out. The distance is relative: for a prediction of 5,
/// the measurement must rule out 4 and 6. For a prediction of 0, the distance is absolute. The
/// verdict on a single run also requires this precision of 20% for a rate.
constexpr double kUsualAlternative = 0.2;

/// The tolerance of a case whose only errors are those of rounding, or of a quadrature that is
/// accurate to 1e-11.
constexpr double kRoundingTolerance = 1e-9;

/// A comparison of one measured number with its prediction.
struct Case {
  std::string where;  ///< A label that says which setting and which quantity are compared.
  double predicted = 0, measured = 0, tolerance = 0;

  /// If true, the case is a one-sided test: it passes if `measured` exceeds `predicted` by more
  /// than `tolerance`. If false, it passes if the two numbers agree to within `tolerance`.
  bool exceeds = false;

  /// The precision that the case requires: the measurement must rule out the wrong values
  /// predicted +- alternative_distance, which are called the "alternative". Set this distance
  /// whenever the tolerance comes from the scatter over seeds. Otherwise a very noisy measurement
  /// would get a very wide tolerance, and would always pass.
  double alternative_distance = INFINITY;

  /// The upper limit on `measured`, if the case predicts only such a limit, and otherwise NaN. The
  /// tables show this limit as the prediction. `predicted` is then the smaller of the limit and
  /// `measured`, so that a measurement below the limit has no error.
  double upper_limit = NAN;

  /// Returns whether the measurement rules out the two wrong values
  /// predicted +- alternative_distance. For that, the whole interval measured +- tolerance must lie
  /// strictly between those two values.
  [[nodiscard]] bool rules_out_alternative() const {
    return std::abs(measured - predicted) + tolerance < alternative_distance;
  }

  /// Returns |measured - predicted|/tolerance, or the reciprocal if the test is one-sided
  /// (`exceeds` is true). The case passes if the result is at most 1. Returns infinity if any of
  /// the three numbers is NaN.
  [[nodiscard]] double share_of_tolerance() const;
  /// Returns share_of_tolerance(). The name strain() is kept for compatibility with released
  /// versions of the library.
  [[nodiscard]] double strain() const { return share_of_tolerance(); }
};
using Cases = std::vector<Case>;

/// One test of a claim, such as check 3a. It appears as one row in the table of claims. The check
/// holds if it has at least one case, and all its cases pass.
struct ClaimCheck {
  std::string id, claim, equation;
  Cases cases;

  [[nodiscard]] Case worst() const;
  [[nodiscard]] bool holds() const { return worst().share_of_tolerance() <= 1; }

  /// Returns the first case that is too imprecise, meaning that Case::rules_out_alternative() is
  /// false for it. If such a case exists, a check that would otherwise hold gets the verdict "too
  /// small to tell".
  [[nodiscard]] std::optional<Case> first_too_wide() const;
};
using ClaimChecks = std::vector<ClaimCheck>;

/// Returns the checks of the claim with the given number. This template must be specialised for
/// each claim in data/claims.mk. A specialisation for any other number does not compile.
template <int Number>
requires(Number >= 1 && Number <= kLastFinding) ClaimChecks checks_of(const Evidence& evidence);

/// One claim's statement, and the function that runs its checks. The members are copied from the
/// list of claims in data/claims.mk, which explains each of them.
struct Claim {
  std::string words, equation;
  ClaimChecks (*check)(const Evidence&);

  /// The ids of the checks that are expected to fail, because they test the claim in settings where
  /// it is not true. If these are the only checks that fail, the claim is reported as "reproduced
  /// with a qualification", and the member `qualification` supplies the text.
  std::vector<std::string> limits = {};
  std::string qualification = {};

  bool ours = false;  ///< True for a finding of our own, and false for a claim of the paper.
  std::string method = {}, figure = {}, caption = {};
};

/// find_claim() returns the claim with the given number, and check_claim() runs that claim's
/// checks. Both functions throw InputError if no claim has the number.
const Claim& find_claim(int claim);
ClaimChecks check_claim(int claim, const Evidence& evidence);

/// A function that maps an index into a reading's list of numbers to a label, such as "t 3".
using EntryName = std::function<std::string(std::size_t)>;

/// Returns a case that compares `measured`, a mean over seeds, with `predicted`. The tolerance is
/// kStandardErrors standard errors. The measurement must also be precise enough to rule out the
/// relative error kUsualAlternative.
Case scatter_case(std::string where, double predicted, Estimate measured);

/// Returns `cases` with a new required precision: the alternative_distance of each case is set to
/// the function `of` applied to that case's predicted value.
Cases with_alternative(Cases cases, const std::function<double(double predicted)>& of);

/// Returns the precision that a measurement of `rate` must reach, for use as
/// Case::alternative_distance. The result is 0.2 rate max(1, -ln rate). The verdict on a single run
/// uses the same limit to decide that a run is "too small to tell" (comparison/chance.hpp).
double rate_alternative(double rate);

/// Returns cases that test the mean of `reading` over seeds. There is one case for each point and
/// each number in the reading. The first overload takes the predictions from the reading whose name
/// is `reading` + ".theory". The second overload uses `predicted` for every case.
Cases mean_cases(const Points& points, const std::string& reading, const EntryName& entry = {});
Cases mean_cases(const Points& points, const std::string& reading, double predicted,
                 const EntryName& entry = {});

/// These two functions test every seed separately, instead of the mean over seeds, and report the
/// worst seed. exact_cases() compares each number in `reading` with its prediction, which is stored
/// under the name `reading` + ".theory". bound_cases() compares the first number in `reading` with
/// `predicted`, and its `tolerance` is absolute.
Cases exact_cases(const Points& points, const std::string& reading, double relative_tolerance,
                  const EntryName& entry = {});
Cases bound_cases(const Points& points, const std::string& reading, double predicted,
                  double tolerance);

/// Calls the function `of` with each name in `readings`, and returns all the resulting cases in one
/// list. The label of each case ends with a few words that say which reading it is.
Cases cases_of_each(const std::vector<std::string>& readings,
                    const std::function<Cases(const std::string&)>& of);

/// Returns cases that test whether an error falls as N^-1/2. `reading` must name the squared error.
/// A power of N is fitted to the root mean square error over seeds, and the exponent is compared
/// with -1/2. The fit must be precise enough to rule out the exponent 0, which would mean that the
/// error does not fall.
Cases root_n_cases(const Points& points, const std::string& reading, const EntryName& entry = {},
                   PowerLaw law = PowerLaw::kPure);

/// Returns a case that compares the point's fitted rate with the reading named by `predictor`, such
/// as "mu_rho". Both are averaged over the seeds. The initial transient biases the fit, so the
/// theory's estimate of this bias (the reading rate.shift) is first subtracted from the fitted
/// rate.
Case rate_case(const Point& point, const std::string& predictor);

/// Returns a case that tests whether the readings `reading` and `predictor` have equal means at
/// infinite N. The points `small` and `large` must differ only in N. For each seed, the difference
/// between the two readings is extrapolated to infinite N, assuming that the finite-size error is
/// proportional to 1/N. `shift` is a known bias, which is subtracted from the extrapolated value.
Case extrapolated_case(const Point& small, const Point& large, const std::string& reading,
                       const std::string& predictor, double shift = 0);

/// Returns cases that test how fast the squared distance from the fixed point falls (eq. 34), using
/// the experiment "distance". The arguments `slower` and `predictor` are each "mu_rho" or
/// "mu_order". A setting is tested only if `slower` names the larger of these two rates at that
/// setting. The measured rate is compared with the rate that `predictor` names, and must be precise
/// enough to tell mu_rho from mu_order.
Cases distance_cases(const Evidence& evidence, const std::string& slower,
                     const std::string& predictor);

/// Returns cases that test whether the eigenvalues of a step's Jacobian fill a disc of radius
/// sqrt(mu_rho). Points that differ only in N share one case. The radius is extrapolated to
/// infinite N from their smallest and largest N, assuming that its finite-size error is
/// proportional to 1/sqrt(N). The points must have been measured with the probe `jacobian` or
/// `vamp-jacobian`.
Cases edge_cases(const Points& points);

/// Returns cases that compare the measured outlier eigenvalue of a step's Jacobian with the
/// predicted one. Each setting is tested at its largest N, and only if the theory predicts an
/// outlier. The measurement must be precise enough to tell the outlier from an ordinary eigenvalue
/// on the circle of radius sqrt(mu_rho).
Cases outlier_cases(const Points& points);

/// Returns a case that tests whether the reading `greater` exceeds the reading `lesser`. The case
/// passes if the mean of their difference over seeds is more than kStandardErrors standard errors
/// above 0.
Case exceeding_case(const Point& point, const std::string& greater, const std::string& lesser);

/// Returns a label such as "t 3, s 2" for the index `entry` into the reading c_rho. That reading
/// lists the values C_rho(t, s) in the order (1, 1), (2, 1), (2, 2), (3, 1), and so on.
std::string time_pair_name(std::size_t entry);

/// Returns the points of `experiment`, or an empty list if that experiment was not run. Use this
/// function for an experiment that only some of a claim's checks need.
Points if_run(const Evidence& evidence, const std::string& experiment);

/// Returns one point from each group of points that differ only in N: the point with the largest N.
Points largest(const Points& points);

template <typename Item>
std::vector<Item> joined(std::vector<Item> first, const std::vector<Item>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

}  // namespace tapdyn
