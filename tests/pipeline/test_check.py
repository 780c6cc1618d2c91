"""make check, and the same comparison in make figures. make mutants tries many more faults."""
import json
import os
import platform
import shutil
import unittest
from xml.etree import ElementTree

from harness import BIN, ROOT, PipelineTest, read_json

STAGES = 2 * 5 + 1 + 2  # Five for each run, the table, and two figures.


class CheckTest(PipelineTest):
    def checkout(self):
        """A checkout whose data/ and figures/ the test may edit."""
        root = self.dir / "checkout"
        shutil.copytree(ROOT / "data", root / "data", ignore=shutil.ignore_patterns("cache"))
        (root / "figures").mkdir()
        for script in *ROOT.glob("figures/*.gp"), ROOT / "figures/render":
            shutil.copy(script, root / "figures")
        for name in "Makefile", "pipeline":
            (root / name).symlink_to(ROOT / name)
        return root

    def edit(self, path, old, new):
        self.assertIn(old, path.read_text())
        path.write_text(path.read_text().replace(old, new))

    def failed_stages(self):
        [suite] = ElementTree.parse(self.dir / "build/check.xml").getroot()
        failed = [case.get("name") for case in suite if case.find("failure") is not None]
        self.assertEqual((len(suite), suite.get("failures")), (STAGES, str(len(failed))))
        return failed


class Check(CheckTest):
    def compare(self, reference, *more, status=1):
        (self.dir / "reference").write_text(json.dumps(reference))
        return self.stage("check-results", "--runs", "data/cache/check/quick", "--figures",
                          "data/cache/check/figures/quick", "--reference", "reference", *more,
                          status=status).stdout

    def test_it_passes_and_a_change_in_any_stage_is_named_with_both_values(self):
        said = self.make("check", "NOISE=1").stderr
        self.assertIn("NOISE is ignored", said)
        self.assertRegex(said, r"All \d{4} numbers and texts match the reference")
        self.assertEqual(self.failed_stages(), [])

        stored = read_json(ROOT / "data/reference/quick.json")
        for stage, name, entry, factor in [
                ("generate-data for fig1", "X.npy: rms and weighted sum", 1, 1 + 1e-6),
                ("solve-RS for fig2", "rs.json, chi", None, 1 + 1e-8),
                ("iterate for fig1", "rho.npy, row 7: rms and weighted sum", 0, 1 + 1e-8),
                ("dft-theory for fig2", "delta.npy", 40, 1.001),
                ("compare for fig1", "delta_measured.npy", 20, 1.001),
                ("rate-table", "mu_rho.csv, column at, row 2", None, 1 + 1e-8),
                ("gnuplot for fig1", "panel (a), series 1, value of the cells", 11, 1.03),
                ("gnuplot for fig2", "panel (b), series 1, y of the line", 3, 1.02)]:
            with self.subTest(name):
                reference = json.loads(json.dumps(stored))
                holder, at = (reference[stage], name) if entry is None else (
                    reference[stage][name], entry)
                holder[at] *= factor
                printed = self.compare(reference, "--junit", "build/check.xml")
                self.assertIn(f"{stage}:\n  {name} ", printed)
                self.assertIn(f"but the reference has {holder[at]:.12g} (the tolerance", printed)
                self.assertIn(f"The first stage that differs is {stage}.", printed)
                self.assertEqual(self.failed_stages(), [stage])

        line = stored["rate-table"]["mu_rho.md, line 4"]
        for old, new, status in [("0.1291", "0.1292", 0), ("0.1291", "0.1293", 1),
                                 ("4096", "4097", 1), ("| +", "| -", 1), ("agrees", "agreed", 1)]:
            self.assertIn(old, line)
            table = {**stored["rate-table"], "mu_rho.md, line 4": line.replace(old, new)}
            self.compare({**stored, "rate-table": table}, status=status)
        self.assertIn("the reference lacks it", self.compare({}))
        self.assertIn("new is missing", self.compare(
            {**stored, "rate-table": {**stored["rate-table"], "new": 1}}))

        self.compare({}, "--renew", status=0)
        self.compare(read_json(self.dir / "reference"), status=0)
        self.make("clean")
        self.assertFalse((self.dir / "data/cache").exists())

    @unittest.skipUnless(platform.machine() == "x86_64", "the kernel's name is Intel's")
    def test_it_passes_with_the_oldest_blas_kernel_and_one_thread(self):
        self.make("check", env={"OPENBLAS_CORETYPE": "Nehalem", "OMP_NUM_THREADS": "1"})

    def test_a_stage_or_a_script_that_fails_is_named_in_the_junit_file(self):
        root = self.checkout()
        self.edit(root / "figures/fig2.gp", "run = ARG1", "run = ARG2")
        programs = self.dir / "bin"
        programs.mkdir()
        for program in BIN.iterdir():
            (programs / program.name).symlink_to(program)
        (programs / "solve-RS").unlink()
        (programs / "solve-RS").write_text(
            f'#!/bin/sh\ncase $1 in *fig1) exit 1 ;; esac\nexec {BIN}/solve-RS "$@"\n')
        os.chmod(programs / "solve-RS", 0o755)
        said = self.call(self.make_command("check", root=root, programs=programs), status=2).stderr
        self.assertIn("The first stage that differs is solve-RS for fig1.", said)
        self.assertIn("gnuplot for fig2", self.failed_stages())
        self.assertNotIn("compare for fig2", self.failed_stages())


class Figures(CheckTest):
    def test_only_another_value_on_the_command_line_switches_the_comparison_off(self):
        root = self.checkout()  # In this one the paper is small.
        for size in "20000", "16384":
            self.edit(root / "data/paper.mk", f"),{size})", "),4096)")
        self.edit(root / "data/paper.mk", "model,gaussian,", "model,gaussian-implicit,")
        self.assertIn("differ from the reference", self.make("figures", root=root, status=2).stderr)
        renew = ["check-results", "--runs", "data/cache/paper", "--figures", "figures", "--renew",
                 "--reference", root / "data/reference/paper.json"]
        self.stage(*renew)
        same = "NOISE=1e-2", "N1=4096", "K2=2048", "SEED=1"
        self.assertIn("match the reference", self.make("figures", *same, root=root).stderr)

        self.edit(root / "figures/panels.gp", "(db(0))", "(db(0) + 10)")
        result = self.make("figures", *same, root=root, status=2)
        self.assertIn("The first stage that differs is gnuplot for fig1.", result.stderr)
        self.assertEqual(result.stdout, (self.dir / "figures/mu_rho.md").read_text())

        self.assertRegex(self.make("figures", "STEPS=3", root=root).stderr,
                         "no reference for these settings.*steps is 3, but the reference has 40")
        self.assertIn("cannot be a reference", self.stage(*renew, status=1).stderr)

        # Neither a setting that the user did not give, nor a lost reference, excuses anything.
        self.edit(root / "data/settings.mk", "1..5000,,40)", "1..5000,,3)")
        self.assertIn("differ from the", self.make("figures", *same, root=root, status=2).stderr)
        (root / "data/reference/paper.json").unlink()
        self.assertIn("is missing", self.make("figures", *same, root=root, status=2).stderr)

    def test_the_docs_show_the_table_of_the_reference(self):
        stored = read_json(ROOT / "data/reference/paper.json")["rate-table"]
        table = "".join(f"{line}\n" for name, line in stored.items()
                        if name.startswith("mu_rho.md"))
        self.assertEqual((ROOT / "docs/figures/mu_rho.md").read_text(), table)
        self.assertIn(table, (ROOT / "README.md").read_text())
