#pragma once

#include <vector>

#include "tapdyn/numeric/array.hpp"

namespace tapdyn {

/// Speeds up a fixed-point iteration x -> g(x) by Anderson's extrapolation. In our use, x is the
/// field rho, with one extra entry for VAMP's nu.
///
/// The residual of a step is r = g(x) - x. With M = `memory`, the method looks at the last M + 1
/// steps. It finds the weights, adding up to 1, that make the weighted sum of their residuals
/// shortest. It then applies these weights to the steps' results g(x) to get the next x. The class
/// stores 2 M + 2 vectors.
///
/// Most eigenvalues of the Jacobian of g lie in a disc around 0. An eigenvalue outside the disc
/// slows the plain iteration down, and extrapolation removes this slowdown. Extrapolation cannot
/// beat the rate that the disc's radius sets (docs/theory.md).
class Anderson {
 public:
  explicit Anderson(std::size_t memory) : memory_(memory) {}

  /// Overwrites `next` and `nu` with their extrapolated values. Call this after a step that started
  /// from (rho, last_nu) and produced (next, nu). An algorithm that never changes nu may pass any
  /// one positive constant as both `last_nu` and `nu`.
  void extrapolate(ConstSpan rho, double last_nu, Span next, double& nu);

 private:
  std::size_t memory_;

  /// The weight of nu in the extrapolated vector, which consists of rho and the extra entry
  /// nu_unit_ * ln(nu). nu_unit_ is set to the norm of the new field in the first call of
  /// extrapolate(). A 1% change in nu then counts about as much as a 1% change in rho.
  double nu_unit_ = 0;

  /// result_ is g(x) in the latest step of the iteration x -> g(x), and residual_ is g(x) - x.
  /// result_changes_ and residual_changes_ hold the step-to-step differences of these two vectors,
  /// oldest first.
  Vector result_, residual_;
  std::vector<Vector> result_changes_, residual_changes_;
};

/// Returns how many vectors of length N an Anderson object stores, if it is constructed with
/// `memory`.
constexpr std::size_t extrapolation_vectors(std::size_t memory) {
  return memory == 0 ? 0 : 2 * memory + 2;
}

}  // namespace tapdyn
