// The data file of one figure, in blocks that gnuplot reads.

#pragma once

#include <functional>

#include "tapdyn/numeric/quadrature.hpp"
#include "tapdyn/store/table.hpp"
#include "tapdyn/sweep/point.hpp"

namespace tapdyn {

/// Collects the numbers of one figure in two forms: as blocks of a data file, which a gnuplot
/// script selects by the keyword `index`, and as rows of a table for people to read.
class Sheet {
 public:
  using Row = std::vector<double>;

  /// Creates a Sheet that collects only data blocks. Its compare() does nothing.
  Sheet() = default;
  Sheet(std::string figure, Table& table) : figure_(std::move(figure)), table_(&table) {}

  /// Adds a data block that starts with `heading` as a comment. The first overload takes the rows
  /// themselves. The second computes them as row(0), ..., row(count - 1).
  void block(const std::string& heading, const std::vector<Row>& rows);
  void block(const std::string& heading, std::size_t count,
             const std::function<Row(std::size_t)>& row);

  /// Adds a data block for a theoretical curve, with the row row(x) for each x in `xs`. The rows
  /// are computed in parallel, and are also returned.
  std::vector<Row> curve(const std::string& heading, const Row& xs,
                         const std::function<Row(double)>& row);

  /// Adds a row to the table, with a measurement beside its prediction.
  void compare(const std::string& quantity, const std::string& setting, double theory,
               Estimate measured);

  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  std::string figure_, text_;
  Table* table_ = nullptr;
};

}  // namespace tapdyn
