#include "provenance.hpp"

#include <algorithm>
#include <fstream>
#include <set>

#include "tapdyn/store/settings.hpp"
#include "tapdyn/support/dependencies.hpp"

namespace tapdyn {

namespace fs = std::filesystem;

namespace {

/// Parses a JSON file. If the file is missing or damaged, the result is not a JSON object.
Json read_json(const fs::path& path) { return Json::parse(std::ifstream(path), nullptr, false); }

/// Formats the numbers as ranges: 1, 2, 3 and 7 become "1-3, 7".
std::string ranges(const std::set<std::uint64_t>& numbers) {
  std::string out;
  for (const std::uint64_t n : numbers) {
    if (n == 0 || !numbers.contains(n - 1)) {
      out += fmt::format("{}{}", out.empty() ? "" : ", ", n);
    } else if (n == *numbers.rbegin() || !numbers.contains(n + 1)) {
      out += fmt::format("-{}", n);
    }
  }
  return out;
}

/// Returns the key by which programs are sorted: the five stages in order, and then all others.
std::ptrdiff_t rank(std::string_view program) {
  constexpr std::string_view kStages[] = {"generate-data", "solve-RS", "iterate", "dft-theory",
                                          "compare"};
  return std::ranges::find(kStages, program) - std::begin(kStages);
}

}  // namespace

std::vector<fs::path> input_records(const fs::path& path, const Json& record) {
  std::vector<fs::path> inputs;
  for (const auto& input : record.at("inputs").items()) {
    if (!input.key().ends_with(".json")) continue;
    inputs.push_back((fs::absolute(path).parent_path() / input.key()).lexically_normal());
  }
  return inputs;
}

Part trace(const std::string& name, const fs::path& record) {
  Part part{name, {}};
  std::set<fs::path> seen;
  for (std::vector<fs::path> waiting{record}; !waiting.empty();) {
    const fs::path path = waiting.back();
    waiting.pop_back();
    if (!seen.insert(path).second) continue;
    const Json json = read_json(path);
    if (!json.contains("inputs")) continue;
    std::ranges::copy(input_records(path, json), std::back_inserter(waiting));
    Json note = read_json(path.parent_path() / "usage" / path.filename());
    if (!note.contains("peak_bytes")) continue;
    note["program"] = json.at("program").at("name");
    note["version"] = json.at("program").at("version");
    note["seed"] = json.at("parameters").value("seed", Json());
    part.stages.push_back(std::move(note));
  }
  return part;
}

html::Rows platform_table(const std::vector<Part>& parts, const std::string& commit) {
  html::Rows rows{{"item", "value"}, {"commit", commit}};
  for (const auto& [key, title] : {std::pair("version", "version"),
                                   {"compiler", "compiler"},
                                   {"blas", "BLAS"},
                                   {"blas_kernel", "BLAS kernel"},
                                   {"cpu", "CPU"},
                                   {"threads", "threads"}}) {
    std::set<std::string> values;
    for (const Part& part : parts) {
      for (const Json& stage : part.stages) {
        const Json value = stage.value(key, Json());
        if (!value.is_null()) values.insert(setting_text(value));
      }
    }
    rows.push_back(
        {title, values.empty() ? "unknown" : fmt::format("{}", fmt::join(values, "; "))});
  }
  return rows;
}

html::Rows cost_table(const std::vector<Part>& parts) {
  struct Cost {
    std::size_t runs = 0;
    std::set<std::uint64_t> seeds;
    double seconds = 0, peak_bytes = 0;
  };
  html::Rows rows{{"for", "stage", "runs", "seeds", "seconds in all", "peak MB"}};
  for (const Part& part : parts) {
    std::map<std::pair<std::ptrdiff_t, std::string>, Cost> costs;
    for (const Json& stage : part.stages) {
      const std::string program = stage.at("program");
      Cost& cost = costs[{rank(program), program}];
      ++cost.runs;
      if (!stage.at("seed").is_null()) cost.seeds.insert(stage.at("seed").get<std::uint64_t>());
      cost.seconds += stage.at("seconds").get<double>();
      cost.peak_bytes = std::max(cost.peak_bytes, stage.at("peak_bytes").get<double>());
    }
    for (const auto& [stage, cost] : costs) {
      rows.push_back({part.name, stage.second, std::to_string(cost.runs), ranges(cost.seeds),
                      fmt::format("{:.2f}", cost.seconds),
                      fmt::format("{:.0f}", cost.peak_bytes / 1e6)});
    }
  }
  return rows;
}

}  // namespace tapdyn
