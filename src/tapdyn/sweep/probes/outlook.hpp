// The settings that the probes of docs/outlook.md share with the code that plots their theory.

#pragma once

#include <array>

#include "tapdyn/algorithm/iteration.hpp"

namespace tapdyn {

/// The probe `race` counts the steps until one changes rho by this share of its norm.
constexpr IterationOptions kRace{.steps = 1000, .tolerance = 1e-10};

/// The looser tolerance of the probes `heats` and `contest`. `heats` also runs VAMP with
/// kLightDamping.
constexpr IterationOptions kLooseRace{.steps = 1000, .tolerance = 1e-3};
constexpr double kLightDamping = 0.1;

/// The memory of Anderson's extrapolation in the probe `contest`.
constexpr std::size_t kRaceMemory = 8;

/// The steps of the probe `descent`. The second half of them gives the level of a plateau.
constexpr std::size_t kDescentSteps = 80;

/// The probe `schedules` uses each of these values once as 1 - damping, and once as the update
/// share.
constexpr std::array kPaces{0.2, 0.4, 0.6, 0.8, 0.9, 1.0};
constexpr std::size_t kScheduleSteps = 30;

}  // namespace tapdyn
