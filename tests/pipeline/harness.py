"""Runs the built programs and the Makefile in a temporary directory."""
import contextlib
import csv
import hashlib
import json
import os
import signal
import subprocess
import tempfile
import time
import unittest
import uuid
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BIN = Path(os.environ.get("TAPDYN_BIN", ROOT / "build" / "bin"))
PROGRAMS = "generate-data", "solve-RS", "iterate", "dft-theory", "compare"


def read_json(path):
    return json.loads(Path(path).read_text())


def read_csv(path):
    with open(path, newline="") as file:
        return list(csv.DictReader(file))


def digest(path):
    return hashlib.sha256(Path(path).read_bytes()).hexdigest()


def kill_marked(mark):
    """Kills every process that has the mark in its environment, until none is left."""
    while True:
        marked = []
        for environment in Path("/proc").glob("[0-9]*/environ"):
            with contextlib.suppress(OSError):  # It has ended, or is another user's.
                if mark.encode() in environment.read_bytes():
                    marked.append(int(environment.parent.name))
        if not marked:
            return
        for process in marked:
            with contextlib.suppress(ProcessLookupError):
                os.kill(process, signal.SIGKILL)


def run_to_the_end(command, env, **kwargs):
    """subprocess.run, which on a timeout kills only the command itself. This also kills all that
    the command started. They inherit a mark, which finds them in any process group."""
    mark = uuid.uuid4().hex
    try:
        return subprocess.run([str(word) for word in command], text=True, capture_output=True,
                              env={**env, "TAPDYN_TEST_MARK": mark}, **kwargs)
    except (subprocess.TimeoutExpired, KeyboardInterrupt):
        kill_marked(mark)
        raise


class PipelineTest(unittest.TestCase):
    def setUp(self):
        directory = tempfile.TemporaryDirectory(prefix="tapdyn-")
        self.addCleanup(directory.cleanup)
        self.dir = Path(directory.name)
        self.run_dir = self.dir / "run"
        self.env = {}

    def call(self, command, status=0, env=None, **kwargs):
        """Runs a command in the test's directory, and checks its exit status unless None."""
        result = run_to_the_end(command, {**os.environ, **self.env, **(env or {})},
                                **{"cwd": self.dir, **kwargs})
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

    def make(self, *arguments, root=ROOT, **kwargs):
        return self.call(self.make_command(*arguments, root=root), **kwargs)

    def stand_in_for_gnuplot(self):
        """Drawing takes most of a small run's time, so this prints the data instead."""
        gnuplot = self.dir / "tools/gnuplot"
        gnuplot.parent.mkdir()
        gnuplot.write_text('#!/bin/sh\nfor run; do [ ! -d "$run" ] || cat "$run"/*.dat; done\n')
        gnuplot.chmod(0o755)
        self.env.update(PATH=f"{gnuplot.parent}:{os.environ['PATH']}", OPENBLAS_NUM_THREADS="1")
        return gnuplot

    def snapshot(self, directory):
        """The checksum and time of each file below, but for hidden ones and notes of usage."""
        return {str(path.relative_to(directory)): (digest(path), path.stat().st_mtime_ns)
                for path in Path(directory).rglob("*")
                if path.is_file() and path.name[0] != "." and path.parent.name != "usage"}

    def contents(self, directory):
        return {name: checksum for name, (checksum, _) in self.snapshot(directory).items()}

    @contextlib.contextmanager
    def held(self, command, before, after, **kwargs):
        """Starts a command, holds it between writing the file `after` and the file `before`, and
        kills it with all its children on leaving. A named pipe that nobody reads does the holding,
        so the moment does not depend on the machine's speed."""
        pipe, written = (path.with_name(f".{path.name}.partial") for path in (before, after))
        pipe.parent.mkdir(parents=True, exist_ok=True)
        os.mkfifo(pipe)
        process = subprocess.Popen([str(word) for word in command], cwd=self.dir,
                                   start_new_session=True, stdout=subprocess.DEVNULL,
                                   **{"stderr": subprocess.DEVNULL, **kwargs})
        try:
            deadline = time.monotonic() + 120
            while not written.exists():
                self.assertIsNone(process.poll(), f"{command} ended before it wrote {after}")
                self.assertLess(time.monotonic(), deadline, f"{command} never wrote {after}")
                time.sleep(0.01)
            yield process
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()
            pipe.unlink()
