#pragma once

#include <functional>

#include "tapdyn/claims/evidence.hpp"
#include "tapdyn/store/table.hpp"

namespace tapdyn {

/// The numbers of one figure: blocks for gnuplot's `index`, and rows of a table for people.
class Sheet {
 public:
  using Row = std::vector<double>;

  Sheet(std::string figure, Table& table) : figure_(std::move(figure)), table_(table) {}

  void block(const std::string& heading, const std::vector<Row>& rows);

  /// A block of theory: row(x) for each x, computed in parallel. Returns the rows.
  std::vector<Row> curve(const std::string& heading, const Row& xs,
                         const std::function<Row(double)>& row);

  void compare(const std::string& quantity, const std::string& setting, double theory,
               Estimate measured);

  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  std::string figure_, text_;
  Table& table_;
};

/// `count` numbers from `first` to `last`, in equal steps or in equal ratios.
Sheet::Row evenly(double first, double last, std::size_t count);
Sheet::Row geometrically(double first, double last, std::size_t count);

/// A reading's mean, or NaN unless every seed has it: the others would be a biased sample.
Estimate mean_of_all(const Point& point, const std::string& reading);

}  // namespace tapdyn
