"""The programs against the NumPy baseline, which shares no code with them."""
import json
import sys

import numpy as np
from harness import ROOT, PipelineTest, read_json

sys.path.insert(0, str(ROOT / "tests" / "bench"))
from baseline import models, pipeline, theory  # noqa: E402

# The accuracy that the theory's quadrature promises. Rounding alone stays far below it.
TOLERANCE = 1e-9
RS_NAMES = {"q": "q", "chi": "chi", "lambda": "lam", "nu": "nu", "kappa": "kappa",
            "sigma_a2": "sigma_a2", "mu_rho": "mu_rho", "at": "at"}


class CrossCheck(PipelineTest):
    def load(self, name):
        return np.load(self.run_dir / f"{name}.npy")

    def assert_array(self, name, expected):
        """Entries pass through zero, so the error is taken relative to the array's scale."""
        np.testing.assert_allclose(self.load(name), expected, rtol=0, err_msg=name,
                                   atol=TOLERANCE * np.sqrt(np.mean(expected**2)))

    def assert_rs(self, found, rs):
        for key, name in RS_NAMES.items():
            np.testing.assert_allclose(found[key], getattr(rs, name), rtol=TOLERANCE, err_msg=key)

    def assert_same_run(self, model, spectrum, kind):
        self.finish(40, kind)
        rs = theory.solve_rs(spectrum, 0.01)
        self.assert_rs(read_json(self.run_dir / "rs.json"), rs)
        rho, m = pipeline.iterate(model, self.load("y"), rs, 40)
        self.assert_array("rho", rho)
        self.assert_array("m", m)
        for name, array in zip(("c", "kappa", "delta"), pipeline.measure(rho, self.load("theta"))):
            self.assert_array(f"{name}_measured", array)

    def test_gaussian_trajectories_agree(self):
        for samples, features in (601, 300), (300, 601), (257, 257):
            self.generate("gaussian", samples, features)
            model = models.Dense(self.load("X"))
            limit = models.limit_spectrum("gaussian", samples / features)
            for kind, spectrum in ("empirical", model.spectrum), ("limit", limit):
                with self.subTest(samples=samples, features=features, spectrum=kind):
                    self.assert_same_run(model, spectrum, kind)

    def test_hadamard_trajectories_agree(self):
        # The last size is past the cache, where the transform works in blocks.
        for ensemble, samples, features in (("hadamard", 512, 100), ("hadamard-literal", 1024, 512),
                                            ("hadamard", 2**17, 2**16)):
            with self.subTest(ensemble=ensemble, samples=samples):
                self.generate(ensemble, samples, features)
                model = models.Hadamard(self.load("signs"), self.load("columns"))
                self.assert_same_run(model, model.spectrum, "empirical")

    def assert_same_theory(self, ensemble, samples, features, noise, steps, grid):
        self.generate(ensemble, samples, features, "--noise-variance", noise)
        found = json.loads(self.stage("solve-RS", self.run_dir, "--spectrum", "limit").stdout)
        self.stage("dft-theory", self.run_dir, "--steps", steps)
        rs = theory.solve_rs(models.limit_spectrum(ensemble, samples / features), noise)
        self.assert_rs(found, rs)
        for name, array in zip(("c_rho", "kappa"), theory.two_time(rs, steps, grid)):
            np.testing.assert_allclose(self.load(name), array, rtol=TOLERANCE, err_msg=name)

    def test_theory_agrees_on_the_grid_that_the_benchmark_times(self):
        for ensemble in "gaussian", "hadamard":
            with self.subTest(ensemble=ensemble):
                self.assert_same_theory(ensemble, 64, 32, 0.01, 60, theory.WORKING)

    def test_theory_agrees_at_extremes_of_alpha_and_noise(self):
        # At alpha = 100 without noise the baseline's uniform grid has millions of nodes for each
        # pair of times, so it takes few steps there, and is only as fine as 1e-11 needs.
        grid = 0.7, 7.5
        for model in ("gaussian", 10, 100), ("gaussian", 100, 1), ("hadamard", 1024, 10):
            for noise in 0, 0.01, 10:
                with self.subTest(model=model, noise=noise):
                    steps = 4 if noise == 0 and model[1] > model[2] else 12
                    self.assert_same_theory(*model, noise, steps, grid)
