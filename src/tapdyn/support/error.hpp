#pragma once

#include <fmt/format.h>

#include <stdexcept>
#include <utility>

namespace tapdyn {

/// A wrong call or bad input (exit status 2). The message names the option or file, the value
/// and the cause.
struct InputError : std::runtime_error {
  template <typename... Args>
  explicit InputError(fmt::format_string<Args...> text, Args&&... args)
      : std::runtime_error(fmt::format(text, std::forward<Args>(args)...)) {}
};

/// A run that was rightly called and failed (exit status 1).
struct RunError : std::runtime_error {
  template <typename... Args>
  explicit RunError(fmt::format_string<Args...> text, Args&&... args)
      : std::runtime_error(fmt::format(text, std::forward<Args>(args)...)) {}
};

}  // namespace tapdyn
