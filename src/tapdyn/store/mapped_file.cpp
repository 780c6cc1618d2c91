// Implements mapped_file.hpp: read-only access to a file through mmap.

#include "tapdyn/store/mapped_file.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "tapdyn/support/error.hpp"

namespace tapdyn {

MappedFile::MappedFile(const std::filesystem::path& path) {
  // Without O_NONBLOCK, open() would hang on a named pipe until something wrote to the pipe. With
  // the flag, open() returns at once, and the pipe can be rejected as not a regular file.
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (descriptor < 0) throw InputError("cannot read {}: {}", path.string(), std::strerror(errno));
  struct stat status {};
  const bool regular = fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
  size_ = regular ? static_cast<std::size_t>(status.st_size) : 0;
  // The file is mapped with MAP_PRIVATE, not MAP_SHARED, for the sake of the emulator qemu-user.
  // That emulator reserves memory for a shared mapping, and would fail on a file that is larger
  // than the available memory.
  if (size_ > 0) data_ = mmap(nullptr, size_, PROT_READ, MAP_PRIVATE, descriptor, 0);
  const int cause = errno;
  close(descriptor);
  if (!regular) throw InputError("cannot read {}: it is not a regular file", path.string());
  if (data_ == MAP_FAILED) throw RunError("cannot map {}: {}", path.string(), std::strerror(cause));
}

MappedFile::~MappedFile() {
  if (size_ > 0) munmap(data_, size_);
}

}  // namespace tapdyn
