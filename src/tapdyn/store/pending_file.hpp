// Atomic writing of files, and file locks.

#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace tapdyn {

/// A file that is written atomically: it appears complete or not at all. The content goes to a
/// temporary file .NAME.partial, which publish() renames to NAME. If the program is killed, the
/// next attempt to write NAME replaces the temporary file. A failure, such as a full disk, throws
/// RunError.
class PendingFile {
 public:
  explicit PendingFile(std::filesystem::path path);
  PendingFile(const PendingFile&) = delete;
  PendingFile& operator=(const PendingFile&) = delete;
  ~PendingFile();

  /// Appends bytes to the file. The bytes are buffered so that each write to the disk ends at a
  /// multiple of 2 MiB. The kernel can then cache the file in huge pages, which halves the time
  /// that it takes to write the file and to map it into memory.
  void append(std::string_view bytes);

  /// Overwrites the start of the file with `bytes`. At least that many bytes must have been
  /// appended.
  void replace_start(std::string_view bytes);

  /// Writes any buffered bytes and closes the file, without renaming it. A network file system may
  /// not report a full disk until this call.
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

/// An exclusive lock on a file, held for the lifetime of the object. The constructor creates the
/// file if necessary, and waits until the lock is free.
class FileLock {
 public:
  explicit FileLock(const std::filesystem::path& path);
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;
  ~FileLock();

  /// Appends `bytes` to the locked file. Throws RunError if that fails.
  void append(std::string_view bytes) const;

 private:
  std::filesystem::path path_;
  int descriptor_;
};

}  // namespace tapdyn
