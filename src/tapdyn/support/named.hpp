#pragma once

#include <string>
#include <vector>

#include "tapdyn/support/dependencies.hpp"
#include "tapdyn/support/error.hpp"

// Look-up by name in a list whose entries have a member `name`, such as the list of likelihoods or
// of ensembles.

namespace tapdyn {

std::vector<std::string> names_of(const auto& list) {
  std::vector<std::string> names;
  names.reserve(std::size(list));
  for (const auto& entry : list) names.emplace_back(entry.name);
  return names;
}

/// Returns the entry of `list` that is called `name`. If there is none, throws a ParameterError,
/// which says that `name` is not a valid value of the parameter called `parameter`.
const auto& find_named(const auto& list, std::string_view name, const char* parameter) {
  for (const auto& entry : list) {
    if (name == entry.name) return entry;
  }
  throw ParameterError("`{}` is '{}', but must be one of {}", parameter, name,
                       fmt::join(names_of(list), ", "));
}

}  // namespace tapdyn
