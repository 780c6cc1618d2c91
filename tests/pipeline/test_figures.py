"""The figures of make run and analyse show their records. make check has Figures 1 and 2,
test_curve_figures.py those of make theory and sweep, test_extras.py the claims', and
test_outlook.py the outlook's."""
import numpy as np
from drawn import COLOUR, FIXED, VAMP, FigureTest, corners, key, titled
from harness import ROOT, read_json
from scipy.special import ndtr, ndtri


class Run(FigureTest):
    def run_with(self, *settings):
        """The two panels, the folder of the results, and compare.json."""
        printed = self.make("run", *settings).stdout
        run = self.dir / printed.split("Run:")[1].split()[0]
        [results] = [file.parent for file in run.rglob("rse.dat")]
        return (*self.figure(printed.split("Figure:")[1].split(",")[0].strip()), results,
                read_json(results / "compare.json"))

    def assert_shows_the_arrays(self, covariance, convergence, results):
        rho = np.load(results / "rho.npy")
        measured = rho @ rho.T / rho.shape[1]
        cells = np.array(covariance["series"][0]["areas"])
        t, s = (np.round(cells[:, k:k + 2].mean(axis=1)).astype(int) for k in (0, 2))
        self.assertEqual(set(zip(t, s)), {(i, j) for i in range(1, 11) for j in range(1, 11)})
        db = -20 * np.log10(abs(measured[t, s] / np.load(results / "c_rho.npy")[t, s] - 1) + 1e-16)
        self.assert_same_places(covariance["colour"], cells[:, 4], np.clip(db, 20, 70), COLOUR)

        self.assert_axes(convergence, "t", "linear", "Δ(t, t − 1)", "logarithmic")
        times = np.arange(1, len(rho))
        self.assert_line(convergence, convergence["series"][0], times,
                         np.load(results / "delta.npy")[1:])
        # The marks at the rounding error are a series of their own.
        marks = {"marks": sum((each["marks"] for each in convergence["series"]), []), "bars": []}
        self.assert_marks(convergence, marks, times, (np.diff(rho, axis=0) ** 2).mean(axis=1))

    def test_a_run_that_converges(self):
        covariance, convergence, results, found = self.run_with("N=2048", "NOISE=0.02")
        self.assert_shows_the_arrays(covariance, convergence, results)
        self.assertIn("hadamard,  probit,  N = 2048,  K = 1024,  σ₀² = 0.02", self.texts)
        self.assertEqual(key(convergence), [
            "theory", f"measured, rate {found['mu_measured']:#.4g}", "at the rounding error",
            f"rate μ_ρ = {found['mu_rho']:#.4g}"])
        self.assertEqual(convergence["series"][1]["colour"], FIXED)
        t, line = corners(convergence["series"][-1]).T
        self.assertAlmostEqual(np.exp(np.polyfit(t, np.log(line), 1)[0]), found["mu_rho"], 4)

    def test_vamp_with_its_outlier(self):
        covariance, convergence, results, found = self.run_with("ALPHA=8", "ALGORITHM=vamp",
                                                                "N=16384", "STEPS=60")
        self.assert_shows_the_arrays(covariance, convergence, results)
        self.assertEqual(convergence["series"][1]["colour"], VAMP)
        self.assertIn(f"outlier, μ_order = {found['mu_order']:#.4g}", key(convergence))

    def test_a_run_that_hardly_falls_still_has_tics(self):
        self.assert_shows_the_arrays(*self.run_with("N=256", "DAMPING=0.95", "STEPS=12")[:3])

    def test_an_early_ratio_is_not_called_a_rate(self):
        _, convergence, results, found = self.run_with("DAMPING=0.8", "STEPS=12")
        self.assertTrue(found["early_only"])
        late = read_json(results / "theory.json")["limit"]["rate"]
        self.assertEqual(key(convergence), ["theory", "measured", f"rate {late:#.4g}"])
        [table] = self.dir.glob("figures/run/*/1/mu_rho.md")
        self.assertRegex(table.read_text(), r"early ratio 0.* early ratio 0.* early steps only")

    def test_a_plateau(self):
        covariance, convergence, results, found = self.run_with(
            "N=1024", "ALPHA=4", "NOISE=0", "FLIP=0.01", "TEACHER_FLIP=0.4", "REPLICA=true",
            "STEPS=14")
        self.assert_shows_the_arrays(covariance, convergence, results)
        self.assert_line(convergence, convergence["series"][-1], range(1, 15),
                         [found["plateau_predicted"]] * 14)


class Analysis(FigureTest):
    def test_the_four_panels(self):
        printed = self.make("analyse", f"DATA={ROOT / 'data/example.csv'}", "FIT=no").stdout
        paths = dict(line.split() for line in printed.splitlines()
                     if line.startswith(("figure ", "numbers ")))
        diagonal, steps, calibration, posterior = self.figure(paths["figure"])
        run = (self.dir / paths["numbers"]).parent

        quantile, entry, spread = np.loadtxt(run / "diagonal.dat").T
        x, precision = np.load(run / "X.npy"), read_json(run / "rs.json")["lambda"]
        self.assertEqual(len(entry), len(x))
        self.assertGreater(precision, 0)
        self.assert_marks(diagonal, titled(diagonal, "this covariance"), quantile, entry)
        self.assert_line(diagonal, titled(diagonal, "rotation-invariant"), quantile,
                         1 + spread * ndtri(quantile))

        t, theory, model, low, high, _ = np.loadtxt(run / "steps.dat").T
        own = (np.diff(np.load(run / "rho.npy"), axis=0) ** 2).mean(axis=1)[:len(t)]
        self.assert_line(steps, titled(steps, "theory"), t, theory)
        self.assert_marks(steps, titled(steps, "labels from the model"), t, model)
        self.assert_marks(steps, titled(steps, "the run's labels"), t[:len(own)], own)
        band = np.array(titled(steps, "matched surrogates")["areas"])
        self.assert_same_places(steps["y"], [band[:, 2].min(), band[:, 3].max()],
                                [low.min(), high.max()])

        # EP's cavity of each sample predicts its label from the others.
        nu, y = np.load(run / "ep/nu.npy"), np.load(run / "y.npy")
        noise = read_json(run / "instance.json")["parameters"]["noise_variance"]
        chance = ndtr(np.load(run / "ep/rho.npy")[-1] / nu / np.sqrt(noise + 1 / nu))
        bins = np.argsort(chance, kind="stable").reshape(12, -1)
        self.assert_marks(calibration, titled(calibration, "bins, ± 2 standard errors"),
                          chance[bins].mean(axis=1), (y[bins] > 0).mean(axis=1),
                          2 * np.sqrt((chance * (1 - chance))[bins].sum(axis=1)) / bins.shape[1])

        for series, folder, colour in zip(posterior["series"], [".", "vamp"], [FIXED, VAMP]):
            self.assertRegex(series["title"], "^fixed matrix" if folder == "." else "^VAMP")
            self.assertEqual(series["colour"], colour)
            self.assert_marks(posterior, series, np.load(run / "ep/m.npy"),
                              np.load(run / folder / "m.npy"))
