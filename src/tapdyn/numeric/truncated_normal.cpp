#include "tapdyn/numeric/truncated_normal.hpp"

#include "tapdyn/numeric/mills_series.hpp"

#include "tapdyn/support/error.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tapdyn/numeric/truncated_normal.cpp"
#include <hwy/foreach_target.h>

#include "tapdyn/numeric/simd.hpp"

HWY_BEFORE_NAMESPACE();
namespace tapdyn::HWY_NAMESPACE {

/// Returns the continued fraction h(x) = 2/(x + 3/(x + ...)), from the polynomial approximation
/// that mills_series.hpp describes. The polynomial is split into four parts, each evaluated by
/// Horner's rule, so that the processor can work on the four in parallel.
HWY_INLINE Pack fraction_tail(const MillsSeries& c, Pack x) {
  const Pack inverse = splat(1) / (x + splat(kMillsScale));
  const Pack t = (x - splat(kMillsScale)) * inverse;
  const Pack t2 = t * t;
  const Pack t4 = t2 * t2;
  Pack p0 = splat(0), p1 = p0, p2 = p0, p3 = p0;
#pragma GCC unroll 8
  for (std::size_t k = MillsSeries().size(); k > 0; k -= 4) {
    p0 = hn::MulAdd(p0, t4, splat(c[k - 4]));
    p1 = hn::MulAdd(p1, t4, splat(c[k - 3]));
    p2 = hn::MulAdd(p2, t4, splat(c[k - 2]));
    p3 = hn::MulAdd(p3, t4, splat(c[k - 1]));
  }
  return hn::MulAdd(hn::MulAdd(p3, t, p2), t2, hn::MulAdd(p1, t, p0)) * inverse;
}

HWY_INLINE Pack log_density(Pack z) {
  return hn::MulAdd(splat(-0.5) * z, z, splat(-kLogRootTwoPi));
}

void truncated_normal_moments(ConstSpan values, Span mean, Span variance) {
  const MillsSeries& series = mills_series();
  for (std::size_t i = 0; i < values.size(); i += lanes()) {
    const Pack z = load(values, i);
    const Pack x = hn::Abs(z);
    const Pack h = fraction_tail(series, x);
    const Pack g = splat(1) / (x + h);
    // The truncated normal has the mean z + r and the variance 1 - r (z + r), where
    // r = phi(z)/Phi(z) is the ratio of the normal density to its distribution function. With
    // x = |z| and g = 1/(x + h), the Mills ratio gives Phi(-x) = phi(z)/(x + g). There are two
    // cases.
    //
    // For z < 0, r = x + g. The mean then simplifies to g and the variance to g (h - g), which lose
    // no digits to cancellation. For z > 0, r is computed as phi(z)/(1 - Phi(-x)).
    const Pack phi = exponential(log_density(z));
    const Pack r = phi * (x + g) / (x + g - phi);
    const auto negative = hn::Lt(z, splat(0));
    store(hn::IfThenElse(negative, g, z + r), mean, i);
    store(hn::IfThenElse(negative, g * (h - g), splat(1) - r * (z + r)), variance, i);
  }
}

void log_normal_cdf(ConstSpan values, Span out) {
  const MillsSeries& series = mills_series();
  for (std::size_t i = 0; i < values.size(); i += lanes()) {
    const Pack z = load(values, i);
    const Pack x = hn::Abs(z);
    const Pack inner = x + fraction_tail(series, x);
    // `mills` is the Mills ratio Phi(-x)/phi(x): the normal tail probability over the density.
    const Pack mills = inner / hn::MulAdd(x, inner, splat(1));
    const auto negative = hn::Lt(z, splat(0));
    const Pack upper = splat(1) - exponential(log_density(z)) * mills;
    const Pack logarithm = hn::Log(Tag(), hn::IfThenElse(negative, mills, upper));
    store(logarithm + hn::IfThenElseZero(negative, log_density(z)), out, i);
  }
}

}  // namespace tapdyn::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tapdyn {

HWY_EXPORT(truncated_normal_moments);
HWY_EXPORT(log_normal_cdf);

void truncated_normal_moments(ConstSpan z, Span mean, Span variance) {
  require_room("truncated_normal_moments", z.size(), mean, variance);
  HWY_DYNAMIC_DISPATCH(truncated_normal_moments)(z, mean, variance);
}
void log_normal_cdf(ConstSpan z, Span out) {
  require_room("log_normal_cdf", z.size(), out);
  HWY_DYNAMIC_DISPATCH(log_normal_cdf)(z, out);
}

}  // namespace tapdyn
#endif
