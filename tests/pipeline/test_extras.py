"""Each figure of make extras, at a small size, shows the readings of its runs."""
import json

import numpy as np
from drawn import COLOUR, FIXED, PINNED, POSITION, VAMP, FigureTest, corners, key, means, titled
from harness import read_csv
from scipy.stats import norm


def grid(ensemble, likelihood, sizes, alphas, noises):
    return " ".join(f"{ensemble}_{likelihood}_N{n}_alpha{alpha}_noise{noise}"
                    for noise in noises for alpha in alphas for n in sizes)


def both(ensemble, sizes, alphas=(2,)):
    return (grid(ensemble, "probit", sizes, alphas, [0.01]) + " "
            + grid(ensemble, "laplace", sizes, alphas, [0.1]))


SMALL = {"scaling": both("hadamard", [256, 1024]),
         "map": grid("hadamard", "probit", [4096], [2, 8], [0.001, 0.05]),
         "fixed": both("hadamard", [128, 1024, 8192]),
         "race": both("hadamard", [2048], [2, 8]),
         "columns": " ".join(grid(ensemble, "probit", [1024], [2], [0.01])
                             for ensemble in ("hadamard", "hadamard-literal", "haar")),
         "histogram": grid("hadamard", "probit", [4096], [2], [0.01]),
         "models": grid("hadamard", "laplace", [1024], [2], [0.1]),
         "elsewhere": grid("hadamard", "laplace", [1024], [2], [0.01]),
         "posterior": both("gaussian", [16, 64, 256]),
         "memory": both("hadamard", [64, 256, 1024]),
         "spectrum": "gaussian_probit_N256_alpha2_noise0.01 "
                     "gaussian_probit_N256_alpha2_noise0_flip@0.1",
         "vamp-spectrum": "gaussian_probit_N256_alpha2_noise0.01",
         "slight": grid("hadamard", "laplace", [1024], [4], [0.0001, 0.1, 1])}
TIMES = np.arange(1, 11)


def by_alpha(point):
    return point.alpha


class Extras(FigureTest):
    def test_every_figure_shows_its_readings(self):
        self.make("extras", *(f"{name}.points={points}" for name, points in SMALL.items()),
                  *(f"{name}.seeds={1 if name == 'histogram' else 2}" for name in SMALL))
        for figure in sorted((self.dir / "figures/extras").glob("*.png")):
            with self.subTest(figure.stem):  # A figure without a method below fails.
                getattr(self, f"check_{figure.stem}")(*self.figure(figure))

    def assert_root_mean_squares(self, panel, series, points, reading):
        # With its sampler's error taken off, a mean square can be negative, and then has no root.
        points = [point for point in points if point.mean(reading)[0] > 0]
        mean, error = means(points, reading)
        self.assert_marks(panel, series, [point.samples for point in points], np.sqrt(mean),
                          error / (2 * np.sqrt(mean)))

    def assert_both_likelihoods(self, panel, experiment, reading):
        self.assertEqual([panel[name]["scale"] for name in "xy"], ["logarithmic"] * 2)
        for title in "probit", "Laplace":
            self.assert_root_mean_squares(panel, titled(panel, title),
                                          self.points(experiment, f"*_{title.lower()}_*"), reading)
        self.assert_slope(titled(panel, "slope −1/2"), -0.5)

    def check_scaling(self, *panels):
        for panel, likelihood in zip(panels, ["probit", "Laplace"], strict=True):
            self.assertIn(likelihood, panel["title"])
            self.assert_axes(panel, "N", "logarithmic", "error", "logarithmic")
            points = self.points("scaling", f"*_{likelihood.lower()}_*")
            for title, reading in [("C_ρ(t, s), relative", "c_rho"), ("κ(t), relative", "kappa"),
                                   ("law of φ(t)", "field")]:
                self.assert_root_mean_squares(panel, titled(panel, title), points,
                                              f"{reading}.error2")
            self.assert_slope(titled(panel, "slope −1/2"), -0.5)

    def check_exactness(self, distance, response):
        self.assertIn("exact posterior mean", distance["title"])
        self.assert_both_likelihoods(distance, "posterior", "posterior.error2")
        self.assert_both_likelihoods(response, "memory", "response.error2")

    def check_jacobian(self, *panels):
        points = [*self.points("spectrum", order=lambda point: -point.noise),
                  *self.points("vamp-spectrum")]
        self.assertEqual([panel["title"][4:] for panel in panels], [
            "Fixed matrix,  σ₀² = 0.01", "Fixed matrix,  10% flips, no noise",
            "VAMP,  σ₀² = 0.01"])
        for panel, point, colour in zip(panels, points, [FIXED, FIXED, VAMP], strict=True):
            dots, circle, predicted = panel["series"]
            seed = point.seeds[0]
            self.assertEqual(dots["colour"], colour)
            self.assert_marks(panel, dots, seed["jacobian.real"], seed["jacobian.imaginary"])
            self.assert_same_places(panel["x"], np.hypot(*corners(circle).T), seed["edge.theory"])
            self.assert_marks(panel, predicted, seed["order"], [0])
            self.assertIn(f"= {max(seed['edge.theory'][0], abs(seed['order'][0])) ** 2:.3f}",
                          self.texts)

    def check_limit(self, *panels):
        for panel, experiment in zip(panels, ["models", "elsewhere"], strict=True):
            [point] = self.points(experiment)
            self.assertIn(f"Noise variance {point.noise}", panel["title"])
            kappa = point.mean("limit.kappa.theory")
            self.assert_line(panel, titled(panel, "theory"), TIMES,
                             point.mean("kappa.theory") / kappa)
            self.assert_marks(panel, titled(panel, "simulation"), TIMES,
                              point.mean("kappa") / kappa, point.error("kappa") / kappa)
            self.assert_graph_of(panel, titled(panel, "replica solution"), np.ones_like)

    def check_field(self, times, labels):
        [point] = self.points("histogram")
        first, _, last = point.mean("phi_sd")

        def assert_histogram(panel, title, reading, sd):
            shares = point.mean(f"histogram.{reading}")[1:-1]
            edges = np.linspace(-5, 5, len(shares) + 1) * sd
            x, density = (edges[1:] + edges[:-1]) / 2, shares / np.diff(edges)
            shown = (abs(x) < panel["x"]["range"][1]) & (density >= panel["y"]["range"][0] * 0.99
                                                         - 1e-3 * (panel is times))
            self.assert_marks(panel, titled(panel, title), x[shown], density[shown])

        for series, title, t, sd in zip(times["series"], ["t = 1", "t = 10"], [1, 10],
                                        [first, last]):
            self.assert_graph_of(times, series, norm(scale=sd).pdf)
            assert_histogram(times, title, t, sd)
        self.assert_graph_of(labels, titled(labels, "theory"), norm(scale=last).pdf)
        assert_histogram(labels, "y = +1", "above", last)
        assert_histogram(labels, "y = −1", "below", last)

    def check_hadamard(self, variance, convergence):
        diagonal = TIMES * (TIMES + 1) // 2 - 1
        for title, ensemble in [("as printed", "hadamard-literal"), ("Haar", "haar"),
                                ("random columns", "hadamard")]:
            [point] = self.points("columns", f"{ensemble}_*")
            self.assert_marks(variance, titled(variance, title), TIMES,
                              point.mean("c_rho")[diagonal])
            self.assert_marks(convergence, titled(convergence, title), range(1, 41),
                              point.seeds[0]["delta"])
        self.assert_line(variance, titled(variance, "theory"), TIMES,
                         point.mean("c_rho.theory")[diagonal])
        self.assert_line(convergence, titled(convergence, "theory"), range(1, 41),
                         point.seeds[0]["delta.theory"])

    def check_vamp(self, instance, steps, distance):
        for name, reading, colour in ("fixed", "fixed", FIXED), ("VAMP", "vamp", VAMP):
            for point in self.points("race", "*_probit_*"):
                series = titled(instance, f"{name}, α = {point.alpha:g}")
                delta = point.seeds[0][f"{reading}.delta"]
                self.assert_line(instance, series, range(1, len(delta) + 1), delta)
                self.assertEqual(series["colour"], colour)
            for likelihood in "probit", "Laplace":
                points = self.points("race", f"*_{likelihood.lower()}_*", by_alpha)
                self.assert_marks(steps, titled(steps, f"{name}, {likelihood}"), [2, 8],
                                  *means(points, f"{reading}.steps"))
        self.assert_both_likelihoods(distance, "fixed", "vamp.error2")

    def check_pinned(self, panel):
        points = self.points("slight", order=lambda point: point.noise)
        for line, name, title, colour in zip(
                panel["series"], ["fixed", "vamp", "pinned"],
                ["fixed matrix (eq. 15)", "VAMP", "pinned"], [FIXED, VAMP, PINNED]):
            self.assertEqual([line["colour"], titled(panel, title)["colour"]], [colour] * 2)
            self.assert_marks(panel, titled(panel, title), [point.noise for point in points],
                              *means(points, f"race.{name}.error2"))
            self.stage("theory-curves", "--points", 5, "--output", "curve",
                       f"ensemble=hadamard,likelihood=laplace,alpha=4,algorithm={name},"
                       f"noise-variance={points[0].noise}..{points[-1].noise}")
            rows = read_csv(self.dir / "curve.csv")
            self.assert_passes_through(panel, line, *([float(row[column]) for row in rows]
                                                      for column in ("noise", "mse")), POSITION)
            self.assertEqual(len(line["lines"]), 2 if name == "fixed" else 1)  # Its jump is open.

    def replica(self, alpha, noise):
        return json.loads(self.stage("solve-RS", "--ensemble", "hadamard", "--alpha", alpha,
                                     "--noise-variance", noise).stdout)

    def check_rate_map(self, plane, along):
        cells, boundary, crosses = plane["series"]
        # The cells at the frame are cut, so only the others have their setting at their centre.
        for left, right, foot, top, colour in np.reshape(cells["areas"], (48, 48, 5))[
                [3, 20, 44], [40, 10, 30]]:
            rs = self.replica(np.sqrt(left * right), np.sqrt(foot * top))
            self.assert_same_places(plane["colour"], colour, max(rs["mu_rho"], rs["mu_order"]),
                                    COLOUR)
        for alpha, noise in corners(boundary)[::15]:
            rs = self.replica(alpha, noise)
            self.assertAlmostEqual(rs["mu_order"] / rs["mu_rho"], 1, delta=0.002)
        points = self.points("map", order=lambda point: (point.noise, point.alpha))
        self.assert_marks(plane, crosses, *np.transpose([(p.alpha, p.noise) for p in points]))

        self.assertEqual(key(along)[:2], ["μ_ρ", "μ_order"])
        for k, noise in enumerate([0.001, 0.05]):
            self.assert_marks(along, titled(along, f"σ₀² = {noise}"), [2, 8],
                              *means(points[2 * k:2 * k + 2], "rate"))
            for series, name in zip(along["series"][k:4:2], ["mu_rho", "mu_order"]):
                alpha, rate = corners(series)[12]
                self.assert_same_places(along["y"], rate, self.replica(alpha, noise)[name])
