#pragma once

#include "tapdyn/store/run_directory.hpp"
#include "tapdyn/store/table.hpp"

// The limit for infinite N along one setting, for make theory and make sweep.

namespace tapdyn {

/// The entries of the limit, and chi, log_evidence, new_error, note and xi. `settings` are those of
/// solve-RS and dft-theory. Where there is no limit its entries are null, and the note says why.
Json theory_at(const InstanceSpec& model, double alpha, const Json& settings);

struct Curve {
  std::string title;
  std::vector<Json> rows = {};  ///< Each has the settings, and theory_at() them.
  /// The axis's value at each simulated point, and its row in the table of the sweep.
  std::vector<std::pair<double, std::size_t>> points = {};
};

struct Curves {
  std::string axis, title;  ///< The setting that varies along a curve, and those that all share.
  bool logarithmic = false;
  std::vector<Curve> all = {};
  Table sweep = {};

  [[nodiscard]] Table table() const;
  [[nodiscard]] std::string for_gnuplot() const;  ///< figures/curves.gp names the columns.
  [[nodiscard]] std::string summary() const;      ///< The sweep's main columns, and the notes.
};

}  // namespace tapdyn
