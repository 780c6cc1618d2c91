// Reads a stage's result, and checks that it is complete and up to date.
//
// A stage's result is a JSON record and some files in the same directory (docs/reference.md gives
// the format). The record is written last, and lists the files' checksums. A result is never used
// if its record is missing, or if a file does not match its checksum.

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

/// A stage's finished result, opened for reading. If a part of the result is missing, damaged or
/// out of date, the method that reads it throws InputError. The message names the command that
/// makes the result again.
class Record : public ArrayReader {
 public:
  /// Opens the record at `path`. `remedy` is the command that makes the record, such as
  /// "solve-RS RUN". Error messages tell the user to run it.
  Record(std::filesystem::path path, std::string remedy);

  [[nodiscard]] const Json& json() const { return json_; }
  [[nodiscard]] const Json& parameters() const { return json_.at("parameters"); }
  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  [[nodiscard]] std::string checksum() const { return json_.at("checksum"); }

  /// Throws InputError unless this result was made from the present content of `input`.
  void require_made_from(const Record& input) const;

  [[nodiscard]] bool has_array(const std::string& name) const;

  /// Returns the array in the output file NAME.npy, mapped into memory. The first call for each
  /// name verifies the file's size, header and checksum.
  [[nodiscard]] SharedArray array(const std::string& name) const override;

  /// Returns the content of an output file that is not an array, after verifying its checksum.
  [[nodiscard]] std::string text(const std::string& file_name) const;

  /// Returns arrays, such as a factorisation, that are computed from this record's array `source`
  /// and from `parameter`. The arrays are cached in the subdirectory `name` of this record's
  /// directory. `compute` is called only if the cached arrays are missing, out of date or damaged.
  [[nodiscard]] std::shared_ptr<const ArrayReader> derived(
      const std::string& name, const std::string& source, double parameter,
      const std::function<void(ArrayWriter&)>& compute) const override;

  /// Deletes this record's array files, after checking that each still matches its checksum. The
  /// JSON record itself is kept.
  void discard_arrays() const;

  /// Throws an InputError whose message names `file`, gives the `cause`, and tells the user which
  /// command makes this record.
  [[noreturn]] void refuse(const std::filesystem::path& file, std::string_view cause) const;

 private:
  /// Maps every output file into memory, and verifies it. All the outputs must be arrays.
  void map_outputs() const;

  std::filesystem::path path_;
  std::string remedy_;
  Json json_;
  /// True if this process has just written the arrays. Their checksums are then not verified.
  bool just_written_ = false;
  mutable std::map<std::string, SharedArray> verified_;
  mutable std::map<std::pair<std::string, double>, std::shared_ptr<const Record>> derived_;
};

}  // namespace tapdyn
