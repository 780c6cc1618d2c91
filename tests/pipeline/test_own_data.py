"""generate-data on a user's files: what works, what is refused, and what the options do."""
import numpy as np
from numpy.testing import assert_allclose, assert_array_equal

from harness import read_json
from own_data import OwnDataTest, rbf


class Reading(OwnDataTest):
    def test_data_is_used_as_given_and_has_no_theta(self):
        x, y = self.problem()
        self.read(self.save("table.csv", np.c_[x, y]), None, "--label-column", "last")
        assert_array_equal(self.array("X"), x)
        assert_array_equal(self.array("y"), y)
        self.assertFalse((self.run_dir / "theta.npy").exists())

    def test_the_positive_class_is_said_and_recorded(self):
        (self.dir / "t.csv").write_text("a;kind;b\n0,5;cat;1\n1,5;dog;2\n2,25;cat;0\n")
        notes = self.read("t.csv", None, "--label-column=kind", "--positive-label=cat").stderr
        self.assertRegex(notes, "cat.? is \\+1")
        self.assertEqual(read_json(self.run_dir / "instance.json")["positive_class"], "cat")
        assert_array_equal(self.array("y"), [1, -1, 1])

    def test_overrides_reach_the_reader(self):
        (self.dir / "t.txt").write_text("7:8:9\n1:0,5:2\n2:1,5:3\n")
        self.read("t.txt", None, "--delimiter", ":", "--decimal", "comma", "--header", "yes",
                  "--index-column", "yes")
        assert_array_equal(self.array("X"), [[0.5, 2], [1.5, 3]])

    def test_a_changed_file_changes_its_recorded_checksum(self):
        x, y = self.problem()
        inputs = []
        for labels in (y, -y):
            self.read(x, labels)
            inputs.append(read_json(self.run_dir / "instance.json")["inputs"])
        self.assertEqual(inputs[0]["design"], inputs[1]["design"])
        self.assertNotEqual(inputs[0]["labels"], inputs[1]["labels"])

    def test_drawn_theta_is_a_standard_normal_under_the_covariance(self):
        x, _ = self.problem(400, 200)
        for kind, matrix in (("--design", x), ("--kernel", x @ x.T)):
            self.read(matrix, None, kind=kind, noise=0)
            w = np.linalg.lstsq(x, self.array("theta"), rcond=None)[0]
            assert_allclose(x @ w, self.array("theta"), atol=1e-6)
            self.assertAlmostEqual(np.mean(w ** 2), 1, delta=4 * np.sqrt(2 / 200))
            assert_array_equal(self.array("y"), np.sign(self.array("theta")))

    def test_columns_are_standardised_and_the_prior_scaled(self):
        x = 1000 + self.problem()[0] * [1, 10, 100, 0, 3]
        z = (x - x.mean(axis=0)) / np.where(x.std(axis=0) > 0, x.std(axis=0), 1)
        self.read(x, None, "--standardize", "--intercept", "--prior-variance", 2)
        assert_allclose(self.array("X"), np.c_[z, np.ones(60)] * np.sqrt(2 / 5), atol=1e-11)
        self.read(x, None, "--standardise", "--rbf", "--length-scale", 1.5, "--prior-scale", 3)
        assert_allclose(self.array("K"), 3 * rbf(z, z, 1.5), atol=1e-11)

    def test_a_dry_run_checks_and_writes_nothing(self):
        self.read(*self.problem(), "--dry-run")
        self.assertFalse(self.run_dir.exists())


class AwkwardData(OwnDataTest):
    def all_stages(self):
        """Returns EP's mean."""
        self.finish(steps=12)
        self.stage("iterate", self.run_dir, "--algorithm", "vamp", "--allow-divergence")
        m, variance, log_evidence = self.ep()
        self.assertTrue(np.isfinite([*m, *variance, *self.array("m"), log_evidence]).all())
        return m

    def test_awkward_designs_pass_every_stage(self):
        x, y = self.problem()
        cases = {
            "repeated rows": (np.r_[x, x], np.r_[y, y]),
            "opposite labels": (np.r_[x, x], np.r_[y, -y]),
            "constant columns": (np.c_[x, np.ones(60), np.zeros(60)], y),
            "zero rows": (np.r_[x, 0 * x[:3]], np.r_[y, 1, -1, 1]),
            "separable": (x, np.sign(x[:, 0])),
            "one class": (x + 1, np.ones(60)),
            "more features than rows": self.problem(20, 70),
            "thousands": (5000 + 3000 * np.c_[x, x[:, 0]], y),
            "one row": (x[:1], y[:1]),
        }
        for name, (design, labels) in cases.items():
            with self.subTest(name):
                self.read(design, labels)
                m = self.all_stages()
                self.read(design @ design.T, labels, kind="--kernel")
                assert_allclose(self.all_stages(), m, atol=1e-5)

    def test_rounded_kernels_give_the_clean_answer(self):
        x, y = self.problem(120, 3)
        repeated = np.tile(x[:8], (15, 1))
        for k in (x @ x.T, rbf(x, x, 2), 0.01 * repeated @ repeated.T):
            self.read(k, y, kind="--kernel")
            clean = self.ep()[0]
            skewed = k * (1 + 1e-7 * self.rng.normal(size=k.shape))
            for file in (self.save("single.npy", skewed.astype("float32")),
                         self.save("digits.csv", skewed, "%.6g"),
                         self.save("decimals.csv", skewed, "%.6f")):
                with self.subTest(file):
                    self.read(file, y, kind="--kernel")
                    # N errors of 1e-6 in a row of K, times weights of order 1/noise.
                    assert_allclose(self.all_stages(), clean, atol=1e-3)


class Refusals(OwnDataTest):
    def refuses(self, words, *arguments):
        self.refused(words, "generate-data", self.run_dir, *arguments)
        self.assertFalse(self.run_dir.exists())

    def test_bad_tables_are_refused_by_line(self):
        for row in ("0.5,,1", "0.5,NaN,1", "inf,1,1", "0.5,1", "0.5,1,2", "0.5,1,0.5"):
            with self.subTest(row):
                (self.dir / "t.csv").write_text(f"0.1,0.2,0\n0.3,0.7,1\n{row}\n0.9,0.4,1\n")
                self.refuses(["t.csv", "line 3"], "--design", "t.csv", "--label-column", "last")

    def test_unequal_lengths_and_truncated_arrays_are_refused(self):
        x, y = self.problem()
        design = self.save("x.npy", x)
        self.refuses(["y.npy", "59", "60"], "--design", design, "--labels",
                     self.save("y.npy", y[1:]))
        (self.dir / design).write_bytes((self.dir / design).read_bytes()[:-8])
        self.refuses(["x.npy"], "--design", design)

    def test_faulty_kernels_are_refused_by_place(self):
        x, _ = self.problem()
        for place, change, words in (((2, 7), 1e-3, ["not symmetric", "row 3, column 8"]),
                                     ((4, 4), -2, ["indefinite", "row 5, column 5"]),
                                     (([2, 7], [7, 2]), 2, ["indefinite", "row 3, column 8"])):
            k = rbf(x, x, 1)
            k[place] += change
            self.refuses(["k.csv", *words], "--kernel", self.save("k.csv", k))
        k = np.eye(6)
        k[0, 0] = 1e9  # which must not hide the fault
        k[2:5, 2:5] = 1.501 * np.eye(3) - 0.501
        self.refuses(["indefinite at row 5"], "--kernel", self.save("k.npy", k))

    def test_what_cannot_be_a_prior_is_refused(self):
        self.refuses(["covariance is 0"], "--design", self.save("x.npy", np.zeros((4, 2))))
        self.refuses(["constant"], "--design", self.save("x.npy", np.ones((4, 2))), "--standardise")
        self.refuses(["mean diagonal"], "--design", self.save("x.npy", np.full((4, 2), 1e200)))

    def test_sizes_past_a_limit_are_refused(self):
        self.refuses(["40001", "40000"], "--design", self.save("x.npy", np.ones(40001)), "--rbf")
        self.generate("hadamard", 32768, 8)
        self.refused(["16384", "32768"], "iterate", self.run_dir, "--algorithm", "ep")

    def test_options_at_odds_are_refused(self):
        for options in (["--design=x", "--samples", "5"], ["--kernel=k", "--rbf"],
                        ["--kernel=k", "--design", "x"], ["--design=x", "--length-scale", "1"],
                        ["--ensemble=gaussian", "--labels", "y"]):
            self.refuses([options[1], "cannot be used"], *options)
