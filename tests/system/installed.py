"""What the tests of an installed tree share."""
import os
import shutil
import subprocess

from harness import ROOT, PipelineTest

# The squared error of 16384 sites scatters about chi by 2% over seeds.
ERROR_SCATTER = 0.1


def succeed(*command, **kwargs):
    result = subprocess.run([str(word) for word in command], text=True, stdout=subprocess.PIPE,
                            stderr=subprocess.STDOUT, **kwargs)
    if result.returncode != 0:
        raise AssertionError(f"{command}\n{result.stdout}")
    return result.stdout


class InstalledTest(PipelineTest):
    """A subclass sets `prefix`. The tests work in an empty directory with a space in its name."""

    def setUp(self):
        super().setUp()
        self.work = self.dir / "my work"
        self.work.mkdir()
        self.traps = self.dir / "traps"
        self.traps.mkdir()
        for name in ("apt-get", "sudo", "cmake", "ninja", "c++", "g++", "git", "python3"):
            (self.traps / name).write_text(f'#!/bin/sh\ntouch "{self.dir}/called-{name}"\nexit 1\n')
            (self.traps / name).chmod(0o755)

    def tapdyn(self, *arguments, **kwargs):
        """Runs the command, and checks that it reached for no tool of a checkout."""
        path = os.pathsep.join([str(self.traps), str(self.prefix / "bin"), os.environ["PATH"]])
        result = self.call(["tapdyn", *arguments], env={"PATH": path}, cwd=self.work, **kwargs)
        self.assertEqual(list(self.dir.glob("called-*")), [])
        return result

    def assert_drawn(self, folder):
        for name in ("fig1.png", "fig2.png"):
            self.assertTrue((self.work / folder / name).read_bytes().startswith(b"\x89PNG"))

    def assert_example_agrees(self, program):
        values = dict(line.split() for line in succeed(program).splitlines())
        self.assertAlmostEqual(float(values["measured"]) / float(values["predicted"]), 1,
                               delta=ERROR_SCATTER)

    def assert_find_package_works(self):
        shutil.copytree(ROOT / "docs" / "example", self.dir / "example")
        succeed("cmake", "-S", self.dir / "example", "-B", self.dir / "build", "-G", "Ninja",
                f"-DCMAKE_PREFIX_PATH={self.prefix}")
        succeed("cmake", "--build", self.dir / "build")
        self.assert_example_agrees(self.dir / "build" / "example")
