"""The figures of make theory and make sweep show their tables, and can be taken into a paper."""
import re
import shutil

import numpy as np
from drawn import COLOUR, FIXED, VAMP, FigureTest, corners, having, key, titled
from harness import read_csv

LOGARITHMIC = "ALPHA=2..200", "ALPHA=1..16", "NOISE=1e-6..1"  # These span a factor of 4.
ERROR, RATE, STEPS = "|m − θ|² / |θ|²", "Late rate", "Steps to 0.001"
AT, SIGNS, DELTA = "AT value", "Leave-one-out error", "Δ(t, t − 1)"
# The column of the theory that each panel shows, and the one that it may add as a dotted line.
COLUMNS = {ERROR: ("relative_mse", None), RATE: ("rate", "mu_rho"), AT: ("at", None),
           SIGNS: ("leave_one_out_error", "new_error"), DELTA: ("delta", None),
           STEPS: ("steps_predicted", None)}
UNSTABLE = "NOISE=0", "FLIP=0.01", "REPLICA=true"


def column(rows, name):
    return np.array([float(row[name].replace("n/a", "nan")) for row in rows])


class CurveFigureTest(FigureTest):
    def draw(self, target, *settings):
        """The rows of the table, and the panels by their titles. The key is self.key."""
        self.make(target, *settings)
        self.stem = self.dir / "figures" / {"theory": "theory/theory",
                                            "sweep": "sweeps/sweep"}[target]
        panels = self.figure(self.stem)
        self.key = panels[-1]
        return read_csv(self.stem.with_suffix(".csv")), {
            re.sub(r"^\(.\) ", "", panel["title"]): panel for panel in panels if panel.get("title")}


class Theory(CurveFigureTest):
    def assert_shows(self, panels, rows, axis, curves=1):
        for title, panel in panels.items():
            solid, dotted = COLUMNS[title]
            lines = having(panel, "lines")[:-1 if title == AT else None]  # less the line at 1
            names = [solid, dotted][:len(lines) // curves]
            for k, own in enumerate(np.array_split(rows, curves)):
                for series, name in zip(lines[k * len(names):], names):
                    with self.subTest(curve=k, column=name):
                        self.assert_line(panel, series, column(own, axis), column(own, name))
                        self.assertEqual(bool(series["dashes"]), name == dotted)
                        if curves > 1:
                            self.assertEqual(series["colour"], self.key["series"][k]["colour"])

    def test_each_quantity_that_varies_has_a_panel(self):
        every, laplace = [ERROR, RATE, AT, SIGNS], "LIKELIHOOD=laplace"
        for axis, label, titles, settings in [
                ("alpha", "α", every, ["ALPHA=2..200", "ENSEMBLE=haar@1e4"]),
                ("alpha", "α", [ERROR, RATE, STEPS, AT, SIGNS],
                 ["ALPHA=1..16", "NOISE=0.01 0.1", "TOLERANCE=1e-3"]),
                ("alpha", "α", [RATE], ["ALPHA=1000..1080", laplace, "NOISE=1"]),
                ("damping", "damping D", [RATE], ["DAMPING=0..0.9", laplace, "NOISE=0.1"]),
                ("t", "t", [ERROR, DELTA], ["STEPS=1..20", "NOISE=0.01 0.1"])]:
            with self.subTest(settings):
                rows, panels = self.draw("theory", *settings)
                self.assertEqual(list(panels), titles)
                self.assertEqual([panels[titles[0]]["x"][part] for part in ("label", "scale")],
                                 [label, "logarithmic" if settings[0] in LOGARITHMIC else "linear"])
                two = "NOISE=0.01 0.1" in settings
                self.assert_shows(panels, rows, axis, 1 + two)
                if two:
                    self.assertEqual(key(self.key), ["σ₀² = 0.01", "σ₀² = 0.1"])
                if "ENSEMBLE=haar@1e4" in settings:
                    self.assertIn("Dotted in (d): the error on isotropic inputs.", self.texts)

    def test_a_jump_is_left_open_and_an_unstable_stretch_is_dashed(self):
        for axis, note, joined, settings in [
                ("noise", "not the replica solution", 0, ["NOISE=1e-6..1", "LIKELIHOOD=laplace"]),
                ("teacher_flip", "unstable", 1, [*UNSTABLE, "ALPHA=4", "TEACHER_FLIP=0..0.3"])]:
            rows, panels = self.draw("theory", *settings)
            marked = np.array([row["note"] == note for row in rows])
            with_neighbour = marked | (joined & np.roll(marked, -1)).astype(bool)
            usual, dashed = panels[ERROR]["series"]
            for series, shown in (usual, ~marked), (dashed, with_neighbour):
                self.assert_line(panels[ERROR], series, column(rows, axis)[shown],
                                 column(rows, "relative_mse")[shown])
                self.assertEqual((bool(series["dashes"]), series["marks"]), (series is dashed, []))
            self.assertIn(note, self.texts)
        self.assertEqual(panels[ERROR]["x"]["label"], "teacher’s flip probability p₀")

    def test_long_labels_on_a_narrow_panel_get_fewer_tics(self):
        """Nine labels of five characters would overlap, which draw() does not accept."""
        rows, panels = self.draw("theory", "NOISE=0.105..0.145", "TOLERANCE=1e-8", "ALPHA=8")
        self.assertEqual(len(panels), 3)
        self.assert_shows(panels, rows, "noise")

    def test_a_setting_without_a_limit_leaves_a_gap(self):
        rows, panels = self.draw("theory", "ALPHA=1.5..16", "TEACHER_FLIP=0.3")
        gap = column(rows, "alpha")[np.isnan(column(rows, "mse"))]
        for panel in panels.values():
            before, after = panel["series"][0]["lines"]
            self.assertLess(before[-1][0], gap[0])
            self.assertGreater(after[0][0], gap[-1])
            self.assertEqual(having(panel, "marks"), [])

    def test_two_ranges_give_a_map_with_the_at_line(self):
        choice = "ensemble=hadamard,noise-variance=0,flip=0.01,replica=true,"
        self.stage("theory-curves", "--points", 6, "--output", "map",
                   choice + "alpha=2..16,teacher-flip=0..0.4")
        self.call(["gnuplot", "-e", "output_format = 'svg'; set output '.map.svg'", "map.gp"])
        [panel] = self.figure("map")
        rows, line = read_csv(self.dir / "map.csv"), read_csv(self.dir / "map.at.csv")
        self.assert_axes(panel, "α", "logarithmic", "teacher’s flip probability p₀", "linear")
        left, right, foot, top, colour = np.transpose(panel["series"][0]["areas"])
        self.assert_same_places(panel["colour"], colour, column(rows, "rate"), COLOUR)
        for low, name, high in (left, "alpha", right), (foot, "teacher_flip", top):
            self.assertTrue(np.all((low - 1e-3 < column(rows, name))
                                   & (column(rows, name) < high + 1e-2)))
        self.assert_line(panel, panel["series"][-1], column(line, "alpha"),
                         column(line, "teacher_flip"))


class Sweep(CurveFigureTest):
    def assert_shows_means(self, panel, k, rows, x, measured, error, predicted):
        """The means of curve k with their bars, and before them the marks of their predictions."""
        prediction, means = having(panel, "marks")[2 * k:2 * k + 2]
        self.assert_marks(panel, means, x, column(rows, measured), column(rows, error))
        self.assert_marks(panel, prediction, x, column(rows, predicted))
        sample = self.key["series"][k]
        self.assertEqual([means[part] for part in ("colour", "point_type")],
                         [sample[part] for part in ("colour", "point_type")])

    def test_every_panel_has_its_means_and_their_predictions(self):
        rows, panels = self.draw("sweep", "N=1024", "SEEDS=3", "ALPHA=2 3 4", "NOISE=0.01 0.1",
                                 "STEPS=15")
        self.assertEqual(list(panels), [ERROR, RATE, STEPS, SIGNS])
        self.assertIn("hadamard, probit, N = 1024, 3 seeds", self.texts)
        curves = read_csv(self.stem.with_suffix(".curves.csv"))
        for k in 0, 1:
            own, curve = rows[3 * k:3 * k + 3], curves[40 * k:40 * k + 40]
            for title, name, measured in ((ERROR, "relative_mse", ""),
                                          (STEPS, "steps", "_measured"),
                                          (SIGNS, "leave_one_out_error", "")):
                self.assert_shows_means(panels[title], k, own, [2, 3, 4], name + measured,
                                        f"{name}_standard_error", f"{name}_predicted")
            self.assert_shows_means(panels[RATE], k, own, [2, 3, 4], "mu_measured",
                                    "mu_standard_error", "mu_rho")
            self.assert_line(panels[ERROR], having(panels[ERROR], "lines")[k],
                             column(curve, "alpha"), column(curve, "relative_mse"))

    def test_a_damped_rate_is_drawn_against_the_prediction_in_the_table(self):
        rows, panels = self.draw("sweep", "ALPHA=4", "DAMPING=0 0.2 0.6", "ALGORITHM=fixed vamp",
                                 "SEEDS=3")
        self.assertEqual(list(panels), [RATE, STEPS])
        self.assertEqual([titled(self.key, name)["colour"] for name in ("fixed matrix", "VAMP")],
                         [FIXED, VAMP])
        for k in 0, 1:
            own = rows[3 * k:3 * k + 3]
            self.assert_shows_means(panels[RATE], k, own, [0, 0.2, 0.6], "mu_measured",
                                    "mu_standard_error", "mu_predicted")
            joined = having(panels[RATE], "marks")[2 * k]
            self.assert_same_places(panels[RATE]["y"], corners(joined)[:, 1],
                                    column(own, "mu_predicted"))

    def test_the_means_in_time(self):
        rows, panels = self.draw("sweep", "N=1024", "SEEDS=3", "STEPS=1..8", "ALGORITHM=fixed vamp")
        for k in 0, 1:
            for title, name in (ERROR, "relative_mse"), (DELTA, "delta"):
                self.assert_shows_means(panels[title], k, rows[8 * k:8 * k + 8], range(1, 9), name,
                                        f"{name}_standard_error", f"{name}_predicted")


class ForAPaper(CurveFigureTest):
    def test_a_copy_of_the_script_draws_the_figure_with_no_other_file(self):
        self.draw("theory", "ALPHA=2 4", "NOISE=0.01 0.1")
        (self.dir / "elsewhere").mkdir()
        shutil.copy(self.stem.with_suffix(".gp"), self.dir / "elsewhere/mine.gp")
        self.assertEqual(self.call(["gnuplot", "mine.gp"], cwd=self.dir / "elsewhere").stderr, "")
        self.assertTrue((self.dir / "elsewhere/theory-edited.pdf").read_bytes().startswith(b"%PDF"))
        # Run where it lies, it leaves make's own files alone.
        self.call(["gnuplot", "theory.gp"], cwd=self.stem.parent)
        self.make("theory", "ALPHA=2 8")

    def test_a_users_text_stays_text(self):
        name = "a_b^c@{d}&`touch made`'\"; system 'touch made' #$x%"
        (self.dir / name).write_text("1\n2.5\n")
        self.stage("theory-curves", "--output", name,
                   f"ensemble=haar,eigenvalues={name},alpha=2..4")
        self.call(["gnuplot", f"./{name}.gp"])
        self.assertTrue((self.dir / f"{name}-edited.pdf").exists())
        self.call(["gnuplot", "-e", "output_format = 'svg'; set output '.t.svg'", f"./{name}.gp"])
        self.figure("t")
        self.assertIn(name, self.texts)
        self.assertFalse((self.dir / "made").exists())
        shutil.copy(self.dir / f"{name}.tex", self.dir / "t.tex")
        self.compile_if_latex_is_installed("t.tex")

    def compile_if_latex_is_installed(self, *tables):
        if shutil.which("pdflatex") is None:
            return
        inputs = "".join(f"\\input{{{table}}}" for table in tables)
        (self.dir / "paper.tex").write_text(
            f"\\documentclass{{article}}\\begin{{document}}{inputs}\\end{{document}}")
        log = self.call(["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "paper"]).stdout
        self.assertNotIn("too large", log)
        for points in re.findall(r"Overfull \\hbox \(([\d.]+)pt", log):
            self.assertLess(float(points), 10)

    def test_the_latex_tables_are_compact_and_compile(self):
        rows, _ = self.draw("sweep", "N=1024", "SEEDS=3", "DAMPING=0 0.9", "NOISE=1e-5")
        table = self.stem.with_suffix(".tex").read_text()
        caption, body = table.split("\\begin{tabular}", 1)
        self.assertIn(r"$N$~=~$1024$, $\alpha$~=~$2$, $\sigma_0^2$~=~$10^{-5}$", caption)
        self.assertNotIn("hadamard", body)
        mean, error = re.search(r"\n\$0\$ & \S+ & \$(\S+) \\pm (\S+)\$", body).groups()
        self.assertAlmostEqual(float(error) / float(rows[0]["mu_standard_error"]), 1, delta=0.05)
        self.assertAlmostEqual(float(mean), float(rows[0]["mu_measured"]), delta=float(error) / 10)
        self.assertIn("early steps only", body)
        self.assertIn(f"{float(rows[1]['early_ratio_predicted']):#.4g}", body)
        self.make("theory", "ALPHA=0.5..32", "NOISE=1e-6 0.01 0.1 1 10")
        self.compile_if_latex_is_installed("figures/sweeps/sweep.tex", "figures/theory/theory.tex")
