#pragma once

#include "tapdyn/numeric/array.hpp"
#include "tapdyn/support/error.hpp"
#include "tapdyn/support/parallel.hpp"

// Evaluation of xtensor's elementwise expressions on spans, which do not own their memory.

namespace tapdyn {

/// Wraps a span so that it can be used in an xtensor expression. Nothing is copied.
inline auto adapt(ConstSpan x) {
  return xt::adapt(x.data(), x.size(), xt::no_ownership(), std::array{x.size()});
}

/// Returns the number of entries of an xtensor expression. Throws InputError if the expression's
/// operands differ in length. xtensor's own size() is not used, because it would try to broadcast
/// such operands, and would end the program if it could not.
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

/// Sets out = expression without a temporary array, on all threads if `out` is long. `out` may also
/// be an operand of the expression.
void assign(Span out, const auto& expression) {
  require_size("an expression", length_of(expression), out);
  const auto fill = [&](std::size_t first, std::size_t n) {
    for (std::size_t i = first; i < first + n; ++i) out[i] = expression.data_element(i);
  };
  out.size() <= 16 * kBlock ? fill(0, out.size()) : for_blocks(out.size(), std::cref(fill));
}

/// Evaluates an xtensor expression into a new vector. Unlike xtensor's own assignment, this
/// function compiles to one plain loop.
Vector evaluate(const auto& expression) {
  Vector values = empty_vector(length_of(expression));
  assign(values, expression);
  return values;
}

}  // namespace tapdyn
