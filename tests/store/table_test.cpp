#include "tapdyn/store/table.hpp"

#include <boost/test/unit_test.hpp>

#include "tapdyn/support/error.hpp"

namespace tapdyn::test {

BOOST_AUTO_TEST_SUITE(tables)

BOOST_AUTO_TEST_CASE(text_stays_text_and_csv_keeps_every_digit) {
  const Table table{{{"name", "a_b"}, {"value", "x", "$x$"}},
                    {{"=1|<b>,\"\\&_", {0.123456789, "{:.2f}"}}, {"none", {std::nullopt, "{}"}}}};
  BOOST_TEST(table.csv() == "name,value\n\"'=1|<b>,\"\"\\&_\",0.123456789\nnone,n/a\n");
  BOOST_TEST(table.markdown().find("| =1\\|\\<b>,\"\\\\\\&\\_ | 0.12 |") != std::string::npos);
  BOOST_TEST(table.latex().find("a\\_b & $x$ \\\\") != std::string::npos);
  BOOST_TEST(table.latex().find("=1$|$$<$b$>$,\"\\textbackslash{}\\&\\_ & 0.12") !=
             std::string::npos);
}

BOOST_AUTO_TEST_CASE(only_what_a_spreadsheet_would_evaluate_is_guarded) {
  const auto written = [](const std::string& text) { return Table{{{"a", ""}}, {{text}}}.csv(); };
  for (const std::string text : {"+", "-", "=", "--", "+/-", "-1", "+1.5e-3", "a=b", ""}) {
    BOOST_TEST(written(text) == "a\n" + text + "\n");
  }
  for (const std::string text : {"=1", "=A1", "+ve", "-2+3", "@SUM(A1)", "-inf", "\t=A1", "+e"}) {
    BOOST_TEST(written(text) == "a\n'" + text + "\n");
  }
}

BOOST_AUTO_TEST_CASE(a_ragged_table_is_refused_in_every_format) {
  for (const auto& row : {std::vector<Cell>{"1"}, std::vector<Cell>{"1", "2", "3"}}) {
    const Table table{{{"a", "a"}, {"b", "b"}}, {row}};
    for (const auto format : {&Table::markdown, &Table::csv, &Table::latex}) {
      BOOST_CHECK_THROW((table.*format)(), InputError);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tapdyn::test
