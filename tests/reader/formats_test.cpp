#include "reader/outcome.hpp"

namespace tapdyn::reader_test {
namespace {

/// New rows for the file `fitted`, whose labels are last; or the refusal.
std::string new_rows_for(std::string_view fitted, std::string_view rows) {
  const Dataset data = read_bytes(fitted, labelled("last"));
  FittedColumns columns = data.file_columns;
  columns.classes = data.classes;
  columns.any_order = true;
  const ScratchFile file(rows);
  return outcome_of(
      [&] { return read_new_rows({.matrix_file = file.path(), .label_column = "last"}, columns); });
}

std::string paired_labels(std::string_view matrix, std::string_view labels,
                          DatasetRequest request = {}) {
  const ScratchFile file(labels);
  request.labels_file = file.path();
  request.binary_labels = false;
  return outcome_of([&] { return read_bytes(matrix, request).labels.value(); });
}

}  // namespace

BOOST_AUTO_TEST_SUITE(reader_formats)

BOOST_AUTO_TEST_CASE(libsvm_rows_are_filled_with_zeros) {
  for (const char* file :
       {"+1 1:0.5 3:2\n-1\n-1 2:7\n", "1 0:0.5 2:2\n0\n0 1:7\n",
        "# made by a program\n2 qid:1 3:2\t1:5e-1 # first\r\n1 qid:1\r\n1 2:7 \r\n"}) {
    BOOST_TEST(outcome(file) == "0.5 0 2; 0 0 0; 0 7 0 | 1 -1 -1");
    BOOST_TEST(outcome(file, labelled("last")) == outcome(file));
  }
  check_refused("1 1:5\n0 1:5 2:x\n1 2:3\n", "line 2: '2:x' is not index:value");
  check_refused("1 1:5\n0 2:5 2:6\n", "line 2: index 2 is repeated");
  check_refused("1 1:5\n2:5\n0 1:3\n", "line 2: the label '' is missing");
  check_refused("1 1:5\n0 9999999:5\n", "line 2: index 9999999");
  DatasetRequest with_header;
  with_header.text.header = true;
  check_refused("1 1:5\n0 2:5\n", "no header", with_header);
  BOOST_TEST(new_rows_for("1 0:5 2:1\n0 1:3\n", "1 1:4 7:9\n") == "0 4 0 | 1");
  BOOST_TEST(new_rows_for("1 1:5 2:1\n0 1:3\n", "2:4\n") == "0 4");
}

BOOST_AUTO_TEST_CASE(a_feature_of_libsvm_is_dropped_by_its_index_even_if_that_is_0) {
  DatasetRequest request;
  request.text.drop_columns = {"0", "2"};
  BOOST_TEST(outcome("1 0:5 1:6 2:7\n0 0:3 1:4\n", request) == "0 6 0; 0 4 0 | 1 -1");
  check_refused("1 1:6 2:7\n0 1:4\n", "numbered 1 to 2", request);
  request.kernel = true;
  check_refused("1 0:1 1:4 2:1\n-1 0:2 1:1 2:2\n", "omit --drop-columns", request);
}

BOOST_AUTO_TEST_CASE(a_bar_separates_a_labels_name_from_its_number) {
  BOOST_TEST(paired_labels("id,a\ns1,1.5\ns2,2.5\n", "id|y\ns2|0.5\ns1|7\n") == "7 0.5");
}

BOOST_AUTO_TEST_CASE(libsvm_numbers_the_samples_of_a_precomputed_kernel) {
  const DatasetRequest kernel{.matrix_file = {}, .kernel = true, .label_column = "1"};
  const char* whole = "1 0:1 1:4 2:1\n-1 0:2 1:1 2:2\n";
  BOOST_TEST(outcome(whole, kernel) == "4 1; 1 2 | 1 -1");
  // Samples 3 and 1 of three.
  BOOST_TEST(outcome("1 0:3 1:1 2:9 3:4\n-1 0:1 1:2 2:9 3:1\n", kernel) == "4 1; 1 2 | 1 -1");
  check_refused(whole, "pass it as --kernel");
  check_refused("1 0:1 1:4\n-1 0:2 2:2\n", "a value for each of the 2 samples", kernel);
  // Features that count from 0, of which the first happens to number the rows.
  BOOST_TEST(outcome("1 0:1 1:4 2:1\n-1 0:2 1:7 2:2\n") == "1 4 1; 2 7 2 | 1 -1");

  const ScratchFile rows("1 0:? 1:5 2:6 3:7\n");
  const auto predicted = [&] {
    return read_new_rows({.matrix_file = rows.path(), .kernel = true}, {2, {"3", "1"}});
  };
  BOOST_TEST(outcome_of(predicted) == "7 5 | 1");
}

BOOST_AUTO_TEST_CASE(an_arff_comment_may_end_any_line_and_a_list_may_span_several) {
  for (const char* list : {" {1,2} % colour", " {1, % one\n 2}", "\n{1,2}", "{1,2}%"}) {
    const std::string file = fmt::format(
        "@relation r % a\n@attribute x real % not {{1,2}}\n@attribute c{}\n"
        "@attribute y {{'5% off',yes}}\n@data % b\n5,2,yes% c\n7,1,'5% off' % it's d\n",
        list);
    BOOST_TEST(outcome(file, labelled("last")) == "5 0 1; 7 1 0 | 1 -1", list);
  }
}

BOOST_AUTO_TEST_CASE(tabs_keep_the_spaces_in_their_cells) {
  for (const char* file : {"sample\ta\ty\nPatient 1\t2.5\t1\nPatient 2\t3.5\t0\n",
                           "Plot 28\t2.5\t1\nPlot 21\t3.5\t0\n",
                           "name\tdose in mg\ty\nRoom 1 bed 2\t2.5\t1\nRoom 1 bed 3\t3.5\t0\n"}) {
    BOOST_TEST(outcome(file, labelled("last")) == "2.5; 3.5 | 1 -1", file);
  }
  check_refused("12 345.5\t1\n13 456.5\t0\n", "'12 345.5'", labelled("last"));
  check_refused("id\ta\ty\n7 1\t2.5\t1\n7 2\t3.5\t0\n", "'7 1'", labelled("last"));
  // Here a tab is one of the blanks between values.
  BOOST_TEST(outcome("1.5 2.5\t1\n3.5 4.5\t0\n", labelled("last")) == "1.5 2.5; 3.5 4.5 | 1 -1");
}

BOOST_AUTO_TEST_CASE(a_quoted_na_is_a_category_and_a_bare_one_is_missing) {
  const DatasetRequest last = labelled("last");
  const std::string rows = "5,\"EU\",1\n7,\"NA\",0\n6,\"EU\",0\n";
  BOOST_TEST(outcome(rows, last) == "5 1 0; 7 0 1; 6 1 0 | 1 -1 -1");
  check_refused(rows + "8,NA,1\n", "line 4, column 2: 'NA' is a missing value", last);
}

BOOST_AUTO_TEST_CASE(a_refusal_counts_all_missing_values_by_column) {
  check_refused("id,a,b,c,y\np,1,NA,u,1\nq,,2,v,0\nr,3,?,NA,\ns,4,5,u,1\nt,5,6,v,0\n",
                "removed: 5\n  1 in column 2 ('a')\n  2 in column 3 ('b')\n  1 in column 4 ('c')\n"
                "  1 in column 5 ('y')",
                labelled("last"));
  check_refused("5,1\n7,?\n6,0\n8,?\n", "2 of the 4 are missing", labelled("last"));
}

BOOST_AUTO_TEST_CASE(a_column_without_numbers_becomes_indicators) {
  for (const char* file :
       {"5,red,1\n7,blue,0\n6,red,0\n", "x;colour;y\n5;dark red;1\n7;\"blue\";0\n6;dark red;0\n",
        "5 A12 1\n7 A11 0\n6 A12 0\n", "5,none,yes\n7,mild,no\n6,none,no\n",
        ("% Weka\n@RELATION r\n@attribute x real\n@attribute 'the code' {1, 2}\n"
         "@attribute y{'a b',c}\n@data\n5,2,c\n7,1,'a b'\n6,2,'a b'\n")}) {
    BOOST_TEST_CONTEXT(file) {
      BOOST_TEST(outcome(file, labelled("last")) == "5 0 1; 7 1 0; 6 0 1 | 1 -1 -1");
    }
  }
  for (const char* file :
       {"u,p,no\nv,p,yes\nu,q,no\nv,q,no\n", "A title\na;b;y\nu;p;no\nv;p;yes\nu;q;no\nv;q;no\n",
        "10-19,A1,0\n20-29,A1,1\n10-19,A2,0\n20-29,A2,0\n"}) {
    BOOST_TEST(outcome(file, labelled("last")) ==
               "1 0 1 0; 0 1 1 0; 1 0 0 1; 0 1 0 1 | -1 1 -1 -1");
  }
  BOOST_TEST(read_bytes("x,c,y\n5,u,1\n7,v,0\n", labelled("y")).column_names[2] == "c=v");
  BOOST_TEST(outcome("5,u\n7,v\n", {.matrix_file = {}, .draw_labels = true}) == "5 1 0; 7 0 1");
}

BOOST_AUTO_TEST_CASE(a_mistake_is_no_category) {
  const DatasetRequest last = labelled("last");
  check_refused("a,b,y\n5,O.5,1\n7,0.5,0\n6,1.5,0\n", "line 2, column 2 ('b'): 'O.5'", last);
  check_refused("5,u,1\n7,3,0\n6,u,0\n8,v,0\n", "line 2, column 2: '3' is a number among", last);
  check_refused("5,u,1\n7,?,0\n6,u,0\n8,v,0\n", "line 2, column 2: '?' is a missing value", last);
  check_refused("5,12kg,1\n7,31kg,0\n6,17kg,0\n", "line 1, column 2: '12kg' is not a number", last);
  check_says(read_bytes("5,red,1\n7,Red,0\n", last).notes[1], "'Red' and 'red' count as two");
  check_refused("@relation r\n@attribute a real\n@data\n{0 1}\n", "line 4: sparse ARFF");
  check_refused("a,b,y\n5,6,\n7,8,\n", "column 3 ('y') is empty, as on line 2", last);
}

BOOST_AUTO_TEST_CASE(new_rows_take_the_fitted_order_and_categories) {
  const char* fitted = "c,x,y\nu,5,1\nv,7,0\nu,6,0\n";
  for (const char* rows : {"v,2\nw,3\n", "x,C\n2,v\n3,w\n", "c,x,y\nv,2,\nw,3,\n", "v,2,?\nw,3,?\n",
                           "id,x,c\nfirst,2,v\nsecond,3,w\n"}) {
    BOOST_TEST_CONTEXT(rows) { BOOST_TEST(new_rows_for(fitted, rows) == "0 1 2; 0 0 3"); }
  }
  BOOST_TEST(new_rows_for(fitted, "y,x,c\n1,2,v\n") == "0 1 2 | 1");
  BOOST_TEST(new_rows_for(fitted, "w,2,0\n") == "0 0 2 | -1");
  check_says(new_rows_for(fitted, "c,z\nu,2\n"), "the column name 'x' is missing");
  check_says(new_rows_for(fitted, "x,x\n1,2\n"), "the column name 'x' is repeated");
  check_says(new_rows_for(fitted, "c,x\nu,2\nv,two\n"), "line 3, column 2");
}

BOOST_AUTO_TEST_CASE(rows_are_paired_by_name) {
  const char* named = "id,x\na,5\nb,5\nc,5\nd,5\n";
  for (const char* labels :
       {"id,y\nc,3\na,1\nd,4\nb,2\n", "Second try\nid,y\nc,3\na,1\nd,4\nb,2\n",
        "c 3\na 1\nd 4\nb 2\n", "1\n2\n3\n4\n", ",y\n0,1\n1,2\n2,3\n3,4\n", "d,c,b,a\n4,3,2,1\n"}) {
    BOOST_TEST_CONTEXT(labels) { BOOST_TEST(paired_labels(named, labels) == "1 2 3 4"); }
  }
  BOOST_TEST(paired_labels(",x\n0,5\n1,5\n2,5\n", "2,3\n0,1\n1,2\n") == "1 2 3");
  BOOST_TEST(paired_labels(",x\n0,5\n1,5\n2,5\n", "id,y\n1,1\n2,2\n3,3\n") == "1 2 3");
  check_says(paired_labels(named, "id,y\nc,3\na,1\nb,2\n"), "'d' is missing, but is in");
  check_says(paired_labels(named, "id,y\nc,3\na,1\nb,2\nd,4\ne,5\n"), "'e' is missing from");
  check_says(paired_labels(named, "id,y\nc,3\na,1\nb,2\nb,4\n"), "'b' is repeated");
  check_says(paired_labels("id,x\na,5\nb,5\nb,5\nd,5\n", "a,1\nb,2\nc,3\nd,4\n"),
             "'b' is repeated in");

  const char *numbered = "patient,x\n17,5\n4,5\n9,5\n", *labels = "patient,y\n9,3\n17,1\n4,2\n";
  check_says(paired_labels(numbered, labels), "pass --index-column yes");
  BOOST_TEST(paired_labels(numbered, labels, with({.index_column = true})) == "1 2 3");
}

BOOST_AUTO_TEST_CASE(a_kernels_columns_are_paired_with_its_rows) {
  const DatasetRequest kernel{.matrix_file = {}, .kernel = true};
  for (const char* file :
       {",b,a\na,1,4\nb,2,1\n", ",V1,V2\na,4,1\nb,1,2\n", ",X7,X3\n7,4,1\n3,1,2\n"}) {
    BOOST_TEST(outcome(file, kernel) == "4 1; 1 2");
  }
  check_refused(",a,c\na,4,1\nb,1,2\n", "the column name 'b' is missing", kernel);
  BOOST_TEST(paired_labels("a,b,c\n1,0,0\n0,1,0\n0,0,1\n", "c,3\na,1\nb,2\n", kernel) == "1 2 3");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace tapdyn::reader_test
