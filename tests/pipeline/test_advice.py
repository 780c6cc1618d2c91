"""A refusal's advice can be followed in the program that gave it, and leads further."""
import json
import re

import numpy as np
from harness import ROOT, read_csv
from numpy.testing import assert_allclose
from own_data import CASES, OwnDataTest

# An option with its value, as a message suggests it.
ADVICE = re.compile(r"(?:pass|with|or) (--[a-z-]+)(?: (yes|no|point|comma|probit|gaussian|\d+)\b)?")
HAAR = "--ensemble", "haar", "--alpha", 2, "--likelihood", "gaussian", "--noise-variance", 0.5
LISTS = {"pandas": (CASES / "eigenvalues-pandas.txt").read_text(),
         "counted": (CASES / "eigenvalues-counted.txt").read_text(),
         "counted in a row": "3 0.5 1.5 2.5\n",
         "table": (CASES / "eigenvalues-table.txt").read_text(),
         "thousands": "a\n1,234\n5,678\n", "index or decimals": "1,5\n2,5\n3,5\n"}
TABLES = {"counting header": "0,1,2\n3,5,1\n4,2,1\n9,7,0\n",
          "word in the header": "a,2019,y\n1.5,2.5,1\n3.5,1.5,0\n2.5,0.5,1\n",
          "counting column": "1,0.5,1\n2,0.7,0\n3,0.1,1\n",
          "distinct ids": "id,a,y\n7,0.5,1\n3,0.7,0\n9,0.1,1\n",
          "thousands": "a;y\n1,234;1\n5,678;0\n",
          "dates": "a,when,y\n0.5,2021-03-04,1\n0.7,2021-03-05,0\n",
          "number among words": "a,b,y\n0.5,red,1\n0.7,7,0\n0.1,blue,1\n0.2,red,0\n",
          "real labels": "0.5,1.5\n0.7,2.5\n"}


class AdviceTest(OwnDataTest):
    def follow(self, call):
        """`call` takes further options. Each piece of advice must get it past its refusal, and one
        must make it succeed. Returns what was advised."""
        refusal = call()
        self.assertEqual(refusal.returncode, 2)
        advice = [list(filter(None, found)) for found in ADVICE.findall(refusal.stderr)]
        results = [call(*words) for words in advice]
        for result in results:
            self.assertNotEqual(result.stderr, refusal.stderr)
            self.assertNotRegex(result.stderr, "not expected|is no option|cannot be (given|used)")
        self.assertIn(0, [result.returncode for result in results], refusal.stderr)
        return advice

    def follow_in(self, *command):
        return self.follow(lambda *more: self.stage(*command, *more, status=None))

    def each(self, files):
        for name, text in files.items():
            (self.dir / "file").write_text(text)
            yield self.subTest(name)


class Eigenvalues(AdviceTest):
    def solved(self, name, *options):
        result = self.stage("solve-RS", *HAAR, "--eigenvalues", name, *options)
        return json.loads(result.stdout)["q"], result.stderr

    def test_in_every_program_that_reads_them(self):
        for case in self.each(LISTS):
            with case:
                self.follow_in("solve-RS", *HAAR, "--eigenvalues", "file")
                self.follow_in("generate-data", "run", *HAAR, "--samples", 64, "--eigenvalues",
                               "file")
                self.follow_in("theory-curves", "--output", "t",
                               "ensemble=haar,alpha=2,eigenvalues=file")

    def test_from_make(self):
        self.stand_in_for_gnuplot().write_text("#!/bin/sh\necho a figure\n")
        settings = "ENSEMBLE=haar", "ALPHA=2", f"EIGENVALUES={CASES / 'eigenvalues-counted.txt'}"
        small = "N=64", "STEPS=4"
        for target in ["theory"], ["run", *small], ["sweep", *small, "SEEDS=2"]:
            self.assertIn("OPTIONS=", self.make(*target, *settings, status=2).stderr)
            self.follow(lambda *more: self.make(*target, *settings, "OPTIONS=" + " ".join(more),
                                                status=None))
        for header, q in ("yes", 0.25), ("no", 0.6):
            self.make("theory", *settings, f"OPTIONS=--header {header}")
            [row] = read_csv(self.dir / "figures/theory/theory.csv")
            self.assertAlmostEqual(float(row["mse"]) / float(row["relative_mse"]), q)

    def test_the_right_values(self):
        for name, options, q in (("counted", ["--header", "yes"], 0.25),
                                 ("pandas", ["--header", "yes"], 0.75),
                                 ("pandas", ["--header", "no"], 0.5),
                                 ("table", ["--column", "eval"], 2 / 3)):
            self.assertAlmostEqual(self.solved(CASES / f"eigenvalues-{name}.txt", *options)[0], q)
        self.refused(["every line has 2 columns"], "solve-RS", *HAAR, "--eigenvalues",
                     CASES / "eigenvalues-table.txt")
        self.refused(["--header", "names one"], "solve-RS", *HAAR, "--header", "yes")

    def test_rounding_below_zero_is_zero_but_more_is_refused(self):
        q, said = self.solved(CASES / "eigenvalues-rounded.txt")
        self.assertAlmostEqual(q, 0.5, 14)
        self.assertIn("-2.0e-16 are rounding", said)
        x = self.rng.normal(size=(60, 10))
        for kind in np.float64, np.float32:
            values = np.linalg.eigvalsh((x @ x.T).astype(kind))
            self.assertLess(values[0], 0)
            assert_allclose(self.solved(self.save("d.txt", values))[0], np.sum(x * x) / 120, 1e-5)
        self.make("-s", "theory", "ENSEMBLE=haar", "EIGENVALUES=d.txt")
        self.refused(["below 0"], "solve-RS", *HAAR, "--eigenvalues",
                     self.save("d.txt", [2.5, -1e-3]))


class Tables(AdviceTest):
    def test_a_design(self):
        for case in self.each(TABLES):
            with case:
                self.follow_in("generate-data", "run", "--design", "file", "--label-column", "last")

    def test_labels_in_a_table_of_their_own(self):
        kernel = ("generate-data", self.run_dir, "--kernel", CASES / "kernel-of-three.txt",
                  "--likelihood", "gaussian")
        self.assertEqual(self.follow_in(*kernel, "--labels", CASES / "kernel-labels.txt"),
                         [["--column", "1"], ["--column", "3"]])
        assert_allclose(self.array("y"), [1.3, 0.2, -0.7])
        self.follow_in(*kernel, "--labels", self.save("y.npy", np.arange(6.0).reshape(3, 2)))
        assert_allclose(self.array("y"), [1, 3, 5])

    def test_new_rows_and_their_variances(self):
        self.read(np.diag([1.0, 2, 3]), [1, -1, 1], kind="--kernel")
        self.ep()
        for case in self.each({"table": "a b 1.5\nc d 2.5\ne f 3.5\n",
                               "thousands": "1,234\n5,678\n"}):
            with case:
                count = len((self.dir / "file").read_text().splitlines())
                self.follow_in("iterate", self.run_dir, "--predict",
                               self.save("rows.npy", np.full((count, 3), 0.1)),
                               "--predict-variances", "file")
        (self.dir / "rows").write_text("0,1,2\n0,0,1\n1,0,0\n")
        self.follow_in("iterate", self.run_dir, "--predict", "rows", "--predict-variances",
                       self.save("v.npy", [5.0, 5]))

    def test_a_trajectory(self):
        self.generate("hadamard", 64, 32)
        self.finish(6)
        rows = [",".join(map(repr, map(float, row))) for row in np.load(self.run_dir / "rho.npy")]
        for case in self.each({"steps": "".join(f"{t},{row}\n" for t, row in enumerate(rows)),
                               "dates": "".join(f"{row},2021-03-0{t}\n"
                                                for t, row in enumerate(rows))}):
            with case:
                self.follow_in("compare", self.run_dir, "--trajectory", "file")

    def test_every_option_that_the_reader_names_is_one_of_generate_data(self):
        sources = "".join(file.read_text() for file in (ROOT / "src/tapdyn/reader").glob("*.cpp"))
        named = set(re.findall(r'[ "(](--[a-z][a-z-]+)', sources))
        self.assertIn("--drop-columns", named)
        offered = re.findall(r"--[a-z-]+", self.stage("generate-data", "--help").stdout)
        self.assertLessEqual(named, set(offered))
