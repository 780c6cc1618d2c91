#include "quantities.hpp"

#include <cmath>
#include <sstream>

#include "../cli/options.hpp"
#include "drawing.hpp"
#include "tapdyn/measure/rate_fit.hpp"
#include "tapdyn/store/run_directory.hpp"
#include "tapdyn/support/dependencies.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

using Quantities = std::vector<CheckedValue>;

/// The reference stores a list of numbers in full if it has at most this many entries. A longer
/// list would make the reference file too large, so only a summary of it is stored.
constexpr std::size_t kLongestList = 128;

/// Summarises a list x of n numbers by its root mean square and by the weighted sum
/// sum_i w_i x_i/sqrt(n). The weights w_i are fixed, irregular numbers between -1 and 1, so the
/// weighted sum changes if any entry changes or if the entries are reordered.
Json summary_of(ConstSpan values) {
  // This constant is the fractional part of the golden ratio, 0.618..., times 2^64.
  constexpr std::uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;
  double squares = 0, weighted = 0;
  std::uint64_t weight = 0;
  for (const double value : values) {
    weight += kGoldenRatio;
    squares += value * value;
    weighted += value * static_cast<double>(static_cast<std::int64_t>(weight)) * 0x1p-63;
  }
  const auto length = static_cast<double>(values.size());
  return {std::sqrt(squares / length), weighted / std::sqrt(length)};
}

void add_summary(const std::string& name, ConstSpan values, const Tolerance& tolerance,
                 Quantities& out) {
  out.push_back({name + ": rms and weighted sum", summary_of(values), tolerance});
}

void add_list(const std::string& name, ConstSpan values, const Tolerance& tolerance,
              Quantities& out) {
  if (values.size() > kLongestList) return add_summary(name, values, tolerance, out);
  out.push_back({name, std::vector(values.begin(), values.end()), tolerance});
}

/// Adds an array to the quantities to check. If the array is a matrix with a row for each time
/// step, each row gets its own summary, so that a failed check shows the first step that differs.
void add_array(const std::string& name, MatrixView array, Quantities& out) {
  const Tolerance tolerance = tolerance_of(name);
  if (array.columns == 1 || array.rows > kLongestList) {
    return add_list(name + ".npy", array.flat(), tolerance, out);
  }
  for (std::size_t t = 0; t < array.rows; ++t) {
    add_summary(fmt::format("{}.npy, row {}", name, t), array.row(t), tolerance, out);
  }
}

/// Returns a table cell as a number if it parses as one, and otherwise as text.
Json cell_value(const std::string& text) {
  char* end = nullptr;
  const double number = std::strtod(text.c_str(), &end);
  return !text.empty() && *end == '\0' ? Json(number) : Json(text);
}

/// Adds the columns of a table to the quantities to check. The table is a .csv file or a .dat file
/// for gnuplot. Its first line names the columns; in a .dat file that line starts with "# ".
void add_columns(const std::string& file, const std::string& text, Quantities& out) {
  const bool csv = file.ends_with(".csv");
  std::vector<std::vector<std::string>> rows;
  for (const std::string& line : comma_separated(text.substr(csv ? 0 : 2), '\n')) {
    if (!line.empty()) rows.push_back(comma_separated(line, csv ? ',' : ' '));
  }
  for (std::size_t j = 0; j < rows.at(0).size(); ++j) {
    const std::string name = fmt::format("{}, column {}", file, rows[0][j]);
    std::vector<double> numbers;
    for (std::size_t i = 1; i < rows.size(); ++i) {
      const Json value = cell_value(rows[i].at(j));
      if (value.is_number() && !csv) {
        numbers.push_back(value);
      } else {
        out.push_back({fmt::format("{}, row {}", name, i), value, tolerance_of(name)});
      }
    }
    if (rows[0][j] == "-10log10(rse)") {
      // This column is an accuracy in dB, and is converted to a relative error before it is
      // compared. The reason is that in model (ii) the theory predicts C_rho(1, 1) exactly. That
      // entry's accuracy, about 300 dB, measures only rounding error, and so cannot be compared in
      // dB.
      for (double& db : numbers) db = std::pow(10, -db / 20);
      add_list(name + ", as a relative error", numbers, {"rounding", kRoundingShare}, out);
    } else if (!numbers.empty()) {
      add_list(name, numbers, tolerance_of(name), out);
    }
  }
}

void add_lines(const std::string& file, const std::string& text, Quantities& out) {
  std::size_t number = 0;
  for (const std::string& line : comma_separated(text, '\n')) {
    out.push_back({fmt::format("{}, line {}", file, ++number), line, {}});
  }
}

/// Adds a record's entries and output files to the quantities to check. The checksums and the
/// program's name are left out, because they depend on the platform.
void add_record(const Record& record, Quantities& out) {
  Json entries = record.json();
  for (const char* key : {"program", "inputs", "outputs", "checksum"}) entries.erase(key);
  const Json leaves = entries.flatten();
  for (const auto& [key, value] : leaves.items()) {
    const std::string name = record.path().filename().string() + ", " + key.substr(1);
    out.push_back({name, value, tolerance_of(name)});
  }
  for (const auto& output : record.json().at("outputs").items()) {
    const std::filesystem::path file = output.key();
    if (file.extension() == ".npy") {
      out.push_back({file.string() + ", shape", output.value().at("shape"), {"exact"}});
      add_array(file.stem(), record.array(file.stem()), out);
    } else if (file.extension() == ".dat" || file.extension() == ".csv") {
      add_columns(file, record.text(file), out);
    } else {
      add_lines(file, record.text(file), out);
    }
  }
}

void add_axis(const std::string& name, const Json& axis, Quantities& out) {
  std::vector<std::string> labels;
  for (const Json& tic : axis.at("tics")) labels.push_back(tic.at("label"));
  out.push_back({name + ", label", axis.at("label"), {}});
  out.push_back({name + ", scale", axis.at("scale"), {}});
  out.push_back({name + ", tics", fmt::format("{}", fmt::join(labels, " ")), {}});
  out.push_back({name + ", range", axis.at("range"), position_tolerance(axis)});
}

void add_series(const std::string& name, const Json& series, const Json& panel, Quantities& out) {
  // Adds `entries`, a list of tuples such as the (x, y) of points, to the quantities to check. The
  // k-th numbers of all the tuples form one quantity. parts[k] is that quantity's name, and axes[k]
  // names the axis on which it is measured.
  const auto add = [&](const Json& entries, const std::vector<std::string>& parts,
                       const std::vector<std::string>& axes) {
    for (std::size_t k = 0; !entries.empty() && k < entries[0].size(); ++k) {
      std::vector<double> values;
      for (const Json& entry : entries) values.push_back(entry.at(k));
      const Json& axis = panel.at(axes.at(k));
      add_list(name + ", " + parts.at(k), values,
               axes[k] == "colour" ? colour_tolerance(axis) : position_tolerance(axis), out);
    }
  };
  out.push_back({name + ", title", series.at("title"), {}});
  if (!panel.contains("colour")) out.push_back({name + ", colour", series.at("colour"), {}});
  out.push_back({name + ", dashed", !series.at("dashes").get<std::string>().empty(), {}});
  out.push_back({name + ", point type", series.at("point_type"), {"exact"}});

  Json corners = Json::array(), marks = Json::array();
  for (const Json& line : series.at("lines"))
    corners.insert(corners.end(), line.begin(), line.end());
  // Leave out the markers at or below kFitFloor (1e-24). A measured Delta that small is determined
  // by rounding errors, which differ between platforms.
  for (const Json& mark : series.at("marks")) {
    if (mark[1] > kFitFloor) marks.push_back(mark);
  }
  add(corners, {"x of the line", "y of the line"}, {"x", "y"});
  add(marks, {"x of the marks", "y of the marks", "value of the marks"}, {"x", "y", "colour"});
  add(series.at("bars"), {"x of the bars", "foot of the bars", "top of the bars"}, {"x", "y", "y"});
  add(series.at("areas"),
      {"left of the cells", "right of the cells", "foot of the cells", "top of the cells",
       "value of the cells"},
      {"x", "x", "y", "y", "colour"});
}

void add_drawing(const Json& drawing, Quantities& out) {
  add_lines("heading and notes",
            fmt::format("{}", fmt::join(drawing.at("texts").get<std::vector<std::string>>(), "\n")),
            out);
  char letter = 'a';
  for (const Json& panel : drawing.at("panels")) {
    const std::string name = fmt::format("panel ({})", letter++);
    out.push_back({name + ", title", panel.at("title"), {}});
    for (const char* axis : {"x", "y", "colour"}) {
      if (panel.contains(axis)) add_axis(fmt::format("{}, {} axis", name, axis), panel[axis], out);
    }
    std::size_t number = 0;
    for (const Json& series : panel.at("series")) {
      add_series(fmt::format("{}, series {}", name, ++number), series, panel, out);
    }
  }
}

StageResults read_stage(std::string name, const std::function<void(Quantities&)>& read) {
  StageResults stage{std::move(name)};
  try {
    read(stage.quantities);
  } catch (const std::exception& error) {
    stage.failure = error.what();
  }
  return stage;
}

}  // namespace

std::vector<StageResults> read_stages(const std::filesystem::path& runs,
                                      const std::filesystem::path& figures) {
  using Open = Record (*)(const RunDirectory&);
  const std::pair<const char*, Open> programs[] = {
      {"generate-data", [](const RunDirectory& run) { return run.instance(); }},
      {"solve-RS", [](const RunDirectory& run) { return run.replica(); }},
      {"iterate", [](const RunDirectory& run) { return run.simulation(); }},
      {"dft-theory", [](const RunDirectory& run) { return run.theory(); }},
      {"compare", [](const RunDirectory& run) { return run.comparison(); }}};
  std::vector<StageResults> stages;
  for (const auto& program : programs) {
    for (const char* figure : {"fig1", "fig2"}) {
      stages.push_back(read_stage(
          fmt::format("{} for {}", program.first, figure),
          [&](Quantities& out) { add_record(program.second(RunDirectory(runs / figure)), out); }));
    }
  }
  stages.push_back(read_stage("rate-table", [&](Quantities& out) {
    add_record(Record(figures / "mu_rho.json", "rate-table"), out);
  }));
  for (const char* figure : {"fig1", "fig2"}) {
    stages.push_back(read_stage(fmt::format("gnuplot for {}", figure), [&](Quantities& out) {
      add_drawing(read_drawing(figures / figure), out);
    }));
  }
  return stages;
}

}  // namespace tapdyn
