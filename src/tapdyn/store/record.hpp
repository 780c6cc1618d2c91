#pragma once

#include <filesystem>
#include <nlohmann/json.hpp>
#include <string>

#include "tapdyn/ensemble/store.hpp"

// A stage's result is a JSON record with some files beside it (docs/reference.md gives the format).
// The record is written last and lists the files' checksums, so a result without one, or at odds
// with it, is never trusted.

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

  /// Refuses this result unless it was made from `input` as that is now.
  void require_made_from(const Record& input) const;

  [[nodiscard]] bool has_array(const std::string& name) const;

  /// Maps NAME.npy, and verifies its size, header and checksum the first time.
  [[nodiscard]] SharedArray array(const std::string& name) const override;

  /// The content of an output that is no array, once its checksum is verified.
  [[nodiscard]] std::string text(const std::string& file_name) const;

  /// Kept in the directory `name` beside this record, and made again if damaged.
  [[nodiscard]] std::shared_ptr<const ArrayReader> derived(
      const std::string& name, const std::string& source, double parameter,
      const std::function<void(ArrayWriter&)>& compute) const override;

  /// Removes the arrays, once each is verified to be this record's own. The record stays.
  void discard_arrays() const;

  [[noreturn]] void refuse(const std::filesystem::path& file, std::string_view cause) const;

 private:
  void map_outputs() const;

  std::filesystem::path path_;
  std::string remedy_;
  Json json_;
  bool just_written_ = false;  ///< By this process, so the checksums need no second look.
  mutable std::map<std::string, SharedArray> verified_;
  mutable std::map<std::pair<std::string, double>, std::shared_ptr<const Record>> derived_;
};

}  // namespace tapdyn
