#include "tapdyn/io/pending_file.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "tapdyn/numeric/error.hpp"

namespace tapdyn {

PendingFile::PendingFile(std::filesystem::path path)
    : path_(std::move(path)),
      partial_(path_.parent_path() / ("." + path_.filename().string() + ".partial")),
      descriptor_(open(partial_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666)) {
  if (descriptor_ < 0) fail();
}

PendingFile::~PendingFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
  if (!partial_.empty()) unlink(partial_.c_str());
}

void PendingFile::write_at(std::size_t offset, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count =
        pwrite(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(offset));
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) fail();
    bytes.remove_prefix(count);
    offset += count;
  }
}

void PendingFile::close() {
  if (descriptor_ >= 0 && ::close(std::exchange(descriptor_, -1)) != 0) fail();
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
    : descriptor_(open(path.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0666)) {
  if (descriptor_ < 0) {
    throw RunError("cannot write in {}: {}", path.parent_path().string(), std::strerror(errno));
  }
  // Some cluster file systems have no locks. There, make alone keeps stages apart.
  while (flock(descriptor_, LOCK_EX) != 0 && errno == EINTR) {
  }
}

FileLock::~FileLock() { ::close(descriptor_); }

}  // namespace tapdyn
