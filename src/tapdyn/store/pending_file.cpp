// Implements pending_file.hpp: atomic writing of files, and file locks.

#include "tapdyn/store/pending_file.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/uio.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>

#include "tapdyn/support/error.hpp"

namespace tapdyn {

PendingFile::PendingFile(std::filesystem::path path)
    : path_(std::move(path)),
      partial_(path_.parent_path() / ("." + path_.filename().string() + ".partial")) {
  // Remove any existing file that has the temporary name .NAME.partial. If that file were a link,
  // writing to it would destroy the file that it links to.
  //
  // A named pipe (FIFO) is not removed, for the sake of the tests. The helper `held` in
  // tests/pipeline/harness.py creates a pipe with this name, so that open() blocks and the program
  // pauses at a known point.
  if (std::error_code absent; !std::filesystem::is_fifo(partial_, absent)) unlink(partial_.c_str());
  descriptor_ = open(partial_.c_str(), O_WRONLY | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666);
  if (descriptor_ < 0) fail();
}

PendingFile::~PendingFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
  if (!partial_.empty()) unlink(partial_.c_str());
}

void PendingFile::append(std::string_view bytes) {
  constexpr std::size_t kHugePage = std::size_t{1} << 21;
  const std::size_t excess = (written_ + held_.size() + bytes.size()) % kHugePage;
  if (excess < bytes.size()) {
    write_held_and(bytes.substr(0, bytes.size() - excess));
    bytes.remove_prefix(bytes.size() - excess);
  }
  held_ += bytes;
}

void PendingFile::replace_start(std::string_view bytes) {
  write_held_and({});
  if (bytes.size() > written_) {
    throw InputError("cannot replace {} bytes of {}, which has {}", bytes.size(), path_.string(),
                     written_);
  }
  write_at(0, bytes, {});
}

void PendingFile::write_held_and(std::string_view more) {
  write_at(written_, held_, more);
  written_ += held_.size() + more.size();
  held_.clear();
}

void PendingFile::write_at(std::size_t offset, std::string_view first, std::string_view second) {
  while (!first.empty() || !second.empty()) {
    const iovec parts[] = {{const_cast<char*>(first.data()), first.size()},
                           {const_cast<char*>(second.data()), second.size()}};
    const ssize_t count = pwritev(descriptor_, parts, 2, static_cast<off_t>(offset));
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) fail();
    const std::size_t of_first = std::min<std::size_t>(count, first.size());
    first.remove_prefix(of_first);
    second.remove_prefix(count - of_first);
    offset += count;
  }
}

void PendingFile::close() {
  if (descriptor_ < 0) return;
  write_held_and({});
  if (::close(std::exchange(descriptor_, -1)) != 0) fail();
}

void PendingFile::publish() {
  close();
  if (rename(partial_.c_str(), path_.c_str()) != 0) fail();
  partial_.clear();
}

void PendingFile::fail() const {
  throw RunError("cannot write {}: {}", path_.string(), std::strerror(errno));
}

FileLock::FileLock(const std::filesystem::path& path)
    : path_(path),
      descriptor_(
          open(path.c_str(), O_WRONLY | O_APPEND | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666)) {
  if (descriptor_ < 0 && errno == ELOOP) throw InputError("{} is a link; remove it", path.string());
  if (descriptor_ < 0) {
    throw RunError("cannot write in {}: {}", path.parent_path().string(), std::strerror(errno));
  }
  // A failure to lock is ignored, because some cluster file systems have no locks. On those, only
  // make's ordering of the stages keeps two programs from writing the same record at once.
  while (flock(descriptor_, LOCK_EX) != 0 && errno == EINTR) {
  }
}

void FileLock::append(std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor_, bytes.data(), bytes.size());
    if (count < 0) throw RunError("cannot write {}: {}", path_.string(), std::strerror(errno));
    bytes.remove_prefix(count);
  }
}

FileLock::~FileLock() { ::close(descriptor_); }

}  // namespace tapdyn
