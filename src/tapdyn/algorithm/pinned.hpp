#pragma once

#include "tapdyn/algorithm/iteration.hpp"
#include "tapdyn/algorithm/step.hpp"

// The pinned algorithm, our variant of eq. 15 for real-valued labels. It is not in the paper.

namespace tapdyn {

/// Runs the pinned algorithm, which is eq. 15 with f multiplied by lambda/(1/eta - nu). If f is
/// written as a multiple of theta plus noise, this factor keeps ("pins") the multiple at lambda. As
/// a result, kappa(t) equals the replica solution's kappa in every step (docs/theory.md).
///
/// The first step is different: it is ridge regression, is never damped, and updates every site.
/// Throws InputError for binary labels.
Outcome run_pinned(Covariance& covariance, const Denoiser& denoise, const ReplicaSolution& rs,
                   const IterationOptions& options = {}, const Observer& observe = {});

/// Returns the Recursion that predicts the pinned algorithm. The student's and the teacher's
/// likelihoods must outlive the Recursion.
Recursion pinned_recursion(const Likelihood& student, const Teacher& teacher,
                           const ReplicaSolution& rs);

constexpr std::string_view kWhyPinnedNeedsRealLabels =
    "it starts from ridge regression and holds theta's length, of which a sign says little";

}  // namespace tapdyn
