// The identity of the running program, which each record stores.

#pragma once

#include <functional>
#include <string>

namespace tapdyn {

/// The running program, as its outputs record it.
struct Program {
  std::string name;
  std::string version;
  std::string checksum;   ///< The checksum of the executable.
  std::string arguments;  ///< The options as typed. make compares them with those it would pass.

  /// Tells whether a record that was written by the program `name` with `arguments` belongs to the
  /// running program's job. A program whose users choose the records' names sets this function. A
  /// record of another job is then not replaced.
  std::function<bool(const std::string& name, const std::string& arguments)> same_job = {};
};

/// The running program. main() may set its name and arguments before it writes anything.
Program& this_program();

}  // namespace tapdyn
