// The settings that the probes of docs/outlook.md share with the code that plots their theory.

#pragma once

#include <array>

#include "tapdyn/algorithm/iteration.hpp"

namespace tapdyn {

/// The options of the probe `race`, which counts the steps until one step changes rho by at most
/// 1e-10 of its norm.
constexpr IterationOptions kRace{.steps = 1000, .tolerance = 1e-10};

/// The probes `heats` and `contest` also count the steps with kLooseRace, which stops a run once a
/// step changes rho by at most 1e-3 of its norm. `heats` also runs VAMP with the damping
/// kLightDamping.
constexpr IterationOptions kLooseRace{.steps = 1000, .tolerance = 1e-3};
constexpr double kLightDamping = 0.1;

/// The number of earlier steps that Anderson's extrapolation uses in the probe `contest`.
constexpr std::size_t kRaceMemory = 8;

/// The number of steps that the probe `descent` runs. The level of a plateau of Delta is measured
/// over the second half of these steps.
constexpr std::size_t kDescentSteps = 80;

/// The probe `schedules` uses each of these values once as 1 - damping, and once as the update
/// share.
constexpr std::array kPaces{0.2, 0.4, 0.6, 0.8, 0.9, 1.0};
constexpr std::size_t kScheduleSteps = 30;

}  // namespace tapdyn
