"""Runs the built programs and the Makefile in a temporary directory."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BIN = Path(os.environ.get("TAPDYN_BIN", ROOT / "build" / "bin"))


def read_json(path):
    return json.loads(Path(path).read_text())


class PipelineTest(unittest.TestCase):
    def setUp(self):
        directory = tempfile.TemporaryDirectory(prefix="tapdyn-")
        self.addCleanup(directory.cleanup)
        self.dir = Path(directory.name)
        self.run_dir = self.dir / "run"

    def call(self, command, status=0, env=None, **kwargs):
        """Runs a command in the test's directory, and checks its exit status unless None."""
        result = subprocess.run([str(word) for word in command], text=True, capture_output=True,
                                env={**os.environ, **(env or {})}, **{"cwd": self.dir, **kwargs})
        if status is not None:
            self.assertEqual(result.returncode, status, f"{command}\n{result.stderr}")
        return result

    def stage(self, program, *arguments, **kwargs):
        return self.call([BIN / program, *arguments], **kwargs)

    def refused(self, words, program, *arguments):
        """The call exits 2, and its message holds each of the words."""
        message = self.stage(program, *arguments, status=2).stderr
        for word in words:
            self.assertIn(word, message)

    def generate(self, ensemble="hadamard", samples=1024, features=512, *more, **kwargs):
        return self.stage("generate-data", self.run_dir, "--ensemble", ensemble,
                          "--samples", samples, "--features", features, *more, **kwargs)

    def finish(self, steps=40, spectrum="empirical"):
        """Takes the generated run through the other four stages, and returns compare.json."""
        self.stage("solve-RS", self.run_dir, "--spectrum", spectrum)
        self.stage("iterate", self.run_dir, "--steps", steps)
        self.stage("dft-theory", self.run_dir, "--steps", steps)
        self.stage("compare", self.run_dir)
        return read_json(self.run_dir / "compare.json")

    def make_command(self, *arguments, root=ROOT, programs=BIN):
        """The cache and the figures land under the test's directory."""
        return ["make", "-f", root / "Makefile", f"BIN={programs}", "INSTALL_PACKAGES=no",
                *arguments]

    def make(self, *arguments, **kwargs):
        return self.call(self.make_command(*arguments), **kwargs)
