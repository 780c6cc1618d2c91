// The fixed point of the order parameters, and its stability.
//
// At equal times the recursion (eqs. 27-29) is a map on three numbers, the order parameters:
// kappa(t), C_phi(t, t) and nu(t). Below, `pace` is 1 - damping, and `share` is the update share.

#pragma once

#include <array>
#include <complex>
#include <optional>

#include "tapdyn/theory/recursion.hpp"

namespace tapdyn {

/// The eigenvalues of the Jacobian of the order parameters' map at a fixed point, by central
/// differences. A fixed matrix never changes nu, so one of its three eigenvalues is 0.
std::array<std::complex<double>, 3> order_parameter_eigenvalues(const Recursion& recursion,
                                                                const FieldLaw& point);

/// mu_order under a schedule: the squared spectral radius of the Jacobian of the order parameters'
/// map at a fixed point. With both `pace` and `share` below 1, the result is only an estimate.
double order_parameter_rate(const Recursion& recursion, const FieldLaw& point, double pace = 1,
                            double share = 1);

/// The law of a field after a step towards `to`, damped by 1 - `pace`. It is exact near a fixed
/// point, and an estimate elsewhere.
FieldLaw damped(const FieldLaw& from, const FieldLaw& to, double pace);

/// The fixed point that the order parameters reach from rho(0) = 0, with this pace and share;
/// nothing if they cycle or diverge.
std::optional<FieldLaw> settle(const Recursion& recursion, double pace, double share = 1);

}  // namespace tapdyn
