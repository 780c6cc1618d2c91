#pragma once

#include <nlohmann/json.hpp>

#include "tapdyn/algorithm/iteration.hpp"
#include "tapdyn/algorithm/step.hpp"

// The list of algorithms (fixed matrix, pinned, VAMP, EP), each with its iteration and its theory.

namespace tapdyn {

/// The inputs that an algorithm and its theory need besides the covariance and the labels.
struct Groundwork {
  ReplicaSolution rs = {};  ///< The replica solution, for an algorithm with a fixed matrix.

  /// The eigenvalues of the covariance K, for an algorithm that recomputes A in each step.
  const Spectrum* spectrum = nullptr;

  /// The run's settings, by their names in data/settings.mk.
  nlohmann::ordered_json settings = nlohmann::ordered_json::object();
};

/// One algorithm: an entry of the list in algorithms.cpp.
struct Algorithm {
  std::string_view name, title;

  /// Whether A is set once, by the replica solution.
  bool fixed_matrix = false;

  /// `iterate` runs the algorithm, and `theory` makes the recursion that predicts it. Both are null
  /// for EP, which the program iterate hands over to the tool iterate-ep.
  Outcome (*iterate)(Covariance&, const Denoiser&, const Groundwork&, const IterationOptions&,
                     const Observer&) = nullptr;
  Recursion (*theory)(const Likelihood&, const Teacher&, const Groundwork&) = nullptr;

  /// The reason why the algorithm cannot take binary labels; empty if it can.
  std::string_view needs_real_labels = {};

  [[nodiscard]] bool takes(const Likelihood& likelihood) const {
    return !likelihood.binary() || needs_real_labels.empty();
  }
  /// Throws ParameterError if the algorithm does not take this likelihood's labels.
  void check(const Likelihood& likelihood) const;

  /// Returns the advice "use --algorithm ...", which is added to a warning that this algorithm's
  /// posterior mean is wrong. The advice names those algorithms that come after this one in
  /// algorithms(), have a theory, and accept this likelihood's labels. Later algorithms in that
  /// list adapt more to the data.
  [[nodiscard]] std::string remedy(const Likelihood& likelihood) const;
};

/// All algorithms, starting with the paper's fixed-matrix algorithm. The results of that one lie in
/// the run directory itself; every other algorithm writes to a subfolder with its name.
std::span<const Algorithm> algorithms();
const Algorithm& paper_algorithm();

/// Throws ParameterError for an unknown name.
const Algorithm& find_algorithm(std::string_view name);

/// The names of the algorithms that have a theory.
std::vector<std::string> predictable_algorithms();

}  // namespace tapdyn
