#pragma once

#include <array>

#include "tapdyn/algorithm/iteration.hpp"

// What the probes of the figures beyond the paper have in common with those figures' theory.

namespace tapdyn {

/// The probe `race` counts the steps until one changes rho by this share of its norm.
constexpr IterationOptions kRace{.steps = 1000, .tolerance = 1e-10};

/// The probe `heats` also stops at a loose tolerance, and tries VAMP with light damping.
constexpr IterationOptions kLooseRace{.steps = 1000, .tolerance = 1e-3};
constexpr double kLightDamping = 0.1;

/// The probe `contest` has both tolerances, and tries Anderson's extrapolation with this memory.
constexpr std::size_t kRaceMemory = 8;

/// The steps of the probe `descent`. The second half of them gives the level of a plateau.
constexpr std::size_t kDescentSteps = 80;

/// The probe `schedules` tries each pace as 1 - damping, and as the update share.
constexpr std::array kPaces{0.2, 0.4, 0.6, 0.8, 0.9, 1.0};
constexpr std::size_t kScheduleSteps = 30;

}  // namespace tapdyn
