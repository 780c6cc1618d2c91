"""make run: one figure of any setting, in a folder of its own."""
import csv
import re

from harness import PipelineTest, read_csv, read_json


class Run(PipelineTest):
    def run_with(self, *settings):
        """The row of the table, and the run directory, found from what make prints."""
        result = self.make("run", *settings)
        self.assertNotIn("ignored", result.stderr)
        paths = dict(re.findall(r"^(Figure|Table|Run): +([^ ,\n]+)", result.stdout, re.M))
        self.assertTrue((self.dir / paths["Figure"]).read_bytes().startswith(b"%PDF"))
        self.assertIn((self.dir / paths["Table"]).read_text(), result.stdout)
        with open((self.dir / paths["Table"]).with_suffix(".csv"), newline="") as file:
            (row,) = csv.DictReader(file)
        return row, self.dir / paths["Run"]

    def test_each_setting_reaches_its_stage(self):
        row, run = self.run_with(
            "ENSEMBLE=haar@10", "N=500", "K=100", "SEED=3", "STEPS=9", "NOISE=0.1", "FLIP=0.01",
            "TEACHER_LIKELIHOOD=logistic", "TEACHER_NOISE=0.2", "TEACHER_FLIP=0.05",
            "TEACHER_SCALE=1.5", "REPLICA=true", "ALGORITHM=vamp", "DAMPING=0.25",
            "UPDATE_SHARE=0.75", "SPECTRUM=limit")
        for record, options in {
                "instance.json": ["--ensemble haar --condition-number 10", "--features 100",
                                  "--seed 3", "--flip 0.01", "--teacher-likelihood logistic",
                                  "--teacher-noise-variance 0.2", "--teacher-flip 0.05",
                                  "--teacher-scale 1.5"],
                "rs.json": ["--spectrum limit", "--replica true"],
                "vamp/summary.json": ["--steps 9", "--damping 0.25", "--update-share 0.75"],
                "vamp/theory.json": ["--steps 9", "--damping 0.25", "--update-share 0.75"]}.items():
            for option in options:
                self.assertIn(option, read_json(run / record)["program"]["arguments"])
        comparison = read_json(run / "vamp/compare.json")
        self.assertEqual(float(row["predicted"]), comparison["mu_predicted"])

    def test_a_wrong_mean_is_named_wherever_the_result_appears(self):
        for settings in (["LIKELIHOOD=laplace"], ["TEACHER_SCALE=0.5", "ALPHA=8"],
                         ["LIKELIHOOD=laplace", "NOISE=0.025", "SEED=3", "N=16384"]):
            with self.subTest(settings):
                self.assertIn("is wrong", self.make("run", *settings).stderr)
                row, run = self.run_with(*settings)  # from the cache
                times = read_json(run / "compare.json")["wrong_mean"]
                self.assertEqual(row["mean"], f"wrong: {times:.1f} x TAP's error")
                self.assertEqual(float((run / "labels.dat").read_text().split()[-1]), times)
                self.assertNotIn("mean", self.run_with(*settings, "ALGORITHM=vamp")[0])
        swept = self.make("sweep", "LIKELIHOOD=laplace", "NOISE=0.01 1", "SEEDS=4").stdout
        self.assertEqual(swept.count("wrong mean"), 1)

    def test_runs_keep_their_own_folders_and_are_not_made_twice(self):
        slow = "N=16384", "ALPHA=8", "STEPS=60"
        fixed, _ = self.run_with(*slow)
        vamp, _ = self.run_with(*slow, "ALGORITHM=vamp")
        self.assertGreater(float(vamp["mu_measured"]), 2 * float(fixed["mu_measured"]))
        self.assertEqual(len(list(self.dir.glob("figures/run/*/1/panels.png"))), 2)
        self.assertEqual(self.make("run", *slow).stderr, "")
        self.make("clean")
        self.assertFalse((self.dir / "data/cache").exists())

    def test_beyond_the_at_line_the_row_holds_the_plateau(self):
        row, _ = self.run_with("ALPHA=4", "NOISE=0", "FLIP=0.01", "TEACHER_FLIP=0.4",
                               "REPLICA=true", "STEPS=20")
        self.assertGreater(float(row["at"]), 1)
        self.assertRegex(row["predicted"] + row["mu_measured"], r"^(plateau [\d.]+){2}$")

    def test_too_few_hadamard_columns_are_named_as_the_cause(self):
        few = "LIKELIHOOD=logistic", "ALPHA=64"
        self.assertRegex(self.make("run", *few).stderr, "only K = 64 Hadamard columns.*haar")
        self.assertIn("ENSEMBLE=haar", self.run_with(*few)[0]["note"])  # from the cache
        row, _ = self.run_with(*few, "ENSEMBLE=haar")
        self.assertEqual((row["verdict"], row.get("note")), ("agrees", None))
        self.make("sweep", few[0], "ALPHA=16 64", "SEEDS=4", "STEPS=15")
        rows = read_csv(self.dir / "figures/sweeps/sweep.csv")
        self.assertEqual(["too few Hadamard columns" in row["remark"] for row in rows],
                         [False, True])

    def test_rounding_error_is_not_given_as_a_rate(self):
        for algorithm in "fixed", "vamp":
            row, _ = self.run_with("LIKELIHOOD=gaussian", f"ALGORITHM={algorithm}")
            self.assertEqual((float(row["mu_rho"]), float(row["mu_order"])), (0, 0))

    def test_a_bad_value_is_refused_before_any_stage(self):
        for setting, words in [("ALPHA=2 4", "run takes one value"), ("N=1000", "power of two"),
                               ("ALGORITHM=ep", "one of fixed, pinned, vamp"),
                               ("REPLICA=yes", "--replica is 'yes'"),
                               ("DAMPING=1", "--damping is 1,"), ("DAMPING=x", "--damping is x,"),
                               ("UPDATE_SHARE=0", "--update-share is 0,"), ("FLIP=0.7", "--flip"),
                               ("FLIP=0@--seed@2", "FLIP is"), ("SEED=../1", "SEED is"),
                               ("K=$(shell touch ran)", "K is"), ("NOISE=`touch ran`", "NOISE is"),
                               ("TEACHER_LIKELIHOOD=laplace", "both be binary"),
                               ("FLIP=0." + "1" * 300, "at most 255 characters")]:
            with self.subTest(setting):
                self.assertIn(words, self.make("run", setting, status=2).stderr)
                self.assertFalse((self.dir / "data/cache/run").exists())
                self.assertFalse((self.dir / "ran").exists())
