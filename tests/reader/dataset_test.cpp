#include <random>

#include "reader/invariants.hpp"
#include "reader/outcome.hpp"

#include "tapdyn/support/dependencies.hpp"

namespace tapdyn::reader_test {
namespace {

/// A random table, written in a random dialect. Only the engine's raw output is used, which is the
/// same in every standard library.
struct RandomTable {
  explicit RandomTable(unsigned seed) : engine(seed) {
    const std::size_t rows = 3 + pick(70);
    const std::size_t columns = 2 + pick(6);
    clean.matrix = zero_matrix(rows, columns);
    clean.labels = empty_vector(rows);
    const bool header = pick(2) == 0;
    const bool index = header && pick(2) == 0;
    if (pick(4) == 0) text += "A title that is longer than any of the rows below it" + ending;
    if (header) {
      std::vector<std::string> names(index && delimiter != "  " && pick(2) == 0 ? 1 : 0);
      for (std::size_t j = 0; j <= columns; ++j) names.push_back(fmt::format("x{}", j));
      write(names);
    }
    const auto classes = choose<std::array<const char*, 2>>(
        {{"-1", "1"}, {"0", "1"}, {"1", "2"}, {"FALSE", "TRUE"}, {"no", "yes"}, {"M", "R"}});
    for (std::size_t i = 0; i < rows; ++i) {
      std::vector<std::string> cells(index ? 1 : 0, std::to_string(i));
      for (double& value : row(clean.matrix, i)) cells.push_back(number(value));
      const std::size_t label = i < 2 ? i : pick(2);
      (*clean.labels)(i) = label == 1 ? 1 : -1;
      cells.emplace_back(classes[label]);
      write(cells);
      if (pick(20) == 0) text += choose<std::string>({"", "  ", "# a comment"}) + ending;
    }
  }

  std::size_t pick(std::size_t count) { return engine() % count; }
  template <typename T>
  T choose(const std::vector<T>& options) {
    return options[pick(options.size())];
  }

  std::string number(double& value) {
    value = std::ldexp(static_cast<double>(engine() >> 11), -50) - 4;
    value = std::ldexp(value, static_cast<int>(pick(80)) - 40);
    std::string cell = fmt::format("{}", value);
    std::ranges::replace(cell, '.', decimal);
    std::ranges::replace(cell, 'e', exponent);
    return cell;
  }

  void write(std::vector<std::string> cells) {
    for (std::string& cell : cells) cell = fmt::format("{0}{1}{0}", quote, cell);
    text += fmt::format("{}{}", fmt::join(cells, delimiter), ending);
  }

  /// As UTF-8, or UTF-16 or UTF-32 in either byte order, with a byte-order mark.
  std::string encoded() {
    const auto width = choose<std::size_t>({1, 1, 2, 4});
    if (width == 1) return choose<std::string>({"", "\xEF\xBB\xBF"}) + text;
    const bool big_endian = pick(2) == 0;
    std::string bytes;
    const auto append = [&](std::string unit) {
      unit.resize(width);
      if (big_endian) std::ranges::reverse(unit);
      bytes += unit;
    };
    if (width == 4 || pick(2) == 0) append("\xFF\xFE");  // UTF-16 may go without.
    for (const char c : text) append({c});
    return bytes;
  }

  std::mt19937_64 engine;
  std::string delimiter = choose<std::string>({",", ", ", ";", "\t", "|", "  "});
  std::string ending = choose<std::string>({"\n", "\r\n", "\r"});
  std::string quote = choose<std::string>({"", "", "\""});
  char decimal = delimiter[0] == ',' && quote.empty() ? '.' : choose<char>({'.', ','});
  char exponent = choose<char>({'e', 'E', 'D'});
  Dataset clean;
  std::string text;
};

}  // namespace

BOOST_AUTO_TEST_SUITE(reader_properties)

BOOST_AUTO_TEST_CASE(every_dialect_round_trips_to_the_last_bit) {
  for (unsigned seed = 0; seed < 500; ++seed) {
    RandomTable table(seed);
    BOOST_TEST_CONTEXT("seed " << seed) {
      BOOST_TEST(outcome(table.encoded(), labelled("last")) == spell(table.clean));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_mutated_file_is_read_or_refused) {
  constexpr unsigned kFiles = 3000;
  unsigned accepted = 0;
  for (unsigned seed = 0; seed < kFiles; ++seed) {
    RandomTable table(seed);
    std::string bytes = seed % 4 == 0 ? npy_file("'<i2'", "(3, 2)", "twelve bytes") : table.text;
    for (std::size_t edits = 1 + table.pick(3); edits > 0 && !bytes.empty(); --edits) {
      const char inserted = table.pick(2) == 0 ? ",;\"\n\r#. -e0"[table.pick(11)]
                                               : static_cast<char>(table.pick(256));
      bytes.replace(table.pick(bytes.size()), table.pick(4), table.pick(2), inserted);
    }
    BOOST_TEST_CONTEXT("seed " << seed) {
      BOOST_CHECK_NO_THROW(accepted += read_or_refuse(bytes, table.engine()) ? 1 : 0);
    }
  }
  BOOST_TEST(accepted > 0U);
  BOOST_TEST(accepted < kFiles);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace tapdyn::reader_test
