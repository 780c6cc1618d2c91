"""What a reviewer must allow for each target: they run in turn, from an empty cache."""
import argparse
import signal
import sys
import tempfile
from pathlib import Path

from bench import figure, markdown
from meter import Meter, measure, write_whole


def main():
    parser = argparse.ArgumentParser(prog="timings", description=__doc__)
    parser.add_argument("--programs", type=Path, required=True, help="where the programs are")
    parser.add_argument("--scratch", type=Path, required=True, help="takes 3 GB meanwhile")
    parser.add_argument("--output", type=Path, required=True, help="the table, in Markdown")
    parser.add_argument("targets", nargs="+")
    given = parser.parse_args()
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))  # so that the scratch files go
    for directory in given.scratch, given.output.parent:
        directory.mkdir(parents=True, exist_ok=True)
    rows, before = [("target", "seconds", "memory, GB", "disk, GB")], 0
    with tempfile.TemporaryDirectory(prefix="bench-", dir=given.scratch) as scratch:
        meter = Meter(given.programs, Path(scratch), 0)
        for target in given.targets:
            usage = meter.make(target)
            disk = int(measure("du", "--summarize", "--block-size=1", scratch).output.split()[0])
            rows.append((f"`{target}`", *(figure(value, 2) for value in (
                usage.seconds, usage.peak / 1e9, (disk - before) / 1e9))))
            before = disk
    table = markdown(rows)
    print(table, end="")
    write_whole(given.output, table)


if __name__ == "__main__":
    main()
