#pragma once

#include <nlohmann/json.hpp>

#include "tapdyn/algorithm/iteration.hpp"
#include "tapdyn/algorithm/step.hpp"

// The list of algorithms (fixed matrix, pinned, VAMP, EP), each with its iteration and its theory.

namespace tapdyn {

/// The inputs that an algorithm and its theory need besides the covariance and the labels.
struct Groundwork {
  ReplicaSolution rs = {};  ///< The replica solution, for an algorithm with a fixed matrix.

  /// K's spectrum, for an algorithm that recomputes A in each step.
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

  /// The advice in a warning that this algorithm's posterior mean is wrong: "use --algorithm ...".
  /// It names the later algorithms in the list, which are more adaptive, if they have a theory and
  /// take these labels.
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
