#pragma once

#include "tapdyn/algorithm/iteration.hpp"
#include "tapdyn/algorithm/step.hpp"

// The pinned algorithm: a variant of eq. 15 for real labels, which is not in the paper.

namespace tapdyn {

/// Iterates eq. 15 with f multiplied by lambda/(1/eta - nu). This factor keeps ("pins") the
/// coefficient of theta in f at the value lambda, so that kappa(t) equals the replica solution's
/// kappa in every step (docs/theory.md). The first step is ridge regression; that step is never
/// damped, and updates every site. Throws InputError for binary labels.
Outcome run_pinned(Covariance& covariance, const Denoiser& denoise, const ReplicaSolution& rs,
                   const IterationOptions& options = {}, const Observer& observe = {});

/// The theory of the pinned algorithm. The likelihoods must outlive the result.
Recursion pinned_recursion(const Likelihood& student, const Teacher& teacher,
                           const ReplicaSolution& rs);

constexpr std::string_view kWhyPinnedNeedsRealLabels =
    "it starts from ridge regression and holds theta's length, of which a sign says little";

}  // namespace tapdyn
