"""Parallel EP for the probit model: one Cholesky factor and one triangular inverse a step."""
import numpy as np
from scipy.linalg import lapack

from . import probit


def posterior_mean(k, y, noise, tolerance):
    """Steps until no mean changes by `tolerance` of the largest."""
    precision, field, mean, variance = 0 * y, 0 * y, 0 * y, np.diag(k)
    for _ in range(200):
        nu, rho = 1 / variance - precision, mean / variance - field
        m, dm = probit.moments(nu, noise, rho, y)
        precision = np.maximum(1 / dm - nu, 1e-10)
        field = m * (nu + precision) - rho
        s = np.sqrt(precision)
        b = k * s
        b *= s[:, None]
        b.flat[::len(y) + 1] += 1
        factor = lapack.dpotrf(b.T, lower=True, overwrite_a=True)[0]
        inverse = lapack.dtrtri(factor, lower=True, overwrite_c=True)[0]
        variance = (1 - np.einsum("ij,ij->j", inverse, inverse)) / precision
        last, mean = mean, inverse.T @ (inverse @ (s * (k @ field))) / s
        if abs(mean - last).max() <= tolerance * abs(mean).max():
            return mean
    raise RuntimeError("parallel EP did not converge")
