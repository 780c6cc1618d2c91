"""Tables as researchers have them: the right value for each, and advice that works if followed."""
import re
import shlex

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal

from harness import read_json
from own_data import CASES, OwnDataTest

LAST = "--label-column", "last"


class TableTest(OwnDataTest):
    def load(self, *arguments, status=0):
        """generate-data's notes, or its refusal."""
        return self.stage("generate-data", self.run_dir, *arguments, status=status).stderr

    def write(self, name, text):
        (self.dir / name).write_text(text)
        return name

    def advice(self, pattern, message):
        """The options that a message suggests, as a shell would pass them."""
        self.assertRegex(message, pattern)
        return shlex.split(re.search(pattern, message)[1])


class Cases(TableTest):
    def test_labels_are_paired_by_name(self):
        self.load("--design", CASES / "named-design.csv",
                  "--labels", CASES / "named-design-labels.csv")
        assert_array_equal(self.array("y"), [1, -1, 1, 1, 1, -1, 1, -1])
        self.load("--kernel", CASES / "named-kernel.csv", "--labels", CASES / "named-labels.csv")
        assert_array_equal(self.array("y"), [1, 1, 1, -1, -1, -1])

    def test_a_missing_name_is_refused_until_names_are_ignored(self):
        labels = self.write("y.csv", (CASES / "named-labels.csv").read_text().replace("s5", "s9"))
        files = "--kernel", CASES / "named-kernel.csv", "--labels", labels
        self.load(*files, *self.advice(r"'s5' is missing.*; (--\S+)", self.load(*files, status=2)))
        assert_array_equal(self.array("y"), [-1, -1, -1, 1, 1, 1])

    def test_row_names_with_gaps_are_the_index(self):
        self.assertIn("as the index", self.load("--design", CASES / "rownames-gaps.csv", *LAST))
        assert_array_equal(self.array("X")[0], [-2.44, 1.8, 1.14])

    def test_an_identifier_is_noted_and_can_be_dropped(self):
        notes = self.load("--design", CASES / "wdbc-like.data", "--label-column", 2)
        y = self.array("y")
        self.load("--design", CASES / "wdbc-like.data",
                  *self.advice("looks like an identifier.* pass (.*)", notes))
        assert_array_equal(self.array("X")[0], [0.19, -0.52, -0.41])
        assert_array_equal(self.array("y"), y)

    def test_quoted_signs_keep_their_sign(self):
        self.load("--design", CASES / "quoted-signs.csv", *LAST)
        assert_array_equal(self.array("y")[:3], [-1, 1, -1])

    def test_the_note_says_how_to_swap_the_classes(self):
        for name, positive in (("case-control.csv", "control"), ("quoted-signs.csv", "+1")):
            notes = self.load("--design", CASES / name, *LAST)
            self.assertIn(f"'{positive}' is +1", notes)
            y = self.array("y")
            self.load("--design", CASES / name, *LAST,
                      *self.advice("(--positive-label .*) makes", notes))
            assert_array_equal(self.array("y"), -y)

    def test_a_column_that_is_named_like_labels_is_noted(self):
        notes = self.load("--design", CASES / "label-first.csv", *LAST)
        self.load("--design", CASES / "label-first.csv", *self.advice("'class'.* pass (.*)", notes))
        assert_array_equal(self.array("y")[:3], [1, -1, -1])

    def test_a_kernel_without_its_first_entry_is_refused(self):
        self.assertIn("line 1, column 1: the value is missing",
                      self.load("--kernel", CASES / "empty-first-cell-kernel.tsv", status=2))

    def test_libsvm_is_read(self):
        self.assertIn("LIBSVM", self.load("--design", CASES / "libsvm.txt", *LAST))
        assert_array_equal(self.array("X")[1], [-2.44, 1.8, 1.14])
        assert_array_equal(self.array("y")[:3], [1, -1, -1])

    def test_categories_become_indicators(self):
        notes = self.load("--design", CASES / "category-code.csv", *LAST)
        self.assertIn("2 indicator columns: 'A1', 'A2'", notes)
        assert_array_equal(self.array("X")[:2], [[1, 0, 0.19, -0.52], [0, 1, -2.44, 1.8]])

    def test_a_line_of_counts_is_skipped(self):
        for header in ([], ["--header", "yes"], ["--header", "no"]):
            self.load("--design", CASES / "count-line.csv", *LAST, *header)
            assert_array_equal(self.array("y"), [1, -1, 1])

    def test_an_indefinite_kernel_can_be_clipped(self):
        files = "--kernel", CASES / "grm-missing.txt", "--labels", CASES / "grm-y.txt"
        self.load(*files, *self.advice(r"from -0.0036 .*; (--\S+)", self.load(*files, status=2)))
        values, vectors = np.linalg.eigh(np.loadtxt(CASES / "grm-missing.txt"))
        assert_allclose(self.array("K"), vectors * np.maximum(values, 0) @ vectors.T, atol=1e-12)

    def test_the_wrong_kind_of_labels_names_the_likelihood(self):
        for labels, given in (("0.5 1.5 2", "probit"), ("3 8 5", "probit"), ("a b a", "laplace")):
            files = "--design", self.write("x", "5\n7\n4\n"), "--labels", self.write("y", labels)
            refusal = self.load(*files, "--likelihood", given, status=2)
            self.load(*files, *self.advice(r"pass (--likelihood (\w+)) \(LIKELIHOOD=\2", refusal))


class NewRows(TableTest):
    def predict(self, text, *more):
        """The predicted means, and the notes."""
        notes = self.stage("iterate", self.run_dir, "--algorithm", "ep",
                           "--predict", self.write("new.txt", text), *more).stderr
        table = self.run_dir / "ep" / "predictions.csv"
        return np.loadtxt(table, delimiter=",", skiprows=1, usecols=(1, 2), ndmin=2), notes

    def test_a_new_category_is_noted_and_has_the_prior_variance_of_an_indicator(self):
        self.load("--design", CASES / "category-code.csv", *LAST)
        found, notes = self.predict("A1,0,0\nA2,0,0\nA7,0,0\n")
        self.assertRegex(notes, "category that is new.*'A7'")
        assert_allclose(found[2], [0, 1], atol=1e-12)
        assert_allclose(self.predict("A2,0.72,0.21,1\n")[0][0, 0], self.array("ep/m")[-1])

    def test_columns_are_paired_by_name(self):
        self.load("--design", CASES / "case-control.csv", *LAST)
        found, _ = self.predict("status,c,a,b\ncase,-0.41,0.19,-0.52\n")
        assert_allclose(found[0, 0], self.array("ep/m")[0])
        self.assertIn("accuracy", read_json(self.run_dir / "ep" / "predictions.json"))

    def test_a_kernels_new_rows_and_their_variances_are_paired_by_name(self):
        self.load("--kernel", self.write("k.csv", ",b,a\na,1,4\nb,2,1\n"),
                  "--labels", self.write("y.csv", "b,0\na,1\n"))
        assert_array_equal(self.array("K"), [[4, 1], [1, 2]])
        found, _ = self.predict(",b,a\nlike a,1,4\nlike b,2,1\n", "--predict-variances",
                                self.write("v.csv", "name,variance\nlike b,2\nlike a,4\n"))
        assert_allclose(found, np.c_[self.array("ep/m"), self.array("ep/variance")])
        self.assertGreater(found[0, 0], 0)
