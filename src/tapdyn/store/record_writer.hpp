// The writing of a record and its files (record.hpp), so that a kill never leaves a partial result
// in use.

#pragma once

#include <list>
#include <optional>

#include "tapdyn/store/ownership.hpp"
#include "tapdyn/store/pending_file.hpp"
#include "tapdyn/store/record.hpp"

namespace tapdyn {

/// How a record names one of its inputs: by the path from its own directory.
std::string input_name(const std::filesystem::path& record, const std::filesystem::path& input);

/// Writes a result. Until commit(), the previous result stays as it is. A file that no writer of
/// this record made is never overwritten: InputError is thrown instead (docs/reference.md has the
/// rules).
class RecordWriter final : public ArrayWriter {
 public:
  /// Creates the record's directory, and waits for any other writer of the same record. A `shared`
  /// record is one that any program may replace.
  explicit RecordWriter(std::filesystem::path path, bool shared = false);

  /// Lists an input with its checksum, by which a reader can tell that this result is stale.
  void add_input(const Record& input);
  void add_input(const std::string& name, const std::string& checksum);

  /// Writes the array NAME.npy, from the values that `produce` appends. With 0 columns it is a
  /// vector.
  void write(const std::string& name, std::size_t columns,
             const std::function<void(const Append&)>& produce) override;

  /// Writes a file that is not an array, beside the record.
  void text(const std::string& file_name, std::string_view content);

  /// Replaces the previous result. The entries of `results` go at the top level of the record.
  void commit(const Json& parameters, const Json& results);

 private:
  PendingFile& start(const std::string& file_name);
  /// Throws InputError if the commit must not go ahead: for instance if an output failed, or if it
  /// would replace an input or a result of another kind.
  void check_purpose(const Json& parameters) const;

  std::filesystem::path path_;
  std::optional<Ownership> ownership_;
  bool committed_ = false;
  std::map<std::string, std::string> texts_;
  std::list<PendingFile> files_;
  Json inputs_ = Json::object(), outputs_ = Json::object();
};

}  // namespace tapdyn
