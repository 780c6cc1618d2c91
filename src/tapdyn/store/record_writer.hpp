// Writes a record and its output files (see record.hpp), in such a way that a killed program never
// leaves an incomplete result that could be read as a complete one.

#pragma once

#include <list>
#include <optional>

#include "tapdyn/store/ownership.hpp"
#include "tapdyn/store/pending_file.hpp"
#include "tapdyn/store/record.hpp"

namespace tapdyn {

/// Returns the name under which `record` lists its input file `input`. The name is the path of
/// `input` relative to the record's directory.
std::string input_name(const std::filesystem::path& record, const std::filesystem::path& input);

/// Writes a stage's result: a JSON record and its output files. Any previous result is left
/// unchanged until commit() is called. The writer never overwrites a file that was not an output of
/// an earlier version of the same record; it throws InputError instead. docs/reference.md has the
/// full rules.
class RecordWriter final : public ArrayWriter {
 public:
  /// Creates the record's directory, and waits until any other writer of the same record has
  /// finished. If `shared` is true, an existing record may be replaced no matter which program
  /// wrote it.
  explicit RecordWriter(std::filesystem::path path, bool shared = false);

  /// Records that the result is computed from `input`, and stores the input's checksum. If the
  /// input changes later, the checksum shows that the result is out of date.
  void add_input(const Record& input);
  void add_input(const std::string& name, const std::string& checksum);

  /// Writes the array file NAME.npy, with the values that `produce` appends. The array is a matrix
  /// with `columns` columns, or a vector if `columns` is 0.
  void write(const std::string& name, std::size_t columns,
             const std::function<void(const Append&)>& produce) override;

  /// Writes an output file that is not an array, in the record's directory.
  void text(const std::string& file_name, std::string_view content);

  /// Writes the JSON record, and replaces any previous result by the new record and its outputs.
  /// The entries of `results` are stored at the top level of the record.
  void commit(const Json& parameters, const Json& results);

 private:
  PendingFile& start(const std::string& file_name);
  /// Throws InputError if commit() must not go ahead. Examples are that writing an output has
  /// failed, that an output would overwrite an input file, or that the existing record is a
  /// different kind of result.
  void check_purpose(const Json& parameters) const;

  std::filesystem::path path_;
  std::optional<Ownership> ownership_;
  bool committed_ = false;
  std::map<std::string, std::string> texts_;
  std::list<PendingFile> files_;
  Json inputs_ = Json::object(), outputs_ = Json::object();
};

}  // namespace tapdyn
