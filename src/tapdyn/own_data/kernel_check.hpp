#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tapdyn/numeric/array.hpp"

// Checks that a user's kernel is a covariance matrix, and repairs what rounding has done to it.

namespace tapdyn {

/// Makes a user's square matrix exactly symmetric and positive semi-definite, if rounding (to
/// float32, six significant digits or six decimals) explains why it is not. Returns a note for each
/// repair. A larger defect throws InputError, naming the row and the column, counted from 1. With
/// `clip`, negative eigenvalues of any size are set to 0.
std::vector<std::string> accept_kernel(Matrix& k, bool clip = false);

/// Sets the negative values in a list of eigenvalues to 0, if rounding a kernel to six significant
/// digits could explain them all. Returns a note if any was changed.
std::optional<std::string> clip_rounded_eigenvalues(Span eigenvalues);

}  // namespace tapdyn
