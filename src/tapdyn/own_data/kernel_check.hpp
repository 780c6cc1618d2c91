#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tapdyn/numeric/array.hpp"

namespace tapdyn {

/// Makes a user's square matrix exactly symmetric and positive semi-definite, if it fails to be so
/// only by rounding: to float32, to six significant digits or to six decimals. Returns a note for
/// each repair. A true fault throws InputError, naming the row and the column from 1. With `clip`,
/// negative eigenvalues of any size are set to 0.
std::vector<std::string> accept_kernel(Matrix& k, bool clip = false);

/// Sets the negative values in a list of eigenvalues to 0, if they are all within the allowance
/// that such a kernel would get. Returns a note if it did.
std::optional<std::string> clip_rounded_eigenvalues(Span eigenvalues);

}  // namespace tapdyn
