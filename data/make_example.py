#!/usr/bin/env python3
"""make_example.py BIN DIRECTORY: writes example.csv and example-new.csv, which are synthetic.

The rows are those of model (i), each stretched by its own log-normal factor, as real samples
differ in size. So the covariance is not rotation-invariant. The classes are drawn from the probit
model with the settings of `make analyse FIT=no`, so the labels fit.
"""
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

FITTED, NEW, FEATURES = 300, 20, 16


def main(programs: Path, directory: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        run = Path(scratch)

        def generate(*options: str) -> None:
            subprocess.run([str(programs / "generate-data"), scratch, *options], check=True)

        generate("--ensemble=gaussian", f"--samples={FITTED + NEW}", f"--features={FEATURES + 1}")
        normal = np.load(run / "X.npy") * np.sqrt(FITTED + NEW)
        x = np.round(normal[:, 1:] * np.exp(0.6 * normal[:, :1]), 2)
        np.save(run / "design.npy", x)
        generate(f"--design={run / 'design.npy'}", "--standardise", "--prior-variance=1",
                 "--noise-variance=0.25")
        y = np.load(run / "y.npy")

    header = [",".join([*(f"x{j + 1}" for j in range(FEATURES)), "class"]) + "\n"]
    lines = [",".join([*(f"{value:.2f}" for value in row), "yes" if label > 0 else "no"]) + "\n"
             for row, label in zip(x, y)]
    (directory / "example.csv").write_text("".join(header + lines[:FITTED]))
    (directory / "example-new.csv").write_text("".join(header + lines[FITTED:]))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
