#pragma once

#include <vector>

#include "tapdyn/numeric/array.hpp"

namespace tapdyn {

/// Anderson's extrapolation for a fixed-point iteration x -> g(x), with the residual r = g(x) - x.
///
/// The method finds the weights, with sum 1, that minimise the norm of the weighted sum of the last
/// M + 1 residuals. The next x is the sum of those steps' results g with the same weights. Most
/// eigenvalues of the Jacobian of g lie in a disc around 0. The method removes the slowdown that an
/// eigenvalue outside the disc causes, but it cannot converge faster than the disc's radius allows
/// (docs/theory.md).
///
/// Here x is the field rho, with one more entry for VAMP's nu. The class keeps 2 M + 2 vectors,
/// where M is `memory`.
class Anderson {
 public:
  explicit Anderson(std::size_t memory) : memory_(memory) {}

  /// A step has taken (rho, last_nu) to (next, nu). This replaces next and nu by the extrapolated
  /// point. An algorithm whose nu is fixed passes any constant for both.
  void extrapolate(ConstSpan rho, double last_nu, Span next, double& nu);

 private:
  std::size_t memory_;

  /// The last entry of x is nu_unit_ ln nu, where nu_unit_ is |rho| at the first call. So equal
  /// relative changes of nu and of rho weigh about the same.
  double nu_unit_ = 0;

  /// result_ and residual_ are the latest step's g and r. The two lists hold the differences of g
  /// and of r between successive steps, oldest first.
  Vector result_, residual_;
  std::vector<Vector> result_changes_, residual_changes_;
};

/// How many vectors of N numbers the class Anderson keeps for this memory M.
constexpr std::size_t extrapolation_vectors(std::size_t memory) {
  return memory == 0 ? 0 : 2 * memory + 2;
}

}  // namespace tapdyn
