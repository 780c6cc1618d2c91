#include "tapdyn/algorithm/algorithms.hpp"

#include "tapdyn/algorithm/fixed_matrix.hpp"
#include "tapdyn/algorithm/pinned.hpp"
#include "tapdyn/algorithm/vamp.hpp"
#include "tapdyn/support/named.hpp"

namespace tapdyn {
namespace {

// The adapters below wrap each algorithm's iteration and theory, so that all algorithms have the
// same function signatures and fit in the table kAlgorithms.

template <auto run>
Outcome from_replica(Covariance& covariance, const Denoiser& denoise, const AlgorithmInputs& given,
                     const IterationOptions& options, const Observer& observe) {
  return run(covariance, denoise, given.rs, options, observe);
}

template <auto run>
Outcome from_spectrum(Covariance& covariance, const Denoiser& denoise, const AlgorithmInputs& given,
                      const IterationOptions& options, const Observer& observe) {
  return run(covariance, *given.spectrum, denoise, options, observe);
}

template <auto theory>
Recursion at_replica(const Likelihood& student, const Teacher& teacher,
                     const AlgorithmInputs& given) {
  return theory(student, teacher, given.rs);
}

Recursion fixed_theory(const Likelihood& student, const Teacher& teacher,
                       const AlgorithmInputs& given) {
  return {student, teacher, given.rs};
}

Recursion vamp_theory(const Likelihood& student, const Teacher& teacher,
                      const AlgorithmInputs& given) {
  return {student, teacher, *given.spectrum};
}

constexpr Algorithm kAlgorithms[] = {
    {"fixed", "the fixed matrix", true, from_replica<run_fixed_matrix>, fixed_theory},
    {"pinned", "the pinned algorithm", true, from_replica<run_pinned>, at_replica<pinned_recursion>,
     kWhyPinnedNeedsRealLabels},
    {"vamp", "VAMP", false, from_spectrum<run_vamp>, vamp_theory},
    {"ep", "EP"},
};

}  // namespace

void Algorithm::check(const Likelihood& likelihood) const {
  if (!takes(likelihood)) {
    throw ParameterError("`algorithm` is {}, but `likelihood` has binary labels: {}", name,
                         needs_real_labels);
  }
}

std::string Algorithm::remedy(const Likelihood& likelihood) const {
  std::string text;
  for (const Algorithm* later = &find_algorithm(name) + 1; later != std::end(kAlgorithms);
       ++later) {
    if (later->theory == nullptr || !later->takes(likelihood)) continue;
    text +=
        fmt::format(fmt::runtime(text.empty() ? "use --algorithm {0} (ALGORITHM={0} in make run)"
                                              : " or --algorithm {0}"),
                    later->name);
  }
  return text;
}

std::span<const Algorithm> algorithms() { return kAlgorithms; }
const Algorithm& paper_algorithm() { return kAlgorithms[0]; }

const Algorithm& find_algorithm(std::string_view name) {
  return find_named(kAlgorithms, name, "algorithm");
}

std::vector<std::string> predictable_algorithms() {
  std::vector<std::string> names;
  for (const Algorithm& algorithm : kAlgorithms) {
    if (algorithm.theory != nullptr) names.emplace_back(algorithm.name);
  }
  return names;
}

}  // namespace tapdyn
