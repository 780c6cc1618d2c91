#pragma once

#include <array>
#include <complex>
#include <optional>

#include "tapdyn/theory/recursion.hpp"

// At equal times the recursion is a map on three order parameters: kappa, C_phi and nu.

namespace tapdyn {

/// The eigenvalues of the map's Jacobian at a fixed point, by central differences. A fixed matrix
/// never changes nu, so one of its three is 0.
std::array<std::complex<double>, 3> order_parameter_eigenvalues(const Recursion& recursion,
                                                                const FieldLaw& point);

/// The squared spectral radius of the map's Jacobian at a fixed point. Steps are damped by
/// 1 - `pace`, and renew the share `share` of the sites; with both at once it is an estimate.
double order_parameter_rate(const Recursion& recursion, const FieldLaw& point, double pace = 1,
                            double share = 1);

/// The law of a field after a step towards `to`, damped by 1 - `pace`. It is exact near a fixed
/// point, and an estimate elsewhere.
FieldLaw damped(const FieldLaw& from, const FieldLaw& to, double pace);

/// The fixed point that such steps reach from rho(0) = 0; nothing if they cycle or diverge.
std::optional<FieldLaw> settle(const Recursion& recursion, double pace, double share = 1);

}  // namespace tapdyn
