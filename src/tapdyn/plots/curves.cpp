#include "tapdyn/plots/curves.hpp"

#include "tapdyn/comparison/comparison.hpp"
#include "tapdyn/plots/point_theory.hpp"
#include "tapdyn/store/settings.hpp"
#include "tapdyn/support/dependencies.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

constexpr const char *kElsewhere = "not the replica solution", *kUnstable = "unstable";

/// Row k of the first of these columns that the table has.
const Cell& cell_of(const Table& table, std::size_t k, const std::vector<std::string>& keys) {
  for (const std::string& key : keys) {
    const auto found = std::ranges::find(table.columns, key, &Column::key);
    if (found != table.columns.end()) return table.rows[k][found - table.columns.begin()];
  }
  throw RunError("the sweep's table has no column {}", keys[0]);
}

}  // namespace

Json theory_at(const InstanceSpec& model, double alpha, const Json& settings) {
  Json row = limit_results(Limit(), alpha);
  row.update({{"chi", 0}, {"log_evidence", 0}, {"new_error", 0}, {"note", 0}, {"xi", 0}});
  for (Json& entry : row) entry = nullptr;
  try {
    const PointTheory theory(model, alpha, settings.at("replica") == "true");
    row["chi"] = theory.chi();
    if (!model.teacher) row["log_evidence"] = theory.log_evidence();
    const auto limit = find_limit(theory.of(settings.at("algorithm").get<std::string>(), settings),
                                  iteration_options(settings).schedule());
    if (!limit) throw RunError("the order parameters cycle or diverge");
    row.update(limit_results(limit, alpha));
    if (theory.student().binary()) row["new_error"] = limit->new_error(alpha);
    if (!model.teacher && settings.at("algorithm") == paper_algorithm().name &&
        limit->solves_tap()) {
      row["xi"] = theory.replica_xi();
    }
    std::vector<std::string> notes;
    if (!limit->solves_tap()) notes.emplace_back(kElsewhere);
    if (limit->rates.at > 1) notes.emplace_back(kUnstable);
    row["note"] = fmt::format("{}", fmt::join(notes, "; "));
  } catch (const std::runtime_error& error) {
    std::string cause = error.what();
    std::erase(cause, '`');
    row["note"] = "no limit: " + cause;
  }
  return row;
}

Table Curves::table() const {
  Table out;
  for (const auto& entry : all.at(0).rows.at(0).items()) out.columns.push_back({entry.key(), ""});
  for (const Curve& curve : all) {
    for (const Json& row : curve.rows) {
      std::vector<Cell>& cells = out.rows.emplace_back();
      for (const Json& entry : row)
        cells.push_back(entry.is_string() ? setting_text(entry)
                                          : Cell(optional_number(entry), "{}"));
    }
  }
  return out;
}

std::string Curves::for_gnuplot() const {
  std::string titles, theory, measured = "-1 1 -1 0 -1 0\n";  // gnuplot skips an empty block.
  for (std::size_t i = 0; i < all.size(); ++i) {
    titles += fmt::format("\"{}\"\n", all[i].title);
    for (const Json& row : all[i].rows) {
      const std::string note = row.at("note");
      theory += fmt::format("{} {}", i, row.at(axis).get<double>());
      for (const char* key : {"mse", "rate", "mu_rho", "mu_order", "at", "new_error"})
        theory += fmt::format(" {:.6g}", optional_number(row.at(key)).value_or(-1));
      theory +=
          fmt::format(" {:d} {:d}\n", note.starts_with(kElsewhere), note.ends_with(kUnstable));
    }
    for (const auto& [x, k] : all[i].points) {
      measured += fmt::format("{} {}", i, x);
      for (const char* key : {"mse", "mse_standard_error", "mu_measured", "mu_standard_error"})
        measured += fmt::format(" {}", cell_of(sweep, k, {key}).number.value_or(-1));
      measured += '\n';
    }
  }
  return fmt::format("\"{}\" \"{}\" {:d}\n\n\n{}\n\n{}\n\n{}", axis, title, logarithmic, titles,
                     theory, measured);
}

std::string Curves::summary() const {
  std::string text = title + "\n";
  for (const Curve& curve : all) {
    Table brief;
    for (const char* name :
         {axis.c_str(), "rate", "s.e.", "theory", "error", "s.e.", "theory", "verdict"})
      brief.columns.push_back({"", name});
    for (const auto& [x, k] : curve.points) {
      const auto cell = [&, k = k](auto... keys) { return cell_of(sweep, k, {keys...}); };
      brief.rows.push_back({Cell(x, "{:.8g}"), cell("mu_measured"), cell("mu_standard_error"),
                            cell("mu_predicted", "mu_rho"), cell("mse"), cell("mse_standard_error"),
                            cell("mse_predicted", "chi"), cell("remark")});
    }
    std::string lines = brief.rows.empty() ? "" : brief.plain();
    // A note stands once for each stretch of the axis. Its cause may quote a value, and so differ.
    const auto kind = [](const Json& row) {
      const std::string note = row.at("note");
      return note.substr(0, note.find(':'));
    };
    for (auto first = curve.rows.begin(), end = first; first != curve.rows.end(); first = end) {
      end = std::find_if(first, curve.rows.end(),
                         [&](auto& row) { return kind(row) != kind(*first); });
      if (kind(*first).empty()) continue;
      lines += fmt::format("{} {:.4g} to {:.4g}: {}\n", axis, first->at(axis).get<double>(),
                           (end - 1)->at(axis).get<double>(), setting_text(first->at("note")));
    }
    if (!lines.empty()) text += "\n" + (curve.title.empty() ? "" : curve.title + "\n") + lines;
  }
  return text;
}

}  // namespace tapdyn
