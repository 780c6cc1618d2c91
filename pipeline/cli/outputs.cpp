#include "outputs.hpp"

#include "stage.hpp"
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
              const std::function<Table(RecordWriter&, Json& results)>& compute,
              const Typesetter& typeset) {
  if (!stem.has_filename()) {
    throw InputError("{} is a directory's name; add a name for the table", stem.string());
  }
  RecordWriter out(stem.string() + ".json");
  Json results = Json::object();
  const Table whole = compute(out, results), table = whole.titled();
  write_table(out, stem.filename(), whole, typeset);
  Json& shown = results["table"] = Json::array({Json::array()});
  for (const Column& column : table.columns) shown.back().push_back(column.title);
  for (const auto& row : table.rows) {
    shown.push_back(Json::array());
    for (const Cell& cell : row) shown.back().push_back(cell.text);
  }
  out.commit(Json::object(), results);
  fmt::print("{}", table.markdown());
}

}  // namespace tapdyn
