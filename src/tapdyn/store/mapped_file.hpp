// Read-only access to a file through mmap.

#pragma once

#include <filesystem>
#include <string_view>

namespace tapdyn {

/// A regular file that is mapped into memory for reading. The constructor throws InputError if the
/// file cannot be opened.
class MappedFile {
 public:
  explicit MappedFile(const std::filesystem::path& path);
  MappedFile(const MappedFile&) = delete;
  MappedFile& operator=(const MappedFile&) = delete;
  ~MappedFile();

  [[nodiscard]] std::string_view bytes() const { return {static_cast<const char*>(data_), size_}; }

 private:
  void* data_ = nullptr;
  std::size_t size_ = 0;
};

}  // namespace tapdyn
