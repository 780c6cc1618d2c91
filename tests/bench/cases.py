"""The benchmark's cases. Each yields rows that set the product against a yardstick."""
from collections import namedtuple
from functools import cached_property

from meter import NOISE, STEPS, Usage, in_sequence, measure, python_start, yardstick

GB = 1e9
ACCURACY = 1e-9  # of C_rho, relative, on both sides
EP_ACCURACY = 1e-6  # of the means, relative to the largest
# N of each case, with K = N/2; the steps of the theory; the bytes of the CSV file; the rows of
# the tables that are analysed with an RBF kernel and with a linear one; the count of curves.
SIZES = {
    "full": Usage(dense=20000, implicit=2000000, hadamard=2**20, hadamard_large=2**24, vamp=8000,
                  theory=(40, 100, 1000), csv=200e6, kernel=4000, rows=200000, curves=100,
                  patience=20),
    "small": Usage(dense=600, implicit=20000, hadamard=2**12, hadamard_large=2**16, vamp=600,
                   theory=(10, 20, 40), csv=2e6, kernel=200, rows=1000, curves=10, patience=0.3),
}

# The last three are near the slowest of their kinds among 8000 random settings.
SLOW_POINTS = {
    "diverging": "ensemble=gaussian,alpha=4,teacher-noise-variance=1,damping=0.5",
    "diverging slowly": "ensemble=hadamard,alpha=61.8,noise-variance=0.00021,"
                        "teacher-noise-variance=0.0013",
    "cycling": "ensemble=haar,condition-number=100,likelihood=logistic,alpha=6.4,flip=0.015,"
               "noise-variance=0.00013,teacher-scale=1.5,algorithm=vamp,update-share=0.31",
    "settling slowly": "ensemble=haar,condition-number=100,alpha=12.7,noise-variance=0.00014,"
                       "flip=0.028,teacher-noise-variance=0.017,algorithm=vamp,update-share=0.83",
}

# `met` is None for a figure that is only reported. A row with `words`, for the work and for what it
# is held against, is also in the short table of docs/performance.md.
Row = namedtuple("Row", "work product against other target met words", defaults=["", None, None])


def at_most(fraction, work, product, against, other):
    return Row(work, product, against, other, f"ratio ≤ {fraction}",
               product.seconds <= fraction * other.seconds)


def also(row, target, met):
    return row._replace(target=f"{row.target}; {target}", met=row.met and met)


def in_words(row, work, against="the same in NumPy"):
    return row._replace(words=(work, against))


class Cases:
    NAMES = ("dense limit implicit implicit-large hadamard hadamard-large surrogates "
             "theory narrow logistic "
             "pinned vamp csv ep analyse rows curve slow-points many-curves update-share").split()

    def __init__(self, meter, size):
        self.meter, self.size = meter, size

    @cached_property
    def dense_baseline(self):
        return self.meter.baseline("gaussian", self.size.dense)

    def dense(self):
        n = self.size.dense
        product = self.meter.product("gaussian", n)
        row = at_most(0.4, f"gaussian, N = {n}", product, "baseline", self.dense_baseline)
        yield in_words(also(row, "≤ 3 GB", product.peak <= 3 * GB), f"model (i), N = {n}")

    def limit(self):
        n = self.size.dense
        work, product = f"gaussian, N = {n}, limit", self.meter.product("gaussian", n, "limit")
        yield in_words(at_most(0.25, work, product, "baseline", self.dense_baseline),
                       "model (i) with `SPECTRUM=limit`", "model (i) in NumPy")
        floor = self.meter.median(lambda: yardstick("floor", n, n // 2))
        yield Row(work, product, "syrk + Cholesky", floor)

    def implicit(self):
        n = self.size.dense
        row = at_most(0.005, f"gaussian-implicit, N = {n}",
                      self.meter.product("gaussian-implicit", n), "dense baseline",
                      self.dense_baseline)
        yield in_words(row, "model (i) as `gaussian-implicit`", "model (i) in NumPy")

    def implicit_large(self):
        n = self.size.implicit
        tenth, whole = (self.meter.product("gaussian-implicit", size) for size in (n // 10, n))
        row = at_most(13, f"gaussian-implicit, N = {n}", whole, f"N = {n // 10}", tenth)
        row = also(row, "memory too; ≤ 6 GB", whole.peak <= min(13 * tenth.peak, 6 * GB))
        yield in_words(row, f"`gaussian-implicit`, N = {n}", "a tenth of that N")

    def hadamard(self):
        n = self.size.hadamard
        row = at_most(0.1, f"hadamard, N = {n}", self.meter.product("hadamard", n), "baseline",
                      self.meter.baseline("hadamard", n))
        yield in_words(row, f"model (ii), N = {n}")

    def hadamard_large(self):
        n = self.size.hadamard_large
        product = self.meter.product("hadamard", n)
        trajectory = Usage(seconds=None, peak=(STEPS + 1) * n * 8)
        yield Row(f"hadamard, N = {n}", product, "its trajectory", trajectory, "memory ≤ 1.3 x",
                  product.peak <= 1.3 * trajectory.peak)
        yield Row(f"hadamard, N = {n}, a step", self.meter.step("fixed"), "copy of a vector",
                  yardstick("copy", n))

    def surrogates(self):
        """What the verdict adds to compare, at the paper's size and far above it."""
        meter = self.meter
        for ensemble, n in ("gaussian-implicit", self.size.dense), ("hadamard", self.size.hadamard):
            meter.product(ensemble, n)
            judged, bare = (meter.median(lambda: meter.stage("compare", *more))
                            for more in ([], ["--no-surrogates"]))
            yield Row(f"compare, {ensemble}, N = {n}", judged, "without surrogates", bare,
                      "adds ≤ 1 s", judged.seconds - bare.seconds <= 1)

    def theory(self):
        meter, products = self.meter, []
        meter.generate("gaussian", 64)
        meter.stage("solve-RS", "--spectrum", "limit")
        start = meter.median(python_start)

        def inside(steps):
            meter.stage("dft-theory", "--steps", steps)
            return meter.own_account("theory.json")

        for steps in self.size.theory:
            product = meter.median(lambda: meter.stage("dft-theory", "--steps", steps))
            products.append(product)
            every, until = (meter.median(lambda: yardstick("two_time", meter.run, steps, settled))
                            for settled in (0, ACCURACY / 10))
            work = f"dft-theory, {steps} steps"
            row = at_most(0.1, f"{work} (error {every.product_error:.0e})", product,
                          f"baseline as a program (error {every.error:.0e})",
                          in_sequence([start, every]))
            row = also(row, f"errors ≤ {ACCURACY}",
                       max(every.error, every.product_error) <= ACCURACY)
            yield in_words(row, f"`dft-theory`, {steps} steps") if len(products) == 1 else row
            bare = meter.median(lambda: inside(steps))
            yield at_most(0.1, f"{work}, without its start", bare, "baseline", every)
            yield Row(f"{work}, without its start", bare, "baseline, stopped", until)
        _, fewer, more = self.size.theory
        yield at_most(2, f"dft-theory, {more} steps", products[2], f"{fewer} steps", products[1])

    def narrow(self):
        """Without noise and with many samples per feature, the integrands are narrowest."""
        meter = self.meter

        def theory(alpha, noise):
            meter.clear()
            meter.stage("generate-data", "--ensemble", "hadamard", "--samples", 1024,
                        "--alpha", alpha, "--noise-variance", noise)
            meter.stage("solve-RS")
            return meter.median(lambda: meter.stage("dft-theory", "--steps", STEPS))

        row = Row("dft-theory, alpha = 128, no noise", theory(128, 0), "the paper's settings",
                  theory(2, NOISE))
        yield in_words(row, "`dft-theory`, α = 128, no noise", row.against)

    def logistic(self):
        """A damped run, whose theory takes an average for every pair of times."""
        meter = self.meter

        def theory(likelihood, noise):
            meter.clear()
            meter.stage("generate-data", "--ensemble", "hadamard", "--samples", 1024, "--alpha", 8,
                        "--likelihood", likelihood, "--noise-variance", noise)
            meter.stage("solve-RS")
            return meter.median(lambda: meter.stage("dft-theory", "--steps", self.size.theory[0],
                                                    "--damping", 0.5))

        for noise in NOISE, 1e-6:
            row = at_most(5, f"dft-theory, logistic, damped, noise {noise}",
                          theory("logistic", noise), "probit", theory("probit", noise))
            yield in_words(row, "`dft-theory`, logistic", "probit") if noise == NOISE else row

    def curve(self):
        meter, stem = self.meter, self.meter.run / "curve"

        def points(count):
            return meter.median(lambda: measure(
                meter.programs / "theory-curves", "--output", stem, "--points", count,
                f"ensemble=hadamard,alpha=1.25..32,noise-variance={NOISE}"))

        few, more, product, work = points(2), points(502), points(100), "theory-curves, 100 points"
        other = meter.median(lambda: yardstick("probit_curve", f"{stem}.csv"))
        row = at_most(0.1, work, product, f"baseline as a program (differs by {other.gap:.0e})",
                      in_sequence([meter.median(python_start), other]))
        yield in_words(row, "a curve of 100 points")
        bare = Usage(seconds=(more.seconds - few.seconds) / 5, peak=product.peak)
        yield at_most(0.1, f"{work}, without its start", bare, "baseline", other)

    def slow_points(self):
        """Each is one point of the theory, timed as a program. The first three have no limit."""
        def point(choice):
            return self.meter.median(lambda: measure(
                self.meter.programs / "theory-curves", "--output", self.meter.run / "point",
                choice))

        typical = point(f"ensemble=hadamard,alpha=2,noise-variance={NOISE}")
        for name, choice in SLOW_POINTS.items():
            row = at_most(50, f"a point of the theory, {name}", point(choice), "a typical point",
                          typical)
            if name == "diverging":
                row = in_words(row, "a point of the theory that diverges", row.against)
            yield row

    def many_curves(self):
        def curves(count):
            def trial():
                self.meter.clear()
                return self.meter.make("theory", "ALPHA=1..32", "NOISE=" + " ".join(
                    f"{(k + 1) / count:g}" for k in range(count)))
            return self.meter.median(trial)

        count = self.size.curves
        row = at_most(12, f"make theory, {count} curves", curves(count), "a tenth of those",
                      curves(count // 10))
        yield in_words(row, f"`make theory`, {count} curves", row.against)

    def update_share(self):
        """VAMP's nu swings widely here. With a share of 0.5, dft-theory refuses the setting."""
        meter = self.meter

        def theory(noise):
            meter.clear()
            meter.stage("generate-data", "--ensemble", "hadamard", "--samples", 1024, "--alpha", 2,
                        "--likelihood", "laplace", "--noise-variance", noise)
            meter.stage("solve-RS")
            return meter.median(lambda: meter.stage(
                "dft-theory", "--steps", self.size.theory[0], "--algorithm", "vamp",
                "--update-share", 0.9))

        slight = theory(1e-4)
        yield Row("dft-theory, VAMP, update share 0.9, Laplace noise 1e-4", slight,
                  f"noise {NOISE}", theory(NOISE), "≤ 10 s", slight.seconds <= 10)

    def pinned(self):
        meter, n = self.meter, self.size.hadamard
        meter.stage("generate-data", "--ensemble", "hadamard", "--samples", n, "--alpha", 2,
                    "--likelihood", "laplace")
        meter.stage("solve-RS")
        yield Row(f"pinned, N = {n}, a step", meter.step("pinned"), "eq. 15", meter.step("fixed"))

    def vamp(self):
        meter, n = self.meter, self.size.vamp

        def costs(algorithm, spectrum):
            def set_up():
                meter.generate("gaussian", n)
                first = [meter.stage("solve-RS", "--spectrum", spectrum)] if spectrum else []
                return in_sequence(
                    first + [meter.stage("iterate", "--algorithm", algorithm, "--steps", 1)])
            return meter.median(set_up), meter.step(algorithm)

        vamp = costs("vamp", None)
        for spectrum in "empirical", "limit":
            parts = zip(("set-up", "a step"), costs("fixed", spectrum), vamp)
            for part, ours, theirs in parts:
                yield Row(f"fixed matrix, N = {n}, {spectrum}, {part}", ours, "VAMP", theirs)

    def csv(self):
        meter, path = self.meter, self.meter.scratch / "table.csv"

        def read():
            meter.clear()
            return meter.stage("generate-data", "--design", path, "--label-column", "last")

        yardstick("write_csv", path, self.size.csv)
        file = f"{path.stat().st_size / 1e6:.0f} MB CSV"
        row = at_most(1, f"generate-data, {file}", meter.median(read), "numpy.loadtxt",
                      meter.median(lambda: yardstick("loadtxt", path)))
        yield in_words(row, f"reading a {file}", "`numpy.loadtxt`")
        path.unlink()

    def table(self, samples, features):
        path = self.meter.scratch / f"classes-{samples}.csv"
        yardstick("write_classes", path, samples, features)
        return path

    def ep(self):
        meter, n = self.meter, self.size.kernel
        meter.stage("generate-data", "--design", self.table(n, 10), "--label-column", "last",
                    "--standardise", "--rbf", "--noise-variance", 0.25)
        product = meter.median(lambda: meter.stage("iterate", "--algorithm", "ep"))
        other = meter.median(lambda: yardstick("parallel_ep", meter.run, EP_ACCURACY))
        row = at_most(0.8, f"EP, RBF kernel, N = {n}", product,
                      f"parallel EP (means differ by {other.gap:.0e})", other)
        row = also(row, f"means within {EP_ACCURACY}", other.gap <= EP_ACCURACY)
        yield in_words(row, row.work, "parallel EP in SciPy")

    def analyse(self):
        n = self.size.kernel
        table = self.table(n, 10)
        row = at_most(0.4, f"make analyse, RBF kernel, N = {n}",
                      self.meter.analysis(table, "KERNEL=rbf"), "GaussianProcessClassifier",
                      self.meter.median(lambda: yardstick("scikit_classifier", table)))
        yield in_words(row, f"`make analyse`, RBF kernel, N = {n}", f"scikit-learn's {row.against}")

    def rows(self):
        n = self.size.rows
        tenth, whole = (self.meter.analysis(self.table(size, 30)) for size in (n // 10, n))
        row = at_most(12, f"make analyse, 30 features, N = {n}", whole, f"N = {n // 10}", tenth)
        yield in_words(also(row, "memory too", whole.peak <= 12 * tenth.peak),
                       f"`make analyse`, 30 features, N = {n}", "a tenth of that N")
