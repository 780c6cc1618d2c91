"""SLURM=yes against a real Slurm."""
import fcntl
import os
import shlex
import signal
import subprocess
import time

import numpy as np

from harness import PipelineTest, read_json
from slurm_cluster import CPUS, running_cluster

# OpenBLAS rounds differently with another number of threads; rho is of order 10.
ROUNDING = 1e-9
TINY = "--ensemble hadamard --samples 64 --alpha 2"


def wait_for(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"still waiting after {seconds} s")
        time.sleep(0.05)
    return result


class SlurmTest(PipelineTest):
    @classmethod
    def setUpClass(cls):
        cls.cluster = cls.enterClassContext(running_cluster())

    def setUp(self):
        super().setUp()
        self.earlier = {job["id"] for job in self.cluster.jobs()}

    def jobs(self, states="all"):
        # srun returns before Slurm has finished with its job, which is COMPLETING until then.
        wait_for(lambda: not self.cluster.jobs("COMPLETING"))
        return [job for job in self.cluster.jobs(states) if job["id"] not in self.earlier]

    def on_slurm(self, *arguments):
        return [*self.cluster.prefix, *self.make_command("SLURM=yes", *arguments)]

    def start(self, *arguments):
        """Starts make as a terminal does: in a process group of its own, which heeds Ctrl-C."""
        make = self.enterContext(subprocess.Popen(
            ["env", "--default-signal=INT", *self.on_slurm(*arguments)], cwd=self.dir,
            stderr=subprocess.DEVNULL, start_new_session=True))
        self.addCleanup(make.terminate)
        return make

    def allocated(self, how, size, *arguments, **kwargs):
        """Runs make inside a job of that size, from sbatch or salloc, and returns what it said."""
        make = [str(word) for word in self.make_command("SLURM=yes", *arguments)]
        if how == "sbatch":
            make = ["--wait", "--output=said", "--wrap", shlex.join(make)]
        result = self.call([*self.cluster.prefix, how, "--job-name=outer", *size.split(), *make],
                           timeout=300, **kwargs)
        return (self.dir / "said").read_text() if how == "sbatch" else result.stderr

    def define(self, rules):
        """The arguments with which make reads these rules after the project's."""
        (self.dir / "more.mk").write_text(rules)
        return ["-f", "more.mk"]

    def test_results_match_the_local_ones_and_share_their_cache(self):
        self.call(self.on_slurm("quick", "N=512", "CACHE=slurm"))
        self.assertEqual([job["state"] for job in self.jobs()], ["COMPLETED"] * 10)
        self.assertNotIn("iterate", self.make("quick", "N=512", "CACHE=slurm").stderr)

        self.make("quick", "N=512", "CACHE=local")
        arrays = list((self.dir / "local").glob("quick/*/*.npy"))
        self.assertIn("rho.npy", [path.name for path in arrays])
        for path in arrays:
            twin = self.dir / "slurm" / path.relative_to(self.dir / "local")
            np.testing.assert_allclose(np.load(twin), np.load(path), rtol=0, atol=ROUNDING)

    def test_a_sweep_gives_the_local_table(self):
        sweep = ["sweep", "N=256", "SEEDS=2"]
        table = self.call(self.on_slurm(*sweep, "CACHE=slurm")).stdout
        self.assertIn("hadamard", table)
        self.assertEqual(table.replace("slurm/", "local/"), self.make(*sweep, "CACHE=local").stdout)
        self.assertEqual(len(self.jobs("COMPLETED")), 2 * 5 + 1)

    def test_each_job_asks_for_what_it_needs(self):
        rules = self.define("".join(
            f"$(eval $(call run,{name},--ensemble hadamard --samples {n} --alpha 2,40))\n"
            for name, n in (("small", 2**10), ("large", 2**20))))
        self.call(self.on_slurm(*rules, "small/summary.json", "large/compare.json"))
        asked = {job["name"]: job for job in self.jobs()}
        self.assertEqual(asked["iterate small"]["cpus"], "1")
        self.assertEqual(asked["dft-theory large"]["cpus"], "1")
        self.assertGreater(int(asked["iterate large"]["cpus"]), 1)
        for name, record in (("iterate small", "summary"), ("generate-data large", "instance"),
                             ("iterate large", "summary"), ("compare large", "compare")):
            usage = read_json(self.dir / name.split()[1] / "usage" / f"{record}.json")
            self.assertEqual(usage["threads"], int(asked[name]["cpus"]), name)
            self.assertLess(usage["peak_bytes"], int(asked[name]["memory"][:-1]) * 2**20, name)

    def test_more_jobs_are_in_flight_than_this_machine_has_cores(self):
        count = 3 * CPUS
        rules = self.define("".join(
            f"$(eval $(call run,s{seed},{TINY} --seed {seed},5))\n"
            f"all: s{seed}/instance.json\n" for seed in range(count)))
        self.cluster.output("scontrol", "update", "PartitionName=test", "State=DOWN")
        try:
            make = self.start(*rules, "all")
            wait_for(lambda: len(self.jobs("PENDING")) == count)
        finally:
            self.cluster.output("scontrol", "update", "PartitionName=test", "State=UP")
        self.assertEqual(make.wait(), 0)
        self.assertEqual(len(list(self.dir.glob("s*/instance.json"))), count)

    def test_a_cancelled_job_alone_is_redone(self):
        rules = self.define(f"$(eval $(call run,run,{TINY},9))")
        self.call(self.on_slurm(*rules, "run/rs.json"))
        # While another holds the record's lock, the job runs but cannot finish.
        with open(self.run_dir / ".summary.json.lock", "w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            make = self.start(*rules, "run/summary.json")
            wait_for(lambda: "iterate" in self.cluster.output("squeue", "--steps", "-o%j"))
            self.cluster.output("scancel", self.jobs("RUNNING")[-1]["id"])
            self.assertNotEqual(make.wait(), 0)
        self.assertFalse((self.run_dir / "summary.json").exists())

        self.call(self.on_slurm(*rules, "run/summary.json"))
        self.assertEqual(read_json(self.run_dir / "summary.json")["steps"], 9)
        self.assertEqual([(job["name"].split()[0], job["state"]) for job in self.jobs()],
                         [("generate-data", "COMPLETED"), ("solve-RS", "COMPLETED"),
                          ("iterate", "CANCELLED"), ("iterate", "COMPLETED")])

    def test_inside_a_small_job_it_submits_jobs_of_their_own_size(self):
        for how in ("sbatch", "salloc"):
            rules = self.define(
                f"$(eval $(call run,{how},--ensemble hadamard --samples {2**20} --alpha 2,40))")
            self.allocated(how, "--cpus-per-task=1 --mem=100M", *rules, f"{how}/summary.json")
            jobs = {job["name"]: job for job in self.jobs("COMPLETED")}
            self.assertGreater(int(jobs[f"iterate {how}"]["cpus"]), 1)
            self.assertGreater(int(jobs[f"iterate {how}"]["memory"][:-1]), 100)

    def test_a_job_takes_no_more_cores_than_the_job_around_make_leaves(self):
        rules = self.define(f"$(eval $(call run,run,{TINY},9))")
        self.allocated("salloc", f"--cpus-per-task={CPUS - 2} --mem=100M", *rules,
                       "SWEEP_THREADS=4", "run/instance.json")
        [job] = [job for job in self.jobs() if job["name"] == "generate-data run"]
        self.assertEqual(job["cpus"], "2")

    def test_inside_a_job_that_leaves_no_room_it_says_what_to_do(self):
        for how, size in ("sbatch", "--cpus-per-task=1"), ("salloc", f"-c {CPUS} --mem=100M"):
            said = self.allocated(how, size, "quick", "N=512", status=2)
            self.assertEqual(said.count("Use SLURM=no"), 1, said)
        self.assertEqual([job["name"] for job in self.jobs()], ["outer"] * 2)

    def test_one_ctrl_c_stops_make_and_cancels_its_running_and_waiting_jobs(self):
        rules = self.define("".join(f"$(eval $(call run,{name},{TINY},9))\n" for name in "ab"))
        self.call(self.on_slurm(*rules, "a/rs.json", "b/rs.json"))
        self.earlier = {job["id"] for job in self.cluster.jobs()}
        with open(self.dir / "a/.summary.json.lock", "w") as a, \
                open(self.dir / "b/.summary.json.lock", "w") as b:
            for lock in a, b:
                fcntl.flock(lock, fcntl.LOCK_EX)
            # Each asks for all the cores, so one runs and one waits.
            make = self.start(*rules, f"SWEEP_THREADS={CPUS}", "a/summary.json", "b/summary.json")
            wait_for(lambda: self.jobs("PENDING")
                     and "iterate" in self.cluster.output("squeue", "--steps", "-o%j"))
            os.killpg(make.pid, signal.SIGINT)
            self.assertNotEqual(make.wait(timeout=60), 0)
            wait_for(lambda: not self.jobs("PENDING,RUNNING,COMPLETING"), seconds=60)
        self.assertEqual(len(self.jobs()), 2)
        self.assertEqual(self.jobs("COMPLETED"), [])
        self.assertEqual(list(self.dir.glob("?/summary.json")), [])

    def test_a_mistyped_partition_is_named_once_and_before_any_job(self):
        said = self.call(self.on_slurm("quick", "N=512", "SLURM_PARTITION=tset"), status=2).stderr
        self.assertEqual(said.count("'tset', but this cluster's partitions are: test"), 1, said)
        self.assertEqual(self.jobs(), [])

    def test_a_bad_option_is_refused_before_any_job(self):
        result = self.call(self.on_slurm("quick", "N=1000"), status=2)
        self.assertIn("power of two", result.stderr)
        self.assertEqual(self.jobs(), [])

    def test_memory_is_judged_by_the_cluster_and_not_by_the_submitting_machine(self):
        result = self.call(self.on_slurm("quick", "N1=1e8", "K1=1e4", "N2=1024"), status=2)
        self.assertIn("srun: error: Memory specification", result.stderr)
