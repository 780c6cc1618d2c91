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

RecordWriter::RecordWriter(fs::path path) : path_(std::move(path)) {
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
  lock_.emplace(path_.parent_path() / ("." + path_.filename().string() + ".lock"));
}

void RecordWriter::add_input(const Record& input) {
  add_input(input_name(path_, input.path()), input.checksum());
}

void RecordWriter::add_input(const std::string& name, const std::string& checksum) {
  inputs_[name] = checksum;
}

void RecordWriter::write(const std::string& name, std::size_t columns,
                         const std::function<void(const Append&)>& produce) {
  PendingFile& file = files_.emplace_back(path_.parent_path() / (name + ".npy"));
  // The header has the same length for every shape, so it can wait until the shape is known.
  file.append(npy_preamble({0}));
  std::size_t count = 0;
  Checksum checksum;
  produce([&](ConstSpan values) {
    const std::string_view bytes(reinterpret_cast<const char*>(values.data()), values.size_bytes());
    file.append(bytes);
    checksum.add(bytes);
    count += values.size();
  });
  const auto shape = columns == 0 ? std::vector{count} : std::vector{count / columns, columns};
  file.replace_start(npy_preamble(shape));
  file.close();
  outputs_[name + ".npy"] = {{"shape", shape}, {"checksum", checksum.hex()}};
}

void RecordWriter::text(const std::string& file_name, std::string_view content) {
  PendingFile& file = files_.emplace_back(path_.parent_path() / file_name);
  file.append(content);
  file.close();
  outputs_[file_name] = {{"checksum", checksum_of(content)}};
}

// The record goes first, so that it never stands beside another result's files.
void RecordWriter::remove_previous() const {
  Json previous = Json::object();
  try {
    previous = Record(path_, "").json().at("outputs");
  } catch (const InputError&) {
    // There is no sound previous result, so no files are known to be its.
  }
  fs::remove(path_);
  for (const auto& output : previous.items()) {
    fs::remove(path_.parent_path() / fs::path(output.key()).filename());
  }
}

void RecordWriter::commit(const Json& parameters, const Json& results) {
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
  file.append(record.dump(2, ' ', false, Json::error_handler_t::replace) + "\n");
  file.close();

  // What make needs of the record, since make cannot read JSON: the outputs as one word, each
  // followed by a slash, and then the arguments in brackets.
  PendingFile note(path_.parent_path() / ("." + path_.filename().string() + ".made"));
  for (const auto& output : outputs_.items()) note.append(output.key() + "/");
  note.append("/\n<" + program.arguments + ">\n");
  note.close();

  remove_previous();
  for (PendingFile& output : files_) output.publish();
  note.publish();
  file.publish();
}

}  // namespace tapdyn
