#pragma once

#include <cstdint>

#include "tapdyn/numeric/span.hpp"

// Random numbers that depend on the seed alone, and not on the number of threads.

namespace tapdyn {

/// What a stream of random numbers is used for. Each purpose gets an independent stream. Never
/// change these values: that would change the instance that a seed draws.
enum class Purpose : std::uint32_t {
  kMatrix = 1,
  kWeights = 2,
  kNoise = 3,
  kSigns = 4,
  kColumns = 5,
  kRotation = 6,
  kSingularValues = 7,
  kProbe = 8,
  kSampler = 9,
  kUpdates = 10,
  kNewInputs = 11,
  kReplicate = 20,
};

/// An endless array of random numbers, from the generator Philox 4x32-10. Entry i depends only on i
/// and on the constructor's three arguments, so the values are the same however the work is divided
/// among threads. The argument `index` distinguishes independent streams that have the same seed
/// and purpose.
class RandomStream {
 public:
  RandomStream(std::uint64_t seed, Purpose purpose, std::uint32_t index = 0)
      : seed_(seed), purpose_(purpose), index_(index) {}

  /// Fills `out` with entries first, first + 1, ... of the stream, as uniform numbers on (0, 1) or
  /// as standard normals.
  void uniform(Span out, std::uint64_t first = 0) const;
  void normal(Span out, std::uint64_t first = 0) const;

 private:
  template <typename Transform>
  void fill(Span out, std::uint64_t first, Transform transform) const;

  std::uint64_t seed_;
  Purpose purpose_;
  std::uint32_t index_;
};

/// Fills `out` with independent chi-distributed numbers. out[i] has most_degrees - i degrees of
/// freedom, which must be at least 1. `series` is 0 or 1, and selects one of two independent sets
/// of numbers for the same seed.
void descending_chi(std::uint64_t seed, std::uint32_t series, std::size_t most_degrees, Span out);

}  // namespace tapdyn
