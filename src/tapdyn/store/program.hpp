// The identity of the running program, which each record stores.

#pragma once

#include <functional>
#include <string>

namespace tapdyn {

/// The description of the running program that is stored in each record that the program writes.
struct Program {
  std::string name;
  std::string version;
  std::string checksum;  ///< The checksum of the executable.
  /// The command-line options, as they were typed. make compares them with the options that it
  /// would pass, to decide whether a record is up to date.
  std::string arguments;

  /// Decides whether the running program may replace an existing record, which the program `name`
  /// wrote with the options `arguments`. Returns true if that record is the result of the same kind
  /// of task as the running program's. A program sets this function if its users choose the names
  /// of its records, and so could choose a name that is already in use.
  std::function<bool(const std::string& name, const std::string& arguments)> same_job = {};
};

/// Returns the description of the running program. main() may set the name and the arguments in it
/// before any record is written.
Program& this_program();

}  // namespace tapdyn
