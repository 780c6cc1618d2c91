// Decides whether tapdyn wrote a file, so that a user's own files are never replaced or removed.
// Both the programs and make use this test. The header is internal.
//
// tapdyn keeps a "history": a list of the checksums of the files that it has written. The history
// of a record NAME and of its outputs is in the lock file .NAME.lock. A file that belongs to no
// record, such as a figure, has a lock file of its own. A file counts as tapdyn's, or "ours", if
// its checksum is in the history.
//
// A program adds its outputs' checksums to the history before it gives any output its final name.
// The history therefore remains valid if the program is killed, the record is lost, or the
// directory is copied.

#pragma once

#include <filesystem>
#include <optional>
#include <set>
#include <string_view>

#include "tapdyn/store/pending_file.hpp"
#include "tapdyn/store/record.hpp"

namespace tapdyn {

/// Locks one record against other writers, and decides which files in the record's directory may be
/// replaced. It decides by the stored checksums of the files that were written with the record.
class Ownership {
 public:
  /// Waits until no other writer has locked the record, and then locks it. Throws InputError if
  /// something other than a tapdyn record exists at the path `record`.
  explicit Ownership(std::filesystem::path record);

  /// Returns the existing record that is about to be replaced. Returns null if there is none, or if
  /// its checksum is wrong.
  [[nodiscard]] const Json& previous() const { return previous_; }

  /// Checks that a new output may be called `name`. Throws InputError if a file of that name in the
  /// record's directory is a symbolic link, or was not an output of an earlier version of the
  /// record.
  void check_name(const std::string& name) const;

  /// Removes the old record and its outputs, so that new ones can be written. A file may already
  /// have the name of a new output. If that file is clearly the user's, the function throws
  /// InputError and changes nothing. If it is unclear who wrote the file, it is renamed and kept.
  ///
  /// `outputs` lists the new outputs. `texts` has the new content of the record and of each output
  /// that is not an array, by file name.
  void make_room(const Json& outputs, const std::map<std::string, std::string>& texts);

 private:
  std::filesystem::path record_, lock_path_;
  std::optional<FileLock> lock_;
  Json previous_;
  /// Maps a file's name to the versions of that file that tapdyn has written. A version is an entry
  /// of a record's "outputs": a checksum and, for an array, a shape.
  std::map<std::string, std::set<Json>> history_;
  /// True if a result was written at this path before, but neither a record nor the lock file lists
  /// that result's files.
  bool forgotten_ = false;
};

/// Returns true if `file` does not exist, or is unchanged since tapdyn wrote it. This function is
/// for files that belong to no record, such as figures.
bool is_ours(const std::filesystem::path& file);

/// Writes files that belong to no record, such as figures. `files` maps each path to its content.
/// Each file is written atomically. If a user's own file exists at any of the paths, throws
/// InputError and writes nothing.
void publish_files(const std::map<std::filesystem::path, std::string>& files);

/// Every entry under `folder`, at any depth, that is not a directory.
std::vector<std::filesystem::path> files_below(const std::filesystem::path& folder);

/// Removes the files under `folder` that tapdyn wrote, and any directories that become empty.
/// `folder` must be a subfolder of tapdyn's cache directory, and the cache directory must be the
/// working directory.
void clean_folder(const std::filesystem::path& folder);

/// Returns a file's name as it is stored in a record. JSON can hold only UTF-8, so any bytes of the
/// name that are not valid UTF-8 are replaced.
std::string as_recorded(const std::string& name);

/// Throws InputError, saying why `file` is not replaced and what the user can do.
[[noreturn]] void refuse_to_replace(const std::filesystem::path& file, std::string_view cause);

}  // namespace tapdyn
