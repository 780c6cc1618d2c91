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

  /// Tells whether an existing record, written by the program `name` with `arguments`, is the
  /// result of the same kind of task as the running program's. If it is not, the record is not
  /// replaced. A program sets this function if its users choose the records' names.
  std::function<bool(const std::string& name, const std::string& arguments)> same_job = {};
};

/// The running program. main() may set its name and arguments before it writes anything.
Program& this_program();

}  // namespace tapdyn
