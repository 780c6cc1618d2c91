#pragma once

#include <functional>
#include <string>

namespace tapdyn {

/// Calls `body`. If the library refuses a parameter, the error names its option instead:
/// `noise_variance` becomes --noise-variance, or with the prefix "--teacher-", the teacher's.
void with_option_names(const std::function<void()>& body, const std::string& prefix = "--");

}  // namespace tapdyn
