"""make sweep and the tools behind it."""
import os
import pty
import re
import shutil
import statistics
import subprocess

from harness import ROOT, PipelineTest, read_csv, read_json

POINT = "data/cache/sweeps/own/hadamard_probit_N1024_alpha2_noise0.01"


class SweepTest(PipelineTest):
    def sweep(self, *arguments, **kwargs):
        return self.make("sweep", "N=1024", "SEEDS=3", *arguments, **kwargs)

    def test_a_row_holds_the_mean_and_error_of_what_single_runs_give(self):
        self.sweep("LIKELIHOOD=probit gaussian", "SWEEP=mine")
        runs = [self.dir / POINT / str(seed) for seed in (1, 2, 3)]
        for run in runs:
            self.stage("compare", run)
        rates = [read_json(run / "compare.json")["mu_measured"] for run in runs]
        probit, gaussian = read_csv(self.dir / "figures/sweeps/mine.csv")
        self.assertAlmostEqual(float(probit["mu_measured"]), statistics.mean(rates), 14)
        self.assertAlmostEqual(float(probit["mu_standard_error"]),
                               statistics.stdev(rates) / 3**0.5, 14)
        self.assertEqual(gaussian["mu_measured"], "n/a")
        self.assertIn("one step", gaussian["remark"])

    def test_a_setting_beyond_the_paper_gets_a_column_and_its_own_theory(self):
        self.sweep("ALPHA=8", "ALGORITHM=fixed vamp", "DAMPING=0 0.5", "STEPS=20")
        rows = read_csv(self.dir / "figures/sweeps/sweep.csv")
        self.assertEqual([(row["algorithm"], row["damping"]) for row in rows],
                         [("fixed", "0"), ("fixed", "0.5"), ("vamp", "0"), ("vamp", "0.5")])
        self.assertEqual(len({row["mu_predicted"] for row in rows}), 4)
        self.assertNotIn("teacher_flip", rows[0])

    def test_agreement_within_a_wide_tolerance_is_too_small_to_tell(self):
        for n, seeds, remark in (64, 3, "too small to tell"), (16384, 8, "agrees with mu_rho"):
            self.make("sweep", f"N={n}", f"SEEDS={seeds}")
            [row] = read_csv(self.dir / "figures/sweeps/sweep.csv")
            self.assertEqual(row["remark"], remark)

    def test_a_rate_many_times_the_predicted_one_is_not_excused_by_its_own_scatter(self):
        self.make("sweep", "ENSEMBLE=hadamard-literal", "N=4096", "ALPHA=7.7", "NOISE=0.1")
        [row] = read_csv(self.dir / "figures/sweeps/sweep.csv")
        self.assertGreater(float(row["mu_measured"]), 3 * float(row["mu_rho"]))
        self.assertRegex(row["remark"], "^disagrees")

    def test_a_wrong_mean_that_the_theory_does_not_predict_is_not_blamed_on_the_algorithm(self):
        said = self.make("run", "ENSEMBLE=hadamard-literal", "N=16384").stderr
        self.assertRegex(said, "the mean in .* is wrong, .* rotation-invariant")

    def test_only_new_points_and_seeds_are_run(self):
        self.sweep()
        self.assertEqual(self.sweep().stderr, "")
        log = self.sweep("SEEDS=4", "ENSEMBLE=hadamard haar@100", "V=1").stderr
        self.assertEqual(log.count("generate-data"), 1 + 4)
        self.assertIn("--condition-number 100", log)
        self.assertNotIn("generate-data", self.sweep("V=1").stderr)
        self.assertEqual([row["seeds"] for row in read_csv(self.dir / "figures/sweeps/sweep.csv")],
                         ["3"])

    def test_progress_takes_a_few_lines_or_one_on_a_terminal(self):
        # Each of 3 seeds has four stages and a probe; then the point, table, curves and figure.
        self.assertEqual(re.findall(r"^sweep: stage (\d+) of 19\b", self.sweep().stderr, re.M),
                         ["1", "5", "10", "15"])
        screen, terminal = pty.openpty()
        subprocess.run(self.make_command("sweep", "N=1024", "SEEDS=4"), cwd=self.dir, check=True,
                       stdout=subprocess.DEVNULL, stderr=terminal)
        os.close(terminal)
        with open(screen, "rb", buffering=0) as file:
            shown = file.read(4096).decode()
        self.assertIn("stage 8 of 9", shown)
        self.assertNotIn("\n", shown)

    def test_no_command_grows_with_the_count_of_points(self):
        """Linux refuses a line of a recipe, or of $(shell), of over 128 KiB."""
        values = " ".join(str(2 + k / 64) for k in range(50))
        commands = self.make("-n", "sweep", "SEEDS=1", f"ALPHA={values}",
                             "NOISE=" + " ".join(f"0.{k:02}" for k in range(1, 13))).stdout
        self.assertEqual(commands.count("bin/gather data"), 600)
        self.assertLess(max(map(len, commands.splitlines())), 2**15)

    def test_a_tool_takes_its_points_from_a_file_too(self):
        self.sweep("ALPHA=2 4")
        other = POINT.replace("alpha2", "alpha4")
        (self.dir / "list").write_text(f"{POINT}\r\n\n{other}")
        self.stage("sweep-table", "--runs-from", "list", "--output", "table")
        self.assertEqual(read_csv(self.dir / "table.csv"),
                         read_csv(self.dir / "figures/sweeps/sweep.csv"))
        self.refused(["--runs-from", "absent"], "sweep-table", "--runs-from=absent", "--output",
                     "t")

    def test_a_failure_names_its_stage_and_run(self):
        (self.dir / POINT / "2/rho.npy/obstacle").mkdir(parents=True)
        self.assertRegex(self.sweep(status=2).stderr,
                         r"(?s)iterate: .*rho.npy.*\*\*\* .*/2/summary.json")

    def test_the_recipe_for_a_new_experiment_works_as_written(self):
        recipe = re.search(r"```make\n(.*?)```", (ROOT / "docs/extending.md").read_text(), re.S)
        (self.dir / "noise.mk").write_text(recipe[1])
        (self.dir / "Makefile").write_text(f"include {ROOT}/Makefile\ninclude noise.mk\n")
        result = self.make("noise", "noise.seeds=2", root=self.dir)
        self.assertEqual(result.stdout.count("| hadamard"), 3)
        self.assertNotIn("ignored", result.stderr)

    def test_a_bad_value_is_refused_before_any_run(self):
        for setting, word in [("N=1024 1000", "power of two"), ("SEEDS=0", "SEEDS is '0'"),
                              ("NOISE=a/b", "NOISE is 'a/b'"), ("ALPHA=", "ALPHA is ''"),
                              ("SWEEP=../x", "SWEEP is"), ("K=5", "ALPHA instead")]:
            with self.subTest(setting):
                self.assertIn(word, self.sweep(setting, status=2).stderr)
                self.assertFalse((self.dir / "data/cache/sweeps").exists())

    def test_compare_refuses_a_stale_or_mixed_point(self):
        self.sweep()
        point = self.dir / POINT
        self.refused(["4/instance.json", "missing"], "compare", point, "--seeds", 4)
        self.refused(["nope", "rate"], "compare", point / "1", "--probes", "rate,nope")
        self.refused(["--seeds", "--probes"], "compare", point, "--seeds", 2, "--probes", "rate")
        self.stage("iterate", point / "2", "--steps", 12)
        self.refused(["2/readings.json", "stale"], "compare", "--sweep", "table", point)
        shutil.copytree(point / "1", point / "4")
        shutil.rmtree(point / "2")
        (point / "4").rename(point / "2")
        self.refused(["this point needs"], "compare", point, "--seeds", 3)
