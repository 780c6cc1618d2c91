"""Every release must open tests/data/format-1, a run that release 1.0.0 wrote.

Never write it again: a new format gets a directory of its own, beside this one. It comes from
`generate-data RUN --ensemble gaussian --samples 6 --features 3` and the other four stages with
`--steps 3`, less the lock files and usage/.
"""
import shutil

import numpy as np
from harness import ROOT, PipelineTest, read_json

STORED = ROOT / "tests/data/format-1"
TOLERANCE = 1e-9  # the accuracy that the theory promises; a release may round differently


class Format1(PipelineTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(STORED, self.run_dir)

    def assert_reproduces(self, call, record):
        """The stage reads the stored inputs, and gives the stored arrays."""
        self.stage(call[0], self.run_dir, *call[1:])
        self.assertNotEqual((self.run_dir / record).stat().st_mtime_ns,
                            (STORED / record).stat().st_mtime_ns)
        for name in read_json(STORED / record)["outputs"]:
            if name.endswith(".npy"):
                np.testing.assert_allclose(np.load(self.run_dir / name), np.load(STORED / name),
                                           rtol=TOLERANCE, err_msg=name)

    def test_its_results_can_be_tabulated_as_they_are(self):
        table = self.stage("compare", "--table", "table", self.run_dir).stdout
        self.assertRegex(table, r"gaussian +\| +6 +\| +3 ")
        self.assertIn(f"{read_json(STORED / 'rs.json')['mu_rho']:.4f}", table)

    def test_solve_rs_reads_it(self):
        self.assert_reproduces(["solve-RS"], "rs.json")
        found, stored = (read_json(run / "rs.json") for run in (self.run_dir, STORED))
        for key in "q", "chi", "lambda", "nu", "kappa", "sigma_a2", "mu_rho", "at":
            np.testing.assert_allclose(found[key], stored[key], rtol=TOLERANCE, err_msg=key)

    def test_iterate_reads_it(self):
        self.assert_reproduces(["iterate", "--steps", 3], "summary.json")

    def test_dft_theory_reads_it(self):
        self.assert_reproduces(["dft-theory", "--steps", 3], "theory.json")

    def test_compare_reads_it(self):
        self.assert_reproduces(["compare"], "compare.json")
