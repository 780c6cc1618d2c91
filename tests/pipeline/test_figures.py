"""The figures of make run, theory, sweep and analyse show their records. make check has Figures 1
and 2, test_extras.py the claims' figures, and test_outlook.py the outlook's."""
import numpy as np
from drawn import COLOUR, FIXED, VAMP, FigureTest, corners, having, key, titled
from harness import ROOT, read_csv, read_json
from scipy.special import ndtr, ndtri

LOGARITHMIC = "ALPHA=2..200", "ALPHA=1..16", "NOISE=1e-6..1"  # These span a factor of 4.


def column(rows, name):
    return np.array([float(row[name].replace("n/a", "nan")) for row in rows])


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
        self.assertIn("hadamard,  probit,  N = 2048,  K = 1024,  σ^2_0 = 0.02", self.texts)
        self.assertEqual(key(convergence), [
            "theory", f"measured, rate {found['mu_measured']:#.4g}", "at the rounding error",
            f"slope μ_ρ = {found['mu_rho']:#.4g}"])
        self.assertEqual(convergence["series"][1]["colour"], FIXED)
        t, line = corners(convergence["series"][-1]).T
        self.assertAlmostEqual(np.exp(np.polyfit(t, np.log(line), 1)[0]), found["mu_rho"], 4)

    def test_vamp_with_its_slow_mode(self):
        covariance, convergence, results, found = self.run_with("ALPHA=8", "ALGORITHM=vamp",
                                                                "N=16384", "STEPS=60")
        self.assert_shows_the_arrays(covariance, convergence, results)
        self.assertEqual(convergence["series"][1]["colour"], VAMP)
        self.assertIn(f"slow mode, μ_order = {found['mu_order']:#.4g}", key(convergence))

    def test_a_run_that_hardly_falls_still_has_tics(self):
        self.assert_shows_the_arrays(*self.run_with("N=256", "DAMPING=0.95", "STEPS=12")[:3])

    def test_a_plateau(self):
        covariance, convergence, results, found = self.run_with(
            "N=1024", "ALPHA=4", "NOISE=0", "FLIP=0.01", "TEACHER_FLIP=0.4", "REPLICA=true",
            "STEPS=14")
        self.assert_shows_the_arrays(covariance, convergence, results)
        self.assert_line(convergence, convergence["series"][-1], range(1, 15),
                         [found["plateau_predicted"]] * 14)


class Curves(FigureTest):
    def assert_shows_the_theory(self, panels, rows, axis, curves):
        titles = [panel.get("title") for panel in panels]
        self.assertEqual(titles[:3], ["(a) Squared error", "(b) Rate", "(c) AT value"])
        error, rate, at = panels[:3]
        columns = [(error, 0, "mse"), (rate, 0, "rate"), (rate, 1, "mu_rho"), (rate, 2, "mu_order"),
                   (at, 0, "at")]
        if "(d) Error on new inputs" in titles:
            columns.append((panels[3], 0, "new_error"))
        samples = [series for series in panels[-1]["series"] if series["title"]]
        for k, own in enumerate(np.array_split(rows, curves)):
            for panel, group, name in columns:
                with self.subTest(curve=k, column=name):
                    series = having(panel, "lines")[group * curves + k]
                    self.assert_line(panel, series, column(own, axis), column(own, name))
                    if curves > 1:
                        self.assertEqual(series["colour"], samples[k]["colour"])
                    if name.startswith("mu_"):
                        dashes = titled(panels[-1], {"mu_rho": "μ_ρ", "mu_order": "μ_order"}[name])
                        self.assertEqual(series["dashes"], dashes["dashes"])

    def test_the_curves_of_make_theory(self):
        for axis, settings in [("alpha", ["ALPHA=2..200"]),
                               ("alpha", ["ALPHA=1..16", "NOISE=0.01 0.1"]),
                               ("alpha", ["ALPHA=1000..1008", "LIKELIHOOD=laplace", "NOISE=1"]),
                               ("damping", ["DAMPING=0..0.9", "LIKELIHOOD=laplace", "NOISE=0.1"]),
                               ("noise", ["NOISE=1e-6..1", "LIKELIHOOD=laplace"])]:
            with self.subTest(settings):
                self.make("theory", *settings)
                rows, panels = read_csv(self.dir / "figures/theory/theory.csv"), self.figure(
                    "figures/theory/theory")
                self.assertEqual(panels[0]["x"]["scale"],
                                 "logarithmic" if settings[0] in LOGARITHMIC else "linear")
                self.assert_shows_the_theory(panels, rows, axis, len(rows) // 100)
                if len(rows) > 100:
                    self.assertEqual(key(panels[-1])[:2], ["noise 0.01", "noise 0.1"])
        elsewhere = [row for row in rows if row["note"]]
        self.assert_marks(panels[0], panels[0]["series"][0], column(elsewhere, "noise"),
                          column(elsewhere, "mse"))

    def test_the_means_of_make_sweep(self):
        self.make("sweep", "N=1024", "SEEDS=3", "ALPHA=2 3 4", "NOISE=0.01 0.1", "STEPS=15")
        panels = self.figure("figures/sweeps/sweep")
        self.assert_shows_the_theory(
            panels, read_csv(self.dir / "figures/sweeps/sweep.curves.csv"), "alpha", 2)
        for k, noise in enumerate(["0.01", "0.1"]):
            points = self.points("own", f"*_noise{noise}", order=lambda point: point.alpha)
            for panel, reading in zip(panels, ["mse", "rate"]):
                series = having(panel, "bars")[k]
                self.assert_marks(panel, series, [2, 3, 4], *np.transpose(
                    [(point.mean(reading)[0], point.error(reading)[0]) for point in points]))
                self.assertEqual(series["colour"], titled(panels[-1], f"noise {noise}")["colour"])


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
