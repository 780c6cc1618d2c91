#include "reader/outcome.hpp"

#include "tapdyn/support/dependencies.hpp"

namespace tapdyn::reader_test {
BOOST_AUTO_TEST_SUITE(reader_text)

BOOST_AUTO_TEST_CASE(files_as_people_save_them_match_the_clean_one) {
  for (const char* file : {
           "1.5,-2\n30,4.25\n",
           "\xEF\xBB\xBF\x31.5,-2\r\n30,4.25",
           "1.5,-2\r30,4.25\r\x1A",
           "1,5;-2\n30;4,25\n",
           "1,5 -2\n30 4,25\n",
           "\"1,5\",-2\n30,\"4,25\"\n",
           "  1.5 \t -2\n 30    4.25  \n",
           "1.5, -2,\n\n,,\n30 , 4.25,\n",
           "sep=:\n1.5:-2\n30:4.25\n",
           "% made by hand\n1.5 -2 # first\n# between\n30 4.25\n",
           "+1.5,\xE2\x88\x92\x32\n3e1,4.25\n",
           "0.15D+01 -2.d0\n3.0+001 425.0-002\n",
           "Results of 2021, second run, final\n\na,b\n1.5,-2\n30,4.25\n",
           "Run 3\nsource: lab, 1988, b, c\n1.5,-2\n30,4.25\n",
           "Measured on the bench\n1.5 -2\n30 4.25\n",
           "gr\xF6\xDF\x65;\x80\n1.5;-2\n30;4.25\n",
           ",0,1\n0,1.5,-2\n1,30,4.25\n",
           ",Unnamed: 0,a,b\n0,7,1.5,-2\n1,3,30,4.25\n",
           "\"\",\"V1\",\"V2\"\n\"1\",1.5,-2\n\"2\",30,4.25\n",
           "\"V1\" \"V2\"\n\"7\" 1.5 -2\n\"3\" 30 4.25\n",
           "V1\tV2\n1\t1.5\t-2\n2\t30\t4.25\n",
           "gene,a,b\nTP53,1.5,-2\nMYC,30,4.25\n",
           "id,a,b\n1,1.5,-2\n2,30,4.25\n",
       }) {
    BOOST_TEST_CONTEXT(file) { BOOST_TEST(outcome(file) == "1.5 -2; 30 4.25"); }
  }
}

BOOST_AUTO_TEST_CASE(names_come_from_the_header_or_numpys_comment) {
  const auto names = [](const char* file) {
    return fmt::format("{}", fmt::join(read_bytes(file).column_names, "|"));
  };
  BOOST_TEST(names("\"a, \"\"b\"\"\", c \n5,6\n") == "a, \"b\"|c");
  BOOST_TEST(names("# a b\n5 6\n") == "a|b");
  BOOST_TEST(names("# not a header\n5 6\n") == "");
  BOOST_TEST(names(",\xE9,\x80\n0,5,6\n") == "é|€");
}

BOOST_AUTO_TEST_CASE(a_faulty_first_row_is_never_taken_for_a_header_or_title) {
  const std::string rest = "\n4.5,5.5,6.5\n7.5,8.5,9.5\n";
  for (const char* first : {"1.5,NA,3", "NA,NA,NA", "#N/A,2,3", "1.5,2.x,3", "abc,2.5,3", "1.5,2",
                            ",2.5,3", "1.5,,", "1;2;3", "1,2,3,4", "nan,inf,nan"}) {
    check_refused(first + rest, "line 1");
  }
  check_refused("\"1\",\"2\"\n\"4.5\",\"5\",\"6\"\n\"7.5\",\"8\",\"9\"\n", "line 1");
  check_refused("1.2.3\n4.5\n6.5\n", "line 1");
  check_refused("a,b,c\nx,y,z" + rest, "line 2");
}

BOOST_AUTO_TEST_CASE(bad_cells_and_rows_are_refused_by_place) {
  check_refused("a,b\n1,2\n\n3,\n5,6\n", "line 4, column 2 ('b'): the value is missing");
  check_refused("5\t\t3\n4\t5\t\n\t7\t8\n", "missing");
  check_refused("1,2\r\n3,1e999\r\n", "line 2, column 2: '1e999' is infinite");
  check_refused("5,2\n3,4\n5,6,7\n", "line 3: the row has 3 values, but other rows have 2");
  check_refused("5 2 a\n3 4 b\n5 6 \n", "line 3: the row has 2 values", labelled("last"));
  check_refused("a,b,c\n1,2,\n3,4,\n", "line 1: the header has 3 names");
  check_refused("1,5;2\n3.5;4\n", "line 2, column 1: '3.5' does not fit the decimal mark ','");
  check_refused("0.5,1,g\n0.25,2,b\n", "pass --label-column 3");
  BOOST_TEST(outcome("Run 3\n5 6 7\n8 9 5\n") == "5 6 7; 8 9 5");
  check_refused("a,b\n", "no row of numbers");
  check_refused("# nothing\n\n", "no data");
  check_refused("", "empty");
}

BOOST_AUTO_TEST_CASE(the_earliest_mistake_is_the_one_reported) {
  std::string file;
  for (int i = 1; i <= 200'000; ++i) file += i % 30'000 == 0 ? "5,?\n" : "5,6\n";
  check_refused(file, "line 30000,");
}

BOOST_AUTO_TEST_CASE(an_ambiguous_file_names_the_option_that_settles_it) {
  BOOST_TEST(outcome("0,1,2\n0.5,1.5,2.5\n") == "0.5 1.5 2.5");
  check_refused("0,1,2\n7,8,9\n", "--header");
  BOOST_TEST(outcome("0,1,2\n7,8,9\n", with({.header = true})) == "7 8 9");
  BOOST_TEST(outcome("0,1,2\n7,8,9\n", with({.header = false})) == "0 1 2; 7 8 9");

  check_refused("country,2019,2020\nPeru,0.5,1.5\nChad,2.5,3.5\n", "--header");
  check_refused("400,410,420,430,440\n0.1,0.2,0.3,0.4,0.5\n", "--header");
  BOOST_TEST(outcome("# made by pandas\n0,1,2\n0.5,1.5,2.5\n") == "0.5 1.5 2.5");
  BOOST_TEST(outcome("# a b\n5 6\n", with({.header = true})) == "5 6");

  const char* counting = "1,7\n2,8\n3,9\n";
  check_refused(counting, "--index-column");
  BOOST_TEST(outcome(counting, with({.index_column = true})) == "7; 8; 9");
  BOOST_TEST(outcome(counting, with({.index_column = false})) == "1 7; 2 8; 3 9");
  check_refused("id,a\n17,0.5\n4,0.5\n", "--index-column");
  check_refused("a b\n17 0.5 1\n4 0.5 1\n", "--index-column");

  check_refused("1,234\t5\n6\t7\n", "--decimal comma");
  BOOST_TEST(outcome("1,234\t5\n6\t7\n", with({.decimal = ','})) == "1.234 5; 6 7");
  BOOST_TEST(outcome("1,5\n7,5\n", with({.decimal = ','})) == "1.5; 7.5");
  check_refused("1:5\n7:5\n", "--delimiter");
  BOOST_TEST(outcome("1:5\n7:5\n", with({.delimiter = parse_delimiter(":")})) == "1 5; 7 5");
  BOOST_CHECK_THROW(parse_delimiter("7"), InputError);
  BOOST_CHECK_THROW(parse_decimal(";"), InputError);
}

BOOST_AUTO_TEST_CASE(a_kernels_square_shape_settles_its_names) {
  const DatasetRequest kernel{.matrix_file = {}, .kernel = true};
  for (const char* file : {",a,b\na,2,1\nb,1,2\n", "0,1\n2.0,1.0\n1.0,2.0\n",
                           ",17,4\n17,2,1\n4,1,2\n", "1 2 1\n2 1 2\n", "a b\na 2 1\nb 1 2\n"}) {
    BOOST_TEST_CONTEXT(file) { BOOST_TEST(outcome(file, kernel) == "2 1; 1 2"); }
  }
  BOOST_TEST(outcome("1,2,3\n2,4,6\n3,6,9\n", kernel) == "1 2 3; 2 4 6; 3 6 9");
  BOOST_TEST(outcome("0,1,2\n1,2,3\n2,4,6\n3,6,9\n", kernel) == "1 2 3; 2 4 6; 3 6 9");
  check_refused("5,2\n3,4\n5,6\n", "3 rows and 2 columns", kernel);
}

BOOST_AUTO_TEST_CASE(what_was_inferred_is_noted) {
  const auto notes = read_bytes("My title\n;gr\xF6\xDF\x65;b\n0;1,5;2\n").notes;
  for (const char* part : {"Windows-1252", "'My title'", "header", "index", "comma"}) {
    check_says(fmt::format("{}", fmt::join(notes, "\n")), part);
  }
  BOOST_TEST(read_bytes("5,6\n7,8\n").notes.empty());
}

BOOST_AUTO_TEST_CASE(other_formats_and_oversized_files_are_refused) {
  check_refused("PK\x03\x04 1,2", ".xlsx");
  check_refused("\x1F\x8B\x08", "gzip");
  check_refused("\x80\x04\x95 pickled", "binary");
  check_refused(std::string("\xFF\xFE\x31\0\x32", 5), "cut short");
  const ScratchFile sparse("1,2\n");
  std::filesystem::resize_file(sparse.path(), kMaxInputBytes + 1);
  check_says(outcome_of([&] { return read_dataset({sparse.path()}); }), "the limit is");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace tapdyn::reader_test
