#pragma once

#include <fmt/format.h>

#include <stdexcept>
#include <string_view>
#include <utility>

// The exceptions that tapdyn throws, and checks of the sizes of arrays.

namespace tapdyn {

/// The error for an invalid call or invalid input. A program that ends with it has exit status 2.
/// The message names the option or file, the bad value, and what is wrong with it.
struct InputError : std::runtime_error {
  template <typename... Args>
  explicit InputError(fmt::format_string<Args...> text, Args&&... args)
      : std::runtime_error(fmt::format(text, std::forward<Args>(args)...)) {}
};

/// The error for an invalid parameter of a model. The message puts each parameter's name in
/// backquotes, as in `samples`. A program can then replace the name by its command-line option,
/// such as --samples.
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
