"""The slips in the paper that docs/method.md lists, as far as they are numerical."""
import numpy as np
from harness import PipelineTest, read_json
from scipy.optimize import brentq
from scipy.stats import norm

NOISE = 0.01


def probit_moments(rho, y, nu):
    """m and m' of eqs. 6-7."""
    width = np.sqrt(NOISE + 1 / nu)
    z = y * rho / nu / width
    ratio = np.exp(norm.logpdf(z) - norm.logcdf(z))
    return rho / nu + y * ratio / (nu * width), 1 / nu - ratio * (z + ratio) / (nu * width) ** 2


class Slips(PipelineTest):
    def setUp(self):
        super().setUp()
        self.generate("gaussian", 400, 200)
        self.stage("solve-RS", self.run_dir)
        self.rs, self.y = read_json(self.run_dir / "rs.json"), np.load(self.run_dir / "y.npy")
        x = np.load(self.run_dir / "X.npy")
        self.covariance = x @ x.T

    def test_the_pseudo_inverse_of_a_singular_covariance_solves_neither_eq_4b_nor_eq_18(self):
        self.stage("iterate", self.run_dir, "--algorithm", "vamp", "--steps", 300,
                   "--tolerance", 1e-13)
        m, rho = (np.load(self.run_dir / f"vamp/{name}.npy") for name in ("m", "rho"))
        nu, rho = read_json(self.run_dir / "vamp/summary.json")["nu"], rho[-1]
        np.testing.assert_allclose(self.covariance @ (nu * m - rho), m, atol=1e-10)
        inverse = np.linalg.pinv(self.covariance, 1e-10, hermitian=True)
        residual = np.linalg.norm(nu * m - inverse @ m - rho) / np.linalg.norm(rho)
        self.assertAlmostEqual(residual, 0.3, delta=0.1)

        def r_transform(eigenvalues):  # Eqs. 8 and 10, at -chi.
            chi = self.rs["chi"]
            return 1 / chi + brentq(lambda z: np.mean(1 / (z - eigenvalues)) + chi, -1e3, -1e-9)

        eigenvalues = np.linalg.eigvalsh(inverse)
        self.assertLess(r_transform(eigenvalues), self.rs["nu"] / 5)
        self.assertAlmostEqual(r_transform(np.where(eigenvalues < 1e-8, np.inf, eigenvalues)),
                               self.rs["nu"], 6)

    def test_eq_a7_has_its_factors_in_reverse_and_eq_a2_needs_two_different_times(self):
        identity, nu = np.eye(len(self.y)), self.rs["nu"]
        a = np.linalg.solve(self.rs["lambda"] * self.covariance + identity,
                            self.covariance) / self.rs["chi"] - identity
        self.stage("iterate", self.run_dir, "--steps", 3)
        fields = np.load(self.run_dir / "rho.npy")[1:3]
        etas = [probit_moments(rho, self.y, nu)[1].mean() for rho in fields]
        first, second = (a * (probit_moments(rho, self.y, nu)[1] / eta - 1)
                         for rho, eta in zip(fields, etas))

        def after(steps, rho):  # As in eq. A.3, each step's function is given.
            for eta in etas[:steps]:
                rho = a @ (probit_moments(rho, self.y, nu)[0] / eta - rho)
            return rho

        nudge = 1e-6 * identity[0]
        same_time, later = (
            (after(steps, fields[0] + nudge) - after(steps, fields[0] - nudge)) / 2e-6
            for steps in (0, 2))
        self.assertAlmostEqual(same_time[0], 1)
        np.testing.assert_allclose(later, (second @ first)[:, 0], atol=1e-7)
        self.assertGreater(np.linalg.norm(later - (first @ second)[:, 0]),
                           0.1 * np.linalg.norm(later))

    def test_the_density_in_appendix_c_needs_the_square_of_two_pi(self):
        k, step = np.linspace(-10, 10, 201, retstep=True)
        integral = (np.exp(-k**2 / 2).sum() * step) ** 2  # Of the characteristic function, at 0.
        self.assertAlmostEqual(integral / (2 * np.pi) ** 2, norm.pdf(0) ** 2)
        self.assertAlmostEqual(integral / (2 * np.pi**2), 2 * norm.pdf(0) ** 2)
