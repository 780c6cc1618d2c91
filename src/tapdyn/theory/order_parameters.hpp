#pragma once

#include <optional>

#include "tapdyn/theory/recursion.hpp"

// At equal times the recursion is a map on three order parameters: kappa, C_phi and nu.

namespace tapdyn {

/// The squared spectral radius of the map's Jacobian at a fixed point, when each step moves the
/// order parameters only by the share `pace` of the way.
double order_parameter_rate(const Recursion& recursion, const FieldLaw& point, double pace = 1);

/// The fixed point that such steps reach from rho(0) = 0; nothing if they cycle or diverge.
std::optional<FieldLaw> settle(const Recursion& recursion, double pace);

}  // namespace tapdyn
