"""The single-site functions of p(y|theta) = Phi(y theta/sqrt(noise))."""
import numpy as np
from scipy.special import erfcx


def moments(nu, noise, rho, y=1.0):
    """m and m' of eqs. 6-7. Z is Phi(z) times the Gaussian integral."""
    width = np.sqrt(noise + 1 / nu)
    z = rho * y
    z /= nu * width
    r = np.sqrt(2 / np.pi) / erfcx(z * -np.sqrt(0.5))  # phi(z)/Phi(z)
    return (rho + y * r / width) / nu, 1 / nu - r * (z + r) / (nu * width) ** 2


def mean(nu, noise, rho):
    """m alone, for y = +1."""
    width = np.sqrt(noise + 1 / nu)
    return (rho + np.sqrt(2 / np.pi) / width / erfcx(rho * (-np.sqrt(0.5) / (nu * width)))) / nu
