"""SLURM=yes against a real Slurm."""
import fcntl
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
        return [job for job in self.cluster.jobs(states) if job["id"] not in self.earlier]

    def on_slurm(self, *arguments):
        return [*self.cluster.prefix, *self.make_command("SLURM=yes", *arguments)]

    def start(self, *arguments):
        make = self.enterContext(subprocess.Popen(self.on_slurm(*arguments), cwd=self.dir,
                                                  stderr=subprocess.DEVNULL))
        self.addCleanup(make.terminate)
        return make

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
        self.assertEqual(table, self.make(*sweep, "CACHE=local").stdout)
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

    def test_a_bad_option_is_refused_before_any_job(self):
        result = self.call(self.on_slurm("quick", "N=1000"), status=2)
        self.assertIn("power of two", result.stderr)
        self.assertEqual(self.jobs(), [])

    def test_memory_is_judged_by_the_cluster_and_not_by_the_submitting_machine(self):
        result = self.call(self.on_slurm("quick", "N1=1e8", "K1=1e4", "N2=1024"), status=2)
        self.assertIn("srun: error: Memory specification", result.stderr)
