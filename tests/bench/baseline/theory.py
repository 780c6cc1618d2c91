"""The replica fixed point (eq. 18) and the two-time recursion (eqs. 27-29).

Averages are taken over standard normals that span the fields rho. Given those, theta is Gaussian
and integrates in closed form, and y = -1 mirrors y = +1.
"""
from types import SimpleNamespace

import numpy as np
from scipy.optimize import brentq
from scipy.special import ndtr

from . import probit

# The trapezoid rule's (spacing, reach), in widths of the integrand and in standard deviations.
WORKING = 0.9, 6.5  # about the cheapest that gives C_rho to 1e-9 at the paper's settings
FINE = 0.4, 9.0  # exact to rounding


def normal_rule(grid, *slopes):
    """Nodes u and weights for E g(u), where g is built of smooth functions of slope * u."""
    spacing, reach = grid
    h = spacing / np.sqrt(1 + np.max(sum(slope**2 for slope in slopes)))
    u = h * np.arange(-np.ceil(reach / h), np.ceil(reach / h) + 1)
    return u, h * np.exp(-u * u / 2) / np.sqrt(2 * np.pi)


def one_time(q, nu, noise, kappa, c_rho, grid):
    """E m', Var m' and E theta m, for a field with variance c_rho and E rho theta = q kappa."""
    a = np.sqrt(c_rho)
    b = q * kappa / a if a > 0 else 0.0  # E[theta|u] = b u
    left = q - b * b
    s = np.sqrt(left + noise)
    u, w = normal_rule(grid, a / (nu * np.sqrt(noise + 1 / nu)), b / s)
    m, dm = probit.moments(nu, noise, a * u)
    positive = ndtr(b * u / s)
    theta = b * u * positive + left / s * np.exp(-(b * u / s) ** 2 / 2) / np.sqrt(2 * np.pi)
    chi = 2 * w @ (positive * dm)
    return chi, 2 * w @ (positive * (dm - chi) ** 2), 2 * w @ (theta * m)


def solve_rs(spectrum, noise):
    d, weights = spectrum
    q = weights @ d

    def at(lam):
        nu = 1 / (weights @ (d / (lam * d + 1))) - lam
        kappa = max(nu - 1 / q, 0)
        return nu, kappa, *one_time(q, nu, noise, kappa, kappa + q * kappa**2, FINE)[:2]

    def excess(lam):
        nu, _, chi, _ = at(lam)
        return 1 / chi - nu - lam

    top = 1.0
    while excess(top) > 0:
        top *= 4
    lam = brentq(excess, 0, top, xtol=1e-300, rtol=1e-15)
    nu, kappa, chi, spread = at(lam)
    sigma_a2 = weights @ (d / (lam * d + 1)) ** 2 / chi**2 - 1
    return SimpleNamespace(q=q, noise=noise, lam=lam, nu=nu, kappa=kappa, chi=chi,
                           sigma_a2=sigma_a2, mu_rho=sigma_a2 * spread / chi**2,
                           at=(1 + spread / chi**2) * sigma_a2 / (1 + sigma_a2))


def gamma_products(rs, kappa, c_rho, chi, grid):
    """E gamma(t) gamma(s) for s = 1..t, from kappa and C_rho at the times 0..t-1.

    rho(t-1) = a u, rho(s-1) = c u + e v, and E[theta|u, v] = b u + g v.
    """
    tiny = 1e-100  # rho(0) = 0 has no variance to divide by
    a = np.sqrt(c_rho[-1, -1]) + tiny
    b, c = rs.q * kappa[-1] / a, c_rho[-1] / a
    # Once the two fields have merged, e^2 is rounding error; the floor keeps g bounded.
    e = np.sqrt(np.maximum(c_rho.diagonal() - c * c, 1e-13 * c * c)) + tiny
    g = (rs.q * kappa - b * c) / e
    s = np.sqrt(rs.q - b * b - g * g + rs.noise)
    scale = rs.nu * np.sqrt(rs.noise + 1 / rs.nu)
    u, wu = normal_rule(grid, np.maximum(a, np.abs(c)) / scale, b / s)
    v, wv = normal_rule(grid, e / scale, g / s)

    def plane(along_u, along_v):  # indexed by (s, u, v)
        return np.outer(along_u, u)[:, :, None] + np.outer(along_v, v)[:, None, :]

    rho = plane(c, e)
    earlier = probit.mean(rs.nu, rs.noise, rho) / chi[:, None, None] - rho
    latest = probit.mean(rs.nu, rs.noise, a * u) / chi[-1] - a * u
    return 2 * (ndtr(plane(b / s, g / s)) * earlier) @ wv @ (wu * latest)


def two_time(rs, steps, grid=WORKING, settled=0.0):
    """C_rho and kappa(t). Once a row repeats to a fraction `settled`, the rest is copied."""
    c_rho, kappa, chi = np.zeros((steps + 1, steps + 1)), np.zeros(steps + 1), np.zeros(steps + 1)
    offset = (rs.kappa - rs.sigma_a2 * (rs.lam + rs.q * rs.lam**2)) / rs.kappa**2
    for t in range(1, steps + 1):
        chi[t], _, theta_m = one_time(rs.q, rs.nu, rs.noise, kappa[t - 1], c_rho[t - 1, t - 1],
                                      FINE)
        kappa[t] = rs.kappa / (rs.q * rs.lam) * (theta_m / chi[t] - rs.q * kappa[t - 1])
        products = gamma_products(rs, kappa[:t], c_rho[:t, :t], chi[1:t + 1], grid)
        row = rs.sigma_a2 * products + (offset + rs.q) * kappa[t] * kappa[1:t + 1]
        c_rho[t, 1:t + 1] = c_rho[1:t + 1, t] = row
        if np.all(np.abs(row - c_rho[t - 1, 1:t + 1]) < settled * row):
            rest = 0, steps - t
            return np.pad(c_rho[:t + 1, :t + 1], rest, "edge"), np.pad(kappa[:t + 1], rest, "edge")
    return c_rho, kappa
