#pragma once

// Includes the library's whole public interface, which docs/library.md describes. Headers that are
// not named here are internal.

// The paper's fixed-matrix algorithm (eqs. 15-16).
#include "tapdyn/algorithm/fixed_matrix.hpp"
// The pinned algorithm: a variant of eq. 15 for regression with slight noise.
#include "tapdyn/algorithm/pinned.hpp"
// Vector approximate message passing, VAMP (eq. A.1).
#include "tapdyn/algorithm/vamp.hpp"
// Estimates the weights w of the linear model theta = X w from an algorithm's result.
#include "tapdyn/algorithm/weights.hpp"
// The ensembles: probability distributions of the prior covariance matrix K.
#include "tapdyn/ensemble/ensemble.hpp"
// An instance: one random draw of the covariance K, the hidden vector theta and the labels y.
#include "tapdyn/ensemble/instance.hpp"
// Expectation propagation, an algorithm that works for any covariance matrix K.
#include "tapdyn/ep/ep.hpp"
// The factorisation K = F F^T of the covariance, which expectation propagation takes as input.
#include "tapdyn/ep/factor.hpp"
// The likelihoods p(y|theta), and the posterior mean and variance of one site (eqs. 5-7).
#include "tapdyn/likelihood/likelihood.hpp"
// Measures a run's rate of convergence, by a fit to its squared steps Delta.
#include "tapdyn/measure/rate_fit.hpp"
// The relative squared error of a predicted covariance (eq. 44).
#include "tapdyn/measure/rse.hpp"
// Measures the covariance C_rho, the overlap kappa and the squared step Delta of a run.
#include "tapdyn/measure/trajectory.hpp"
// The exceptions that the library throws.
#include "tapdyn/support/error.hpp"
// The replica prediction of the log evidence per sample, ln p(y)/N.
#include "tapdyn/theory/evidence.hpp"
// The fixed point at which the theory predicts that an algorithm settles.
#include "tapdyn/theory/limit.hpp"
// The predicted rate of convergence (eq. 33) and the AT stability criterion (eq. 37).
#include "tapdyn/theory/rates.hpp"
// One step of the theory's recursion (eqs. 27-29), for any algorithm and teacher.
#include "tapdyn/theory/recursion.hpp"
// The replica solution (eq. 18).
#include "tapdyn/theory/replica.hpp"
// The theory's prediction of the covariance C_rho(t, s) and the squared step Delta of a whole run.
#include "tapdyn/theory/two_time.hpp"
