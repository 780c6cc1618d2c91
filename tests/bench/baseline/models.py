"""The two covariances. Each gives its spectrum, and applies K (lambda K + I)^-1.

A spectrum is a pair (eigenvalues, weights) that leaves out the zeros.
"""
import numpy as np
from scipy.linalg import eigh, hadamard


def limit_spectrum(ensemble, alpha):
    if ensemble == "hadamard":
        return np.ones(1), np.full(1, 1 / alpha)
    # Marchenko-Pastur, by Gauss-Chebyshev quadrature.
    nodes = 2000
    angle = (np.arange(nodes) + 0.5) * np.pi / nodes
    d = 1 + 1 / alpha + 2 * np.cos(angle) / np.sqrt(alpha)
    return d, 2 * np.sin(angle) ** 2 / (alpha * d * nodes)


class Dense:
    """Model (i), through the eigendecomposition of the smaller Gram matrix."""

    def __init__(self, x):
        self.x, self.tall = x, x.shape[0] > x.shape[1]
        gram = x.T @ x if self.tall else x @ x.T
        # The transpose is in LAPACK's order, so it is not copied.
        self.d, self.v = eigh(gram.T, driver="evd", overwrite_a=True, check_finite=False)
        self.spectrum = self.d, np.full(len(self.d), 1 / len(x))

    @classmethod
    def draw(cls, rng, samples, features):
        """The model, theta, and the arrays that define the model."""
        x = rng.standard_normal((samples, features))
        x /= np.sqrt(samples)
        return cls(x), x @ rng.standard_normal(features), {"X": x}

    def apply(self, lam, f):
        if self.tall:
            return self.x @ (self.v @ (f @ self.x @ self.v / (lam * self.d + 1)))
        return self.v @ (f @ self.v * self.d / (lam * self.d + 1))


class Hadamard:
    """Model (ii), with any subset of the columns."""

    BITS = 3  # of the index per pass
    FACTORS = [hadamard(2**bits, float) for bits in range(BITS + 1)]

    def __init__(self, signs, columns):
        self.signs = signs / np.sqrt(len(signs))
        self.mask = np.zeros(len(signs))
        self.mask[columns.astype(int)] = 1
        self.spectrum = limit_spectrum("hadamard", len(signs) / len(columns))

    @classmethod
    def draw(cls, rng, samples, features):
        signs = rng.integers(2, size=samples) * 2.0 - 1
        columns = rng.choice(samples, features, replace=False, shuffle=False)
        model, w = cls(signs, columns), np.zeros(samples)
        w[columns] = rng.standard_normal(features)
        return model, model.signs * cls.transform(w), {"signs": signs, "columns": columns}

    @classmethod
    def transform(cls, v):
        """H_N v, overwriting v. H_N is a Kronecker product of small Hadamard matrices, so a pass
        is one BLAS call: a little faster than NumPy butterflies on one core, and threaded."""
        other, bits = np.empty_like(v), len(v).bit_length() - 1
        for done in range(0, bits, cls.BITS):
            h = cls.FACTORS[min(cls.BITS, bits - done)]
            np.matmul(v.reshape(len(h), -1).T, h, out=other.reshape(-1, len(h)))
            v, other = other, v
        return v

    def apply(self, lam, f):
        v = self.transform(self.signs * f)
        v *= self.mask
        v = self.transform(v)
        v *= self.signs
        v /= lam + 1
        return v
