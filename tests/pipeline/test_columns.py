"""Columns that are no features, categories that are new, and weights in the usual units."""
import numpy as np
from harness import read_csv, read_json
from numpy.testing import assert_allclose
from own_data import CASES, FindingsTest
from scipy.optimize import minimize
from scipy.special import log_ndtr

REAL = "LIKELIHOOD=gaussian"


class ColumnTest(FindingsTest):
    def write(self, name, rows, header=None):
        lines = [",".join(map(str, row)) for row in [header or [], *rows] if len(row)]
        (self.dir / name).write_text("\n".join(lines) + "\n")
        return name

    def numbers(self, found, *names):
        return np.array([[float(row[name]) for row in found["predictions"]] for name in names])

    def weights(self):
        return {row["column"]: row for row in read_csv(self.run_dir / "ep/weights.csv")}

    def covered(self, found, labels):
        """The share of held-out labels within their 95% intervals."""
        mean, variance = self.numbers(found, "mean", "label_variance")
        return np.mean(abs(labels - mean) < 1.96 * variance ** 0.5)


class Identifiers(ColumnTest):
    def test_they_change_nothing_wherever_they_stand(self):
        text = (CASES / "one-feature.txt").read_text()
        (self.dir / "streets.txt").write_text(
            text.replace(" ", ",").replace("S00", "12 Elm St").replace("S01", "4 B"))
        for file, new in ((CASES / "two-ids.txt", "two-ids"),
                          (CASES / "one-feature.txt", "one-feature"),
                          ("streets.txt", "one-feature")):
            found = self.findings(file, REAL, f"NEW={CASES / new}-new.txt")
            self.assertEqual(list(self.weights()), ["rs1", "(intercept)"])
            assert_allclose([float(self.weights()["rs1"]["weight"]),
                             *self.numbers(found, "mean", "label_variance")[:, 0]],
                            [1.827, 3.721, 1.473], atol=5e-4)
            self.assertEqual(found["predictions"][0]["name"], "T1")

    def test_intervals_cover_held_out_rows(self):
        """With 1200 rows the share scatters by 0.6%, and as much again with the fitted noise."""
        x = self.rng.normal(size=2400)
        y = 2 * x + self.rng.normal(size=2400)
        rows = [(f"F{k}", x[k], f"{k} Elm St {k % 900}", y[k]) for k in range(2400)]
        for header in ["FID", "x", "IID", "y"], None:
            new = self.write("new.csv", [row[:3] for row in rows[1200:]], header and header[:3])
            found = self.findings(self.write("t.csv", rows[:1200], header), REAL, f"NEW={new}")
            self.assertIn("left out column 3", found["text"])
            self.assertAlmostEqual(self.covered(found, y[1200:]), 0.95, delta=0.03)


class Dropping(ColumnTest):
    def test_a_dropped_column_is_as_good_as_absent(self):
        x, y = self.problem(30, 3)
        self.read(x[:, :2], y)
        self.ep()
        self.stage("iterate", self.run_dir, "--predict", self.save("new.npy", x[:4, :2]))
        expected = (self.run_dir / "ep/predictions.csv").read_text()
        notes = ["", "n/a", "12kg"] * 10
        table = list(zip(x[:, 0], notes, y, x[:, 1], x[:, 2]))
        header = ["a", "my notes", "y", "b", "c"]
        self.save("t.npy", np.c_[x[:, 0], [np.nan] * 30, y, x[:, 1:]])
        self.write("t.csv", table, header)
        for file, label, drop, new in [
                ("t.csv", "y", "my notes,C",
                 self.write("named.csv", [(r[3], r[4], r[0]) for r in table[:4]], "bca")),
                ("t.csv", "3", "2 5", self.write("whole.csv", table[:4], header)),
                ("t.npy", "3", "2,last",
                 self.save("bare.npy", np.c_[x[:4, 0], [7] * 4, x[:4, 1:]])),
                ("t.npy", "3", "5,2", "new.npy")]:
            with self.subTest(file=file, drop=drop, new=new):
                self.read(file, None, "--label-column", label, "--drop-columns", drop)
                assert_allclose(self.array("X"), x[:, :2])
                self.ep()
                self.stage("iterate", self.run_dir, "--predict", new)
                self.assertEqual((self.run_dir / "ep/predictions.csv").read_text(), expected)

    def test_new_rows_that_can_be_read_in_two_ways_are_refused(self):
        x, y = self.problem(30, 3)
        self.read(self.save("t.csv", np.c_[x, y]), None, "--label-column", "last",
                  "--drop-columns", 2)
        mean = self.ep()[0]
        predict = "iterate", self.run_dir, "--predict"
        self.refused(["--drop-columns 2", "write ?"], *predict, self.save("new.csv", x))
        with_placeholders = self.write("new2.csv", [(a, c, "?") for a, _, c in x])
        for more in ["new.csv", "--drop-columns", 2], [with_placeholders]:
            self.stage(*predict, *more)
            assert_allclose([float(row["mean"])
                             for row in read_csv(self.run_dir / "ep/predictions.csv")], mean)

    def test_make_takes_it_and_a_wrong_choice_is_refused(self):
        x, y = self.problem(30, 2)
        file = self.write("t.csv", np.c_[x, y, np.arange(30)], ["a", "b", "y", "when"])
        self.findings(file, "DROP=when,1", "FIT=no")
        self.assertEqual(list(self.weights()), ["b", "(intercept)"])
        for drop, words in (("z", "--drop-columns is 'z'"), ("9", "1 to 4"),
                            ("y", "holds the labels"), ("a,b,when", "no matrix")):
            self.refused(["t.csv", words], "generate-data", "run", "--design", file,
                         "--label-column", "y", "--drop-columns", drop)


class NewCategories(ColumnTest):
    def test_one_is_predicted_as_if_it_had_an_indicator_of_zeros(self):
        x, kind = self.rng.normal(size=40), self.rng.integers(2, size=40)
        y = x + kind + self.rng.normal(size=40)
        tables = (zip(x, np.array(["a", "b"])[kind], y), [(0.3, "c"), (0.3, "a")]), (
            np.c_[x, kind == 0, kind == 1, 0 * x, y], [(0.3, 0, 0, 1), (0.3, 1, 0, 0)])
        files = [(self.write(f"t{k}.csv", rows), self.write(f"new{k}.csv", new))
                 for k, (rows, new) in enumerate(tables)]
        for kernel in ["KERNEL=linear"], ["KERNEL=rbf", "LENGTH_SCALE=2"]:
            assert_allclose(*(self.numbers(self.findings(
                file, REAL, "FIT=no", "STANDARDISE=no", "PRIOR_VARIANCE=3", *kernel, f"NEW={new}"),
                "mean", "variance") for file, new in files), 1e-6)

    def test_intervals_cover_rows_of_new_groups(self):
        """200 new groups and the spread of 60 fitted ones leave the share uncertain by 3%."""
        effect = 3 * self.rng.normal(size=260)
        group = np.r_[np.repeat(np.arange(60), 8), np.arange(60, 260)]
        x = self.rng.normal(size=len(group))
        y = 0.4 * x + effect[group] + self.rng.normal(size=len(group))
        rows, header = list(zip(x, (f"g{k}" for k in group), y)), ["x", "group", "y"]
        for more in [], ["WHITEN=yes"]:
            found = self.findings(self.write("t.csv", rows[:480], header), REAL, *more,
                                  "NEW=" + self.write("new.csv", rows[480:], header))
            self.assertAlmostEqual(self.covered(found, y[480:]), 0.95, delta=0.08)


class TwoClasses(ColumnTest):
    def test_the_usual_coefficients_are_near_maximum_likelihoods(self):
        x, y = np.loadtxt(CASES / "logit.csv", delimiter=",", skiprows=1).T
        for likelihood, name, log_p in (("logistic", "logit", lambda z: -np.logaddexp(0, -z)),
                                        ("probit", "probit", log_ndtr)):
            design = np.c_[x, np.ones(len(x))] * (2 * y[:, None] - 1)
            best = minimize(lambda b: -log_p(design @ b).sum(), [0, 0]).x
            z, h = design @ best, 1e-3
            curvature = (2 * log_p(z) - log_p(z + h) - log_p(z - h)) / h ** 2
            error = np.linalg.inv(design.T * curvature @ design)[0, 0] ** 0.5
            self.findings(CASES / "logit.csv", f"LIKELIHOOD={likelihood}")
            row = self.weights()["x"]
            self.assertAlmostEqual(float(row[f"{name}_coefficient"]), best[0], delta=error / 4)
            self.assertAlmostEqual(
                float(row[f"{name}_coefficient_standard_deviation"])
                / float(row[f"{name}_coefficient"]),
                float(row["standard_deviation"]) / float(row["weight"]))

    def test_a_class_is_guarded_only_if_a_spreadsheet_would_evaluate_it(self):
        for classes, written in (("-", "+"), ["-", "+"]), (("-ve", "=1+1"), ["'-ve", "'=1+1"]):
            rows = [(k - 9.5, classes[k > 9]) for k in range(20)]
            found = self.findings(self.write("t.csv", rows), "FIT=no",
                                  "NEW=" + self.write("new.csv", [(-5.5,), (5.5,)]))
            self.assertEqual([row["class"] for row in found["predictions"]], written)

    def test_a_value_that_arff_declares_is_never_missing(self):
        self.findings(CASES / "declared-na.arff", "FIT=no")
        self.assertEqual(list(self.weights())[:3], ["region=AS", "region=EU", "region=NA"])
        self.read(str(CASES / "declared-na.arff"), None, "--label-column", "open")
        text = (CASES / "declared-na.arff").read_text()
        (self.dir / "t.arff").write_text(text.replace("yes", "NA"))
        self.read("t.arff", None, "--label-column", "open", "--positive-label", "NA")
        assert_allclose(self.array("y"), [1, -1] * 3)
        for wrong in text.replace("NA,0.1", "?,0.1"), text.replace("EU,0.4", "null,0.4"):
            (self.dir / "t.arff").write_text(wrong)
            self.refused(["missing"], "generate-data", "run", "--design", "t.arff",
                         "--label-column", "open")

    def test_libsvms_placeholder_label_is_no_third_class(self):
        (self.dir / "t.svm").write_text("+1 1:1 2:0.5\n-1 1:-1\n+1 1:2\n-1 1:-2 2:1\n")
        (self.dir / "new.svm").write_text("0 1:3\n0 1:-3\n")
        self.read("t.svm", None)
        self.ep()
        self.stage("iterate", self.run_dir, "--predict", "new.svm")
        self.assertEqual([row["class"] for row in read_csv(self.run_dir / "ep/predictions.csv")],
                         ["1", "-1"])
        self.assertNotIn("accuracy", read_json(self.run_dir / "ep/predictions.json"))
