"""What `make analyse` tells someone who brings a table, on tables whose right answer is known."""
import re

import numpy as np
from numpy.testing import assert_allclose

from own_data import CASES, SEEDS, FindingsTest

REAL = "LIKELIHOOD=gaussian"


class TableTest(FindingsTest):
    def case(self, name, *variables):
        file = CASES / name
        return self.findings(file, f"NEW={file.with_stem(file.stem + '-new')}", *variables)

    def table(self, x, y, *variables):
        return self.findings(self.save("t.csv", np.c_[x, y]), *variables)

    def linear(self, samples=120):
        x = self.rng.normal(size=(samples, 3))
        return x, 10 + x @ [1, -2, 0.5] + 0.3 * self.rng.normal(size=samples)


class Results(TableTest):
    def test_many_cycles_are_not_taken_for_noise(self):
        # A constant has errors of 0.74 and 44. The second fit's is nearly all at one far row.
        for name, length, error in ("sine10.csv", 0.12, 0.12), ("xsinx.csv", 0.13, 1):
            fitted = self.case(name, REAL, "KERNEL=rbf")
            given = self.case(name, REAL, "KERNEL=rbf", f"LENGTH_SCALE={length}")
            self.assertGreaterEqual(fitted["log_evidence"], given["log_evidence"])
            self.assertLess(max(fitted["rms_error"], given["rms_error"]), error)

    def test_the_variance_at_the_centre_is_that_of_least_squares(self):
        x, y = np.loadtxt(CASES / "centre.csv", delimiter=",", skiprows=1).T
        covariance = np.polyfit(x, y, 1, cov=True)[1]
        found = [float(row["variance"]) for row in self.case("centre.csv", REAL)["predictions"]]
        # The fit may stop 0.01 short in the log evidence, which is 3% of the noise variance.
        expected = [[at, 1] @ covariance @ [at, 1] for at in (90, 91, 95, 0)]
        assert_allclose(found, expected, rtol=0.04)

    def test_covariances_that_give_a_negative_variance_are_refused(self):
        given = f"DATA={CASES / 'kernel.txt'}", "KERNEL=given", f"LABELS={CASES / 'kernel-y.txt'}"
        rows = CASES / "kernel-new-transposed.txt"
        self.assertIn("transposed", self.make("analyse", *given, f"NEW={rows}", status=2).stderr)
        self.assertEqual(list(self.dir.rglob("predictions*.csv")), [])
        self.make("analyse", *given, f"NEW={self.save('rows.csv', np.loadtxt(rows).T)}")

    def test_predictions_carry_the_names_of_their_rows(self):
        found = self.case("patients.tsv")
        self.assertEqual(found["accuracy"], 0.85)
        self.assertEqual([row["name"] for row in found["predictions"]],
                         [f"Patient {number}" for number in range(41, 61)])

    def test_a_precomputed_kernel_brings_its_labels(self):
        file = CASES / "precomputed.libsvm"
        self.assertIn("KERNEL=given", self.make("analyse", f"DATA={file}", status=2).stderr)
        found = self.findings(file, "KERNEL=given", "FIT=no", f"NEW={file}")
        cells = np.loadtxt(file, converters=lambda cell: cell.split(":")[-1], encoding="ascii")
        assert_allclose(self.array("K"), cells[:, 2:], atol=1e-6)
        assert_allclose(self.array("y"), cells[:, 0])
        assert_allclose([float(row["mean"]) for row in found["predictions"]], self.array("ep/m"),
                        atol=1e-6)


class Verdict(TableTest):
    def test_the_opening_score_is_that_of_leaving_each_row_out(self):
        x, y = self.linear()
        found = self.table(x, y, REAL)
        precision = np.linalg.inv(self.array("X") @ self.array("X").T
                                  + found["fitted"]["noise_variance"] * np.eye(len(y)))
        error = y.std() * np.sqrt(np.mean((precision @ self.array("y") / np.diag(precision)) ** 2))
        self.assertRegex(found["text"], rf"^\s*Does the model predict anything\? Yes.\n"
                                        rf".* {error:.3g}\n.*constant.* {y.std():.3g}\n")

    def test_labels_that_are_noise_are_not_said_to_be_predicted(self):
        x, y = self.linear(400)
        for labels, likelihood in (y, REAL), (y > 11, "LIKELIHOOD=probit"):
            found = self.table(x, self.rng.permutation(labels), likelihood)
            self.assertEqual(found["answers"]["predicts"], "no")

    def test_a_code_for_missing_labels_is_named_and_the_advice_leads_on(self):
        found = self.case("sent9.csv", REAL)
        labels = np.loadtxt(CASES / "sent9.csv", delimiter=",", skiprows=1)[:, -1]
        codes = np.flatnonzero(labels == -9)
        self.assertEqual(found["outliers"], list(codes))
        self.assertIn("model? No", found["text"])
        self.assertIn(f"row {codes[-1] + 1} (-9)", found["text"])
        advised = self.case("sent9.csv", re.search(r"try (LIKELIHOOD=\w+)\.", found["text"])[1])
        self.assertGreater(advised["log_evidence"], found["log_evidence"] + 100)
        self.assertLess(advised["rms_error"], found["rms_error"] / 4)
        self.assertEqual(advised["outliers"], list(codes))
        self.assertNotIn("LIKELIHOOD=", advised["text"])
        self.assertNotIn("TAP", advised["said"])

    def test_a_code_in_a_third_of_the_rows_is_named_unless_the_features_predict_it(self):
        x, y = self.linear(90)
        for code in -9, 999:
            y[:30] = code
            self.assertEqual(self.table(x, y, REAL)["outliers"], list(range(30)))
        self.assertEqual(self.table(np.c_[x, y == 999], y, REAL)["outliers"], [])

    def test_a_row_of_totals_is_named(self):
        x, y = self.linear(60)
        for level in 0, -10.5:  # The row lies far from the fitted plane, and then on it.
            rows = np.c_[x + 1, y + level]
            found = self.findings(self.save("t.csv", np.r_[rows, [rows.sum(axis=0)]]), REAL)
            self.assertEqual(found["outliers"], [60])
        self.assertEqual(found["answers"]["predicts"], "yes")

    def test_sound_labels_fit_and_get_no_advice(self):
        for seed in SEEDS:
            self.rng = np.random.default_rng(seed)
            x, y = self.linear(self.rng.integers(20, 300))
            for labels, variables in ((y, [REAL]), (y + np.sin(x[:, 0]), [REAL, "KERNEL=rbf"]),
                                      (y + self.rng.laplace(size=len(y)), ["LIKELIHOOD=laplace"])):
                with self.subTest(seed=seed, variables=variables):
                    found = self.table(x, labels, *variables)
                    self.assertEqual(found["answers"]["labels_fit"], "yes", found["text"])
                    self.assertNotRegex(found["text"], "LIKELIHOOD=|NOISE=")

    def test_a_fit_without_noise_names_its_bound_and_gets_no_other_setting(self):
        for likelihood in REAL, "LIKELIHOOD=laplace":
            found = self.findings(CASES / "sine0.csv", likelihood, "KERNEL=rbf")
            self.assertIn("Its predictions can be used", found["text"])
            self.assertIn("noise variance ended at its lower bound", found["text"])
            self.assertNotRegex(found["text"], "LIKELIHOOD=|NOISE=|outliers")

    def test_a_small_table_is_too_small_to_tell(self):
        found = self.table(*self.problem(10, 2))
        self.assertEqual(set(found["answers"].values()), {"too few samples to tell"})
        self.assertNotRegex(found["text"], r"(?m)^  ok|\de\+")

    def test_the_predictions_can_hold_for_a_covariance_that_is_not_invariant(self):
        """Rows of slightly different lengths show in their variances, but hardly in a run."""
        x = self.rng.normal(size=(1000, 250)) * self.rng.uniform(0.9, 1.1, size=(1000, 1))
        mixed = x @ np.triu(np.ones((250, 250)))
        answers = self.findings(self.save("x.npy", mixed), "WHITEN=yes")["answers"]
        self.assertEqual((answers["rotation_invariant"], answers["theory_holds"]), ("no", "yes"))
        x[:100] *= 5
        self.assertEqual(self.findings(self.save("x.npy", x))["answers"]["theory_holds"], "no")
