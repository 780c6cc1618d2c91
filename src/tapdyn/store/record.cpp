// Implements record.hpp: reads a stage's result, and checks that it is complete and up to date.

#include "tapdyn/store/record.hpp"

#include "tapdyn/store/checksum.hpp"
#include "tapdyn/store/mapped_file.hpp"
#include "tapdyn/store/npy.hpp"
#include "tapdyn/store/program.hpp"
#include "tapdyn/store/record_writer.hpp"
#include "tapdyn/store/upgrade.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {

std::string content_checksum(Json record) {
  record.erase("checksum");
  return checksum_of(record.dump(-1, ' ', false, Json::error_handler_t::replace));
}

Record::Record(std::filesystem::path path, std::string remedy)
    : path_(std::move(path)), remedy_(std::move(remedy)) {
  if (!std::filesystem::exists(path_)) refuse(path_, "is missing");
  json_ = Json::parse(MappedFile(path_).bytes(), nullptr, false);
  if (!json_.is_object()) refuse(path_, "is truncated or is not JSON");
  if (json_["format_version"] != kFormatVersion) {
    refuse(path_, fmt::format("has format version {}, but this tapdyn reads {}",
                              json_["format_version"].dump(), kFormatVersion));
  }
  if (json_["checksum"] != content_checksum(json_))
    refuse(path_, "was changed after it was written");
  bring_up_to_date(json_, path_);
}

void Record::refuse(const std::filesystem::path& file, std::string_view cause) const {
  throw InputError("{} {}; run `{}`{}", file.string(), cause, remedy_,
                   json_.is_null() && !std::filesystem::exists(path_) ? " first" : " again");
}

void Record::require_made_from(const Record& input) const {
  const std::string name = input_name(path_, input.path_);
  if (json_.at("inputs").value(name, "") != input.checksum()) {
    refuse(path_, fmt::format("is stale: it was not made from the present {}", name));
  }
}

bool Record::has_array(const std::string& name) const {
  return json_.at("outputs").contains(name + ".npy");
}

SharedArray Record::array(const std::string& name) const {
  if (verified_.contains(name)) return verified_.at(name);
  const auto path = path_.parent_path() / (name + ".npy");
  if (!has_array(name)) refuse(path, "is not part of this result");
  if (!std::filesystem::exists(path)) refuse(path, "is missing");
  const Json& entry = json_.at("outputs").at(name + ".npy");
  const auto shape = entry.at("shape").get<std::vector<std::size_t>>();
  const std::size_t rows = shape.at(0), columns = shape.size() > 1 ? shape[1] : 1;
  const std::string preamble = npy_preamble(shape);
  const std::size_t size = preamble.size() + rows * columns * sizeof(double);

  const auto file = std::make_shared<MappedFile>(path);
  if (file->bytes().size() != size) {
    refuse(path, fmt::format("is truncated or replaced: it has {} bytes instead of {}",
                             file->bytes().size(), size));
  }
  const std::string_view data = file->bytes().substr(preamble.size());
  if (!file->bytes().starts_with(preamble) ||
      (!just_written_ && entry.at("checksum") != checksum_of(data))) {
    refuse(path, fmt::format("does not match its checksum in {}", path_.filename().string()));
  }
  return verified_[name] = {{reinterpret_cast<const double*>(data.data()), rows, columns}, file};
}

std::string Record::text(const std::string& file_name) const {
  const auto path = path_.parent_path() / file_name;
  if (!json_.at("outputs").contains(file_name)) refuse(path, "is not part of this result");
  if (!std::filesystem::exists(path)) refuse(path, "is missing");
  std::string content(MappedFile(path).bytes());
  if (json_.at("outputs").at(file_name).at("checksum") != checksum_of(content)) {
    refuse(path, fmt::format("does not match its checksum in {}", path_.filename().string()));
  }
  return content;
}

void Record::map_outputs() const {
  for (const auto& output : json_.at("outputs").items()) {
    static_cast<void>(array(std::filesystem::path(output.key()).stem()));
  }
}

void Record::discard_arrays() const {
  map_outputs();
  for (const auto& [name, array] : verified_) {
    std::filesystem::remove(path_.parent_path() / (name + ".npy"));
  }
}

std::shared_ptr<const ArrayReader> Record::derived(
    const std::string& name, const std::string& source, double parameter,
    const std::function<void(ArrayWriter&)>& compute) const {
  auto& kept = derived_[{name, parameter}];
  if (kept) return kept;
  const auto path = path_.parent_path() / name / "factor.json";
  const std::string input = "../" + source + ".npy";
  if (!has_array(source))
    refuse(path_.parent_path() / (source + ".npy"), "is not part of this result");
  const std::string input_checksum = json_.at("outputs").at(source + ".npy").at("checksum");
  const Json parameters = {{"parameter", parameter}};
  const auto open_if_current = [&]() -> std::shared_ptr<const Record> {
    try {
      auto record = std::make_shared<Record>(path, this_program().name);
      // Cached arrays are recomputed if a different build of this same program wrote them, since
      // that build may have computed them differently. Arrays that another program wrote are
      // accepted.
      const Json& maker = record->json_.at("program");
      const bool outdated = maker.at("name") == this_program().name &&
                            maker.at("checksum") != this_program().checksum;
      if (outdated || record->parameters() != parameters ||
          record->json_.at("inputs").value(input, "") != input_checksum) {
        return nullptr;
      }
      record->map_outputs();
      return record;
    } catch (const InputError&) {
      return nullptr;
    }
  };

  kept = open_if_current();
  if (kept) return kept;
  // Constructing the writer locks the cache entry. If another process is computing the same arrays,
  // this process waits for the lock, and then finds the arrays in the cache.
  RecordWriter writer(path, true);
  kept = open_if_current();
  if (kept) return kept;
  writer.add_input(input, input_checksum);
  compute(writer);
  writer.commit(parameters, Json::object());
  const auto record = std::make_shared<Record>(path, this_program().name);
  record->just_written_ = true;
  // Map the new arrays into memory while the writer still holds its lock, so that no other process
  // can replace them first.
  record->map_outputs();
  return kept = record;
}

}  // namespace tapdyn
