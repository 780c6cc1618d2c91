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

/// Returns the three eigenvalues of the Jacobian of one step of the order parameters, at the fixed
/// point `point`. The Jacobian is computed by central differences. For the fixed-matrix algorithm
/// one eigenvalue is 0, because nu is a constant.
std::array<std::complex<double>, 3> order_parameter_eigenvalues(const Recursion& recursion,
                                                                const FieldLaw& point);

/// Returns mu_order, the rate at which the order parameters converge to the fixed point `point`. It
/// is the squared spectral radius of the Jacobian of one step. `pace` is 1 - damping, and `share`
/// is the update share. If both are below 1, the result is only an estimate.
double order_parameter_rate(const Recursion& recursion, const FieldLaw& point, double pace = 1,
                            double share = 1);

/// Returns the distribution of the field after a damped step. `from` is the distribution before the
/// step, `to` is the distribution that an undamped step would give, and `pace` is 1 - damping. The
/// result is exact near a fixed point, and an estimate elsewhere.
FieldLaw damped(const FieldLaw& from, const FieldLaw& to, double pace);

/// Returns the fixed point that the order parameters reach from rho(0) = 0, or nothing if they
/// cycle or diverge. `pace` is 1 - damping, and `share` is the update share.
std::optional<FieldLaw> settle(const Recursion& recursion, double pace, double share = 1);

}  // namespace tapdyn
