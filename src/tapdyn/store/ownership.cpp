#include "tapdyn/store/ownership.hpp"

#include <fstream>

#include "tapdyn/store/checksum.hpp"
#include "tapdyn/store/mapped_file.hpp"
#include "tapdyn/store/npy.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {

namespace fs = std::filesystem;

namespace {

bool name_is_taken(const fs::path& path) { return fs::exists(fs::symlink_status(path)); }
bool is_plain_file(const fs::path& path) { return fs::is_regular_file(fs::symlink_status(path)); }

std::string line(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
}

/// Whether `bytes` are what an entry of "outputs" describes, or that array cut short.
bool is_described_by(const Json& entry, std::string_view bytes) {
  if (!entry.contains("shape")) return entry.at("checksum") == checksum_of(bytes);
  const auto shape = entry.at("shape").get<std::vector<std::size_t>>();
  const std::string preamble = npy_preamble(shape);
  if (!bytes.starts_with(preamble)) return preamble.starts_with(bytes);
  bytes.remove_prefix(preamble.size());
  return bytes.size() < shape.at(0) * (shape.size() > 1 ? shape[1] : 1) * sizeof(double) ||
         entry.at("checksum") == checksum_of(bytes);
}

void set_aside(const fs::path& file) {
  fs::path kept;
  for (int i = 1; kept.empty() || name_is_taken(kept); ++i) {
    kept = fmt::format("{}.kept-{}", file.string(), i);
  }
  fs::rename(file, kept);
  fmt::print(stderr, "{} is damaged or was changed by hand, so it is kept as {}\n", file.string(),
             kept.filename().string());
}

}  // namespace

std::string as_recorded(const std::string& name) { return Json::parse(line(name)); }

void refuse_to_replace(const fs::path& file, std::string_view cause) {
  throw InputError("will not replace {}, which {}; move it away, or write somewhere else",
                   file.string(), cause);
}

Ownership::Ownership(fs::path record)
    : record_(std::move(record)),
      lock_path_(record_.parent_path() / ("." + record_.filename().string() + ".lock")) {
  // Release 1.0 kept no history, and left the lock file empty. Ours is never empty.
  const bool used_before = name_is_taken(lock_path_);
  lock_.emplace(lock_path_);
  if (!used_before) lock_->append("\n");
  std::ifstream lines(lock_path_);
  for (std::string text; std::getline(lines, text);) remember(Json::parse(text, nullptr, false));
  forgotten_ = fs::is_empty(lock_path_);

  if (!name_is_taken(record_)) return;
  if (!is_plain_file(record_)) refuse_to_replace(record_, "is a link or a directory");
  const MappedFile file(record_);
  const Json json = Json::parse(file.bytes(), nullptr, false);
  if (json.contains("checksum") && json["checksum"] == content_checksum(json)) {
    previous_ = json;
    remember(json.at("outputs"));
    forgotten_ = false;
    return;
  }
  const bool edited = json.contains("format_version") && json.contains("outputs");
  const bool broken = json.is_discarded() &&
                      (forgotten_ || !history_.empty() || file.bytes().starts_with("{\n  \""));
  if (!edited && !broken) refuse_to_replace(record_, "is not a record of tapdyn's");
  forgotten_ = history_.empty();
}

void Ownership::remember(const Json& outputs) {
  if (!outputs.is_object()) return;  // A kill can cut a line short.
  for (const auto& output : outputs.items()) history_[output.key()].insert(output.value());
}

void Ownership::check_name(const std::string& name) const {
  const fs::path path = record_.parent_path() / name;
  if (fs::is_symlink(path)) refuse_to_replace(path, "is a link");
  if (name_is_taken(path) && !history_.contains(as_recorded(name)) && !forgotten_) {
    refuse_to_replace(path, "was not written with " + record_.filename().string());
  }
}

// `entry` and `text` describe what is to take the file's place: to replace a file with the same
// content, or with more of it, loses nothing.
Ownership::Owner Ownership::owner(const std::string& name, const Json& entry,
                                  std::string_view text) const {
  const MappedFile file(record_.parent_path() / name);
  const std::string_view bytes = file.bytes();
  const bool blank = bytes.find_first_not_of('\0') == std::string_view::npos;  // A power cut.
  if (blank || text.starts_with(bytes)) return Owner::kWriter;
  if (!history_.contains(as_recorded(name))) {
    return is_described_by(entry, bytes) ? Owner::kWriter : Owner::kUnknown;
  }
  // An array with other numbers, or with no header, may be damaged or may be the user's. Text that
  // was changed, and an array of another shape or type, are the user's.
  bool may_be_damage = false;
  for (const Json& known : history_.at(as_recorded(name))) {
    if (is_described_by(known, bytes)) return Owner::kWriter;
    may_be_damage |=
        known.contains("shape") &&
        (!bytes.starts_with("\x93NUMPY") ||
         bytes.starts_with(npy_preamble(known["shape"].get<std::vector<std::size_t>>())));
  }
  return may_be_damage ? Owner::kUnknown : Owner::kUser;
}

void Ownership::make_room(const Json& outputs, const std::map<std::string, std::string>& texts) {
  const fs::path directory = record_.parent_path();
  const std::string own_name = record_.filename();
  const Json old_outputs = previous_.is_null() ? Json::object() : previous_.at("outputs");
  std::vector<fs::path> to_keep, to_remove;
  if (previous_.is_null() && name_is_taken(record_) &&
      !texts.at(own_name).starts_with(MappedFile(record_).bytes())) {
    to_keep.push_back(record_);
  }
  Json all = old_outputs;
  all.update(outputs);
  for (const auto& output : all.items()) {
    const std::string& name = output.key();
    const bool replaced = outputs.contains(name);
    if (replaced) check_name(name);
    const fs::path path = directory / name;
    if (!is_plain_file(path)) continue;
    const std::string_view text = texts.contains(name) ? texts.at(name) : std::string_view();
    const Owner found = owner(name, output.value(), text);
    if (found == Owner::kWriter) to_remove.push_back(path);
    if (replaced && found == Owner::kUnknown) to_keep.push_back(path);
    if (replaced && found == Owner::kUser)
      refuse_to_replace(path, "has changed since it was written");
  }

  // The record has a line too, so that a writer without outputs also leaves a history.
  lock_->append("\n" + (previous_.is_null() ? "" : line(old_outputs)) + line(outputs) +
                line({{own_name, {{"checksum", checksum_of(texts.at(own_name))}}}}));
  for (const fs::path& path : to_keep) set_aside(path);
  fs::remove(record_);  // It goes first, so that it never stands beside another result's files.
  for (const fs::path& path : to_remove) fs::remove(path);
}

}  // namespace tapdyn
