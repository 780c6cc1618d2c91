#pragma once

#include "tapdyn/numeric/array.hpp"
#include "tapdyn/support/error.hpp"
#include "tapdyn/support/parallel.hpp"

// xtensor expressions on memory that something else owns.

namespace tapdyn {

/// A span as an operand of an expression. Nothing is copied.
inline auto adapt(ConstSpan x) {
  return xt::adapt(x.data(), x.size(), xt::no_ownership(), std::array{x.size()});
}

/// The number of entries of an expression, whose operands must agree on it. xtensor's own size()
/// would broadcast them, and end the program if it cannot.
template <typename T>
std::size_t length_of(const xt::xscalar<T>& /*scalar*/, std::size_t known = std::dynamic_extent) {
  return known;
}
std::size_t length_of(const auto& e, std::size_t known = std::dynamic_extent) {
  if constexpr (requires { e.arguments(); }) {
    std::apply([&](const auto&... operand) { ((known = length_of(operand, known)), ...); },
               e.arguments());
    return known;
  } else {
    if (known != std::dynamic_extent) require_size("an expression", known, e);
    return e.size();
  }
}

/// out = expression, with no temporary; on all threads if it is long. `out` may be an operand.
void assign(Span out, const auto& expression) {
  require_size("an expression", length_of(expression), out);
  const auto fill = [&](std::size_t first, std::size_t n) {
    for (std::size_t i = first; i < first + n; ++i) out[i] = expression.data_element(i);
  };
  out.size() <= 16 * kBlock ? fill(0, out.size()) : for_blocks(out.size(), std::cref(fill));
}

/// The values of an expression. Unlike xtensor's own assignment, this compiles to one plain loop.
Vector evaluate(const auto& expression) {
  Vector values = empty_vector(length_of(expression));
  assign(values, expression);
  return values;
}

}  // namespace tapdyn
