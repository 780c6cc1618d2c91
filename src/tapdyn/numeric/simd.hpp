// Short names for the SIMD operations of the Highway library. Highway compiles a source file once
// for each instruction set, and picks the best version for the processor at run time. This header
// must therefore be read again for each instruction set. The unusual include guard below is
// Highway's way of allowing that.
#if defined(TAPDYN_NUMERIC_SIMD_HPP) == defined(HWY_TARGET_TOGGLE)
#ifdef TAPDYN_NUMERIC_SIMD_HPP
#undef TAPDYN_NUMERIC_SIMD_HPP
#else
#define TAPDYN_NUMERIC_SIMD_HPP
#endif

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

#include <algorithm>

#include "tapdyn/numeric/span.hpp"

HWY_BEFORE_NAMESPACE();
namespace tapdyn::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

constexpr std::size_t kMaxLanes = 8;
using Tag = hn::CappedTag<double, kMaxLanes>;
using Pack = hn::Vec<Tag>;

HWY_INLINE std::size_t lanes() { return hn::Lanes(Tag()); }
HWY_INLINE Pack splat(double x) { return hn::Set(Tag(), x); }
HWY_INLINE double lane_sum(Pack x) { return hn::GetLane(hn::SumOfLanes(Tag(), x)); }
HWY_INLINE Pack load(const double* x) { return hn::LoadU(Tag(), x); }
HWY_INLINE void store(Pack value, double* x) { hn::StoreU(value, Tag(), x); }

/// Loads one SIMD vector from x, starting at x[i]. If x ends first, the vector is padded with
/// zeros.
HWY_INLINE Pack load(ConstSpan x, std::size_t i) {
  if (HWY_LIKELY(i + lanes() <= x.size())) return load(&x[i]);
  double padded[kMaxLanes] = {};
  std::copy_n(&x[i], x.size() - i, padded);
  return load(padded);
}

/// Stores one SIMD vector in x, starting at x[i]. Entries that would lie past the end of x are
/// dropped.
HWY_INLINE void store(Pack value, Span x, std::size_t i) {
  if (HWY_LIKELY(i + lanes() <= x.size())) return store(value, &x[i]);
  double padded[kMaxLanes];
  store(value, padded);
  std::copy_n(padded, x.size() - i, &x[i]);
}

/// Returns e^x, for x < 700. For x < -650 it returns 0, to avoid denormal numbers, on which
/// arithmetic is slow.
HWY_INLINE Pack exponential(Pack x) {
  const Pack least = splat(-650);
  return hn::IfThenZeroElse(hn::Lt(x, least), hn::Exp(Tag(), hn::Max(x, least)));
}

}  // namespace tapdyn::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
