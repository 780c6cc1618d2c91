#include "outputs.hpp"

#include "stage.hpp"
#include "tapdyn/comparison/rate_table.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {

void write_record(const std::filesystem::path& path, const Json& parameters,
                  const std::function<Json(RecordWriter&)>& compute) {
  if (!std::filesystem::is_directory(path.parent_path())) {
    throw InputError("{} is no directory; run `generate-data` first", path.parent_path().string());
  }
  RecordWriter out(path);
  const Json results = compute(out);
  out.commit(parameters, results);
  note_usage(path);
  fmt::print("{}\n", results.dump(2));
}

void tabulate(const std::filesystem::path& stem,
              const std::function<Table(RecordWriter&, Json& results)>& compute) {
  RecordWriter out(stem.string() + ".json");
  Json results = Json::object();
  const Table table = compute(out, results);
  write_table(out, stem.filename(), table);
  out.commit(Json::object(), results);
  fmt::print("{}", table.markdown());
}

}  // namespace tapdyn
