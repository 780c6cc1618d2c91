#include "tapdyn/numeric/kernels.hpp"

#include <numbers>

#include "tapdyn/support/error.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tapdyn/numeric/kernels.cpp"
#include <hwy/foreach_target.h>

#include "tapdyn/numeric/simd.hpp"

HWY_BEFORE_NAMESPACE();
namespace tapdyn::HWY_NAMESPACE {

double dot(ConstSpan a, ConstSpan b) {
  // Four independent partial sums let the processor overlap successive multiply-adds.
  const std::size_t n = lanes();
  Pack s0 = splat(0), s1 = s0, s2 = s0, s3 = s0;
  std::size_t i = 0;
  for (; i + 4 * n <= a.size(); i += 4 * n) {
    s0 = hn::MulAdd(load(&a[i]), load(&b[i]), s0);
    s1 = hn::MulAdd(load(&a[i + n]), load(&b[i + n]), s1);
    s2 = hn::MulAdd(load(&a[i + 2 * n]), load(&b[i + 2 * n]), s2);
    s3 = hn::MulAdd(load(&a[i + 3 * n]), load(&b[i + 3 * n]), s3);
  }
  for (; i < a.size(); i += n) s0 = hn::MulAdd(load(a, i), load(b, i), s0);
  return lane_sum((s0 + s1) + (s2 + s3));
}

double sum(ConstSpan a) {
  Pack total = splat(0);
  for (std::size_t i = 0; i < a.size(); i += lanes()) total += load(a, i);
  return lane_sum(total);
}

double squared_distance(ConstSpan a, ConstSpan b) {
  Pack total = splat(0);
  for (std::size_t i = 0; i < a.size(); i += lanes()) {
    const Pack difference = load(a, i) - load(b, i);
    total = hn::MulAdd(difference, difference, total);
  }
  return lane_sum(total);
}

void axpy(double a, ConstSpan x, Span y) {
  for (std::size_t i = 0; i < x.size(); i += lanes()) {
    store(hn::MulAdd(splat(a), load(x, i), load(y, i)), y, i);
  }
}

void exponentiate(Span x) {
  for (std::size_t i = 0; i < x.size(); i += lanes()) store(exponential(load(x, i)), x, i);
}

void box_muller(Span first, Span second) {
  for (std::size_t i = 0; i < first.size(); i += lanes()) {
    const Pack radius = hn::Sqrt(splat(-2) * hn::Log(Tag(), load(first, i)));
    const Pack angle = splat(2 * std::numbers::pi) * load(second, i);
    store(radius * hn::Cos(Tag(), angle), first, i);
    store(radius * hn::Sin(Tag(), angle), second, i);
  }
}

void add_row_products(MatrixView a, Span gram) {
  // The result is computed in tiles of 4 x 4 entries. A tile's 16 sums stay in registers, so each
  // number that is loaded from memory is used in four multiply-adds.
  for (std::size_t top = 0; top < a.rows; top += kTileRows) {
    for (std::size_t left = 0; left <= top; left += kTileRows) {
      const double* rows = a.row(top).data();
      const double* others = a.row(left).data();
      Pack tile[kTileRows * kTileRows];
      for (Pack& entry : tile) entry = splat(0);
      for (std::size_t k = 0; k < a.columns; k += lanes()) {
#pragma GCC unroll 16
        for (std::size_t e = 0; e < kTileRows * kTileRows; ++e) {
          tile[e] = hn::MulAdd(load(rows + e / kTileRows * a.columns + k),
                               load(others + e % kTileRows * a.columns + k), tile[e]);
        }
      }
#pragma GCC unroll 16
      for (std::size_t e = 0; e < kTileRows * kTileRows; ++e) {
        gram[(top + e / kTileRows) * a.rows + left + e % kTileRows] += lane_sum(tile[e]);
      }
    }
  }
}

}  // namespace tapdyn::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tapdyn {

HWY_EXPORT(dot);
HWY_EXPORT(sum);
HWY_EXPORT(squared_distance);
HWY_EXPORT(axpy);
HWY_EXPORT(exponentiate);
HWY_EXPORT(box_muller);
HWY_EXPORT(add_row_products);

double dot(ConstSpan a, ConstSpan b) {
  require_room("dot", a.size(), b);
  return HWY_DYNAMIC_DISPATCH(dot)(a, b);
}
double sum(ConstSpan a) { return HWY_DYNAMIC_DISPATCH(sum)(a); }
double squared_distance(ConstSpan a, ConstSpan b) {
  require_room("squared_distance", a.size(), b);
  return HWY_DYNAMIC_DISPATCH(squared_distance)(a, b);
}
void axpy(double a, ConstSpan x, Span y) {
  require_room("axpy", x.size(), y);
  HWY_DYNAMIC_DISPATCH(axpy)(a, x, y);
}
void exponentiate(Span x) { HWY_DYNAMIC_DISPATCH(exponentiate)(x); }
void box_muller(Span first, Span second) {
  require_room("box_muller", first.size(), second);
  HWY_DYNAMIC_DISPATCH(box_muller)(first, second);
}
void add_row_products(MatrixView a, Span gram) {
  require_room("add_row_products", a.rows * a.rows, gram);
  HWY_DYNAMIC_DISPATCH(add_row_products)(a, gram);
}

}  // namespace tapdyn
#endif
