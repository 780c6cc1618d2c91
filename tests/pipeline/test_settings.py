"""Every setting that the options accept gives a figure or a plain reason."""
import os
import random
import re

from harness import PipelineTest

# The limits of each option are among its values. More draws make a longer search.
VALUES = {
    "N": (1, 2, 4, 16, 64, 128),
    "ALPHA": (1e-6, 0.01, 0.5, 1, 1.01, 2, 8, 64, 1e6),
    "NOISE": (0, 1e-300, 1e-12, 1e-3, 0.1, 10, 1e6, 1e12),
    "LIKELIHOOD": ("probit", "logistic", "gaussian", "laplace"),
    "STEPS": (1, 2, 3, 6, 12),
    "SPECTRUM": ("empirical", "limit"),
    "SEED": (0, 1, 2, 2**64 - 1),
}
# make run takes these too. Each is left out of most draws, or few would get past the options.
FURTHER = {
    "FLIP": (0, 1e-9, 0.01, 0.2, 0.499),
    "TEACHER_LIKELIHOOD": VALUES["LIKELIHOOD"],
    "TEACHER_NOISE": (0, 1e-3, 0.1, 10, 1e6),
    "TEACHER_FLIP": (0, 0.1, 0.4, 0.499),
    "TEACHER_SCALE": (1e-6, 0.1, 4, 1e6),
    "REPLICA": ("assumed", "true"),
    "DAMPING": (0, 0.5, 0.999),
    "UPDATE_SHARE": (0.001, 0.3, 1),
}
ENSEMBLES = ("hadamard", "hadamard-literal", "gaussian", "gaussian-implicit", "haar", "haar@1e6")
DRAWS = int(os.environ.get("TAPDYN_DRAWS", 20))
STAGES = "generate-data: ", "solve-RS: ", "iterate: ", "dft-theory: ", "compare: "


class Settings(PipelineTest):
    def draws(self, figure, settings):
        """Whether the figure, or make run's, is drawn. If it is not, a stage must have said why,
        in our words."""
        target = "run" if figure == "run" else f"figures/quick/{figure}.png"
        words = [f"{name}={value}" for name, value in settings.items()]
        result = self.make(target, "-j1", *words, status=None, timeout=600,
                           env={"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"})
        if result.returncode == 0:
            printed = re.search(r"^Figure: (.*)\.pdf", result.stdout, re.M)
            png = self.dir / (f"{printed[1]}.png" if printed else target)
            self.assertTrue(png.read_bytes().startswith(b"\x89PNG"))
            return True
        *_, reason, last = result.stderr.splitlines()
        self.assertRegex(last, r"Error [12]$", result.stderr)
        self.assertTrue(reason.startswith(STAGES), result.stderr)
        self.assertNotRegex(reason, r"(?i)boost|json\.exception|std::|lapack|\bnan\b")
        return False

    def test_a_covariance_that_leaves_nothing_to_iterate_is_drawn(self):
        self.assertTrue(self.draws("fig2", {"N": 64, "ALPHA": 1}))

    def test_random_settings(self):
        generator, drawn = random.Random(1), 0
        for _ in range(DRAWS):
            figure = generator.choice(("fig1", "fig2"))
            settings = {name: generator.choice(values) for name, values in VALUES.items()}
            # Most draws should get past the options, and none should take much memory.
            if figure == "fig2" and settings["ALPHA"] < 1:
                settings["ALPHA"] = 1 / settings["ALPHA"]
            if settings["ALPHA"] > settings["N"] and generator.random() < 0.8:
                settings["ALPHA"] = settings["N"]
            if settings["ALPHA"] == 1e-6:
                settings["N"] = 1
            if figure == "fig1":
                settings["K2"] = 1  # The other model's options are checked too.
            with self.subTest(figure=figure, **settings):
                drawn += self.draws(figure, settings)
        self.assertGreater(drawn, DRAWS / 4)

    def test_random_settings_of_make_run(self):
        generator, drawn = random.Random(1), 0
        for _ in range(DRAWS):
            settings = {name: generator.choice(values) for name, values in VALUES.items()}
            settings.update(ENSEMBLE=generator.choice(ENSEMBLES),
                            ALGORITHM=generator.choice(("fixed", "vamp")))
            binary = settings["LIKELIHOOD"] in ("probit", "logistic")
            for name, values in FURTHER.items():
                if generator.random() < 0.3 and (binary or "FLIP" not in name):
                    settings[name] = generator.choice(values)
            least = 0.01 if settings["ENSEMBLE"].startswith("gaussian") else 1
            settings["ALPHA"] = min(max(settings["ALPHA"], least), settings["N"])
            with self.subTest(**settings):
                drawn += self.draws("run", settings)
        self.assertGreater(drawn, DRAWS / 4)
