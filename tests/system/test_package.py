"""make package, and the command as its .deb holds it. test-platforms installs it with apt."""
import gzip
import json
import os
import re
import shutil
import tarfile
import tempfile
import unittest
from pathlib import Path

from harness import BIN, ROOT
from installed import InstalledTest, succeed


class PackageTest(InstalledTest):
    @classmethod
    def setUpClass(cls):
        cls.top = Path(cls.enterClassContext(tempfile.TemporaryDirectory(prefix="tapdyn-")))
        succeed("make", "-C", ROOT, "package", f"BUILD={os.path.relpath(BIN.parent, ROOT)}",
                f"PACKAGES={cls.top}", "INSTALL_PACKAGES=no")
        [cls.programs], [cls.library] = cls.top.glob("tapdyn_*.deb"), cls.top.glob("lib*.deb")
        for package in (cls.programs, cls.library):
            succeed("dpkg-deb", "--extract", package, cls.top / "root")
        cls.prefix = cls.top / "root" / "usr"

    def test_the_programs_depend_on_what_they_run_and_on_no_compiler(self):
        depends = succeed("dpkg-deb", "--field", self.programs, "Depends")
        for name in ("libopenblas0", "libgomp1", "make", "gnuplot-nox", "jq"):
            self.assertIn(name, depends)
        self.assertNotRegex(depends, r"-dev\b|g\+\+|cmake|python")
        succeed("apt-get", "install", "--simulate", self.programs, self.library)

    def test_lintian_finds_no_error(self):
        succeed("lintian", "--fail-on", "error", self.programs, self.library)

    def test_find_package_works(self):
        self.assert_find_package_works()

    def test_find_package_reports_a_missing_dependency_and_goes_on(self):
        (self.work / "CMakeLists.txt").write_text(
            "cmake_minimum_required(VERSION 3.25)\nproject(optional CXX)\n"
            "find_package(tapdyn QUIET)\n"
            'message("found: ${tapdyn_FOUND}; ${tapdyn_NOT_FOUND_MESSAGE}")\n')
        said = succeed("cmake", "-S", self.work, "-B", self.dir / "build", "-G", "Ninja",
                       f"-DCMAKE_PREFIX_PATH={self.prefix}", "-DCMAKE_DISABLE_FIND_PACKAGE_fmt=ON")
        self.assertRegex(said, "found: (0|FALSE); .*not found: fmt\n")

    @unittest.skipUnless((ROOT / ".git").exists(), "this is not a git checkout")
    def test_the_source_archive_knows_its_commit(self):
        [archive] = self.top.glob("tapdyn-*.tar.gz")
        with tarfile.open(archive) as source:
            source.extractall(self.work)
        [tree] = self.work.iterdir()
        self.assertEqual(succeed(tree / "pipeline" / "scripts" / "source-commit"),
                         succeed("git", "rev-parse", "HEAD", cwd=ROOT))

    def test_only_the_command_is_on_path(self):
        self.assertEqual(os.listdir(self.prefix / "bin"), ["tapdyn"])

    def test_every_statement_of_the_version_agrees(self):
        version = succeed("dpkg-deb", "--field", self.programs, "Version").strip()
        self.assertEqual(self.tapdyn("--version").stdout, f"tapdyn {version}\n")
        self.assertIn(f"\nversion: {version}\n", (ROOT / "CITATION.cff").read_text())

    def test_the_man_page_names_only_what_help_lists(self):
        page = self.prefix / "share" / "man" / "man1" / "tapdyn.1.gz"
        self.assertEqual(self.call(["man", "--warnings", "--local-file", page]).stderr, "")
        text = gzip.decompress(page.read_bytes()).decode()
        section = text.split(".SH TARGETS")[1].split(".SH FILES")[0]
        names = re.findall(r"\.TP\n\.B\w? (\S+)", section.replace("\\-", "-"))
        self.assertIn("solve-RS", names)
        self.assertLessEqual(set(names), set(self.tapdyn("--help").stdout.split()))

    def test_help_tells_stages_from_tools(self):
        lines = self.tapdyn("--help").stdout.splitlines()
        stages, tools = ([b.split() for a, b in zip(lines, lines[1:]) if a.startswith(title)][0]
                         for title in ("Stages", "Tools"))
        self.assertEqual(stages, ["generate-data", "solve-RS", "iterate", "dft-theory", "compare"])
        self.assertCountEqual(stages + tools, os.listdir(self.prefix / "libexec/tapdyn/bin"))

    def test_a_stage_keeps_its_arguments_output_and_status(self):
        self.tapdyn("generate-data", "a run", "--ensemble", "hadamard", "--samples=64", "--alpha=2")
        self.assertEqual(json.loads(self.tapdyn("solve-RS", "a run").stdout)["q"], 0.5)
        self.assertIn("--steps", self.tapdyn("iterate", "a run", "--steps", 0, status=2).stderr)

    def test_a_wrong_call_is_refused_and_leaves_nothing(self):
        for call in (["figuers"], ["test"], ["package"], ["../bin/iterate"], ["quick", "512"],
                     ["analyse", "absent.csv"], []):
            message = self.tapdyn(*call, status=2).stderr
            self.assertIn(call[-1] if call else "required", message)
        self.assertEqual(os.listdir(self.work), [])

    def test_figures_are_redone_by_an_upgrade_whose_files_are_older(self):
        self.prefix = Path(shutil.copytree(self.prefix, self.dir / "usr"))
        self.tapdyn("figures", "N=1024")
        self.assert_drawn("figures")
        program = self.prefix / "libexec" / "tapdyn" / "bin" / "iterate"
        program.write_bytes(program.read_bytes() + b"\0")
        os.utime(program, (1e9, 1e9))
        log, _ = self.tapdyn("figures", "N=1024").stderr.split("\n\nThe figures are")
        stages = {line.split()[0] for line in log.splitlines()}
        self.assertEqual(stages, {"iterate", "compare", "rate-table", "gnuplot"})

    def test_analyse_takes_a_file_of_any_name(self):
        name = "my $(data) = 'x'.csv"
        shutil.copy(ROOT / "data" / "example.csv", self.work / name)
        said = self.tapdyn("analyse", name, "NOISE=0.5").stdout
        [verdict] = self.work.glob("figures/analyse/*/verdict.txt")
        self.assertIn(verdict.read_text(), said)
        self.assertIn(name, said)

    def test_verify_and_report(self):
        self.tapdyn("verify", "CLAIMS=9", "SEEDS=8")
        self.assertIn("9a", (self.work / "figures" / "claims.md").read_text())
        self.tapdyn("report-quick", "N=512", "SEEDS=8")
        page = (self.work / "figures" / "quick" / "report.html").read_text()
        self.assertIn(succeed(ROOT / "pipeline" / "scripts" / "source-commit").strip(), page)
