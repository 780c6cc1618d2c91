#pragma once

#include <fmt/format.h>

#include <stdexcept>
#include <string_view>
#include <utility>

// The exceptions that tapdyn throws, and checks of the sizes of arrays.

namespace tapdyn {

/// A wrong call or bad input (exit status 2). The message names the option or file, the value
/// and the cause.
struct InputError : std::runtime_error {
  template <typename... Args>
  explicit InputError(fmt::format_string<Args...> text, Args&&... args)
      : std::runtime_error(fmt::format(text, std::forward<Args>(args)...)) {}
};

/// A bad parameter of a model. The message names parameters in backquotes, as in `samples`, so
/// that a program can show each as the option that sets it.
struct ParameterError : InputError {
  using InputError::InputError;
};

/// A computation that failed although the call and the input were valid (exit status 1).
struct RunError : std::runtime_error {
  template <typename... Args>
  explicit RunError(fmt::format_string<Args...> text, Args&&... args)
      : std::runtime_error(fmt::format(text, std::forward<Args>(args)...)) {}
};

/// Throws InputError unless every one of the arrays has n entries.
template <typename... Arrays>
void require_size(std::string_view function, std::size_t n, const Arrays&... arrays) {
  for (const std::size_t size : {arrays.size()...}) {
    if (size != n) throw InputError("{} needs arrays of {} entries, but got {}", function, n, size);
  }
}

/// Throws InputError unless every one of the arrays has at least n entries.
template <typename... Arrays>
void require_room(std::string_view function, std::size_t n, const Arrays&... arrays) {
  if (((arrays.size() < n) || ...)) [[unlikely]] {
    require_size(function, n, arrays...);
  }
}

}  // namespace tapdyn
