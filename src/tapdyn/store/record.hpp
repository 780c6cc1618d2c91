// The reading of a stage's result, with checks that it is whole and up to date.
//
// A stage's result is a JSON record with some files beside it (docs/reference.md gives the format).
// The record is written last and lists the files' checksums. A result is therefore never used if
// its record is missing, or if a file does not match its checksum.

#pragma once

#include <filesystem>
#include <nlohmann/json.hpp>
#include <string>

#include "tapdyn/ensemble/store.hpp"

namespace tapdyn {

using Json = nlohmann::ordered_json;

constexpr int kFormatVersion = 1;

/// The checksum of a record's content, leaving out its own "checksum" entry.
std::string content_checksum(Json record);

/// A finished result. Whatever is missing, damaged or stale throws InputError, with the remedy.
class Record : public ArrayReader {
 public:
  /// `remedy` is the command that makes the result, such as "solve-RS RUN".
  Record(std::filesystem::path path, std::string remedy);

  [[nodiscard]] const Json& json() const { return json_; }
  [[nodiscard]] const Json& parameters() const { return json_.at("parameters"); }
  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  [[nodiscard]] std::string checksum() const { return json_.at("checksum"); }

  /// Throws InputError unless this result was made from the present content of `input`.
  void require_made_from(const Record& input) const;

  [[nodiscard]] bool has_array(const std::string& name) const;

  /// Maps NAME.npy, and verifies its size, header and checksum the first time.
  [[nodiscard]] SharedArray array(const std::string& name) const override;

  /// The content of an output that is no array, once its checksum is verified.
  [[nodiscard]] std::string text(const std::string& file_name) const;

  /// Arrays computed from the array `source`, such as a factorisation. They are cached in the
  /// directory `name` beside this record, and `compute` runs only if they are missing, stale or
  /// damaged.
  [[nodiscard]] std::shared_ptr<const ArrayReader> derived(
      const std::string& name, const std::string& source, double parameter,
      const std::function<void(ArrayWriter&)>& compute) const override;

  /// Removes the arrays, once each is verified to be this record's own. The record stays.
  void discard_arrays() const;

  /// Throws InputError with the file, the cause and the remedy.
  [[noreturn]] void refuse(const std::filesystem::path& file, std::string_view cause) const;

 private:
  /// Maps and verifies every output, all of which must be arrays.
  void map_outputs() const;

  std::filesystem::path path_;
  std::string remedy_;
  Json json_;
  /// If this process wrote the arrays, their checksums are not verified.
  bool just_written_ = false;
  mutable std::map<std::string, SharedArray> verified_;
  mutable std::map<std::pair<std::string, double>, std::shared_ptr<const Record>> derived_;
};

}  // namespace tapdyn
