// Stage 5: simulation against theory, for one run, over the seeds of a point, or as a table.

#include <sstream>

#include "cli/stage.hpp"
#include "tapdyn/analysis/verdict.hpp"
#include "tapdyn/claims/extras.hpp"
#include "tapdyn/claims/records.hpp"
#include "tapdyn/claims/sweep_table.hpp"
#include "tapdyn/claims/verdicts.hpp"
#include "tapdyn/io/comparison.hpp"
#include "tapdyn/io/rate_table.hpp"
#include "tapdyn/numeric/error.hpp"

namespace tapdyn {
namespace {

std::vector<std::string> comma_separated(const std::string& list) {
  std::vector<std::string> items;
  std::istringstream stream(list);
  for (std::string item; std::getline(stream, item, ',');) items.push_back(item);
  return items;
}

std::vector<int> claim_numbers(const std::string& list) {
  std::vector<int> claims;
  for (const std::string& item : comma_separated(list)) {
    if (item.size() != 1 || item[0] < '1' || item[0] > '0' + kClaims) {
      throw InputError("--only names '{}', but the claims are 1 to {}", item, kClaims);
    }
    claims.push_back(item[0] - '0');
  }
  return claims;
}

/// Writes and prints the record of a run or a point.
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

/// Writes STEM.json with the table that `compute` returns, and prints that.
void tabulate(const std::filesystem::path& stem,
              const std::function<Table(RecordWriter&, Json& results)>& compute) {
  RecordWriter out(stem.string() + ".json");
  Json results = Json::object();
  const Table table = compute(out, results);
  write_table(out, stem.filename(), table);
  out.commit(Json::object(), results);
  fmt::print("{}", table.markdown());
}

void compare(Options& options) {
  std::vector<std::string> paths;
  std::string probes, experiment = "sweep", stem, expected, only = "1,2,3,4,5,6,7,8,9";
  std::size_t seeds = 0;
  bool analyse = false;
  options.runs(paths, "A run; or a point, whose runs are RUN/1, RUN/2, ...; several for a table");
  options.text("--table", stem, "Tabulate compared runs as TEXT.md, TEXT.csv and TEXT.tex");
  options.flag("--analyse", analyse,
               "Say whether the theory applies to RUN, and what to use on it");
  options.text("--probes", probes, "Take these measurements of a run, such as rate,limit");
  options.count("--seeds", seeds, 1, 100000, "Gather the probed runs of a point");
  options.text("--experiment", experiment, "With --seeds: what the point is evidence for");
  options.text("--sweep", stem, "Tabulate gathered points likewise, with standard errors");
  options.text("--claims", stem, "Tabulate the verdicts that gathered points give, likewise");
  options.text("--expected", expected, "With --claims: the file of expected verdicts");
  options.text("--only", only, "With --claims: which claims to check");
  options.text("--extras", stem, "Write the data of the extra figures beside TEXT.json");
  options.parse();

  std::string mode;
  for (const char* name :
       {"--table", "--analyse", "--probes", "--seeds", "--sweep", "--claims", "--extras"}) {
    if (!mode.empty()) options.forbid({name}, "with " + mode);
    if (options.given(name)) mode = name;
  }
  if (mode != "--seeds") options.forbid({"--experiment"}, "without --seeds");
  if (mode != "--claims") options.forbid({"--expected", "--only"}, "without --claims");
  if (stem.empty() && paths.size() > 1) {
    throw InputError("{} runs were given, but without --table it takes one", paths.size());
  }

  if (mode.empty()) {
    const RunDirectory run(paths[0]);
    write_record(comparison_path(paths[0]), Json::object(),
                 [&](RecordWriter& out) { return compare_run(run, out); });
  } else if (analyse) {
    fmt::print("{}", analyse_run(paths[0]));
  } else if (mode == "--probes") {
    const RunDirectory run(paths[0]);
    write_record(readings_path(paths[0]), {{"probes", probes}}, [&](RecordWriter& out) {
      return take_readings(run, comma_separated(probes), out);
    });
  } else if (mode == "--seeds") {
    write_record(point_path(paths[0]), {{"experiment", experiment}, {"seeds", seeds}},
                 [&](RecordWriter& out) { return gather_point(paths[0], seeds, out); });
  } else if (mode == "--table") {
    tabulate(stem, [&](RecordWriter& out, Json&) { return rate_table(paths, out); });
  } else if (mode == "--sweep") {
    tabulate(stem, [&](RecordWriter& out, Json&) { return sweep_table(read_points(paths, out)); });
  } else if (mode == "--claims") {
    options.require("--expected");
    const std::vector<int> claims = claim_numbers(only);
    tabulate(stem, [&](RecordWriter& out, Json& results) {
      const Expectations expectations = read_expectations(expected, out);
      Verdicts verdicts = judge(claims, read_evidence(paths, out), expectations);
      out.text(std::filesystem::path(stem).filename().string() + "_cases.csv",
               verdicts.cases.csv());
      results = verdicts.results;
      return verdicts.table;
    });
  } else {
    RecordWriter out(stem + ".json");
    write_extras(read_evidence(paths, out), out);
    out.commit(Json::object(), Json::object());
  }
}

}  // namespace
}  // namespace tapdyn

int main(int argc, char** argv) {
  return tapdyn::run_stage("compare", "Measures the trajectory in RUN against the theory.", argc,
                           argv, tapdyn::compare);
}
