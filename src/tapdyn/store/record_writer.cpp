// Implements record_writer.hpp: writes a record and its output files, in such a way that a killed
// program never leaves an incomplete result that could be read as a complete one.

#include "tapdyn/store/record_writer.hpp"

#include "tapdyn/store/checksum.hpp"
#include "tapdyn/store/npy.hpp"
#include "tapdyn/store/program.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {

namespace fs = std::filesystem;

std::string input_name(const fs::path& record, const fs::path& input) {
  const auto full = [](const fs::path& path) { return fs::absolute(path).lexically_normal(); };
  return full(input).lexically_relative(full(record).parent_path()).string();
}

RecordWriter::RecordWriter(fs::path path, bool shared) : path_(std::move(path)) {
  if (!path_.has_filename()) throw InputError("'{}' cannot name a record", path_.string());
  if (!path_.has_parent_path()) path_ = "." / path_;
  std::error_code error;
  fs::create_directories(path_.parent_path(), error);
  if (error == std::errc::no_space_on_device) {
    throw RunError("cannot create {}: {}", path_.parent_path().string(), error.message());
  }
  if (error) {
    throw InputError("cannot use {} as a directory: {}", path_.parent_path().string(),
                     error.message());
  }
  const Json& previous = ownership_.emplace(path_).previous();
  if (shared || previous.is_null() || !this_program().same_job) return;
  const std::string maker = previous.at("program").at("name");
  if (!this_program().same_job(maker, previous.at("program").at("arguments"))) {
    refuse_to_replace(path_, "is a result of " + maker);
  }
}

PendingFile& RecordWriter::start(const std::string& file_name) {
  const fs::path name = file_name;
  if (committed_ || !name.has_filename() || name.is_absolute() || name == path_.filename() ||
      name.lexically_normal().string().starts_with("../") || outputs_.contains(file_name)) {
    throw InputError(
        "'{}' cannot be added to {}: an output needs a new name, in the record's "
        "directory, before commit()",
        file_name, path_.string());
  }
  ownership_->check_name(file_name);
  return files_.emplace_back(path_.parent_path() / name);
}

void RecordWriter::add_input(const Record& input) {
  add_input(input_name(path_, input.path()), input.checksum());
}

void RecordWriter::add_input(const std::string& name, const std::string& checksum) {
  inputs_[name] = checksum;
}

void RecordWriter::write(const std::string& name, std::size_t columns,
                         const std::function<void(const Append&)>& produce) {
  PendingFile& file = start(name + ".npy");
  // A placeholder is written for the .npy header, and is replaced once the array's shape is known.
  // This works because the header has the same length for every shape.
  file.append(npy_preamble({0}));
  std::size_t count = 0;
  Checksum checksum;
  produce([&](ConstSpan values) {
    const std::string_view bytes(reinterpret_cast<const char*>(values.data()), values.size_bytes());
    file.append(bytes);
    checksum.add(bytes);
    count += values.size();
  });
  if (columns > 0 && count % columns != 0) {
    throw InputError("the array '{}' has {} entries, which do not fill rows of {}", name, count,
                     columns);
  }
  const auto shape = columns == 0 ? std::vector{count} : std::vector{count / columns, columns};
  file.replace_start(npy_preamble(shape));
  file.close();
  outputs_[name + ".npy"] = {{"shape", shape}, {"checksum", checksum.hex()}};
}

void RecordWriter::text(const std::string& file_name, std::string_view content) {
  PendingFile& file = start(file_name);
  file.append(content);
  file.close();
  outputs_[file_name] = {{"checksum", checksum_of(content)}};
  texts_[file_name] = content;
}

void RecordWriter::check_purpose(const Json& parameters) const {
  if (committed_) throw InputError("{} was committed already", path_.string());
  if (files_.size() != outputs_.size()) {
    throw InputError("{} cannot be committed: one of its outputs failed", path_.string());
  }
  const Json& previous = ownership_->previous();
  Json affected = previous.is_null() ? Json::object() : previous.at("outputs");
  // Check that the old record is the same kind of result as the new one. The program's name does
  // not settle this, because one program can write two kinds: iterate-ep writes both fits and
  // predictions. Different kinds have no output file name and no parameter name in common, so one
  // common name shows that the kind is the same.
  bool same_kind = affected.empty() || outputs_.empty();
  for (const auto& output : outputs_.items())
    same_kind |= affected.contains(as_recorded(output.key()));
  for (const auto& parameter : parameters.items())
    same_kind |= !previous.is_null() && previous.at("parameters").contains(parameter.key());
  affected.update(outputs_);
  if (this_program().same_job && !same_kind) {
    refuse_to_replace(path_, "is a result of another kind");
  }
  for (const Json& value : parameters) {
    if (!value.is_string()) continue;
    for (const auto& output : affected.items()) {
      const fs::path file = path_.parent_path() / output.key();
      if (std::error_code absent; fs::equivalent(value.get<std::string>(), file, absent)) {
        refuse_to_replace(file, "is an input");
      }
    }
  }
}

void RecordWriter::commit(const Json& parameters, const Json& results) {
  if (!results.is_object() && !results.is_null()) {
    throw InputError("the results for {} must be a JSON object", path_.string());
  }
  check_purpose(parameters);
  const Program& program = this_program();
  Json record = results;
  record["format_version"] = kFormatVersion;
  record["parameters"] = parameters;
  record["program"] = {{"name", program.name},
                       {"version", program.version},
                       {"checksum", program.checksum},
                       {"arguments", program.arguments}};
  record["inputs"] = inputs_;
  record["outputs"] = outputs_;
  record["checksum"] = content_checksum(record);
  PendingFile file(path_);
  const std::string& content = texts_[path_.filename()] =
      record.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
  file.append(content);
  file.close();

  // make cannot read JSON, so what it needs from the record NAME is also written to the hidden file
  // .NAME.made. The first line has the names of the outputs, each followed by a slash and with no
  // spaces between them. The second line has the program's arguments in angle brackets.
  PendingFile note(path_.parent_path() / ("." + path_.filename().string() + ".made"));
  for (const auto& output : outputs_.items()) note.append(output.key() + "/");
  note.append("/\n<" + program.arguments + ">\n");
  note.close();

  ownership_->make_room(outputs_, texts_);
  for (PendingFile& output : files_) output.publish();
  note.publish();
  file.publish();
  committed_ = true;
}

}  // namespace tapdyn
