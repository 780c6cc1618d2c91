// Implements ownership.hpp: the test of whether tapdyn wrote a file, so that a user's own files are
// never replaced or removed.

#include "tapdyn/store/ownership.hpp"

#include <unistd.h>

#include <boost/crc.hpp>
#include <fstream>

#include "tapdyn/store/checksum.hpp"
#include "tapdyn/store/mapped_file.hpp"
#include "tapdyn/store/npy.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {

namespace fs = std::filesystem;

namespace {

/// The versions of one file that tapdyn has written. Each version is described by its checksum and,
/// if the file is an array, by its shape.
using Known = std::set<Json>;
using History = std::map<std::string, Known>;
/// Who wrote a file: tapdyn (kWriter), the user (kUser), or possibly either (kUnknown). Only a
/// kWriter file may be replaced. For the other two, tapdyn either stops with an error or first
/// renames the file with set_aside(), so the file is never lost.
enum class Owner { kWriter, kUnknown, kUser };

bool name_is_taken(const fs::path& path) { return fs::exists(fs::symlink_status(path)); }
bool is_plain_file(const fs::path& path) { return fs::is_regular_file(fs::symlink_status(path)); }

std::string line(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
}

Json entry_for(const fs::path& file, std::string_view bytes) {
  return {{file.filename(), {{"checksum", checksum_of(bytes)}}}};
}

fs::path hidden_beside(const fs::path& file, std::string_view ending) {
  return file.parent_path() / fmt::format(".{}.{}", file.filename().string(), ending);
}

/// Whether the JSON is a record whose checksum matches its content.
bool is_sound(const Json& json) {
  return json.contains("checksum") && json["checksum"] == content_checksum(json);
}

/// Returns the history of `file`: the checksums of the files that tapdyn has written with it. The
/// history is read from the lock file .NAME.lock, where NAME is the name of `file`. If `file` is an
/// intact record, the outputs that it lists are added to the history. If the lock file lists
/// nothing, such a record's own checksum is added too.
History history_of(const fs::path& file) {
  History history;
  const auto remember = [&](const Json& outputs) {
    // Skip entries that have no checksum. They come from an incomplete line of the lock file, left
    // by a program that was killed while writing it.
    for (const auto& output : outputs.items())
      if (output.value().contains("checksum")) history[output.key()].insert(output.value());
  };
  std::ifstream lines(hidden_beside(file, "lock"));
  for (std::string text; std::getline(lines, text);) remember(Json::parse(text, nullptr, false));
  if (!is_plain_file(file)) return history;
  const MappedFile record(file);
  if (const Json json = Json::parse(record.bytes(), nullptr, false); is_sound(json)) {
    if (history.empty()) remember(entry_for(file, record.bytes()));
    remember(json.at("outputs"));
  }
  return history;
}

/// Returns whether a file with the content `bytes` is the output that `entry` describes. `entry`
/// comes from a record's "outputs", and has a checksum and, for an array, a shape. A truncated
/// array file also counts as that output, provided that whatever remains of its .npy header is
/// right.
bool is_described_by(const Json& entry, std::string_view bytes) {
  if (!entry.contains("shape")) return entry.at("checksum") == checksum_of(bytes);
  const auto shape = entry.at("shape").get<std::vector<std::size_t>>();
  const std::string preamble = npy_preamble(shape);
  if (!bytes.starts_with(preamble)) return preamble.starts_with(bytes);
  bytes.remove_prefix(preamble.size());
  return bytes.size() < shape.at(0) * (shape.size() > 1 ? shape[1] : 1) * sizeof(double) ||
         entry.at("checksum") == checksum_of(bytes);
}

/// Decides who wrote a file whose checksum tapdyn has never stored in a lock file, from the file's
/// name and content. Some of tapdyn's own files are of this kind. They are the files in the folder
/// "usage", which record a program's use of resources, and three kinds of file from older releases:
/// reports, figures, and the stamp files in the folder "programs".
///
/// Older releases stored the checksum of a figure NAME in the file .NAME.sums, in the format of
/// cksum(1). The oldest releases stored only a list of the figure's sources. That list does not
/// show whether the user has changed the figure, so the owner is then unknown.
Owner owner_without_history(const fs::path& file, std::string_view bytes) {
  const auto ours_if = [](bool sign) { return sign ? Owner::kWriter : Owner::kUser; };
  const auto holds = [](std::string_view all, auto part) { return all.find(part) != all.npos; };
  const fs::path folder = file.parent_path().filename(), sums = hidden_beside(file, "sums");
  if (folder == "usage") return ours_if(holds(bytes, "\"peak_bytes\""));
  if (file.filename() == "report.html") return ours_if(holds(bytes, "<title>tapdyn: report"));
  if (is_plain_file(sums)) {
    boost::crc_optimal<32, 0x04C11DB7, 0, 0xFFFFFFFF, false, false> crc;
    crc.process_bytes(bytes.data(), bytes.size());
    for (std::size_t size = bytes.size(); size > 0; size >>= 8) crc.process_byte(size & 0xFF);
    return ours_if(holds(MappedFile(sums).bytes(), fmt::format("{} {}\n", crc(), bytes.size())));
  }
  const fs::path figure = file.filename() == "verdict.txt" ? "analysis" : file.stem();
  const bool had_figures = folder != "sweeps" && folder != "theory";
  if (had_figures && fs::exists(hidden_beside(file.parent_path() / figure, "sources")))
    return Owner::kUnknown;
  std::string but_digits(bytes.substr(0, 64));
  std::erase_if(but_digits, [](char c) { return c >= '0' && c <= '9'; });
  return ours_if(folder == "programs" && but_digits == " \n");
}

/// Decides who wrote the file at `path`. `known` describes the versions of the file that tapdyn has
/// written. `successor` is the content that is about to replace the file. If the file's whole
/// content is a prefix of `successor`, replacing it loses nothing, so the file counts as tapdyn's.
Owner owner(const fs::path& path, const Known& known, std::string_view successor = {}) {
  if (!is_plain_file(path)) return name_is_taken(path) ? Owner::kUser : Owner::kWriter;
  const MappedFile file(path);
  const std::string_view bytes = file.bytes();
  // A power cut can leave a file of tapdyn's empty or filled with zeros. Such a file therefore
  // counts as tapdyn's, and may be replaced.
  const bool blank = bytes.find_first_not_of('\0') == std::string_view::npos;
  if (blank || successor.starts_with(bytes)) return Owner::kWriter;
  if (known.empty()) return owner_without_history(path, bytes);
  // If the file matches none of the versions that tapdyn wrote, it was either damaged or edited.
  // Damage is possible if the file should be an array, and either its .npy header is missing or
  // only its values differ. The owner is then unknown. Any other change, such as different text or
  // an array of another shape or type, is taken to be the user's edit.
  bool may_be_damage = false;
  for (const Json& entry : known) {
    if (is_described_by(entry, bytes)) return Owner::kWriter;
    may_be_damage |=
        entry.contains("shape") &&
        (!bytes.starts_with("\x93NUMPY") ||
         bytes.starts_with(npy_preamble(entry["shape"].get<std::vector<std::size_t>>())));
  }
  return may_be_damage ? Owner::kUnknown : Owner::kUser;
}

/// Renames the file NAME to NAME.kept-1, or to NAME.kept-2 and so on if that name is taken. Prints
/// a message that gives the new name.
void set_aside(const fs::path& file) {
  fs::path kept;
  for (int i = 1; kept.empty() || name_is_taken(kept); ++i) {
    kept = fmt::format("{}.kept-{}", file.string(), i);
  }
  fs::rename(file, kept);
  fmt::print(stderr, "{} is damaged or may have been changed by hand, so it is kept as {}\n",
             file.string(), kept.filename().string());
}

/// Removes `file` if tapdyn wrote it, together with the hidden files that describe it, such as its
/// lock file. If `file` is a record, its output files are removed too, unless they have changed.
void remove_if_ours(const fs::path& file) {
  const fs::path directory = file.parent_path(), name = file.filename();
  History history = history_of(file);
  if (owner(file, history[name]) != Owner::kWriter) return;
  history.try_emplace("usage" / name);
  for (const auto& [output, known] : history) {
    const fs::path path = directory / output;
    if (is_plain_file(path) && owner(path, known) == Owner::kWriter) fs::remove(path);
  }
  for (const char* ending : {"made", "lock", "sources"}) fs::remove(hidden_beside(file, ending));
  fs::remove(hidden_beside(directory / name.stem(), "sources"));
}

}  // namespace

std::string as_recorded(const std::string& name) { return Json::parse(line(name)); }

void refuse_to_replace(const fs::path& file, std::string_view cause) {
  throw InputError("will not replace {}, which {}; move it away, or write somewhere else",
                   file.string(), cause);
}

bool is_ours(const fs::path& file) {
  return owner(file, history_of(file)[file.filename()]) == Owner::kWriter;
}

void publish_files(const std::map<fs::path, std::string>& files) {
  std::vector<fs::path> to_keep;
  for (const auto& [path, bytes] : files) {
    const Owner found = owner(path, history_of(path)[as_recorded(path.filename())], bytes);
    if (found == Owner::kUnknown) to_keep.push_back(path);
    if (found == Owner::kUser)
      throw InputError("{} is not as tapdyn wrote it, so it stays; move it away", path.string());
  }
  for (const fs::path& path : to_keep) set_aside(path);
  for (const auto& [path, bytes] : files) {
    const FileLock lock(hidden_beside(path, "lock"));
    PendingFile file(path);
    file.append(bytes);
    file.close();
    // The lock file gets the old file's checksum as well as the new file's. If the program is
    // killed before it replaces the old file, the old file is then still recognised as tapdyn's.
    if (fs::exists(path)) lock.append("\n" + line(entry_for(path, MappedFile(path).bytes())));
    lock.append("\n" + line(entry_for(path, bytes)));
    file.publish();
  }
}

std::vector<fs::path> files_below(const fs::path& folder) {
  std::vector<fs::path> files;
  std::error_code absent;
  for (const auto& entry : fs::recursive_directory_iterator(folder, absent))
    if (entry.is_symlink() || !entry.is_directory()) files.push_back(entry);
  return files;
}

void clean_folder(const fs::path& folder) {
  const std::vector<fs::path> files = files_below(folder);
  for (const fs::path& file : files) {
    const std::string name = file.filename(), locked = file.stem().string().substr(1);
    const bool hidden = name.starts_with('.');
    if (hidden && name.ends_with(".lock")) remove_if_ours(file.parent_path() / locked);
    // A .partial file is an unfinished output, left behind by a program that was killed.
    if (hidden && name.ends_with(".partial")) fs::remove(file);
    if (!hidden && folder == "programs" && fs::is_regular_file(file) && !fs::is_empty(file))
      remove_if_ours(file);
  }
  for (fs::path path : files)
    while (rmdir((path = path.parent_path()).c_str()) == 0) continue;
}

Ownership::Ownership(fs::path record)
    : record_(std::move(record)), lock_path_(hidden_beside(record_, "lock")) {
  // A newline is written to a new lock file at once, so that the file is never empty. An empty lock
  // file has a special meaning: it was left by a program that did not store the checksums of its
  // outputs.
  const bool used_before = name_is_taken(lock_path_);
  lock_.emplace(lock_path_);
  if (!used_before) lock_->append("\n");
  history_ = history_of(record_);
  forgotten_ = fs::is_empty(lock_path_);

  if (!name_is_taken(record_)) return;
  if (!is_plain_file(record_)) refuse_to_replace(record_, "is a link or a directory");
  const MappedFile file(record_);
  const Json json = Json::parse(file.bytes(), nullptr, false);
  if (is_sound(json)) {
    previous_ = json;
    forgotten_ = false;
    return;
  }
  const bool edited = json.contains("format_version") && json.contains("outputs");
  const bool broken = json.is_discarded() &&
                      (forgotten_ || !history_.empty() || file.bytes().starts_with("{\n  \""));
  if (!edited && !broken) refuse_to_replace(record_, "is not a record of tapdyn's");
  forgotten_ = history_.empty();
}

void Ownership::check_name(const std::string& name) const {
  const fs::path path = record_.parent_path() / name;
  if (fs::is_symlink(path)) refuse_to_replace(path, "is a link");
  if (name_is_taken(path) && !history_.contains(as_recorded(name)) && !forgotten_) {
    refuse_to_replace(path, "was not written with " + record_.filename().string());
  }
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
    const bool listed = history_.contains(as_recorded(name));
    const Owner found =
        owner(path, listed ? history_[as_recorded(name)] : Known{output.value()}, text);
    if (found == Owner::kWriter) to_remove.push_back(path);
    if (!replaced || found == Owner::kWriter) continue;
    if (found == Owner::kUser && listed)
      refuse_to_replace(path, "has changed since it was written");
    to_keep.push_back(path);
  }

  // Append the checksums of the old and the new outputs to the history in the lock file. The new
  // record's own checksum is appended too, so that even a record without outputs has a history.
  lock_->append("\n" + (previous_.is_null() ? "" : line(old_outputs)) + line(outputs) +
                line(entry_for(record_, texts.at(own_name))));
  for (const fs::path& path : to_keep) set_aside(path);
  // Remove the old record before its outputs. If the program is then killed, no record is left that
  // describes the files of a different result.
  fs::remove(record_);
  for (const fs::path& path : to_remove) fs::remove(path);
}

}  // namespace tapdyn
