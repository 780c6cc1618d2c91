#include "tapdyn/measure/rse.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace tapdyn {

double agreement_db(double predicted, double measured) {
  const double rse = square((predicted - measured) / predicted);  // eq. 44
  return -10 * std::log10(std::max(rse, square(std::numeric_limits<double>::epsilon())));
}

std::optional<double> worst_agreement_db(MatrixView predicted, MatrixView measured) {
  std::optional<double> worst;
  const std::size_t times = std::min(
      {kEarlyTimes + 1, predicted.rows, predicted.columns, measured.rows, measured.columns});
  for (std::size_t t = 1; t < times; ++t) {
    for (std::size_t s = 1; s <= t; ++s) {
      if (predicted(t, s) == 0) continue;
      const double db = agreement_db(predicted(t, s), measured(t, s));
      if (!worst || std::isnan(db) || db < *worst) worst = db;
    }
  }
  return worst;
}

}  // namespace tapdyn
