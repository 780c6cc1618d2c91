"""From a git URL: FetchContent, then cmake --install. One unoptimised build serves both."""
import os
import shutil
import tempfile
import unittest
from pathlib import Path

from harness import ROOT
from installed import InstalledTest, succeed


def publish(repository):
    """Commits the working tree as it stands to a new repository, and returns the commit."""
    names = succeed("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=ROOT)
    for name in names.split("\0"):
        if (ROOT / name).is_file():
            (repository / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, repository / name)
    git = ["git", "-C", repository, "-c", "user.name=test", "-c", "user.email=test@localhost"]
    succeed(*git, "init", "--initial-branch=main")
    succeed(*git, "add", "--all")
    succeed(*git, "commit", "--no-gpg-sign", "--message=Snapshot")
    return succeed(*git, "rev-parse", "HEAD").strip()


@unittest.skipUnless((ROOT / ".git").exists(), "this is not a git checkout")
class CloneTest(InstalledTest):
    @classmethod
    def setUpClass(cls):
        top = Path(cls.enterClassContext(tempfile.TemporaryDirectory(prefix="tapdyn-")))
        origin, build = top / "origin", top / "build"
        cls.commit = publish(origin)
        compile_all = ["cmake", "--build", build, "--parallel", len(os.sched_getaffinity(0))]

        succeed("cmake", "-S", origin / "docs" / "example", "-B", build, "-G", "Ninja",
                f"-DTAPDYN_GIT={origin.as_uri()}")
        succeed(*compile_all)
        cls.example = shutil.copy(build / "example", top)
        cls.built_by_default = list(build.rglob("generate-data"))

        succeed("cmake", build, "-DTAPDYN_PROGRAMS=ON", "-DTAPDYN_INSTALL=ON")
        succeed(*compile_all)
        succeed("cmake", "--install", build / "_deps" / "tapdyn-build", "--prefix", top / "first")
        cls.prefix = (top / "first").rename(top / "moved to a 100% awkward place")
        shutil.rmtree(origin)
        shutil.rmtree(build)

    def test_fetch_content_builds_the_library_alone(self):
        self.assert_example_agrees(self.example)
        self.assertEqual(self.built_by_default, [])

    def test_find_package_works_in_the_moved_prefix(self):
        self.assert_find_package_works()

    def test_quick_works_with_the_checkout_gone_and_then_has_nothing_to_do(self):
        self.assertIn("mu_rho", self.tapdyn("quick", "N=512").stdout)
        self.assert_drawn("figures/quick")
        self.assertRegex(self.tapdyn("quick", "N=512").stderr, r"^\nThe figures and.*\n$")

    def test_check_works_with_the_checkout_gone(self):
        self.assertIn("match the reference", self.tapdyn("check").stderr)
        self.assertIn('failures="0"', (self.work / "build/check.xml").read_text())

    def test_the_commit_outlives_the_checkout(self):
        said = succeed(self.prefix / "libexec/tapdyn/pipeline/scripts/source-commit")
        self.assertEqual(said.strip(), self.commit)

    def test_a_link_to_the_command_works(self):
        (self.dir / "link").symlink_to(self.prefix / "bin" / "tapdyn")
        self.assertIn("quick", self.call([self.dir / "link", "--help"]).stdout)
        self.assertFalse((self.dir / ".tapdyn").exists())
