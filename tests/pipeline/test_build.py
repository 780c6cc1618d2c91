"""What make asks of CMake, which a mock stands in for."""
import os
import re
import shutil

from harness import ROOT, PipelineTest

# It notes each call, and whether another was under way.
CMAKE = """#!/bin/sh
mkdir busy || touch overlapped
echo "$*" >>log
sleep 0.2
touch build/build.ninja
rmdir busy
"""
CORES = len(os.sched_getaffinity(0))


class Build(PipelineTest):
    def setUp(self):
        super().setUp()
        (self.dir / "tools").mkdir()
        self.mock("cmake", CMAKE)
        self.memory(10**9)

    def mock(self, name, script):
        (self.dir / "tools" / name).write_text(script)
        (self.dir / "tools" / name).chmod(0o755)

    def memory(self, mb):
        """The last step of finding the memory at hand prints it in MB."""
        self.mock("awk", f'#!/bin/sh\ncase "$1" in NR*) echo {mb} ;;\n'
                         f'*) exec {shutil.which("awk")} "$@" ;; esac\n')

    def builds(self, *arguments, **env):
        """The jobs and the targets of each build. The mock makes no programs, so make may fail."""
        (self.dir / "log").write_text("")
        self.call(["make", "-f", ROOT / "Makefile", "--assume-old=packages", *arguments],
                  status=None, env={"PATH": f"{self.dir}/tools:{os.environ['PATH']}", **env})
        found = re.findall(r"--parallel (\d+) --target (.*)", (self.dir / "log").read_text())
        return [(int(jobs), targets) for jobs, targets in found]

    def test_the_figures_build_only_their_programs_and_other_goals_all(self):
        few = "generate-data solve-RS iterate dft-theory compare rate-table manage-files"
        for goals, targets in [("quick", few), ("figures quick", few + " check-results"),
                               ("check", few + " check-results"), ("quick sweep", "all")]:
            self.assertEqual(self.builds(*goals.split()), [(CORES, targets)], goals)

    def test_jobs_and_j_set_the_compilers_and_omp_num_threads_does_not(self):
        for argument, jobs in ("JOBS=1", 1), ("JOBS=5", 5), ("-j1", 1), ("-j7", 7):
            self.assertEqual(self.builds("build", argument), [(jobs, "all")], argument)
        for threads in "1", "64":
            self.assertEqual(self.builds("build", OMP_NUM_THREADS=threads), [(CORES, "all")])

    def test_little_memory_means_fewer_compilers(self):
        for mb, jobs in (300, 1), (2000, 2):
            self.memory(mb)
            self.assertEqual(self.builds("build", "JOBS=8"), [(jobs, "all")])

    def test_a_system_that_cmake_refuses_is_pointed_elsewhere(self):
        self.mock("cmake", "#!/bin/sh\nexit 1\n")
        said = self.call([ROOT / "pipeline/scripts/compile", ROOT, "build", 1, "all"], status=1,
                         env={"PATH": f"{self.dir}/tools:{os.environ['PATH']}"}).stderr
        self.assertIn("container or conda", said)

    def test_two_builds_never_share_the_directory(self):
        self.assertEqual(len(self.builds("-j4", "build/.built", "build/.built-figures")), 2)
        self.assertFalse((self.dir / "overlapped").exists())
