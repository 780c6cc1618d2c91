"""The guards themselves: the calibration and the mutants can fail, and a test leaves no process."""
import contextlib
import os
import subprocess
import sys
import unittest
from pathlib import Path

from harness import BIN, ROOT, PipelineTest

sys.path.append(str(ROOT / "tests/mutants"))
from faults import FAULTS  # noqa: E402


class Calibration(PipelineTest):
    def test_it_fails_if_the_runs_crash_or_none_is_judged(self):
        for script, words in [("kill -SEGV $$", "iterate ended with status -11"),
                              ("echo it diverged >&2; exit 1", "only 0 of 1 runs were judged")]:
            with self.subTest(script):
                programs = self.dir / words.split()[0]
                programs.mkdir()
                for name in "generate-data", "solve-RS":
                    (programs / name).symlink_to(BIN / name)
                (programs / "iterate").write_text(f"#!/bin/sh\n{script}\n")
                (programs / "iterate").chmod(0o755)
                said = self.call([sys.executable, "-B", ROOT / "tests/calibrate/calibrate.py",
                                  "--programs", programs, "--output", "table.md", "--settings", 1,
                                  "--seed", 1], status=1).stderr
                self.assertIn(words, said)


class Mutants(PipelineTest):
    @unittest.skipIf("TAPDYN_MUTANT" in os.environ, "it would seem to catch every fault")
    def test_each_fault_still_has_its_one_place_in_the_sources(self):
        self.assertEqual(len({fault.name for fault in FAULTS}), len(FAULTS))
        for fault in FAULTS:
            with self.subTest(fault.name):
                self.assertEqual((ROOT / fault.file).read_text().count(fault.right), 1)


class Timeout(PipelineTest):
    def test_it_ends_the_children_too(self):
        with self.assertRaises(subprocess.TimeoutExpired):
            self.call(["bash", "-c", "(setsid sleep 100 & echo $! >child); sleep 100"], timeout=1)
        child = (self.dir / "child").read_text().strip()
        with contextlib.suppress(OSError):  # A process that has ended has no command line.
            self.assertEqual(Path(f"/proc/{child}/cmdline").read_text(), "")
