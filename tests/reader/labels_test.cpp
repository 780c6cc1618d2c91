#include "reader/outcome.hpp"

namespace tapdyn::reader_test {
namespace {

/// The labels of `file` for a matrix of four rows, or the refusal.
std::string four_labels(std::string_view file, DatasetRequest request = {}) {
  const ScratchFile labels(file);
  request.labels_file = labels.path();
  return outcome_of([&] { return *read_bytes("5\n5\n5\n5\n", request).labels; });
}

std::string vector_outcome(std::string_view bytes, const TextOptions& options = {}) {
  return outcome_of([&] { return read_vector(ScratchFile(bytes).path(), options).values; });
}

}  // namespace

BOOST_AUTO_TEST_SUITE(reader_labels)

BOOST_AUTO_TEST_CASE(every_spelling_and_layout_gives_the_same_signs) {
  for (const char* file : {
           "1\n-1\n-1\n+1\n",
           "1.0\n0.0\n0\n1e0\n",
           "2\n1\n1\n2\n",
           "1,0\n0,0\n0,0\n1,0\n",
           "TRUE\nFALSE\nfalse\nTrue\n",
           "yes\nno\nno\nyes\n",
           "+\n-\n-\n+\n",
           "class\nR\nM\nM\nR\n",
           "Iris virginica\nIris setosa\nIris setosa\nIris virginica\n",
           "class 2\nclass 1\nclass 1\nclass 2\n",
           "1 0 0 1\n",
           "g,b,b,g\n",
           "y,\n1,\n0,\n0,\n1,\n",
           "0\n1.0\n0.0\n0.0\n1.0\n",
           ",0\n0,1\n1,0\n2,0\n3,1\n",
           "id,label\n17,g\n4,b\n9,b\n2,g\n",
           "\"x\"\n\"1\" 1\n\"2\" 0\n\"3\" 0\n\"4\" 1\n",
           "\"\",\"x\"\n\"1\",\"g\"\n\"2\",\"b\"\n\"3\",\"b\"\n\"4\",\"g\"\n",
       }) {
    BOOST_TEST_CONTEXT(file) { BOOST_TEST(four_labels(file) == "1 -1 -1 1"); }
  }
  BOOST_TEST(four_labels(npy_file("'|b1'", "(4,)", {1, 0, 0, 1})) == "1 -1 -1 1");
}

BOOST_AUTO_TEST_CASE(one_class_keeps_its_usual_sign) {
  BOOST_TEST(four_labels("0\n0\n0\n0\n") == "-1 -1 -1 -1");
  BOOST_TEST(four_labels("1\n1\n1\n1\n") == "1 1 1 1");
  BOOST_TEST(four_labels("y\nno\nno\nno\nno\n") == "-1 -1 -1 -1");
}

BOOST_AUTO_TEST_CASE(the_positive_class_is_reported_and_can_be_chosen) {
  DatasetRequest request = labelled("last");
  BOOST_TEST(read_bytes("5,M\n7,R\n", request).classes.positive == "R");
  request.positive_label = "M";
  BOOST_TEST(outcome("5,M\n7,R\n", request) == "5; 7 | 1 -1");
  BOOST_TEST(outcome("5,R\n7,R\n", request) == "5; 7 | -1 -1");
  check_refused("5,a\n7,b\n", "--positive-label is 'M'", request);
}

BOOST_AUTO_TEST_CASE(bad_labels_are_refused_by_place) {
  check_says(four_labels("a\nb\na\nc\n"), "line 4: the label 'c' is a third class");
  check_says(four_labels("1\n0.5\n1\n1\n"), "line 2: the label '0.5' is fractional");
  check_says(four_labels("a\nNA\na\na\n"), "line 2: the label 'NA' is missing");
  check_says(four_labels("1\nl\n1\n1\n"), "mix a number with a word");
  check_says(four_labels("1\n0\n1\n"), "it has 3 labels");
  check_says(four_labels("a\nb\na\nb\na\n"), "it has 5 labels");
  check_says(four_labels("0\n1\n0\n0\n1\n"), "--header yes");
}

BOOST_AUTO_TEST_CASE(a_label_column_is_found_by_name_number_or_last) {
  for (const char* file : {"a,b,Class\n5,6,g\n7,8,b\n", ",a,b,Class\n0,5,6,g\n1,7,8,b\n"}) {
    for (const char* column : {"Class", "class", "3", "last"}) {
      BOOST_TEST(outcome(file, labelled(column)) == "5 6; 7 8 | 1 -1");
    }
    check_refused(file, "numbered 1 to 3", labelled("4"));
    check_refused(file, "no column has that name", labelled("y"));
  }
  BOOST_TEST(outcome("g,5\nb,7\n", labelled("1")) == "5; 7 | 1 -1");
  BOOST_TEST(outcome("0,1,y\n0.5,1.5,1\n2.5,3.5,0\n", labelled("y")) == "0.5 1.5; 2.5 3.5 | 1 -1");
  check_refused("y,y\n5,1\n", "2 columns have that name", labelled("y"));
  DatasetRequest real = labelled("1");
  real.binary_labels = false;
  BOOST_TEST(outcome("0,25;5\n1,5;7\n", real) == "5; 7 | 0.25 1.5");
}

BOOST_AUTO_TEST_CASE(new_rows_share_the_fitted_columns_and_signs) {
  const auto predict = [](std::string_view bytes) {
    const ScratchFile file(bytes);
    const DatasetRequest request{.matrix_file = file.path(), .label_column = "last"};
    return outcome_of([&] { return read_new_rows(request, {2, {"a", "b"}, {"M", "R"}}); });
  };
  BOOST_TEST(predict("5,6\n") == "5 6");
  BOOST_TEST(predict("a,b,y\n5,6,R\n") == "5 6 | -1");
  BOOST_TEST(predict(",a,b\n0,5,6\n") == "5 6");
  BOOST_TEST(predict("5,6,?\n7,8,?\n") == "5 6; 7 8");
  check_says(predict("b,a\n5,6\n"), "column 1 is 'b', but in the fitted matrix it is 'a'");
  check_says(predict("5.5,6,7,8\n"), "the fitted matrix has 2");
  check_says(predict("5,6,X\n"), "third class");
}

BOOST_AUTO_TEST_CASE(a_vector_is_a_row_or_a_column) {
  for (const char* file :
       {"0.5\n2\n7\n", "0.5 2 7", "0,5;2;7\n", "Eigenvalues, sorted\n0.5\n2\n7\n", "0,5\n2\n7,0\n",
        "a,b,c\n0.5,2,7\n", ",0\n0,0.5\n1,2\n2,7\n", "x\n0,5\n2,0\n7,0\n"}) {
    BOOST_TEST_CONTEXT(file) { BOOST_TEST(vector_outcome(file) == "0.5 2 7"); }
  }
  BOOST_TEST(vector_outcome("0\n0\n1.5\n") == "0 0 1.5");
  check_says(vector_outcome("0\n1.5\n2.5\n"), "--header");
  BOOST_TEST(vector_outcome("0\n1.5\n2.5\n", {.header = false}) == "0 1.5 2.5");
  check_says(vector_outcome("1,5\n2,5\n3,5\n"), "decimal comma, or be an index");
  BOOST_TEST(vector_outcome("1,5\n2,5\n3,5\n", {.decimal = ','}) == "1.5 2.5 3.5");
  BOOST_TEST(vector_outcome("index,value\n1,5\n2,5\n3,5\n") == "5 5 5");
  BOOST_TEST(vector_outcome("1,5.0\n2,5\n3,5\n") == "5 5 5");
  check_says(vector_outcome("1.5 2\n3.5 4\n"), "one column or one row");
  check_says(vector_outcome("NaN\n1.5\n"), "line 1");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace tapdyn::reader_test
