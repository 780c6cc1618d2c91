"""How often the verdict on a run or a sweep fails a correct input, and passes a wrong one."""
import argparse
import csv
import json
import os
import re
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np

from settings import draw, draw_few_columns, kinds

sys.path.append(str(Path(__file__).resolve().parents[1] / "bench"))
from bench import markdown  # noqa: E402
from meter import write_whole  # noqa: E402

VERDICTS = "agrees", "too small to tell", "no estimate", "disagrees"
HANG_SECONDS = 900  # A stage that works for longer has hung, which fails the calibration.
# A drawn setting may have no answer: its run or its theory diverges, or eq. 18 has no solution.
NO_ANSWER = re.compile("diverged|no replica solution")
MOST_WITHOUT_ANSWER = 0.05  # The share of such settings. It is near 0.01 in the drawn ranges.
MAIN_ROWS = "correct: all", "correct: a sweep", "correct: the paper's settings"
SWEEP_SEEDS = 4, 8, 16, 32
EARLY = slice(1, 11)
DIFFERENT = 0.2  # Two theories differ if an early C_rho(t, t) does by this share.
PAPER = [({"ensemble": ensemble, "samples": samples, "alpha": 2}, {}, {"algorithm": "fixed"})
         for ensemble, samples in (("gaussian-implicit", 20000), ("hadamard", 16384))]


def call(program, path, options):
    words = [f"--{name}={value}" for name, value in options.items()]
    command = ["prlimit", f"--cpu={HANG_SECONDS}", program, path, *words]
    return subprocess.run(command, check=True, text=True, capture_output=True).stdout


class Run:
    """A setting, taken through the first four stages. One that a stage refuses raises an error."""

    def __init__(self, programs, path, model, replica, steps):
        self.programs, self.path = programs, path
        self.stage("generate-data", model)
        self.stage("solve-RS", replica)
        self.iterate(steps)

    def stage(self, program, options):
        return call(self.programs / program, self.path, options)

    def iterate(self, steps):
        self.algorithm = steps["algorithm"]
        self.results = self.path / ("" if self.algorithm == "fixed" else self.algorithm)
        self.stage("iterate", steps)
        self.stage("dft-theory", steps)
        return self

    def variances(self):
        return np.load(self.results / "c_rho.npy").diagonal()[EARLY]

    def judge(self, results=None, algorithm=None):
        options = {"algorithm": algorithm or self.algorithm,
                   "trajectory": (results or self.results) / "rho.npy"}
        return json.loads(self.stage("compare", options))


def as_printed(model):
    """With Gaussian noise a step is linear, and C_rho has one law for every projector."""
    if model["ensemble"] == "hadamard" and model["likelihood"] != "gaussian":
        return {**model, "ensemble": "hadamard-literal"}


def any_setting(programs, scratch, seed):
    """Yields the rows in which a verdict counts, with all that compare found."""
    model, replica, steps = setting = draw(seed)
    run = Run(programs, scratch / "run", *setting)
    yield [f"correct: {kind}" for kind in kinds(*setting)], run.judge()
    size = "under" if model["samples"] / model["alpha"] < 256 else "at least"

    def wrong(what):
        return [f"wrong: {what}, {size} 256 features"]

    if printed := as_printed(model):
        yield wrong("model (ii) as printed"), Run(programs, scratch / "printed", printed, replica,
                                                  steps).judge()
    own, variances = run.algorithm, run.variances()
    run.iterate({**steps, "algorithm": "fixed" if own == "vamp" else "vamp"})
    if np.any(np.abs(run.variances() - variances) > DIFFERENT * variances):
        yield wrong("another algorithm"), run.judge(algorithm=own)


def sweep(programs, point, seeds, model, replica, steps):
    """The row that make sweep would give the setting."""
    for k in range(1, seeds + 1):
        run = Run(programs, point / str(k), {**model, "seed": k}, replica, steps)
        run.stage("probe", {"probes": "rate,limit", "algorithm": run.algorithm, "discard": 1})
    call(programs / "gather", point, {"seeds": seeds})
    call(programs / "sweep-table", point, {"output": point / "table"})
    with open(point / "table.csv") as file:
        row = next(csv.DictReader(file))
    return {**row, "verdict": next(filter(row["remark"].startswith, VERDICTS), "no estimate")}


def any_sweep(programs, scratch, seed):
    model, replica, steps = draw(seed)
    if model["ensemble"] == "gaussian":
        model["ensemble"] = "gaussian-implicit"  # The same law, in far less time.
    seeds = SWEEP_SEEDS[seed % len(SWEEP_SEEDS)]
    yield ["correct: a sweep"], sweep(programs, scratch / "right", seeds, model, replica, steps)
    if printed := as_printed(model):
        yield ["wrong: a sweep of model (ii) as printed"], sweep(programs, scratch / "printed",
                                                                 seeds, printed, replica, steps)


def few_columns(programs, scratch, seed):
    """The theory holds for the Haar matrix, and not for the Hadamard columns, whose row of the
    table of rates must say why unless it agrees."""
    model, replica, steps = draw_few_columns(seed)
    haar = Run(programs, scratch / "haar", {**model, "ensemble": "haar"}, replica, steps)
    yield ["correct: haar with K^2 under 8 N"], haar.judge()
    run = Run(programs, scratch / "columns", model, replica, steps)
    found = json.loads(run.stage("compare", {}))
    row = run.stage("rate-table", {"output": scratch / "table"})
    yield ["outside the theory: hadamard with K^2 under 8 N"], {**found, "explained": "haar" in row}


def papers_setting(programs, scratch, seed):
    model, replica, steps = PAPER[seed % 2]
    model = {**model, "seed": seed}
    run = Run(programs, scratch / "run", model, replica, steps)
    yield ["correct: the paper's settings"], run.judge()
    wrong = {"alpha off by 5%": {"alpha": 2.1 if seed // 2 % 2 else 1.9}}
    if model["ensemble"] == "hadamard":
        wrong["model (ii) as printed"] = {"ensemble": "hadamard-literal"}
    for what, change in wrong.items():
        other = Run(programs, scratch / "other", {**model, **change}, replica, steps)
        yield [f"wrong: the paper's settings, {what}"], run.judge(other.results)


def trial(experiment, programs, seed):
    """A setting without an answer never reaches compare. Any other failure is listed as a crash."""
    found = []
    with tempfile.TemporaryDirectory(prefix="calibrate-") as scratch:
        try:
            for rows, result in experiment(programs, Path(scratch), seed):
                found.append({"seed": seed, "rows": rows, **result})
        except subprocess.CalledProcessError as error:
            if (error.returncode != 1 or not NO_ANSWER.search(error.stderr)
                    or experiment is papers_setting):
                found.append({"seed": seed, "rows": [], "crash": (
                    f"{Path(error.cmd[2]).name} ended with status {error.returncode} on setting "
                    f"{seed}: {error.stderr.strip()}")})
    return found


def table(found, shown=lambda row: True):
    counts = defaultdict(Counter)
    for result in found:
        for row in result["rows"]:
            counts[row][result["verdict"]] += 1
    order = sorted(filter(shown, counts), key=lambda row: (row != "correct: all", row))
    return markdown([("input", "runs", *VERDICTS), *(
        (row, str(counts[row].total()), *(str(counts[row][verdict]) for verdict in VERDICTS))
        for row in order)])


def faults(found, settings):
    """CI's few settings cannot measure 1%, so the false alarms may exceed it by chance."""
    correct = [result["verdict"] for result in found if "correct: all" in result["rows"]]
    sweeps = [result["verdict"] for result in found if "correct: a sweep" in result["rows"]]
    yield from (result["crash"] for result in found if "crash" in result)
    haar = [result["verdict"] for result in found
            if "correct: haar with K^2 under 8 N" in result["rows"]]
    for name, verdicts, drawn in [("runs", correct, settings), ("sweeps", sweeps, settings // 4),
                                  ("runs with few features", haar, settings // 5)]:
        allowed = MOST_WITHOUT_ANSWER * drawn
        if drawn - len(verdicts) > min(allowed + 3 * allowed**0.5, max(drawn - 1, 0)):
            yield f"only {len(verdicts)} of {drawn} {name} were judged"
        expected = 0.01 * len(verdicts)
        if verdicts.count("disagrees") > expected + 3 * expected**0.5:
            yield f"more than 1% of the correct {name} disagree"
    if correct.count("agrees") < len(correct) / 2 - 1.5 * len(correct)**0.5:
        yield "fewer than half of the correct runs agree"
    for result in found:
        row = "".join(result["rows"][:1])
        if result.get("explained") is False and result["verdict"] == "disagrees":
            yield f"{row}, seed {result['seed']}: the table does not name the cause"
        if "the paper's" in row and (result["verdict"] == "disagrees") != row.startswith("wrong"):
            yield f"{row}, seed {result['seed']}: {result['verdict']}"


def main():
    parser = argparse.ArgumentParser(prog="calibrate", description=__doc__)
    parser.add_argument("--programs", type=Path, required=True, help="where the stages are")
    parser.add_argument("--output", type=Path, required=True, help="the table, in Markdown")
    parser.add_argument("--settings", type=int, required=True, help="how many to draw")
    parser.add_argument("--seed", type=int, required=True, help="names the sample")
    given = parser.parse_args()
    if given.settings < 1 or not 0 <= given.seed < 10**9:
        parser.error(f"--settings is {given.settings} and --seed {given.seed}, but they must be "
                     "at least 1, and from 0 to 999999999")
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    seeds = range(given.seed * 10**6, given.seed * 10**6 + given.settings)
    jobs = [(any_setting, seed) for seed in seeds] + [
        (papers_setting, seed) for seed in seeds[:max(2, given.settings // 10)]] + [
        (few_columns, seed) for seed in seeds[:given.settings // 5]] + [
        (any_sweep, seed) for seed in seeds[:given.settings // 4]]
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        trials = pool.map(lambda job: trial(job[0], given.programs.resolve(), job[1]), jobs)
        found = [result for results in trials for result in results]
    given.output.parent.mkdir(parents=True, exist_ok=True)
    judged = sum("correct: all" in result["rows"] for result in found)
    report = (f"{table(found)}\nOf {given.settings} settings, {given.settings - judged} ended "
              "before `compare`, since the run or its theory has no answer.\n")
    write_whole(given.output, report)
    write_whole(given.output.with_stem(f"{given.output.stem}_summary"),
                table(found, lambda row: row in MAIN_ROWS or not row.startswith("correct")))
    write_whole(given.output.with_suffix(".jsonl"), "".join(f"{json.dumps(r)}\n" for r in found))
    print(f"{report}\nTable: {given.output}; each verdict is in the .jsonl beside it")
    return "\n".join(f"calibrate: {fault}" for fault in faults(found, given.settings)) or 0


if __name__ == "__main__":
    sys.exit(main())
