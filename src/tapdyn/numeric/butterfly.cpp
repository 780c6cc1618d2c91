#include "tapdyn/numeric/butterfly.hpp"

#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tapdyn/numeric/butterfly.cpp"
#include <hwy/foreach_target.h>

#include "tapdyn/numeric/simd.hpp"

HWY_BEFORE_NAMESPACE();
namespace tapdyn::HWY_NAMESPACE {

/// Does one level of the Walsh-Hadamard transform: replaces each pair (a, b) of entries that are
/// `distance` apart by (a + b, a - b). `distance` must be less than the length of a SIMD register,
/// so that a pair lies within one register. Entry i of a register is paired with entry
/// i XOR distance.
HWY_INLINE void level_in_register(Span x, std::size_t distance) {
  std::int64_t partner[kMaxLanes];
  double sign[kMaxLanes];
  for (std::size_t i = 0; i < kMaxLanes; ++i) {
    partner[i] = static_cast<std::int64_t>(i ^ distance);
    sign[i] = (i & distance) != 0 ? -1 : 1;
  }
  const auto swap = hn::SetTableIndices(Tag(), partner);
  const Pack signs = load(sign);
  for (std::size_t i = 0; i < x.size(); i += lanes()) {
    const Pack value = load(&x[i]);
    store(hn::MulAdd(value, signs, hn::TableLookupLanes(value, swap)), &x[i]);
  }
}

/// Does log2(Radix) levels of the Walsh-Hadamard transform in one pass over x. A level replaces
/// pairs of entries (a, b) by (a + b, a - b). The first level pairs entries that are `distance`
/// apart, and each further level doubles the distance.
template <std::size_t Radix>
HWY_INLINE void levels(Span x, std::size_t distance) {
  for (std::size_t group = 0; group < x.size(); group += Radix * distance) {
    for (std::size_t i = group; i < group + distance; i += lanes()) {
      Pack v[Radix];
#pragma GCC unroll 8
      for (std::size_t k = 0; k < Radix; ++k) v[k] = load(&x[i + k * distance]);
      constexpr std::size_t kPairs = std::countr_zero(Radix) * Radix / 2;
#pragma GCC unroll 12
      for (std::size_t pair = 0; pair < kPairs; ++pair) {
        const std::size_t gap = std::size_t{1} << (pair / (Radix / 2));
        const std::size_t j = pair % (Radix / 2);
        const std::size_t k = j / gap * 2 * gap + j % gap;
        const Pack difference = v[k] - v[k + gap];
        v[k] += v[k + gap];
        v[k + gap] = difference;
      }
#pragma GCC unroll 8
      for (std::size_t k = 0; k < Radix; ++k) store(v[k], &x[i + k * distance]);
    }
  }
}

void butterflies(Span x, std::size_t width) {
  // The number of entries of x that fit in the processor's first-level cache.
  constexpr std::size_t kFirstLevelCache = 4096;
  std::size_t distance = width;
  if (x.size() > kFirstLevelCache && width < kFirstLevelCache) {
    for (std::size_t i = 0; i < x.size(); i += kFirstLevelCache) {
      butterflies(x.subspan(i, kFirstLevelCache), width);
    }
    distance = kFirstLevelCache;
  }
  for (; distance < std::min(lanes(), x.size()); distance *= 2) {
    double padded[kMaxLanes] = {};
    if (x.size() >= lanes()) {
      level_in_register(x, distance);
    } else {
      std::copy(x.begin(), x.end(), padded);
      level_in_register({padded, lanes()}, distance);
      std::copy_n(padded, x.size(), x.begin());
    }
  }
  for (; 8 * distance <= x.size(); distance *= 8) levels<8>(x, distance);
  if (4 * distance == x.size()) levels<4>(x, distance);
  if (2 * distance == x.size()) levels<2>(x, distance);
}

}  // namespace tapdyn::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tapdyn {

HWY_EXPORT(butterflies);

void butterflies(Span x, std::size_t width) { HWY_DYNAMIC_DISPATCH(butterflies)(x, width); }

}  // namespace tapdyn
#endif
