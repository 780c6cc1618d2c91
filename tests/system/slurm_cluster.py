"""A one-node Slurm on loopback, in network, process and host-name namespaces of its own."""
import contextlib
import os
import shutil
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

# More than a small machine has: Slurm is told to believe it, so that jobs overlap.
CPUS = 8
MEMORY_MB = 8000
START_SECONDS = 60

CONFIGURATION = f"""
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=@/munge.socket
StateSaveLocation=@/state
SlurmdSpoolDir=@/spool
SlurmctldPidFile=@/slurmctld.pid
SlurmdPidFile=@/slurmd.pid
JobCompType=jobcomp/none
MailProg=/bin/true
MpiDefault=none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SlurmdParameters=config_overrides
SchedulerParameters=sched_interval=1
NodeName=localhost NodeAddr=127.0.0.1 CPUs={CPUS} RealMemory={MEMORY_MB}
PartitionName=test Nodes=localhost Default=YES
"""

# When this shell ends, the kernel ends all else in its process namespace.
START = """
ip link set lo up
ip address add 127.0.0.2/8 dev lo  # With 127.0.0.1 alone, getaddrinfo offers Slurm no IPv4.
hostname localhost
mungekey --create --keyfile=munge.key
munged --foreground --force --key-file=munge.key --socket="$PWD/munge.socket" \
  --pid-file=munge.pid --seed-file=munge.seed &
while [ ! -S munge.socket ]; do kill -0 $!; sleep 0.1; done
slurmctld -D &
slurmd -D &
touch started
read -r _
"""


class Cluster:
    def __init__(self, directory, keeper):
        inside = Path(f"/proc/{keeper.pid}/ns")
        self.prefix = ["nsenter", f"--net={inside}/net", f"--uts={inside}/uts",
                       "env", f"SLURM_CONF={directory}/slurm.conf"]

    def output(self, *command, check=True):
        return subprocess.run([*self.prefix, *command], text=True, capture_output=True,
                              check=check).stdout

    def jobs(self, states="all"):
        """Every job so far, oldest first."""
        lines = self.output("squeue", "--noheader", f"--states={states}", "--sort=i",
                            "--format=%i|%j|%T|%C|%m").splitlines()
        keys = ("id", "name", "state", "cpus", "memory")
        return [dict(zip(keys, line.split("|"))) for line in lines]


@contextlib.contextmanager
def running_cluster():
    """Yields a Cluster, or skips the test with the reason why none can start here."""
    # The settings of a real cluster must not reach this one, nor its jobs that one.
    for name in [name for name in os.environ if name.startswith(("SLURM", "SQUEUE", "SINFO"))]:
        del os.environ[name]
    for program in ("unshare", "nsenter", "ip", "munged", "slurmctld", "slurmd", "srun"):
        if not shutil.which(program):
            raise unittest.SkipTest(f"Slurm cannot start here: {program} is not on PATH")
    with tempfile.TemporaryDirectory(prefix="tapdyn-slurm-") as name:
        directory = Path(name)
        (directory / "slurm.conf").write_text(CONFIGURATION.replace("@", name))
        with open(directory / "log", "w") as log, subprocess.Popen(
                ["unshare", "--net", "--uts", "--pid", "--mount-proc", "--kill-child",
                 "sh", "-ec", START],
                cwd=name, env={**os.environ, "SLURM_CONF": f"{name}/slurm.conf"},
                stdin=subprocess.PIPE, stdout=log, stderr=log) as keeper:
            cluster = Cluster(directory, keeper)
            deadline = time.monotonic() + START_SECONDS
            while not ((directory / "started").exists()
                       and cluster.output("sinfo", "-h", "-o%T", check=False).strip() == "idle"):
                if keeper.poll() is not None or time.monotonic() > deadline:
                    keeper.kill()
                    last = (directory / "log").read_text().strip().splitlines()[-5:]
                    raise unittest.SkipTest(f"Slurm cannot start here: {' / '.join(last)}")
                time.sleep(0.2)
            yield cluster
