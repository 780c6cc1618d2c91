"""The numbers in a sweep's table mean what their headings say."""
import numpy as np
from harness import PipelineTest, read_csv, read_json
from numpy.testing import assert_allclose


class SweepResults(PipelineTest):
    def setUp(self):
        super().setUp()
        self.stand_in_for_gnuplot().write_text("#!/bin/sh\necho a figure\n")

    def sweep(self, *settings):
        self.printed = self.make("sweep", *settings).stdout
        return read_csv(self.dir / "figures/sweeps/sweep.csv")

    def runs(self):
        return sorted(self.dir.glob("data/cache/sweeps/own/*/[0-9]"))

    def test_a_rate_is_a_late_rate(self):
        rows = self.sweep("ALPHA=4", "DAMPING=0 0.2 0.6 0.95", "SEEDS=4")
        self.assertEqual(rows[3]["mu_measured"], "n/a")  # Its 40 steps are all transient.
        for row in rows[:3]:
            damping = float(row["damping"])
            late = (damping + (1 - damping) * float(row["mu_rho"]) ** 0.5) ** 2
            self.assertAlmostEqual(float(row["mu_predicted"]) / late, 1, delta=0.06)
            self.assertEqual(row["early_ratio_measured"], "n/a")
            self.assertNotEqual(row["verdict"], "disagrees")
        rates = [float(row["mu_measured"]) for row in rows[:3]]
        self.assertEqual(rates, sorted(rates))

        [early] = self.sweep("ALPHA=4", "DAMPING=0.6", "SEEDS=4", "STEPS=8")
        self.assertEqual((early["mu_measured"], early["fit_window"]), ("n/a", "t = 5..8"))
        self.assertLess(float(early["early_ratio_measured"]), 0.8 * float(early["mu_predicted"]))
        for text in early["remark"], self.printed:
            self.assertIn("early steps only, t = 5..8", text)

    def test_steps_and_errors_are_those_of_iterate(self):
        settings = "N=1024", "ALPHA=4", "SEEDS=3", "ALGORITHM=vamp", "TOLERANCE=2e-4"
        rows = self.sweep(*settings, "STEPS=2..30")
        self.assertEqual([int(row["t"]) for row in rows], list(range(2, 31)))
        [row] = self.sweep(*settings, "STEPS=30")
        steps, errors, signs = [], [], []
        for run in self.runs():
            theta = np.load(run / "theta.npy")
            signs.append(np.mean(np.load(run / "vamp/rho.npy")[-1] * theta < 0))
            self.stage("iterate", run, "--algorithm", "vamp", "--tolerance", 2e-4)
            steps.append(read_json(run / "vamp/summary.json")["steps"])
            self.stage("iterate", run, "--algorithm", "vamp", "--steps", 2)
            errors.append(np.mean((np.load(run / "vamp/m.npy") - theta) ** 2))
        assert_allclose([float(row[f"steps_{part}"])
                         for part in ("measured", "scatter", "standard_error")],
                        [np.mean(steps), np.std(steps, ddof=1), np.std(steps, ddof=1) / 3 ** 0.5])
        assert_allclose(float(row["leave_one_out_error"]), np.mean(signs))
        assert_allclose([float(rows[0][name])
                         for name in ("mse", "relative_mse", "mse_standard_error")],
                        [np.mean(errors), 4 * np.mean(errors), np.std(errors, ddof=1) / 3 ** 0.5])
        assert_allclose(float(rows[-1]["mse"]), float(row["mse"]))

    def test_a_tolerance_that_is_not_reached_is_only_predicted(self):
        [row] = self.sweep("N=512", "SEEDS=2", "STEPS=6", "TOLERANCE=1e-9")
        self.assertEqual(row["steps_measured"], "n/a")
        self.assertIn("not every seed reaches the tolerance in 6 steps", self.printed)
        self.assertNotIn("iterate", self.make("sweep", "N=512", "SEEDS=2", "STEPS=6", "V=1").stderr)
        [longer] = self.sweep("N=512", "SEEDS=2", "TOLERANCE=1e-9")
        self.assertEqual(row["steps_predicted"], longer["steps_predicted"])

    def test_the_printed_model_disagrees_under_damping(self):
        right, printed = self.sweep("ENSEMBLE=hadamard hadamard-literal", "ALPHA=3", "NOISE=0.3",
                                    "DAMPING=0.7", "SEEDS=16", "STEPS=12")
        self.assertEqual(right["verdict"], "agrees")
        self.assertEqual(printed["verdict"], "disagrees")

    def test_c_rho_is_judged_where_no_rate_can_be_fitted(self):
        right, printed = self.sweep("ENSEMBLE=hadamard hadamard-literal", "N=2048", "SEEDS=8",
                                    "STEPS=3")
        self.assertEqual((right["verdict"], printed["verdict"]), ("no estimate", "disagrees"))
        self.assertIn("disagrees with the theory's C_rho", printed["remark"])

    def test_a_bad_question_is_refused_before_any_run(self):
        for setting, words in [("STEPS=5..2", "'5..2'"), ("STEPS=1..2..3", "'1..2..3'"),
                               ("TOLERANCE=x", "--tolerance is x"),
                               ("TOLERANCE=1 2", "one number")]:
            self.assertIn(words, self.make("sweep", setting, status=2).stderr)
            self.assertEqual(self.runs(), [])
