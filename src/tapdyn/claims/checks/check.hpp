#pragma once

#include <functional>

#include "tapdyn/claims/checks/count.hpp"
#include "tapdyn/sweep/point.hpp"

// A check is a pure function of the evidence: it reads no file and runs nothing.

namespace tapdyn {

/// How many standard errors over seeds a mean may lie from its prediction. With 32 seeds, chance
/// alone puts one mean in 2700 further out.
constexpr double kStandardErrors = 4;

/// The alternative that a mean must rule out, unless its check names another: a prediction that is
/// wrong by this share, or by this much where it is 0. The verdict on a run asks the same of a
/// rate.
constexpr double kUsualAlternative = 0.2;

/// For what is exact but for rounding, or for quadrature good to 1e-11.
constexpr double kRoundingTolerance = 1e-9;

/// One predicted number beside its measurement.
struct Case {
  std::string where;
  double predicted = 0, measured = 0, tolerance = 0;

  /// Whether the prediction is only that the measurement exceeds `predicted`, which it must then do
  /// by more than the tolerance.
  bool exceeds = false;

  /// How far from `predicted` the alternative lies, which is the wrong value that the case is there
  /// to rule out. Only a tolerance that grows with the scatter needs one.
  double alternative_distance = INFINITY;

  /// Whether the alternative, on either side, is further from the measurement than the tolerance.
  [[nodiscard]] bool rules_out_alternative() const {
    return std::abs(measured - predicted) + tolerance < alternative_distance;
  }

  /// |measured - predicted|/tolerance, or the inverse if it is to exceed; infinite if anything is
  /// missing.
  [[nodiscard]] double share_of_tolerance() const;
  [[nodiscard]] double strain() const { return share_of_tolerance(); }  ///< Its released name.
};
using Cases = std::vector<Case>;

/// A row of the table. It holds if it has cases, and every one is within its tolerance.
struct ClaimCheck {
  std::string id, claim, equation;
  Cases cases;

  [[nodiscard]] Case worst() const;
  [[nodiscard]] bool holds() const { return worst().share_of_tolerance() <= 1; }

  /// The first case that cannot rule out its alternative. With one, that the check holds says
  /// little.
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

  /// The checks that mark the claim's limits, and what it means if they fail while the rest hold.
  std::vector<std::string> limits = {};
  std::string qualification = {};

  bool ours = false;
  std::string method = {}, figure = {}, caption = {};
};

/// These throw InputError for a number that no claim has.
const Claim& find_claim(int claim);
ClaimChecks check_claim(int claim, const Evidence& evidence);

/// Names entry i of a reading.
using EntryName = std::function<std::string(std::size_t)>;

/// A mean over seeds, with the tolerance that its scatter gives, and the usual alternative.
Case scatter_case(std::string where, double predicted, Estimate measured);

/// The cases with another alternative, whose distance `of` gives from a case's prediction.
Cases with_alternative(Cases cases, const std::function<double(double predicted)>& of);

/// For rates: the distance at which the verdict on a run is "too small to tell".
double rate_alternative(double rate);

/// Each entry's mean over seeds, at each point, against NAME.theory or else a fixed prediction.
Cases mean_cases(const Points& points, const std::string& reading, const EntryName& entry = {});
Cases mean_cases(const Points& points, const std::string& reading, double predicted,
                 const EntryName& entry = {});

/// Each entry in every seed, against NAME.theory to a relative tolerance, or against a fixed
/// prediction to an absolute one.
Cases exact_cases(const Points& points, const std::string& reading, double relative_tolerance,
                  const EntryName& entry = {});
Cases bound_cases(const Points& points, const std::string& reading, double predicted,
                  double tolerance);

/// The cases that `of` gives for each of the readings, with its name.
Cases cases_of_each(const std::vector<std::string>& readings,
                    const std::function<Cases(const std::string&)>& of);

/// The exponent in N of a root-mean-square error, given a reading of its square, against -1/2. The
/// alternative is 0, an error that does not fall.
Cases root_n_cases(const Points& points, const std::string& reading, const EntryName& entry = {},
                   PowerLaw law = PowerLaw::kPure);

/// The mean fitted rate, less the shift that its window causes, against the mean of a reading that
/// predicts it.
Case rate_case(const Point& point, const std::string& predictor);

/// The mean of a reading against its prediction at infinite N. Their difference is measured at two
/// sizes of one model, seed by seed, and extrapolated as c/N; `shift` is taken off it.
Case extrapolated_case(const Point& small, const Point& large, const std::string& reading,
                       const std::string& predictor, double shift = 0);

/// The rate of Delta(t, infinity) against `predictor`, for the models of the experiment "distance"
/// in which the reading `slower` is the larger of mu_rho and mu_order. The alternative is the other
/// of those two rates.
Cases distance_cases(const Evidence& evidence, const std::string& slower,
                     const std::string& predictor);

/// Of an experiment with the probe jacobian or vamp-jacobian. For each model, the edge of the
/// eigenvalues against sqrt(mu_rho), extrapolated as c/sqrt(N) from its least and its largest size.
Cases edge_cases(const Points& points);

/// For each model whose theory has an outlier, that outlier at the largest size. The alternative is
/// that there is none, and so an eigenvalue on the circle.
Cases outlier_cases(const Points& points);

/// That one reading exceeds another on average, by more than their difference scatters.
Case exceeding_case(const Point& point, const std::string& greater, const std::string& lesser);

/// The name of an entry of the reading c_rho.
std::string time_pair_name(std::size_t entry);

/// An experiment that only some checks need; it has no points if it was not run.
Points if_run(const Evidence& evidence, const std::string& experiment);

/// Each model at its largest N.
Points largest(const Points& points);

template <typename Item>
std::vector<Item> joined(std::vector<Item> first, const std::vector<Item>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

}  // namespace tapdyn
