"""compare --trajectory on the tutorial's NumPy code: bugs are found, correct runs not blamed."""
import contextlib
import json
import os
import re

import numpy as np
from harness import ROOT, PipelineTest

SECTION = (ROOT / "docs/tutorial.md").read_text().split("Judge your own code")[1]
CODE = re.search(r"```python\n(.*?)```", SECTION, re.S)[1]
SAVE = 'np.save("mine.npy", rho)'
SETTINGS = (1000, 2, 0.01), (600, 0.5, 0.1), (1500, 6, 0.001)  # N, alpha, noise variance

# The right text and the wrong one, the first step that differs, and words of the likely cause.
BUGS = {
    "swapped labels": ("nu, width", "y = -y\nnu, width", 1, "the sign"),
    "shuffled sites": (SAVE, SAVE.replace("rho", "rho[:, ::-1]"), 1, "another order"),
    "another instance": ('np.load("dense/X.npy"), np.load("dense/y.npy")',
                         'np.load("other/X.npy"), np.load("other/y.npy")', 1, "another instance"),
    "lambda too large": ('rs["lambda"] *', '1.2 * rs["lambda"] *', 1, "look at A"),
    "nu too large": ("G = ", "nu *= 1.05\nG = ", 1, "A is right"),
    "weak Onsager term": ("m / eta - rho[t]", "m / eta - 0.98 * rho[t]", 2, "the term -rho"),
    "no Onsager term": ("m / eta - rho[t]", "m / eta", 2, "the term -rho"),
    "chi for eta": ("m / eta", 'm / rs["chi"]', 1, "A is right"),
    "deviation for variance": (" + 1 / rs", " ** 0.5 + 1 / rs", 1, "the noise variance"),
    "wrong slope of m": ("r * (z + r)", "r * r", 2, "depend on rho"),
    "A keeps its trace": (' / rs["chi"] - f', ' / rs["chi"]', 1, "look at A"),
    "eta off by one": ("    f = m", "    eta *= len(y) / (len(y) - 1)\n    f = m", 1, "A is right"),
    "eta frozen": ("    f = m", "    eta = kept = eta if t < 3 else kept\n    f = m", 4,
                   "not renewed"),
    "loop ends early": ("range(30)", "range(29)", 30, "ends early"),
    "stops at a tolerance": (SAVE, "rho[8:] = rho[7]\n" + SAVE, 8, "ends early"),
    "saves rho/nu": (SAVE, SAVE.replace("rho", "rho / nu"), 1, "as if it were rho/nu"),
    "no first row": (SAVE, SAVE.replace("rho", "rho[1:]"), 0, "first row is missing"),
}
PLAIN_TO_THE_THEORY = "swapped labels", "shuffled sites", "another instance", "saves rho/nu"

IN_FLOATS = "X, y, G, rho = (a.astype(np.float32) for a in (X, y, G, rho))\nfor t"
CORRECT = {
    "double precision": (SAVE, SAVE),
    "saved as floats": (SAVE, SAVE.replace("rho", "rho.astype(np.float32)")),
    "computed in floats": ("for t", IN_FLOATS),
    "product in floats": ("(f @ X)", "(f.astype(np.float32) @ X.astype(np.float32))"),
    "written with %g": (SAVE, 'np.savetxt("mine.npy", rho, fmt="%g")'),
    "written with %f": (SAVE, 'np.savetxt("mine.npy", rho, fmt="%f", delimiter=",")'),
}


class BugTest(PipelineTest):
    def prepare(self, samples, alpha, noise, iterate=True):
        self.noise, self.env = noise, {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
        for run, seed in ("dense", 1), ("other", 2):
            self.stage("generate-data", run, "--ensemble", "gaussian", "--samples", samples,
                       "--alpha", alpha, "--noise-variance", noise, "--seed", seed)
        self.stage("solve-RS", "dense")
        for program in ["dft-theory"] + ["iterate"] * iterate:
            self.stage(program, "dense", "--steps", 30)

    def judged(self, right, wrong, *options, status=0):
        """Runs the changed code. Returns compare's JSON, and its explanation."""
        self.assertEqual(CODE.count(right), 1, right)
        with contextlib.ExitStack() as stack, np.errstate(all="ignore"):
            stack.callback(os.chdir, os.getcwd())
            os.chdir(self.dir)
            exec(CODE.replace(right, wrong).replace("0.01", str(self.noise)), {})
        if status == 1:  # A bug can make the run diverge. compare then asks for the finite rows.
            rho = np.load(self.dir / "mine.npy")
            np.save(self.dir / "mine.npy", rho[np.isfinite(rho).all(axis=1)])
        result = self.stage("compare", "dense", "--trajectory", "mine.npy", *options, status=status)
        return json.loads(result.stdout or "null"), result.stderr


class Family(BugTest):
    def test_every_bug_is_found_and_no_correct_run_is_blamed(self):
        for setting in SETTINGS:
            self.prepare(*setting)
            for name, (right, wrong, step, cause) in BUGS.items():
                with self.subTest(name, setting=setting):
                    plain = name in PLAIN_TO_THE_THEORY
                    found, said = self.judged(right, wrong, "--strict",
                                              *["--no-surrogates"] * (not plain), status=1)
                    self.assertEqual(found["first_difference"], step)
                    self.assertIn(f"the first difference is at step {step}", said)
                    self.assertRegex(said, "(?s)Likely cause: .*" + cause.replace(" ", r"\s"))
                    self.assertEqual(found["verdict"] == "disagrees", plain)
            for name, change in CORRECT.items():
                with self.subTest(name, setting=setting):
                    found, said = self.judged(*change, "--strict")
                    self.assertIsNone(found["first_difference"])
                    self.assertIsNotNone(found["mu_measured"])
                    self.assertNotIn("Likely cause", said)


class Explanation(BugTest):
    def test_without_iterate_the_theory_still_finds_plain_causes(self):
        self.prepare(4000, 2, 0.01, iterate=False)
        for name in PLAIN_TO_THE_THEORY:
            found, said = self.judged(*BUGS[name][:2])
            self.assertEqual((found["verdict"], found["first_difference"]), ("disagrees", None))
            self.assertRegex(said.replace("\n", " "),
                             rf"is out is kappa\(1\).*`iterate dense --steps 30`.*{BUGS[name][3]}")
        for name in "computed in floats", "written with %g":
            found, said = self.judged(*CORRECT[name])
            self.assertEqual(found["verdict"], "agrees")
        self.assertIn("6 significant digits", said)
        kappa, c_rho, delta = (np.load(self.dir / f"dense/{name}.npy")
                               for name in ("kappa", "c_rho", "delta"))
        rho, theta = np.loadtxt(self.dir / "mine.npy"), np.load(self.dir / "dense/theta.npy")
        row = (kappa[2], rho[2] @ theta / (theta @ theta), c_rho[2, 2], np.mean(rho[2] ** 2),
               delta[2], np.mean((rho[2] - rho[1]) ** 2))
        self.assertRegex(said, r"\n2[ |]+" + "[ |]+".join(f"{value:#.4g}" for value in row))

    def test_a_file_that_cannot_be_judged_gets_one_line(self):
        self.prepare(200, 2, 0.01)
        for saving, words in [(SAVE.replace("rho", "rho.T"), "looks transposed"),
                              ("rho[7:] = np.nan; " + SAVE, "rho(7) is not finite"),
                              ('rho[3:] = -np.inf; np.savetxt("mine.npy", rho)', "rho(3) is not")]:
            _, said = self.judged(SAVE, saving, status=2)
            self.assertEqual(len(said.splitlines()), 1)
            self.assertIn(words, said)

    def test_two_runs_are_not_compared_where_chance_sets_them_apart(self):
        for ensemble, options, words in (("haar", [], "stores no matrix"),
                                         ("hadamard", ["--update-share", 0.8],
                                          "draws its own sites")):
            self.generate(ensemble)
            self.stage("solve-RS", self.run_dir)
            for program in "iterate", "dft-theory":
                self.stage(program, self.run_dir, "--steps", 12, *options)
            np.save(self.dir / "near.npy", 1.001 * np.load(self.run_dir / "rho.npy"))
            result = self.stage("compare", self.run_dir, "--trajectory", "near.npy", "--strict")
            self.assertIn(words, result.stderr.replace("\n", " "))

    def test_strict_also_holds_a_runs_own_trajectory_to_the_theory(self):
        for ensemble, status in ("hadamard", 0), ("hadamard-literal", 1):
            self.generate(ensemble)
            self.finish(12)
            self.stage("compare", self.run_dir, "--strict", status=status)
