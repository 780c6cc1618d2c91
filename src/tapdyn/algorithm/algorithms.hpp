#pragma once

#include <nlohmann/json.hpp>

#include "tapdyn/algorithm/iteration.hpp"
#include "tapdyn/algorithm/step.hpp"

// The list of algorithms (fixed matrix, pinned, VAMP, EP), each with its iteration and its theory.

namespace tapdyn {

/// The inputs that an algorithm and its theory need besides the covariance and the labels.
struct AlgorithmInputs {
  /// The replica solution. It is needed only by the algorithms whose matrix A is fixed.
  ReplicaSolution rs = {};

  /// The eigenvalues of the covariance K, for an algorithm that recomputes A in each step.
  const Spectrum* spectrum = nullptr;

  /// The run's settings, as a JSON object whose keys are the settings' names in data/settings.mk.
  nlohmann::ordered_json settings = nlohmann::ordered_json::object();
};

/// The name that released versions of the library use for AlgorithmInputs.
using Groundwork = AlgorithmInputs;

/// One algorithm: an entry of the list in algorithms.cpp.
struct Algorithm {
  std::string_view name, title;

  /// Whether the matrix A is computed once, from the replica solution, and used in every step.
  bool fixed_matrix = false;

  /// `iterate` points to the function that runs the algorithm. `theory` points to the function that
  /// builds the Recursion which predicts the run. Both pointers are null for expectation
  /// propagation (EP), because a separate program, iterate-ep, runs EP.
  Outcome (*iterate)(Covariance&, const Denoiser&, const AlgorithmInputs&, const IterationOptions&,
                     const Observer&) = nullptr;
  Recursion (*theory)(const Likelihood&, const Teacher&, const AlgorithmInputs&) = nullptr;

  /// The reason why the algorithm cannot take binary labels; empty if it can.
  std::string_view needs_real_labels = {};

  [[nodiscard]] bool takes(const Likelihood& likelihood) const {
    return !likelihood.binary() || needs_real_labels.empty();
  }
  /// Throws ParameterError if the algorithm does not take this likelihood's labels.
  void check(const Likelihood& likelihood) const;

  /// Returns advice on which other algorithms to try, such as "use --algorithm vamp ...". The
  /// advice is appended to the warning that a run's posterior mean is wrong.
  ///
  /// The list algorithms() is ordered so that later entries adapt more to the data. The advice
  /// therefore names each later entry that has a theory and accepts the likelihood's labels.
  [[nodiscard]] std::string remedy(const Likelihood& likelihood) const;
};

/// Returns all algorithms. The first is the paper's fixed-matrix algorithm, which writes its
/// results directly into the run directory. Every other algorithm writes into a subfolder that is
/// named after the algorithm.
std::span<const Algorithm> algorithms();
const Algorithm& paper_algorithm();

/// Returns the algorithm called `name`. Throws ParameterError if there is none.
const Algorithm& find_algorithm(std::string_view name);

/// The names of the algorithms that have a theory.
std::vector<std::string> predictable_algorithms();

}  // namespace tapdyn
