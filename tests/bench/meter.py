"""Times processes and reads their peak memory.

A child's peak is at least its parent's size, so nothing on this side imports NumPy.
"""
import json
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path
from types import SimpleNamespace as Usage

STEPS = 40
NOISE = 0.01
MAKEFILE = os.path.relpath(Path(__file__).resolve().parents[2] / "Makefile")


def measure(*command):
    words = [str(word) for word in command]
    start = time.perf_counter()
    with subprocess.Popen(words, stdout=subprocess.PIPE, text=True) as child:
        output = child.stdout.read()
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
    seconds = time.perf_counter() - start
    if child.returncode != 0:
        raise subprocess.CalledProcessError(child.returncode, " ".join(words))
    return Usage(seconds=seconds, peak=usage.ru_maxrss * 1024, output=output)


def write_whole(path, text):
    partial = path.with_name(f".{path.name}.partial")
    partial.write_text(text, encoding="utf-8")
    partial.replace(path)


def python_job(job, *arguments):
    return measure(sys.executable, "-B", Path(__file__).with_name("yardsticks.py"), job,
                   json.dumps(arguments, default=str))


def python_start():
    """What the baseline pays as a program: the interpreter and the imports."""
    return python_job("nothing")


def yardstick(job, *arguments):
    usage = python_job(job, *arguments)
    return Usage(peak=usage.peak, **json.loads(usage.output))


def in_sequence(usages):
    return Usage(seconds=sum(u.seconds for u in usages), peak=max(u.peak for u in usages))


class Meter:
    """Runs either side in one scratch directory, which holds a single run at a time."""

    def __init__(self, programs, scratch, patience):
        self.programs, self.scratch, self.patience = programs, scratch, patience
        self.run = scratch / "run"

    def median(self, trial):
        """The median of 9, 5 or 3 trials if those fit in `patience` seconds, and else of one."""
        start = time.perf_counter()
        usages = [trial()]
        spent = time.perf_counter() - start
        count = next((n for n in (9, 5, 3) if n * spent <= self.patience), 1)
        usages += [trial() for _ in range(count - 1)]
        return sorted(usages, key=lambda usage: usage.seconds)[count // 2]

    def clear(self):
        shutil.rmtree(self.run, ignore_errors=True)

    def stage(self, program, *arguments):
        return measure(self.programs / program, self.run, *arguments)

    def own_account(self, record):
        """A stage's time by its own clock, which starts once its libraries are loaded."""
        noted = json.loads((self.run / "usage" / record).read_text())
        return Usage(seconds=noted["seconds"], peak=noted["peak_bytes"])

    def generate(self, ensemble, samples):
        self.clear()
        return self.stage("generate-data", "--ensemble", ensemble, "--samples", samples,
                          "--features", samples // 2, "--noise-variance", NOISE)

    def product(self, ensemble, samples, spectrum="empirical"):
        return self.median(lambda: in_sequence([
            self.generate(ensemble, samples), self.stage("solve-RS", "--spectrum", spectrum),
            self.stage("iterate", "--steps", STEPS), self.stage("dft-theory", "--steps", STEPS),
            self.stage("compare", "--no-surrogates")]))

    def make(self, *words):
        return measure("env", "-u", "MAKEFLAGS", "-u", "MAKELEVEL", "make", "-f", MAKEFILE,
                       f"BIN={self.programs}", f"CACHE={self.run}/cache",
                       f"FIGURES={self.run}/figures", "INSTALL_PACKAGES=no", *words)

    def analysis(self, table, *variables):
        """All of `make analyse`, the fit and the figure included."""
        def trial():
            self.clear()
            return self.make("analyse", f"DATA={table}", *variables)
        return self.median(trial)

    def baseline(self, ensemble, samples):
        def trial():
            self.clear()
            return yardstick("five_stages", self.run, ensemble, samples, samples // 2, NOISE, STEPS)
        return self.median(trial)

    def step(self, algorithm):
        """One step of a run that is already set up: the slope of iterate's time over steps."""
        def trial(steps):
            for trajectory in list(self.run.rglob("rho.npy")):
                trajectory.unlink()  # or replacing it would be timed too
            return self.stage("iterate", "--algorithm", algorithm, "--steps", steps)

        def slope():
            short, long = trial(1), trial(1 + STEPS)
            return Usage(seconds=(long.seconds - short.seconds) / STEPS, peak=long.peak)
        return self.median(slope)
