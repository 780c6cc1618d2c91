#pragma once

#include <filesystem>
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

  void write_at(std::size_t offset, std::string_view bytes);

  /// Ends the writing; on a network file system this is where a full disk shows.
  void close();

  /// Gives the file its name.
  void publish();

 private:
  [[noreturn]] void fail() const;

  std::filesystem::path path_, partial_;
  int descriptor_;
};

/// Waits for, then holds, an exclusive lock on a file, which it creates.
class FileLock {
 public:
  explicit FileLock(const std::filesystem::path& path);
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;
  ~FileLock();

 private:
  int descriptor_;
};

}  // namespace tapdyn
