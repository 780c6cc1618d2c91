"""Expectation propagation and its predictions, against exact answers."""
import csv

import numpy as np
from numpy.testing import assert_allclose
from scipy.special import expit, ndtr

from harness import read_json
from own_data import OwnDataTest, rbf

NOISE = 0.25
LAPLACE_WIDTH = np.sqrt(NOISE / 2)
DENSITIES = {
    "probit": lambda y, theta: ndtr(y * theta / np.sqrt(NOISE)),
    "logistic": lambda y, theta: expit(y * theta * np.pi / np.sqrt(3 * NOISE)),
    "laplace": lambda y, theta: np.exp(-abs(y - theta) / LAPLACE_WIDTH) / (2 * LAPLACE_WIDTH),
}


def integrate(x, y, density):
    """The posterior's means, variances and log evidence, on a grid over two weights."""
    grid, step = np.linspace(-8, 8, 800, retstep=True)
    w = np.stack(np.meshgrid(grid, grid)).reshape(2, -1)
    theta = x @ w
    mass = density(y[:, None], theta).prod(axis=0) * np.exp(-(w ** 2).sum(axis=0) / 2)
    mean = theta @ mass / mass.sum()
    variance = theta ** 2 @ mass / mass.sum() - mean ** 2
    return mean, variance, np.log(mass.sum() * step ** 2 / (2 * np.pi))


def regression(k, y, cross, prior):
    """Gaussian process regression at the samples that have these covariances."""
    c = k + NOISE * np.eye(len(y))
    gain = np.linalg.solve(c, cross.T).T
    log_evidence = -(y @ np.linalg.solve(c, y) + np.linalg.slogdet(2 * np.pi * c)[1]) / 2
    return gain @ y, prior - (gain * cross).sum(axis=1), log_evidence


class Posterior(OwnDataTest):
    def test_gaussian_noise_gives_the_closed_form(self):
        for samples, features in ((40, 5), (20, 50)):
            x, _ = self.problem(samples, features)
            x[3], x[4] = 0, x[5]
            y, k = self.rng.normal(size=samples), x @ x.T
            for kind, matrix in (("--design", x), ("--kernel", k)):
                self.read(matrix, y, "--likelihood", "gaussian", kind=kind)
                for found, exact in zip(self.ep(), regression(k, y, k, np.diag(k))):
                    assert_allclose(found, exact, atol=1e-10)

    def test_independent_samples_are_exact(self):
        x, y = np.array([[1.3, 0], [0, 0.4], [0, 0]]), np.array([1.0, -1, 1])
        for name, density in DENSITIES.items():
            self.read(x, y, "--likelihood", name)
            # The grid is exact for a smooth density, and of second order at a kink.
            error = (1.3 * 16 / 799 / LAPLACE_WIDTH) ** 2 / 6 if name == "laplace" else 1e-9
            for found, exact in zip(self.ep(), integrate(x, y, density)):
                assert_allclose(found, exact, atol=error)

    def test_correlated_samples_are_close_to_exact(self):
        x, y = self.problem(6, 2)
        for name, density in DENSITIES.items():
            self.read(x, y, "--likelihood", name)
            (m, variance, log_evidence), exact = self.ep(), integrate(x, y, density)
            # EP's own error: it is an approximation, known to be best in the mean.
            self.assertLess(max(abs(m - exact[0]) / np.sqrt(exact[1])), 0.03)
            assert_allclose(variance, exact[1], rtol=0.1)
            assert_allclose(log_evidence, exact[2], atol=0.03)

    def test_without_noise_the_evidence_is_an_orthant_probability(self):
        self.read(np.array([[1, 0.5], [0.5, 1]]), np.ones(2), kind="--kernel", noise=0)
        assert_allclose(np.exp(self.ep()[2]), 1 / 4 + np.arcsin(0.5) / (2 * np.pi), rtol=0.01)

    def test_impossible_labels_fail_with_the_cause(self):
        x, y = self.problem()
        self.read(np.r_[x, x], np.r_[y, -y], noise=0)
        failure = self.stage("iterate", self.run_dir, "--algorithm", "ep", status=1)
        self.assertIn("positive noise variance", failure.stderr)

    def test_the_advice_on_predicting_from_too_few_steps_works(self):
        x, y = self.problem()
        self.read(x, y)
        predict = "iterate", self.run_dir, "--predict", self.save("new.csv", x[:3])
        early = self.stage(*predict, "--algorithm", "ep", "--steps", 1)
        self.assertIn("pass --algorithm ep with more --steps", early.stdout + early.stderr)
        late = self.stage(*predict, "--algorithm", "ep", "--steps", 200)
        self.assertNotIn("had not converged", late.stdout + late.stderr)

    def test_the_answer_does_not_depend_on_damping(self):
        self.read(*self.problem())
        assert_allclose(self.ep("--damping", 0.7)[0], self.ep()[0], atol=1e-8)

    def test_it_converges_where_the_prior_dwarfs_the_noise(self):
        for features in (5, 100):
            x, y = self.problem(60, features)
            for likelihood in ("probit", "logistic", "gaussian", "laplace"):
                with self.subTest(features=features, likelihood=likelihood):
                    self.read(3000 * np.r_[x, x], np.r_[y, -y], "--likelihood", likelihood,
                              noise=0.01)
                    m, variance, _ = self.ep()
                    assert_allclose(m / np.sqrt(variance), 0, atol=1e-5)  # by symmetry

    def test_parallel_steps_and_sweeps_reach_one_answer(self):
        """A kernel of high rank gets parallel steps, unless there is damping."""
        x, y = self.problem(90, 6)
        x[1], y[1] = x[0], -y[0]
        k = rbf(x, x, 1)
        k[2], k[:, 2] = 0, 0
        for likelihood, noise in (("probit", 0.25), ("probit", 1e-4), ("logistic", 0.01),
                                  ("laplace", 0.01), ("gaussian", 1e-5)):
            with self.subTest(likelihood=likelihood, noise=noise):
                self.read(k, y, "--likelihood", likelihood, kind="--kernel", noise=noise)
                parallel = self.ep()
                summary = read_json(self.run_dir / "ep" / "summary.json")
                self.assertEqual(summary["rank"], 90, "the kernel was not factorised")
                self.assertEqual(len(self.array("ep/rho")), summary["steps"] + 1)
                for found, swept in zip(parallel, self.ep("--damping", 1e-9)):
                    # 1e-8 is the accuracy that is asked of the parallel steps.
                    assert_allclose(found, swept, rtol=1e-8, atol=1e-8)

    def test_sweeps_take_over_where_parallel_steps_would_lose_digits(self):
        x, _ = self.problem(40, 6)
        x[1], y = x[0], self.rng.normal(size=40)
        self.read(rbf(x, x, 1), y, "--likelihood", "gaussian", kind="--kernel", noise=1e-12)
        m, variance, _ = self.ep()
        self.assertEqual(read_json(self.run_dir / "ep" / "summary.json")["rank"], 39)
        assert_allclose(m, np.r_[[y[:2].mean()] * 2, y[2:]], atol=1e-7)
        assert_allclose(variance, np.r_[0.5, 0.5, [1] * 38] * 1e-12, rtol=1e-4)

    def test_label_flips_are_refused_by_name(self):
        self.read(*self.problem(), "--flip", 0.1)
        for program, *options in (["iterate", "--algorithm=ep"], ["analyse-run"],
                                  ["fit-model", "--design=matrix.npy", "--flip=0.1"]):
            self.refused(["log-concave", "label flips"], program, self.run_dir, *options)

    def test_a_short_run_says_that_it_stopped_early(self):
        self.read(*self.problem())
        self.stage("iterate", self.run_dir, "--algorithm", "ep", "--steps", 2)
        self.assertEqual(read_json(self.run_dir / "ep" / "summary.json")["stop"], "step limit")

    def test_every_ensemble_and_likelihood_converges_to_a_calibrated_posterior(self):
        for ensemble, likelihood, noise in (
                ("gaussian", "probit", 0), ("gaussian-implicit", "logistic", 0.01),
                ("haar", "laplace", 1e-4), ("hadamard", "gaussian", 1e-8),
                ("hadamard-literal", "probit", 0.01)):
            with self.subTest(ensemble):
                self.generate(ensemble, 256, 128, "--likelihood", likelihood,
                              "--noise-variance", noise)
                m, variance, _ = self.ep()
                ratio = np.sum((m - self.array("theta")) ** 2) / variance.sum()
                self.assertAlmostEqual(ratio, 1, delta=4 * np.sqrt(2 / 128))


class Predictions(OwnDataTest):
    def predict(self, rows, *more):
        self.stage("iterate", self.run_dir, "--predict", self.save("new.csv", rows), *more)
        with open(self.run_dir / "ep" / "predictions.csv", newline="") as file:
            table = list(csv.DictReader(file))
        return {key: np.array([float(row[key]) for row in table]) for key in table[0]}

    def test_new_rows_are_prepared_as_the_fitted_ones_were(self):
        for features, options, kernel in (
                (4, ["--intercept"], lambda a, b: a @ b.T + 1), (50, [], lambda a, b: a @ b.T),
                (4, ["--rbf", "--length-scale", 2], lambda a, b: rbf(a, b, 2)),
                (50, ["--intercept-variance", 0.6], lambda a, b: a @ b.T + 2),
                (4, ["--rbf", "--length-scale", 2, "--intercept"], lambda a, b: rbf(a, b, 2) + 1)):
            x = 7 + 30 * self.problem(40, features)[0]
            y = 100 + 5 * self.rng.normal(size=30)
            self.read(x[:30], y, "--likelihood", "gaussian", "--standardise",
                      "--standardise-labels", "--prior-scale", 0.3, *options)
            z = (x - x[:30].mean(axis=0)) / x[:30].std(axis=0)
            k = 0.3 * kernel(z, z)
            mean, variance, _ = regression(k[:30, :30], (y - y.mean()) / y.std(), k[30:, :30],
                                           np.diag(k)[30:])
            found = self.predict(x[30:], "--algorithm", "ep")
            assert_allclose(found["mean"], y.mean() + y.std() * mean, rtol=1e-9)
            assert_allclose(found["label_variance"], y.var() * (variance + NOISE), rtol=1e-9)

    def test_a_kernel_predicts_what_its_design_does(self):
        x, y = self.problem()
        options = "--prior-scale", 2, "--intercept-variance", 0.5
        self.read(x[:50], y[:50], *options)
        expected = self.predict(x[50:], "--algorithm", "ep")
        assert_allclose(expected["probability"],
                        ndtr(expected["mean"] / np.sqrt(NOISE + expected["variance"])))
        k = x @ x.T
        self.read(k[:50, :50], y[:50], *options, kind="--kernel")
        self.ep()
        variances = self.save("v.npy", np.diag(k)[50:])
        found = self.predict(k[50:, :50], "--predict-variances", variances)
        assert_allclose(found["probability"], expected["probability"], atol=1e-8)
        self.refused(["--predict-variances"], "iterate", self.run_dir, "--predict", "new.csv")

    def test_whitening_gives_zellners_prior_and_reaches_new_rows(self):
        x = 3 + self.rng.normal(size=(40, 4)) @ self.rng.normal(size=(4, 5)) * [1, 1e6, 1, 1e-6, 1]
        y = self.rng.normal(size=30)
        for options in [], ["--standardise"]:
            self.read(x[:30], y, "--likelihood=gaussian", "--whiten", "--prior-variance=1",
                      *options)
            z = (x - (x[:30].mean(axis=0) if options else 0)) / x[:30].std(axis=0)
            z /= np.linalg.norm(z[:30], axis=0)
            k = z @ np.linalg.pinv(z[:30].T @ z[:30], 1e-10) @ z.T
            k /= np.diag(k)[:30].mean()
            mean, variance, _ = regression(k[:30, :30], y, k[30:, :30], np.diag(k)[30:])
            found = self.predict(x[30:], "--algorithm", "ep")
            assert_allclose([found["mean"], found["variance"]], [mean, variance], atol=1e-6)
        self.refused(["--whiten needs more than"], "generate-data", self.run_dir, "--whiten",
                     "--design", self.save("wide.npy", x.T))

    def test_the_tool_for_ep_runs_no_other_algorithm(self):
        self.read(*self.problem())
        self.refused(["--algorithm is vamp", "only ep"], "iterate-ep", self.run_dir,
                     "--algorithm", "vamp")
        self.assertFalse((self.run_dir / "ep").exists())

    def test_a_stale_fit_or_other_columns_are_refused(self):
        x, y = self.problem()
        self.read(x, y)
        self.ep()
        self.refused(["x.csv"], "iterate", self.run_dir, "--predict", self.save("x.csv", x[:, 1:]))
        self.read(x, -y)
        self.refused(["stale"], "iterate", self.run_dir, "--predict", self.save("x.csv", x))
