#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tapdyn/numeric/array.hpp"

// Checks that a user's kernel is a valid covariance matrix, and repairs small defects that come
// from rounding its entries.

namespace tapdyn {

/// Makes a user's kernel exactly symmetric and positive semi-definite, and returns a note for the
/// user on each repair. A defect is repaired only if rounding explains it, whether to float32, to
/// six significant digits or to six decimals. A larger defect throws an InputError that gives its
/// place, with rows and columns counted from 1. If `clip` is set, negative eigenvalues of any size
/// are set to 0 instead of causing an error.
std::vector<std::string> accept_kernel(Matrix& k, bool clip = false);

/// Sets the negative values in a list of eigenvalues to 0, if rounding a kernel to six significant
/// digits could explain them all. Returns a note if any was changed.
std::optional<std::string> clip_rounded_eigenvalues(Span eigenvalues);

}  // namespace tapdyn
