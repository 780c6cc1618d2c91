#pragma once

#include <fmt/format.h>

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "tapdyn/store/mapped_file.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn::reader {

/// A user's file that is being read. note() records a remark for the user, and refuse() throws
/// InputError. Both put the file's name before the message.
class Source {
 public:
  /// Opens the file. Throws InputError if it is empty or larger than kMaxInputBytes.
  Source(const std::filesystem::path& path, std::vector<std::string>& notes);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::string_view bytes() const { return file_.bytes(); }

  template <typename... Args>
  void note(fmt::format_string<Args...> text, Args&&... args) const {
    notes_.push_back(name_ + ": " + fmt::format(text, std::forward<Args>(args)...));
  }

  template <typename... Args>
  [[noreturn]] void refuse(fmt::format_string<Args...> text, Args&&... args) const {
    throw InputError("{}: {}", name_, fmt::format(text, std::forward<Args>(args)...));
  }

  /// Throws if a table of this size would exceed kMaxInputRows, kMaxInputColumns or the available
  /// memory.
  void require_room(std::size_t rows, std::size_t columns, double bytes_per_entry) const;
  void require_bytes(double bytes) const;

 private:
  std::string name_;
  MappedFile file_;
  std::vector<std::string>& notes_;
};

/// Formats text from the user's file for use in a message. The text is put in quotes and shortened
/// if it is long, and its control characters are escaped.
std::string excerpt(std::string_view text);

}  // namespace tapdyn::reader
