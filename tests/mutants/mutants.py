"""Puts each fault of faults.py into a copy of the checkout, and lists those that go unseen."""
import argparse
import os
import shutil
import subprocess
import sys
from pathlib import Path

from faults import CHECK, FAULTS

ROOT = Path(__file__).resolve().parents[2]
sys.path += [str(ROOT / "tests/bench"), str(ROOT / "tests/pipeline")]
from bench import markdown  # noqa: E402
from harness import run_to_the_end  # noqa: E402
from meter import write_whole  # noqa: E402

HANG_SECONDS = 1800
ALL_TESTS = "make test"
UNCAUGHT = "NOTHING"


def copy_checkout(copy):
    """Leaves a file that is already the same alone, so that a second run builds little."""
    names = subprocess.run(["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"],
                           cwd=ROOT, check=True, text=True, capture_output=True).stdout.split("\0")
    names = {name for name in names if (ROOT / name).is_file()}
    listing = copy / ".copied"
    for name in set(listing.read_text().split("\0") if listing.exists() else []) - names:
        (copy / name).unlink(missing_ok=True)
    for name in names:
        if not (copy / name).exists() or (copy / name).read_bytes() != (ROOT / name).read_bytes():
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, copy / name)
    listing.write_text("\0".join(names))


def passes(copy, test):
    """Builds what the test needs, which must succeed: a compile error shows nothing."""
    stamp = "build/.built-check" if test == CHECK else "build/.built"
    build = run_to_the_end(["make", stamp], os.environ, cwd=copy)
    if build.returncode != 0:
        sys.exit(f"mutants: the copy in {copy} does not build:\n{build.stderr}")
    if test in (CHECK, ALL_TESTS):
        command, folder = test.split(), copy
    else:
        command = [sys.executable, "-B", "-m", "unittest", "--failfast", test]
        folder = copy / "tests/pipeline"
    environment = {**os.environ, "TAPDYN_BIN": str(copy / "build/bin"), "TAPDYN_MUTANT": "yes",
                   "OMP_WAIT_POLICY": "passive"}
    return run_to_the_end(command, environment, cwd=folder, timeout=HANG_SECONDS).returncode == 0


def catcher(copy, fault):
    """The fault's own test if that fails with the fault in place, or else make test, or neither."""
    file = copy / fault.file
    text = file.read_text()
    if text.count(fault.right) != 1:
        sys.exit(f"mutants: {fault.file} must hold '{fault.right}' once, for {fault.name}")
    file.write_text(text.replace(fault.right, fault.wrong))
    try:
        return next((test for test in (fault.test, ALL_TESTS) if not passes(copy, test)), UNCAUGHT)
    finally:
        file.write_text(text)


def main():
    parser = argparse.ArgumentParser(prog="mutants", description=__doc__)
    parser.add_argument("--scratch", type=Path, required=True, help="where the copy is built")
    parser.add_argument("--output", type=Path, required=True, help="the table, in Markdown")
    parser.add_argument("names", nargs="*", help="the faults to put in, if not all")
    given = parser.parse_args()
    if unknown := set(given.names) - {fault.name for fault in FAULTS}:
        parser.error(f"there is no fault {', '.join(sorted(unknown))}; see tests/mutants/faults.py")
    faults = [fault for fault in FAULTS if fault.name in given.names or not given.names]

    copy = given.scratch.resolve()
    copy_checkout(copy)
    for test in sorted({fault.test for fault in faults}, reverse=True):
        if not passes(copy, test):
            return f"mutants: {test} fails in {copy} with no fault put in"
    rows = []
    for fault in faults:
        rows.append((fault.name, fault.file, fault.test, catcher(copy, fault)))
        print(f"{len(rows)} of {len(faults)}: {fault.name} is caught by {rows[-1][-1]}", flush=True)

    given.output.parent.mkdir(parents=True, exist_ok=True)
    write_whole(given.output, markdown([("fault", "file", "must be caught by", "caught by"),
                                        *rows]))
    missed = [f"mutants: {name} must be caught by {wanted}, but is by {found}"
              for name, _, wanted, found in rows if found != wanted]
    print(f"{len(rows) - len(missed)} of {len(rows)} faults are caught as they must be. "
          f"Table: {given.output}")
    return "\n".join(missed) or 0


if __name__ == "__main__":
    sys.exit(main())
