"""Wrong calls are refused by name, and failed runs say so. Neither loses a result."""
import os
import pty
import resource
import select
import shutil

from harness import BIN, PROGRAMS, PipelineTest, read_json

GOOD = {"--ensemble": "hadamard", "--samples": 64, "--features": 32}


class Options(PipelineTest):
    def setUp(self):
        super().setUp()
        self.generate("hadamard", 64, 32)
        self.finish(5)
        self.before = self.snapshot(self.dir)

    def assert_refused(self, words, program, *arguments):
        with self.subTest(call=(program, *arguments)):
            self.refused([f"{program}: ", *words], program, *arguments)
            self.assertEqual(self.snapshot(self.dir), self.before)

    def test_bad_values_of_generate_data_are_named(self):
        for option, values in (("--samples", (0, -4, 2.5, "nan", "many", 1000, "1e30")),
                               ("--features", (0, 65)), ("--seed", (-1, 0.5, 2**64)),
                               ("--noise-variance", (-0.1, "nan", "inf", "0,1", "1x")),
                               ("--ensemble", ("wishart",)), ("--likelihood", ("poisson",))):
            for value in values:
                call = [word for pair in {**GOOD, option: value}.items() for word in pair]
                self.assert_refused([option, str(value)], "generate-data", "run", *call)

    def test_bad_values_of_later_stages_are_named(self):
        for program, option, values in (("solve-RS", "--spectrum", ("exact",)),
                                        ("iterate", "--steps", (0, -1, "nan", 10**9)),
                                        ("iterate", "--algorithm", ("amp",)),
                                        ("iterate", "--damping", (1, -0.5, "nan")),
                                        ("iterate", "--tolerance", (-1, "nan")),
                                        ("dft-theory", "--steps", (0, 1.5, 10**9))):
            for value in values:
                self.assert_refused([option, str(value)], program, "run", option, value)
        for alpha in 0, 0.5, "nan":
            self.assert_refused(["--alpha", str(alpha)], "solve-RS", "--ensemble", "hadamard",
                                "--alpha", alpha)

    def test_missing_unknown_and_conflicting_options_are_named(self):
        for absent in GOOD:
            call = [word for pair in GOOD.items() if pair[0] != absent for word in pair]
            self.assert_refused([absent], "generate-data", "run", *call)
        good = [word for pair in GOOD.items() for word in pair]
        for option in "--alpha", "--condition-number", "--samples":
            self.assert_refused([option], "generate-data", "run", *good, option, 2)
        self.assert_refused(["--noise-variance"], "solve-RS", "run", "--noise-variance", 1)
        self.assert_refused(["rate-table"], "compare", "run", "run")
        self.assert_refused(["run/y.npy"], "generate-data", "run/y.npy", *good)
        for program in PROGRAMS:
            self.assert_refused(["--verbose"], program, "run", "--verbose")
            self.assert_refused(["required"], program)
            self.assertIn("RUN", self.stage(program, "--help").stdout)

    def test_sizes_past_a_limit_or_the_memory_are_refused_before_any_file_is_made(self):
        for words, samples, features in ((["at most"], 10**5, 10**5), (["memory"], 10**9, 10**4)):
            self.assert_refused(["--samples", "--features", *words], "generate-data", "new",
                                "--ensemble", "gaussian", "--samples", samples,
                                "--features", features)
        self.assertFalse((self.dir / "new").exists())

    def test_steps_past_the_memory_are_refused(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_AS, (4 * 10**9,) * 2)
        self.generate("hadamard", 2**18, 2**17)
        self.stage("solve-RS", "run")
        result = self.stage("iterate", "run", "--steps", 5000, status=2, preexec_fn=limit,
                            env={"OPENBLAS_NUM_THREADS": "1"})
        self.assertRegex(result.stderr, "--steps 5000 needs .* of memory")

    def test_a_run_that_diverges_fails_and_keeps_the_previous_result(self):
        # A diagonal covariance with unequal entries is as far from rotation-invariant as can be.
        (self.dir / "x.csv").write_text("1,0,0,0,1\n0,10,0,0,-1\n0,0,100,0,1\n0,0,0,1000,-1\n")
        self.stage("generate-data", "run", "--design", "x.csv", "--label-column", "last")
        self.stage("solve-RS", "run")
        self.stage("iterate", "run", "--steps", 1)
        before = self.snapshot(self.run_dir)
        result = self.stage("iterate", "run", "--steps", 300, status=1)
        self.assertRegex(result.stderr, r"diverged at step \d+")
        self.assertEqual(self.snapshot(self.run_dir), before)
        self.stage("iterate", "run", "--steps", 300, "--allow-divergence")
        self.assertEqual(read_json(self.run_dir / "summary.json")["stop"], "diverged")

    def test_a_result_that_cannot_be_printed_is_a_failure(self):
        result = self.call(["sh", "-c", 'exec "$0" run >/dev/full', BIN / "solve-RS"], status=1)
        self.assertIn("standard output", result.stderr)


class Words(PipelineTest):
    """Every value reaches the program as it was typed."""

    def setUp(self):
        super().setUp()
        self.generate("hadamard", 64, 32)
        self.finish(5)

    def test_no_name_is_split_or_altered(self):
        for name in ("[a,b]", "[run]", "[]", "[[aa]]", "%%", "++", "{}", '"run"', "a=b", "-1",
                     "--table"):
            with self.subTest(name):
                self.refused([f"{name}/instance.json is missing"], "compare", "--", name)
                shutil.copytree(self.run_dir, self.dir / name)
                self.stage("solve-RS", "--spectrum", "empirical", "--", name)
                for call in ("rate-table", "--output", name), ("compare", f"--table={name}"):
                    self.stage(*call, "--", name)
                    self.assertEqual(list(read_json(self.dir / f"{name}.json")["inputs"]),
                                     [f"{name}/compare.json"])
                self.refused([f"--steps is {name},"], "iterate", "run", "--steps", name)
        self.refused(["[a,b]"], "solve-RS", "run", "[a,b]")
        self.refused(["--output: is empty"], "rate-table", "--output=", "run", "run")

    def test_a_run_named_like_a_value_is_left_out_of_the_recorded_arguments(self):
        shutil.copytree(self.run_dir, self.dir / "3")
        self.stage("iterate", "--steps", 3, "--damping=0", 3)
        self.assertEqual(read_json(self.dir / "3/summary.json")["program"]["arguments"],
                         "--steps 3 --damping=0")

    def test_the_released_flags_of_compare_still_work(self):
        self.run_dir = shutil.copytree(self.run_dir, self.dir / "point/1")
        self.stage("compare", "point/1", "--probes=rate,limit")
        self.stage("compare", "--experiment", "--table", "point", "--seeds", 1)
        self.assertEqual(read_json(self.dir / "point/point.json")["parameters"],
                         {"experiment": "--table", "seeds": 1})
        self.assertIn("hadamard", self.stage("compare", "point", "--sweep", "s").stdout)

    def test_the_released_refusals_of_compare_name_the_flag_that_was_typed(self):
        for words, call in (("--sweep cannot be used with --table", "--sweep a --table b"),
                            ("--experiment cannot be used without --seeds", "--experiment a"),
                            ("--only cannot be used without --claims", "--table a --only 1"),
                            ("--expected is required", "--claims a"),
                            ("2 runs were given", "run --analyse"), ("--seeds is 0", "--seeds 0"),
                            ("--table", "--table"), ("--table", "--table a --table b"),
                            ("--output", "--table a --output b")):
            with self.subTest(call):
                self.refused([words], "compare", "run", *call.split())


class Progress(PipelineTest):
    def shown_while_held(self, reader, writer, seconds):
        """What solve-RS writes to standard error within that time, held in its factorisation."""
        self.addCleanup(os.close, reader)
        self.addCleanup(os.close, writer)
        self.generate("gaussian", 60, 30)
        kept = self.run_dir / "reduction"
        with self.held([BIN / "solve-RS", "run"], before=kept / "eigenvalues.npy",
                       after=kept / "band.npy", stderr=writer):
            return os.read(reader, 4096) if select.select([reader], [], [], seconds)[0] else b""

    def test_a_long_stage_shows_progress_on_a_terminal(self):
        self.assertRegex(self.shown_while_held(*pty.openpty(), 60), rb"eigenvalues, \d+ s\r")

    def test_a_pipe_gets_no_progress(self):
        self.assertEqual(self.shown_while_held(*os.pipe(), 2), b"")  # it would come each second
