#pragma once

#include <vector>

#include "tapdyn/numeric/array.hpp"

namespace tapdyn {

/// Anderson's extrapolation for a fixed-point iteration x -> g(x), with the residual r = g(x) - x.
///
/// Of the last M + 1 steps it takes the weights, with sum 1, whose sum of residuals is shortest.
/// The next x is the sum of those steps' results g with the same weights. That removes an outlying
/// eigenvalue of the Jacobian, but cannot beat the circle of the others (docs/theory.md).
///
/// x is the field rho, and VAMP's nu as one more entry. It keeps 2 M + 2 vectors.
class Anderson {
 public:
  explicit Anderson(std::size_t memory) : memory_(memory) {}

  /// A step has taken (rho, last_nu) to (next, nu). This replaces next and nu by the extrapolated
  /// point. An algorithm whose nu is fixed passes any constant for both.
  void extrapolate(ConstSpan rho, double last_nu, Span next, double& nu);

 private:
  std::size_t memory_;
  double nu_unit_ = 0;  ///< x holds nu_unit_ ln nu, so that nu and rho count by relative change.

  /// The latest step's g and r, and from the oldest on the differences between successive steps.
  Vector result_, residual_;
  std::vector<Vector> result_changes_, residual_changes_;
};

/// The vectors of N numbers that extrapolation with this memory keeps.
constexpr std::size_t extrapolation_vectors(std::size_t memory) {
  return memory == 0 ? 0 : 2 * memory + 2;
}

}  // namespace tapdyn
