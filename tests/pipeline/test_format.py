"""Every release must open the runs in tests/data/ that earlier ones wrote.

Never write them again: a new release gets a directory of its own. Each comes from `generate-data
RUN --ensemble gaussian --samples 6 --features 3` and the other four stages, with the arguments that
its records hold, less the hidden files and usage/.
"""
import shutil

import numpy as np
from harness import ROOT, PipelineTest, read_json

TOLERANCE = 1e-9  # the accuracy that the theory promises; a release may round differently


class Release1_0(PipelineTest):
    STORED = ROOT / "tests/data/format-1"

    def setUp(self):
        super().setUp()
        shutil.copytree(self.STORED, self.run_dir)

    def assert_reproduces(self, name):
        """The stage of each such record reads the stored inputs, and gives the stored arrays."""
        records = sorted(self.STORED.rglob(name))
        self.assertTrue(records)
        for record in records:
            copy, stored = self.run_dir / record.relative_to(self.STORED), read_json(record)
            program = stored["program"]
            self.stage(program["name"], self.run_dir, *program["arguments"].split())
            self.assertNotEqual(copy.stat().st_mtime_ns, record.stat().st_mtime_ns)
            for array in (output for output in stored["outputs"] if output.endswith(".npy")):
                np.testing.assert_allclose(np.load(copy.parent / array),
                                           np.load(record.parent / array), TOLERANCE, err_msg=array)

    def test_its_results_can_be_tabulated_as_they_are(self):
        for record in self.STORED.rglob("compare.json"):
            algorithm = [] if record.parent == self.STORED else ["--algorithm", record.parent.name]
            table = self.stage("rate-table", "--output", "table", self.run_dir, *algorithm).stdout
            self.assertRegex(table, r"gaussian +\| +6 +\| +3 ")
            self.assertIn(f"{read_json(record)['mu_predicted']:#.4g}", table)
        self.stage("compare", "--table", "table", self.run_dir)

    def test_solve_rs_reads_it(self):
        self.assert_reproduces("rs.json")
        found, stored = (read_json(run / "rs.json") for run in (self.run_dir, self.STORED))
        for key in "q", "chi", "lambda", "nu", "kappa", "sigma_a2", "mu_rho", "at":
            np.testing.assert_allclose(found[key], stored[key], rtol=TOLERANCE, err_msg=key)

    def test_iterate_reads_it(self):
        self.assert_reproduces("summary.json")

    def test_dft_theory_reads_it(self):
        self.assert_reproduces("theory.json")

    def test_compare_reads_it(self):
        self.assert_reproduces("compare.json")


class Release1_1(Release1_0):
    """This one has another teacher, damping, VAMP and EP."""
    STORED = ROOT / "tests/data/release-1.1"


class Release1_1_5f8d3a1(Release1_0):
    """The second release with the version 1.1.0. It has Laplace noise, the pinned algorithm, an
    update share and EP's weights."""
    STORED = ROOT / "tests/data/release-1.1-5f8d3a1"

    def test_its_sweep_keeps_its_verdict(self):
        shutil.copytree(f"{self.STORED}-sweep", self.dir / "point")
        table = self.stage("sweep-table", "point", "--output", "table").stdout
        self.assertRegex(table, r"0\.1501 +\| 0\.1486 .*\| agrees with the theory; early steps")


class Release1_1Sweep(PipelineTest):
    """The records of a point, by that release's probe and gather. VAMP's slow mode begins within
    its window, so the rate lies between the two modes, and it said "agrees with the theory"."""

    def test_it_keeps_its_verdict(self):
        shutil.copytree(ROOT / "tests/data/release-1.1-sweep", self.dir / "point")
        table = self.stage("sweep-table", "point", "--output", "table").stdout
        self.assertRegex(table, r"0\.6645 +\| 0\.1217 +\| 0\.5580 .*\| agrees with the theory")
