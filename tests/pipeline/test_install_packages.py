"""install-packages, on a PATH that holds mocks of the package tools and no real one."""
import os
import shutil

from harness import ROOT, PipelineTest

PACKAGES = """# package group probe
libfirst    build  first-tool

libsecond   build  -
gnuplot-nox build  gnuplot
libtested   test   test-tool
libheader   found  <old/place.h> <tapdyn-test/header.h>
liblinked   found  lib:tapdyn-test
fonts       found  optional
"""


class InstallPackages(PipelineTest):
    def setUp(self):
        super().setUp()
        self.tools, self.log = self.dir / "tools", self.dir / "log"
        for directory in self.tools, self.dir / "pipeline/scripts":
            directory.mkdir(parents=True)
        shutil.copy(ROOT / "pipeline/scripts/install-packages", self.dir / "pipeline/scripts")
        (self.dir / "packages.txt").write_text(PACKAGES)
        for tool in "bash", "dirname", "env", "grep":
            (self.tools / tool).symlink_to(shutil.which(tool))
        self.log.touch()
        self.mock("apt-get", 'echo "apt-get $*" >>log')
        self.mock("sudo", 'echo sudo >>log; exec "$@"')
        self.installed("libfirst", "libsecond", "gnuplot-nox")

    def mock(self, name, script=""):
        (self.tools / name).write_text(f"#!/bin/sh\n{script}\n")
        (self.tools / name).chmod(0o755)

    def installed(self, *packages, removed=()):
        lines = [f"ii  {name} " for name in ("bash", *packages)] + [f"rc  {p} " for p in removed]
        self.mock("dpkg-query", "".join(f"echo '{line}'\n" for line in lines))

    def install(self, *groups, status=0, user=1000, **env):
        """Bash takes EUID from the environment, so either user can be played by any."""
        env = {"PATH": str(self.tools), "EUID": str(user), "INSTALL_PACKAGES": "yes", **env}
        return self.call([self.tools / "bash", "pipeline/scripts/install-packages", *groups],
                         status=status, env=env).stderr

    def calls(self):
        return self.log.read_text().splitlines()

    def test_it_is_silent_when_nothing_is_missing(self):
        self.assertEqual((self.install("build"), self.calls()), ("", []))

    def test_root_is_told_and_gets_just_what_is_missing(self):
        self.installed("libfirst-doc", "gnuplot-nox", removed=["libsecond"])
        self.assertRegex(self.install("build", user=0), "Installing.*: libfirst libsecond\n")
        update, install = self.calls()
        self.assertRegex(update, "^apt-get .*update$")
        self.assertRegex(install, "^apt-get .*-y .*install --no-[a-z-]* libfirst libsecond$")

    def test_others_go_through_sudo(self):
        self.install("build", "test")
        self.assertEqual(self.calls()[::2], ["sudo", "sudo"])
        self.assertRegex(self.calls()[3], "install --no-[a-z-]* libtested$")

    def test_without_sudo_it_gives_the_command(self):
        (self.tools / "sudo").unlink()
        self.assertRegex(self.install("test", status=1), "no sudo.*apt-get install.* libtested")
        self.assertEqual(self.calls(), [])

    def test_it_can_be_declined(self):
        message = self.install("test", status=1, user=0, INSTALL_PACKAGES="no")
        self.assertRegex(message, "nothing was installed.*apt-get install.* libtested")
        self.assertEqual(self.calls(), [])

    def test_another_gnuplot_is_not_displaced(self):
        self.installed("libfirst", "libsecond", "gnuplot-qt")
        self.mock("gnuplot")
        self.assertEqual((self.install("build"), self.calls()), ("", []))

    def test_what_is_in_another_prefix_needs_neither_dpkg_nor_sudo(self):
        (self.tools / "sudo").unlink()
        self.mock("c++", f'PATH="{os.environ["PATH"]}" exec {os.environ.get("CXX", "c++")} "$@"')
        env = {"CXX": "c++", "CMAKE_PREFIX_PATH": "", "CONDA_PREFIX": ""}
        self.assertIn("names): libheader liblinked fonts\n", self.install("found", status=1, **env))
        prefix = self.dir / "my prefix"
        for name in "include/tapdyn-test/header.h", "lib/libtapdyn-test.so":
            (prefix / name).parent.mkdir(parents=True)
            (prefix / name).touch()
        for way in ({"CMAKE_PREFIX_PATH": f"/absent:{prefix}"}, {"CONDA_PREFIX": str(prefix)},
                    {"CPATH": f"{prefix}/include", "LIBRARY_PATH": f"{prefix}/lib"}):
            self.assertEqual((self.install("found", **{**env, **way}), self.calls()), ("", []), way)

    def test_a_failed_update_is_survived_and_a_failed_install_is_not(self):
        self.mock("apt-get", 'case "$*" in *update) exit 100; esac')
        self.install("test")
        self.mock("apt-get", "exit 100")
        self.assertIn("apt-get failed", self.install("test", status=1))

    def test_an_apt_that_lacks_a_package_is_not_advised(self):
        self.mock("apt-get", 'echo "E: Unable to locate package libtested"; exit 100')
        (self.tools / "sudo").unlink()
        for way in {"user": 0}, {"user": 1000}, {"INSTALL_PACKAGES": "no"}:
            self.mock("apt-cache", "echo 'bash | 5.1 | a source'")
            message = self.install("test", status=1, **way)
            self.assertRegex(message, "locate package libtested\n.*container or conda")
            self.assertNotIn("As root", message)
            self.mock("apt-cache")  # It has no lists yet, so the package may well exist.
            self.assertIn("As root", self.install("test", status=1, **way))

    def test_without_apt_it_names_what_the_probes_miss(self):
        (self.tools / "apt-get").unlink()
        self.mock("gnuplot")
        self.assertRegex(self.install("build", status=1), r"names\): libfirst\n.*no apt")
        self.mock("first-tool")
        self.assertEqual((self.install("build"), self.calls()), ("", []))
