// The test of whether tapdyn wrote a file, so that a user's own files are never replaced or
// removed. The programs and make both use this test. The header is internal.
//
// tapdyn keeps a history of the checksums of the files that it has written. The history of a record
// NAME, or of a file NAME that has no record, is kept in the lock file .NAME.lock. A file is "ours"
// if its checksum is in its record's history, or else in its own. A writer adds a line with its
// outputs' checksums to the history before it gives any output its final name. So the history
// remains valid if the writer is killed, the record is lost, or the directory is copied.

#pragma once

#include <filesystem>
#include <optional>
#include <set>
#include <string_view>

#include "tapdyn/store/pending_file.hpp"
#include "tapdyn/store/record.hpp"

namespace tapdyn {

/// The lock on one record, and the history that tells which files beside it may be replaced.
class Ownership {
 public:
  /// Waits for, then holds, the record's lock. Throws InputError if the path `record` is taken by
  /// something that is not a record of tapdyn's.
  explicit Ownership(std::filesystem::path record);

  /// The record that is already at the path, if its checksum is right; else null.
  [[nodiscard]] const Json& previous() const { return previous_; }

  /// Throws InputError if the file `name` beside the record is a link, or was not written with this
  /// record.
  void check_name(const std::string& name) const;

  /// Removes the old record and its outputs, so that new ones can be written. If a file that may be
  /// the user's has the name of a new output, it is kept under another name. If such a file must
  /// not be replaced at all, this throws InputError and changes nothing. `outputs` lists the new
  /// outputs. `texts` maps the name of the record, and of each output that is not an array, to its
  /// new content.
  void make_room(const Json& outputs, const std::map<std::string, std::string>& texts);

 private:
  std::filesystem::path record_, lock_path_;
  std::optional<FileLock> lock_;
  Json previous_;
  /// For each file, the entries of "outputs" that have described it.
  std::map<std::string, std::set<Json>> history_;
  bool forgotten_ = false;  ///< There was a result, but nothing tells which files it had.
};

/// For a file with no record, such as a figure: whether it is absent, or as tapdyn wrote it.
bool is_ours(const std::filesystem::path& file);

/// Writes files that have no record, each atomically, from a map of paths to contents. If any path
/// holds a user's file, throws InputError and changes none.
void publish_files(const std::map<std::filesystem::path, std::string>& files);

/// Every entry under `folder`, at any depth, that is not a directory.
std::vector<std::filesystem::path> files_below(const std::filesystem::path& folder);

/// Removes the files that are ours, and the directories that this leaves empty. `folder` is a
/// folder of the cache, and the cache must be the working directory.
void clean_folder(const std::filesystem::path& folder);

/// A file's name as a record spells it, since JSON cannot hold bytes that are not UTF-8.
std::string as_recorded(const std::string& name);

/// Throws InputError, saying why `file` is not replaced and what the user can do.
[[noreturn]] void refuse_to_replace(const std::filesystem::path& file, std::string_view cause);

}  // namespace tapdyn
