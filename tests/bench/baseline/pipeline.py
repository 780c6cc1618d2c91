"""The algorithm (eq. 15), the comparison (eq. 44), and all five stages in a row."""
import numpy as np

from . import probit, theory
from .models import Dense, Hadamard


def denoise(rs, rho, y):
    """m and the mean of m', in blocks whose temporaries stay in cache."""
    m, total, block = np.empty_like(rho), 0.0, 8192
    for first in range(0, len(y), block):
        part = slice(first, first + block)
        m[part], dm = probit.moments(rs.nu, rs.noise, rho[part], y[part])
        total += dm.sum()
    return m, total / len(y)


def iterate(model, y, rs, steps):
    """The trajectory from rho(0) = 0, and the final mean."""
    rho = np.zeros((steps + 1, len(y)))
    for t in range(steps):
        f, eta = denoise(rs, rho[t], y)
        f /= eta
        f -= rho[t]
        np.divide(model.apply(rs.lam, f), rs.chi, out=rho[t + 1])
        rho[t + 1] -= f
    return rho, denoise(rs, rho[-1], y)[0]


def measure(rho, theta):
    """The measured C_rho, kappa(t) and Delta(t, t-1)."""
    delta = np.zeros(len(rho))
    for t in range(1, len(rho)):
        change = rho[t] - rho[t - 1]
        delta[t] = change @ change / len(theta)
    return rho @ rho.T / len(theta), rho @ theta / (theta @ theta), delta


def run(directory, ensemble, samples, features, noise, steps):
    """Saves the arrays that the five programs save, and returns the figures of merit."""
    rng = np.random.default_rng(1)
    model, theta, arrays = {"gaussian": Dense, "hadamard": Hadamard}[ensemble].draw(
        rng, samples, features)
    y = np.sign(theta + np.sqrt(noise) * rng.standard_normal(samples))
    rs = theory.solve_rs(model.spectrum, noise)
    rho, m = iterate(model, y, rs, steps)
    c_rho, kappa = theory.two_time(rs, steps)
    c_measured, kappa_measured, delta = measure(rho, theta)

    arrays.update(theta=theta, y=y, rho=rho, m=m, c_rho=c_rho, kappa=kappa, c_measured=c_measured,
                  kappa_measured=kappa_measured, delta_measured=delta)
    for name, array in arrays.items():
        np.save(directory / name, array)
    rse = (1 - c_measured[1:11, 1:11] / c_rho[1:11, 1:11]) ** 2
    window = 5 + np.flatnonzero(delta[5:] > 1e-24)
    return {"mu_predicted": rs.mu_rho, "min_db": -10 * np.log10(rse.max()),
            "mu_measured": np.exp(np.polyfit(window, np.log(delta[window]), 1)[0])}
