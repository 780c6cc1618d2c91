#include "tapdyn/numeric/random.hpp"

#include <Random123/philox.h>

#include <array>
#include <cmath>

#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/support/parallel.hpp"

namespace tapdyn {
namespace {

/// Maps 52 random bits to a uniform number: the midpoint of one of 2^52 equal parts of (0, 1).
double to_uniform(std::uint32_t high, std::uint32_t low) {
  const auto cell = static_cast<std::int64_t>((std::uint64_t{high} << 32 | low) >> 12);
  return (static_cast<double>(cell) + 0.5) * 0x1p-52;
}

/// Makes one attempt to draw from the chi distribution with `degrees` degrees of freedom. The
/// result is sqrt(2 G), where G ~ Gamma(degrees/2) is drawn by Marsaglia and Tsang's rejection
/// sampler. Returns 0 if the sampler rejects the attempt.
double try_chi(std::size_t degrees, double normal, double uniform) {
  if (degrees == 1) return std::abs(normal);
  const double d = static_cast<double>(degrees) / 2 - 1.0 / 3;
  const double root = 1 + normal / std::sqrt(9 * d);
  if (root <= 0) return 0;
  const double v = root * root * root;
  const bool accepted = uniform < 1 - 0.0331 * square(square(normal)) ||
                        std::log(uniform) < square(normal) / 2 + d * (1 - v + std::log(v));
  return accepted ? std::sqrt(2 * d * v) : 0;
}

}  // namespace

// The random number generator, Philox, maps a counter to 128 random bits, which are enough for two
// numbers. Counter i gives entries 2i and 2i + 1 of the stream.
template <typename Transform>
void RandomStream::fill(Span out, std::uint64_t first, Transform transform) const {
  const r123::Philox4x32::key_type key{
      {static_cast<std::uint32_t>(seed_), static_cast<std::uint32_t>(seed_ >> 32)}};
  for_blocks(out.size(), [&](std::size_t offset, std::size_t length) {
    const std::uint64_t start = first + offset;
    const std::size_t skipped = start % 2;
    const std::size_t pairs = (skipped + length + 1) / 2;
    std::array<std::array<double, kBlock / 2 + 1>, 2> halves;
    for (std::size_t i = 0; i < pairs; ++i) {
      const std::uint64_t pair = start / 2 + i;
      const auto bits = r123::Philox4x32()(
          {{static_cast<std::uint32_t>(pair), static_cast<std::uint32_t>(pair >> 32),
            static_cast<std::uint32_t>(purpose_), index_}},
          key);
      halves[0][i] = to_uniform(bits[0], bits[1]);
      halves[1][i] = to_uniform(bits[2], bits[3]);
    }
    transform(Span(halves[0].data(), pairs), Span(halves[1].data(), pairs));
    for (std::size_t i = 0; i < length; ++i) {
      out[offset + i] = halves[(i + skipped) % 2][(i + skipped) / 2];
    }
  });
}

void RandomStream::uniform(Span out, std::uint64_t first) const {
  fill(out, first, [](Span, Span) {});
}

void RandomStream::normal(Span out, std::uint64_t first) const { fill(out, first, box_muller); }

void descending_chi(std::uint64_t seed, std::uint32_t series, std::size_t most_degrees, Span out) {
  const auto stream = [&](std::uint32_t attempt, std::uint32_t part) {
    return RandomStream(seed, Purpose::kSingularValues, 4 * attempt + 2 * series + part);
  };
  for_blocks(out.size(), [&](std::size_t first, std::size_t length) {
    std::array<double, kBlock> normal, uniform;
    stream(0, 0).normal({normal.data(), length}, first);
    stream(0, 1).uniform({uniform.data(), length}, first);
    for (std::size_t j = 0, i = first; j < length; ++j, ++i) {
      for (std::uint32_t attempt = 1;; ++attempt) {
        out[i] = try_chi(most_degrees - i, normal[j], uniform[j]);
        if (out[i] > 0) break;
        stream(attempt, 0).normal({&normal[j], 1}, i);
        stream(attempt, 1).uniform({&uniform[j], 1}, i);
      }
    }
  });
}

}  // namespace tapdyn
