#pragma once

#include "options.hpp"
#include "tapdyn/algorithm/iteration.hpp"
#include "tapdyn/plots/sweep_results.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {

/// The options --tolerance and --times, which sweep-table and theory-curves share.
class QuestionOptions {
 public:
  QuestionOptions(Options& options, double default_tolerance) : tolerance_(default_tolerance) {
    options.real(
        "--tolerance", tolerance_, 0, 1,
        "count the steps until one changes rho by this fraction of its norm; 0 for no count");
    options.text("--times", times_, "A range of steps, such as 1..20, which becomes the axis");
  }

  /// Returns the parsed values of --tolerance and --times. Throws InputError if --times is not a
  /// valid range. Call this after Options::parse().
  [[nodiscard]] Questions questions() const {
    if (times_.empty()) return {tolerance_};
    const std::size_t dots = times_.find("..");
    const std::size_t first = step_in(times_.substr(0, dots));
    const std::size_t last = dots == std::string::npos ? 0 : step_in(times_.substr(dots + 2));
    if (first < 1 || first >= last || last > kMostSteps) {
      throw InputError(
          "--times is '{}', but must be a rising range of whole steps from 1 to {}, such as 1..20",
          times_, kMostSteps);
    }
    return {tolerance_, std::pair(first, last)};
  }

 private:
  /// The step number in `text`, or 0 if `text` is not a whole number of at most nine digits.
  static std::size_t step_in(const std::string& text) {
    const bool whole = !text.empty() && text.size() < 10 &&
                       text.find_first_not_of("0123456789") == std::string::npos;
    return whole ? std::stoul(text) : 0;
  }

  double tolerance_;
  std::string times_;
};

}  // namespace tapdyn
