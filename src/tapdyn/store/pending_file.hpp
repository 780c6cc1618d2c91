// Atomic writing of files, and file locks.

#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace tapdyn {

/// A file that appears whole or not at all. It is written as .NAME.partial, which the next attempt
/// overwrites if this one is killed. Failures, such as a full disk, throw RunError.
class PendingFile {
 public:
  explicit PendingFile(std::filesystem::path path);
  PendingFile(const PendingFile&) = delete;
  PendingFile& operator=(const PendingFile&) = delete;
  ~PendingFile();

  /// Appends bytes. Each write ends at a multiple of 2 MiB, and the rest is buffered. The kernel
  /// can then cache the file in huge pages, which halves the time of writing it and of mapping it.
  void append(std::string_view bytes);

  /// Overwrites the first bytes of what was appended.
  void replace_start(std::string_view bytes);

  /// Ends the writing; on a network file system this is where a full disk shows.
  void close();

  /// Closes the file, and renames it from .NAME.partial to NAME.
  void publish();

 private:
  void write_at(std::size_t offset, std::string_view first, std::string_view second);
  void write_held_and(std::string_view more);
  [[noreturn]] void fail() const;

  std::filesystem::path path_, partial_;
  int descriptor_ = -1;
  std::size_t written_ = 0;
  std::string held_;
};

/// Waits for, then holds, an exclusive lock on a file, which it creates.
class FileLock {
 public:
  explicit FileLock(const std::filesystem::path& path);
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;
  ~FileLock();

  /// Adds to the end of the file. Throws RunError if that fails.
  void append(std::string_view bytes) const;

 private:
  std::filesystem::path path_;
  int descriptor_;
};

}  // namespace tapdyn
