#pragma once

#include <filesystem>
#include <optional>
#include <set>
#include <string_view>

#include "tapdyn/store/pending_file.hpp"
#include "tapdyn/store/record.hpp"

// Internal. Tells the files that the writers of one record made from everybody else's.
//
// A file is theirs if its checksum is in the record or in the record's history. The history is kept
// in the lock file: before a writer publishes anything, it adds a line with its outputs. So it
// outlasts a kill, and the loss of the record.

namespace tapdyn {

class Ownership {
 public:
  /// Waits for, then holds, the record's lock. Throws InputError if `record` is somebody's file.
  explicit Ownership(std::filesystem::path record);

  /// The sound record that stands there now, or null.
  [[nodiscard]] const Json& previous() const { return previous_; }

  /// Throws InputError if the file `name` beside the record is plainly somebody else's.
  void check_name(const std::string& name) const;

  /// Clears the way for a new record and its outputs, or throws InputError and changes nothing.
  /// `texts` has the new content of the record and of each output that is no array.
  void make_room(const Json& outputs, const std::map<std::string, std::string>& texts);

 private:
  enum class Owner { kWriter, kUnknown, kUser };
  [[nodiscard]] Owner owner(const std::string& name, const Json& entry,
                            std::string_view text) const;
  void remember(const Json& outputs);

  std::filesystem::path record_, lock_path_;
  std::optional<FileLock> lock_;
  Json previous_;
  std::map<std::string, std::set<Json>> history_;  ///< Each name's entries under "outputs".
  bool forgotten_ = false;  ///< There was a result, but nothing tells which files it had.
};

/// A file's name as a record spells it, since JSON cannot hold bytes that are not UTF-8.
std::string as_recorded(const std::string& name);

/// Throws InputError, with the remedy.
[[noreturn]] void refuse_to_replace(const std::filesystem::path& file, std::string_view cause);

}  // namespace tapdyn
