#pragma once

#include <string>

namespace tapdyn {

/// The running program, as its outputs record it.
struct Program {
  std::string name;
  std::string version;
  std::string checksum;   ///< Of the executable.
  std::string arguments;  ///< The options as typed. make compares them with those it would pass.
};

/// A main may set name and arguments before it writes anything.
Program& this_program();

}  // namespace tapdyn
