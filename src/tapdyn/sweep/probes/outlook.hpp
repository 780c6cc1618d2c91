// Constants for the figures of docs/outlook.md. They are shared by the probes that make the
// measurements and by the code that plots the predictions.

#pragma once

#include <array>

#include "tapdyn/algorithm/iteration.hpp"

namespace tapdyn {

/// The options of the probe `race`, which counts the steps until one step changes rho by at most
/// 1e-10 of its norm.
constexpr IterationOptions kRace{.steps = 1000, .tolerance = 1e-10};

/// kLooseRace stops a run once a step changes rho by at most 1e-3 of its norm. The probes `heats`
/// and `contest` use it to count the algorithms' steps at a loose tolerance. kLightDamping is the
/// damping in the additional runs of VAMP that the probe `heats` makes.
constexpr IterationOptions kLooseRace{.steps = 1000, .tolerance = 1e-3};
constexpr double kLightDamping = 0.1;

/// The number of earlier steps that Anderson's extrapolation uses in the probe `contest`.
constexpr std::size_t kRaceMemory = 8;

/// The number of steps that the probe `descent` runs. The probe averages Delta over the second half
/// of these steps, to measure the level at which Delta settles.
constexpr std::size_t kDescentSteps = 80;

/// The probe `schedules` runs the algorithm twice for each value p in this list: once with a
/// damping of 1 - p, and once with an update share of p.
constexpr std::array kPaces{0.2, 0.4, 0.6, 0.8, 0.9, 1.0};
constexpr std::size_t kScheduleSteps = 30;

}  // namespace tapdyn
