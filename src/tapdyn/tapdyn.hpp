#pragma once

// Includes the library's whole public interface, which docs/library.md describes. Headers that are
// not named here are internal.

#include "tapdyn/algorithm/fixed_matrix.hpp"  // eqs. 15-16
#include "tapdyn/algorithm/pinned.hpp"        // eq. 15, made safe for regression
#include "tapdyn/algorithm/vamp.hpp"          // eq. A.1
#include "tapdyn/algorithm/weights.hpp"       // w, where theta = X w
#include "tapdyn/ensemble/ensemble.hpp"       // laws of the covariance K
#include "tapdyn/ensemble/instance.hpp"       // one draw of K, theta and y
#include "tapdyn/ep/ep.hpp"                   // expectation propagation, for any K
#include "tapdyn/ep/factor.hpp"               // K = F F^T, which EP takes
#include "tapdyn/likelihood/likelihood.hpp"   // p(y|theta), and eqs. 5-7
#include "tapdyn/measure/rate_fit.hpp"        // the measured rate
#include "tapdyn/measure/rse.hpp"             // eq. 44
#include "tapdyn/measure/trajectory.hpp"      // the measured C_rho, kappa and Delta
#include "tapdyn/support/error.hpp"           // what is thrown
#include "tapdyn/theory/evidence.hpp"         // ln p(y)/N
#include "tapdyn/theory/limit.hpp"            // where an algorithm settles
#include "tapdyn/theory/rates.hpp"            // eqs. 33 and 37
#include "tapdyn/theory/recursion.hpp"  // one step of eqs. 27-29, for any algorithm and teacher
#include "tapdyn/theory/replica.hpp"    // eq. 18
#include "tapdyn/theory/two_time.hpp"   // C_rho(t, s) and Delta
