"""The weights, and a trajectory from the user's own code."""
import csv
import json
import re
import sys

import numpy as np
from harness import BIN, ROOT, PipelineTest, read_json
from own_data import FindingsTest
from scipy.linalg import hadamard

CONVERGED = 1e-8  # a hundred times the tolerance at which the algorithms stop


class Weights(PipelineTest):
    def design(self):
        if (self.run_dir / "X.npy").exists():
            return np.load(self.run_dir / "X.npy")
        signs, columns = (np.load(self.run_dir / f"{name}.npy") for name in ("signs", "columns"))
        return signs[:, None] * hadamard(len(signs))[:, columns.astype(int)] / len(signs) ** 0.5

    def fit(self, algorithm):
        self.stage("iterate", self.run_dir, "--algorithm", algorithm, "--weights", "--steps", 300,
                   "--tolerance", 1e-10)
        folder = self.run_dir / ("" if algorithm == "fixed" else algorithm)
        return np.load(folder / "weights.npy"), np.load(folder / "m.npy")

    def test_they_are_the_shortest_that_give_the_mean(self):
        for ensemble, features, spectrum in (("gaussian", 128, "limit"), ("hadamard", 128, "limit"),
                                             ("gaussian", 400, "empirical")):
            self.generate(ensemble, 256, features, "--noise-variance", 0.1)
            self.stage("solve-RS", self.run_dir, "--spectrum", spectrum)
            for algorithm in "fixed", "vamp", "ep":
                with self.subTest(ensemble=ensemble, features=features, algorithm=algorithm):
                    w, m = self.fit(algorithm)
                    np.testing.assert_allclose(self.design() @ w, m, atol=CONVERGED)
                    np.testing.assert_allclose(w, np.linalg.pinv(self.design()) @ m, atol=CONVERGED)

    def test_for_gaussian_noise_they_are_ridge_regressions(self):
        self.generate("gaussian", 60, 20, "--likelihood", "gaussian", "--noise-variance", 0.3)
        self.stage("solve-RS", self.run_dir)
        x, y = self.design(), np.load(self.run_dir / "y.npy")
        for algorithm in "fixed", "vamp", "ep":
            np.testing.assert_allclose(self.fit(algorithm)[0], np.linalg.solve(
                x.T @ x + 0.3 * np.eye(20), x.T @ y), atol=CONVERGED)

    def test_the_pinned_algorithms_keep_its_accuracy_under_slight_noise(self):
        for noise in 0.1, 1e-6:
            self.generate("gaussian", 512, 128, "--likelihood", "laplace",
                          "--noise-variance", noise)
            self.stage("solve-RS", self.run_dir)
            (w, m), theta = self.fit("pinned"), np.load(self.run_dir / "theta.npy")
            # It solves the TAP equations to about N^-1/2 of its own error.
            gap = np.linalg.norm(self.design() @ w - m) / np.linalg.norm(m - theta)
            self.assertLess(gap, 3 / 512**0.5)

    def test_a_covariance_without_a_design_is_refused(self):
        self.generate("haar", 64, 32)
        self.stage("solve-RS", self.run_dir)
        for algorithm in "fixed", "ep":
            self.refused(["--weights", "haar"], "iterate", self.run_dir, "--weights", "--algorithm",
                         algorithm)


class ColumnWeights(FindingsTest):
    def table(self, name, header, rows):
        with open(self.dir / name, "w", newline="") as file:
            csv.writer(file).writerows([header, *rows])
        return name

    def weights(self, *settings):
        printed, self.folder = self.analyse(*settings)
        self.assertRegex(printed.stdout, r"weights +\S+/weights.csv")
        with open(self.folder / "weights.csv", newline="") as file:
            return {row["column"]: (float(row["weight"]), float(row["standard_deviation"]))
                    for row in csv.DictReader(file)}

    def test_they_are_the_slopes_of_the_predictions_with_their_deviations(self):
        for samples, count, more in ((60, 3, []), (60, 3, ["WHITEN=yes"]), (12, 20, []),
                                     (60, 3, ["LIKELIHOOD=probit"])):
            x = 5 + self.rng.normal(size=(samples, count)) * np.geomspace(0.1, 10, count)
            y = 100 + 7 * x[:, 0] + self.rng.normal(size=samples)
            names, unit = [f"x{j}" for j in range(count)], np.eye(count)
            y = np.sign(y - 135) if "LIKELIHOOD=probit" in more else y
            with self.subTest(count=count, more=more):
                found = self.weights(
                    self.table("t.csv", [*names, "y"], np.c_[x, y]), "LIKELIHOOD=laplace", "FIT=no",
                    "INTERCEPT=2", "PRIOR_VARIANCE=3", *more,
                    "NEW=" + self.table("new.csv", names, np.r_[unit[:1] * 0, unit, -unit]))
                [file] = self.folder.glob("predictions*.csv")
                mean, variance = np.loadtxt(file, delimiter=",", skiprows=1, usecols=(1, 2)).T
                slope_variance = (variance[1:count + 1] + variance[count + 1:]) / 2 - variance[0]
                self.assertEqual(list(found), [*names, "(intercept)"])
                np.testing.assert_allclose(list(found.values()), np.c_[
                    np.r_[mean[1:count + 1] - mean[0], mean[0]],
                    np.sqrt(np.r_[slope_variance, variance[0]])], 1e-6)  # Differences lose digits.

    def test_they_recover_a_known_law_under_the_names_of_its_categories(self):
        metres, kind = self.rng.normal(50, 20, 300), self.rng.choice(["=a", "b"], 300)
        y = 10 + 0.3 * metres + 4 * (kind == "b") + self.rng.normal(size=300)
        file = self.table("t.csv", ["kind", "metres", "y"], zip(kind, metres, y))
        found = self.weights(file, "LIKELIHOOD=gaussian")
        self.assertEqual(list(found), ["kind==a", "kind=b", "metres", "(intercept)"])
        error = 1 / (20 * 300**0.5)  # of least squares
        self.assertAlmostEqual(found["metres"][0], 0.3, delta=5 * error)
        self.assertAlmostEqual(found["metres"][1] / error, 1, delta=0.25)  # 5 of its own
        self.assertAlmostEqual(found["kind=b"][0] - found["kind==a"][0], 4, delta=10 / 300**0.5)
        printed, folder = self.analyse(file, "LIKELIHOOD=gaussian", "KERNEL=rbf", "FIT=no")
        self.assertEqual(list(folder.glob("weights*")), [])


class Trajectory(PipelineTest):
    def judged(self, *arguments):
        return json.loads(self.stage("compare", self.run_dir, "--trajectory", *arguments).stdout)

    def test_the_tutorials_lines_agree_and_a_wrong_step_does_not(self):
        section = (ROOT / "docs/tutorial.md").read_text().split("Judge your own code")[1]
        before, code, after, bug, shown = re.findall(r"```\w+\n(.*?)```", section, re.S)
        self.call(["bash", "-ec", f"PATH={BIN}:$PATH\n{before}"])
        self.assertIn('/ rs["chi"]', code)
        for lines, verdict in ((code, "agrees"),
                               (code.replace('/ rs["chi"]', '/ rs["chi"] / 1.1'), "disagrees")):
            self.call([sys.executable, "-c", lines])
            printed = self.call(["bash", "-ec", f"PATH={BIN}:$PATH\n{after}"]).stdout
            self.assertEqual(json.loads(printed)["verdict"], verdict)
        self.call([sys.executable, "-c", re.sub(r"    f = .*\n", bug, code)])
        said = self.call(["bash", "-ec", f"PATH={BIN}:$PATH\n{after}"]).stderr
        self.assertEqual(said.split(), shown.split())

    def test_the_runs_own_gets_its_result_in_any_format_and_changes_nothing(self):
        self.generate()
        stored, rho = self.finish(20), np.load(self.run_dir / "rho.npy")
        before = self.snapshot(self.run_dir)
        np.savetxt(self.dir / "rho.csv", rho, delimiter=",")
        np.save(self.dir / "columns.npy", np.asfortranarray(rho))
        for file in "rho.csv", "columns.npy":
            found = self.judged(file)
            self.assertIn("verdict", found)
            self.assertEqual(found, {**{key: stored[key] for key in found}, "mse": None})
        bare = self.judged("rho.csv", "--no-surrogates")
        self.assertEqual((bare["verdict"], bare["min_db"]), ("no estimate", stored["min_db"]))
        self.assertRegex(self.stage("compare", "--help").stdout, "(?s)no-surrogates.*--trajectory")
        self.assertEqual(self.snapshot(self.run_dir), before)
        self.assertEqual(read_json(self.run_dir / "compare.json"), stored)

        for bad, words in ((rho.T, ["1024 x 21", "row of 1024"]), (rho[:1], ["1 x 1024"]),
                           (np.tile(rho, (2, 1)), ["has 20 steps", "has 41"]),
                           (rho * np.nan, ["bad.npy"])):
            np.save(self.dir / "bad.npy", bad)
            self.refused(words, "compare", self.run_dir, "--trajectory", "bad.npy")
        self.refused(["absent"], "compare", self.run_dir, "--trajectory", "absent")
        np.save(self.dir / "late.npy", rho[1:])
        self.assertIn("start", self.stage("compare", self.run_dir, "--trajectory=late.npy").stderr)
