"""What each figure of make outlook must show: the readings of its runs, and the theory's values in
numbers.csv, which test_outlook.py puts in `numbers` by quantity and setting."""
import re

import numpy as np
from drawn import FIXED, PINNED, VAMP, FigureTest, corners, having, key, means, titled

# As a share of an axis: how far a curve of some 40 straight pieces is from the value between two
# corners, or four digits are from the whole number.
BETWEEN_CORNERS = 0.005
PACES = np.array([0.2, 0.4, 0.6, 0.8, 0.9, 1.0])


def by_alpha(point):
    return point.alpha


def by_alpha_and_flips(point):
    return point.alpha, point.model["teacher"]["flip"]


class OutlookFigures(FigureTest):
    def tabulated(self, quantity, column="theory", setting=""):
        """The last number in each setting of the quantity, and the column's value there."""
        return np.transpose([(float(at.split()[-1]), float(row[column].replace("n/a", "nan")))
                             for (name, at), row in self.numbers.items()
                             if name == quantity and at.startswith(setting)])

    def check_race_figure(self, rates, steps):
        points = self.points("outlook-race", order=by_alpha)
        alphas = [point.alpha for point in points]
        for panel, quantity in (rates, "rate"), (steps, "steps"):
            self.assertIn(quantity, panel["title"].lower())
            for line, name, title, colour in zip(panel["series"], ["vamp", "fixed"],
                                                 ["VAMP", "fixed matrix"], [VAMP, FIXED]):
                self.assertEqual([line["colour"], titled(panel, title)["colour"]], [colour] * 2)
                self.assert_marks(panel, titled(panel, title), alphas,
                                  *means(points, f"race.{name}.{quantity}"))
                self.assert_passes_through(panel, line, *self.tabulated(f"{name} {quantity}"),
                                           BETWEEN_CORNERS)
        # A whole count of steps is within half a step of the curve, which lies between them.
        self.generate("hadamard", 64, 1)
        self.stage("solve-RS", self.run_dir)
        self.stage("dft-theory", self.run_dir, "--algorithm", "vamp")
        delta, c_rho = (np.load(self.run_dir / f"vamp/{name}.npy") for name in ("delta", "c_rho"))
        count = 1 + np.argmax(delta[1:] <= 1e-20 * c_rho.diagonal()[1:])
        np.testing.assert_allclose(corners(titled(steps, "VAMP at infinite N"))[-1], [64, count],
                                   atol=0.5)

    def check_learning_figure(self, error, scaled):
        points = self.points("outlook-learning", order=by_alpha)
        alphas = np.array([point.alpha for point in points])
        at, theory = self.tabulated("alpha times error")
        for panel, power in (error, 0), (scaled, 1):
            self.assert_marks(panel, titled(panel, "measured"), alphas,
                              *(alphas**power * part for part in means(points, "new_error")))
            self.assert_passes_through(panel, titled(panel, "theory"), at,
                                       theory * at**(power - 1), BETWEEN_CORNERS)
            self.assert_graph_of(panel, panel["series"][2], lambda x: 0.442 * x**(power - 1))

    def check_schedules_figure(self, damping, share):
        matched, flipping = self.points("outlook-schedules", order=lambda p: "teacher" in p.model)
        self.assertEqual([title.split(",")[0] for title in key(damping)],
                         ["flipping teacher", "matched teacher"])
        for k, (point, teacher) in enumerate([(flipping, "mismatched"), (matched, "matched")]):
            root = float(re.search("= (.*)", damping["series"][4 + k]["title"])[1]) ** 0.5
            for panel, kind, x, late in [
                    (damping, "damped", 1 - PACES, lambda d: (d + (1 - d) * root) ** 2),
                    (share, "sequential", PACES, lambda p: 1 - p * (1 - root**2))]:
                asymptote, line, marks = panel["series"][k:6:2]
                self.assertEqual({asymptote["colour"], line["colour"]}, {marks["colour"]})
                self.assert_marks(panel, marks, x, *np.concatenate(
                    [means([point], f"{kind}.{i}") for i in range(len(PACES))], axis=1))
                in_order = {"lines": [sorted(line["lines"][0])]}
                self.assert_passes_through(panel, in_order,
                                           *self.tabulated(f"{kind} rate", setting=teacher),
                                           BETWEEN_CORNERS)
                self.assert_graph_of(panel, asymptote, late)

    def check_phases_figure(self, plane, descent, plateau):
        points = self.points("outlook-phases", order=by_alpha_and_flips)
        places = np.array([by_alpha_and_flips(point) for point in points])
        grows = means(points, "perturbation")[0] >= 1
        self.assert_marks(plane, titled(plane, "a perturbation shrinks"), *places[~grows].T)
        self.assert_marks(plane, titled(plane, "it grows"), *places[grows].T)
        alphas, theory = self.tabulated("flips at the AT line")
        line = {"lines": [sorted(titled(plane, "theory")["lines"][0])]}
        self.assert_passes_through(plane, line, alphas, theory, 2 * BETWEEN_CORNERS)
        self.assert_marks(plane, titled(plane, "it does neither"), alphas,
                          *(self.tabulated("flips at the AT line", column)[1]
                            for column in ("measured", "standard_error")))

        cut = [point for point in points if point.alpha == 4]
        flips = [point.model["teacher"]["flip"] for point in cut]
        self.assert_marks(plateau, titled(plateau, "measured"), flips, *means(cut, "descent.level"))
        self.assert_passes_through(plateau, titled(plateau, "theory"), *self.tabulated("plateau"),
                                   BETWEEN_CORNERS)

        self.assertEqual(key(descent), ["p = 0.4", "p = 0.15", "p = 0.1", "p = 0.05"])
        for line, marks in zip(descent["series"], descent["series"][4:]):
            flip = float(marks["title"].split()[-1])
            logarithms = np.log(cut[flips.index(flip)].draws("descent"))[:, :40:3]
            mean, error = logarithms.mean(axis=0), logarithms.std(axis=0, ddof=1) / 8**0.5
            shown = np.exp(mean) > descent["y"]["range"][0]
            self.assert_marks(descent, marks, np.arange(1, 41, 3)[shown], np.exp(mean)[shown],
                              ends=np.exp([mean - error, mean + error])[:, shown])
            self.assert_line(descent, line, range(1, 41), self.predicted_descent(flip))

    def predicted_descent(self, flip):
        self.generate("hadamard", 64, 16, "--noise-variance", 0, "--flip", 0.01,
                      "--teacher-flip", flip)
        self.stage("solve-RS", self.run_dir, "--replica", "true")
        self.stage("dft-theory", self.run_dir)
        return np.load(self.run_dir / "delta.npy")[1:]

    def check_winners_figure(self, *panels):
        """The rule is the figure's own: the fewest steps within 10% of the least error."""
        colours = {"fixed": FIXED, "extrapolated.vamp": VAMP, "pinned": PINNED, "tie": "#b0b0b0"}
        settings = [(likelihood, scale, heat) for likelihood in ("probit", "laplace")
                    for scale in (1, 0.5) for heat in ("loose", "race")]
        alphas = [tic["label"] for tic in panels[0]["x"]["tics"]]
        noises = [tic["label"] for tic in panels[0]["y"]["tics"]]
        for panel, (likelihood, scale, heat) in zip(panels, settings, strict=True):
            self.assertEqual(panel["title"],
                             "right prior" if scale == 1 else "real prior half as large")
            drawn = {(round((left + right) / 2), round((foot + top) / 2)): series["colour"]
                     for series in panel["series"] for left, right, foot, top in series["areas"]}
            leads = {(round(x), round(y)): text
                     for x, y, text in having(panel, "labels")[0]["labels"]}
            points = self.points("outlook-winners", f"*_{likelihood}_*_teacher-scale@{scale}")
            self.assertEqual(len(drawn), len(points))
            for point in points:
                errors = {name: point.mean(f"{heat}.{name}.error2")[0] for name in colours
                          if f"{heat}.{name}.error2" in point.seeds[0]}
                good = sorted((point.mean(f"{heat}.{name}.steps")[0], name) for name in errors
                              if errors[name] <= 1.1 * min(errors.values()))
                lead = good[1][0] / good[0][0] if len(good) > 1 else np.inf
                cell = (alphas.index(f"{point.alpha:.3g}") + 1,
                        noises.index(f"{point.noise:.3g}") + 1)
                self.assertEqual(drawn[cell], colours["tie" if lead < 1.1 else good[0][1]])
                if len(good) > 1:
                    self.assertAlmostEqual(float(leads[cell]), lead,
                                           delta=0.1 if lead < 10 else 0.5)
                    self.assertEqual(leads[cell] == "1.0", lead < 1.1)
