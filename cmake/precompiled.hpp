// The dependencies' headers that most files read. The build precompiles them (library.cmake).
#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <nlohmann/json.hpp>
#include <optional>
#include <span>
#include <thread>

#include "tapdyn/support/dependencies.hpp"
