#pragma once

#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <string>
#include <string_view>

namespace tapdyn::reader_test {

/// A temporary file. Its name has spaces and no extension, neither of which may matter.
class ScratchFile {
 public:
  explicit ScratchFile(std::string_view bytes) {
    std::string name = std::filesystem::temp_directory_path() / "tapdyn input (copy) XXXXXX";
    close(mkstemp(name.data()));
    path_ = name;
    std::ofstream(path_, std::ios::binary) << bytes;
  }
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;
  ~ScratchFile() { unlink(path_.c_str()); }

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

/// A .npy file whose header holds the given Python values.
inline std::string npy_file(const std::string& type, const std::string& shape,
                            const std::string& data, bool column_major = false, int version = 1) {
  const std::string header = "{'descr': " + type +
                             ", 'fortran_order': " + (column_major ? "True" : "False") +
                             ", 'shape': " + shape + ", }" + std::string(100, ' ') + "\n";
  return std::string("\x93NUMPY") + static_cast<char>(version) + '\0' +
         static_cast<char>(header.size()) + std::string(version == 1 ? 1 : 3, '\0') + header + data;
}

}  // namespace tapdyn::reader_test
