"""make outlook at a small size: its simulations against its theory, and what its figures show."""
from harness import read_csv
from outlook_figures import OutlookFigures

FIGURES = "race", "winners", "phases", "schedules", "learning"

# With 8 seeds, chance alone puts one mean in 640 further from its prediction (Student's t).
STANDARD_ERRORS = 5
# A count of steps is whole, so all seeds may give the same one.
WHOLE_STEP = 1


def agrees(row, theory=None, slack=0):
    theory = float(row["theory"] if theory is None else theory)
    tolerance = STANDARD_ERRORS * float(row["standard_error"]) + slack
    return abs(float(row["measured"]) - theory) <= tolerance


class Outlook(OutlookFigures):
    def check_winners(self, text):
        """A cell of each kind that the advice rests on."""
        cells = {}
        for line in filter(None, text.split("\n\n\n", 1)[1].splitlines()):
            if line.startswith("#"):
                panel = line[2:].split(":")[0]
            else:
                alpha, noise, *cells[panel, alpha, noise] = map(float, line.split())
        self.assertEqual(len(cells), 8 * 24)
        fixed, vamp = 1, 2
        self.assertLess(cells["probit, scale 1, tight", 8, 0.01][1], 1.4)  # Plain VAMP has 3.
        self.assertNotEqual(cells["probit, scale 1, loose", 8, 0.01][0], fixed)
        self.assertEqual(cells["probit, scale 0.5, tight", 8, 0.01][0], vamp)
        _, lead, error = cells["laplace, scale 1, tight", 4, 1e-4]
        self.assertLess(lead, 1.2)  # of pinned and VAMP
        self.assertGreater(error, 1000)

    def check_extrapolation(self, rows):
        """Plain VAMP may stop at 1000 steps, short of its own end, so the distance is loose."""
        for quantity, most in [("extrapolated vamp: distance from vamp", 1e-3),
                               ("extrapolated vamp: steps less vamp's", WHOLE_STEP)]:
            worst = [float(row["measured"]) for key, row in rows.items() if key[0] == quantity]
            self.assertEqual(len(worst), 4)
            self.assertLessEqual(max(worst), most, quantity)

    def test_the_figures_are_drawn_and_the_simulations_meet_their_own_theory_alone(self):
        small = "outlook", "N=4096", "K=64"
        self.assertNotIn("ignored", self.make(*small).stderr)
        folder = self.dir / "figures/outlook"
        for name in FIGURES:
            self.assertTrue((folder / f"{name}.png").read_bytes().startswith(b"\x89PNG"))
            self.assertTrue((folder / f"{name}.pdf").read_bytes().startswith(b"%PDF"))
        rows = self.numbers = {(row["quantity"], row["setting"]): row
                               for row in read_csv(folder / "numbers.csv")}
        for figure in sorted(folder.glob("*.png")):
            with self.subTest(figure.stem):  # A figure without such a method fails.
                getattr(self, f"check_{figure.stem}_figure")(*self.figure(figure))

        # The theory gives VAMP's steps only up to a coefficient, so they are not held to it.
        held = {key: row for key, row in rows.items() if key[0] != "vamp steps"
                and key[0] != "share that converged" and key[1] != "alpha 200"
                and row["figure"] != "winners"}
        self.assertEqual({row["figure"] for row in held.values()}, set(FIGURES) - {"winners"})
        for key, row in held.items():
            with self.subTest(key):
                self.assertTrue(agrees(row, slack=WHOLE_STEP * (key[0] == "fixed steps")), row)
        self.assertEqual(round(float(rows["alpha times error", "alpha 200"]["theory"]), 3), 0.442)

        line, damped, sequential = "flips at the AT line", "damped rate", "sequential rate"
        for measured, other in [
                (("vamp rate", "alpha 8"), ("fixed rate", "alpha 8")),
                (("vamp steps", "alpha 8"), ("fixed steps", "alpha 8")),
                ((line, "alpha 8"), (line, "alpha 4")),
                ((damped, "matched, damping 0.2"), (damped, "matched, damping 0.1")),
                ((damped, "mismatched, damping 0.4"), (damped, "matched, damping 0.4")),
                ((sequential, "matched, update share 0.6"), (damped, "matched, damping 0.4")),
                (("alpha times error", "alpha 2"), ("alpha times error", "alpha 1"))]:
            with self.subTest(measured=measured, theory=other):
                self.assertFalse(agrees(rows[measured], rows[other]["theory"]))
        # At this size plateaus scatter widely, and can be told from rest but not from each other.
        self.assertFalse(agrees(rows["plateau", "alpha 4, flips 0.4"], 0))

        self.check_extrapolation(rows)
        self.check_winners((folder / "winners.dat").read_text())

        self.assertEqual(self.make(*small).stderr, "")
        self.make("clean")
        self.assertFalse((self.dir / "data/cache").exists())

    def test_a_bad_value_is_refused_before_any_run(self):
        for name, value in ("N", "1000"), ("N", "512"), ("K", "1+1"), ("K", "2"), ("SEEDS", "1"):
            with self.subTest(name=name, value=value):
                message = self.make("outlook", f"{name}={value}", status=2).stderr
                self.assertIn(f"{name} is '{value}'", message)
                self.assertFalse((self.dir / "data/cache/sweeps").exists())
