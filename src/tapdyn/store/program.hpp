#pragma once

#include <functional>
#include <string>

namespace tapdyn {

/// The running program, as its outputs record it.
struct Program {
  std::string name;
  std::string version;
  std::string checksum;   ///< Of the executable.
  std::string arguments;  ///< The options as typed. make compares them with those it would pass.

  /// Whether a record with this program's name and these arguments was written for the same job.
  /// Set it if users choose the records' names: one written for another job is then not replaced.
  std::function<bool(const std::string& name, const std::string& arguments)> same_job = {};
};

/// A main may set name and arguments before it writes anything.
Program& this_program();

}  // namespace tapdyn
