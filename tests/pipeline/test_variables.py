"""What make does with the user's variables."""
import re

from harness import PipelineTest

SMALL = "N=64", "STEPS=10"


class Names(PipelineTest):
    def said(self, *arguments, **kwargs):
        return self.make("-n", *arguments, **kwargs).stderr

    def test_a_variable_without_effect_is_named_with_the_nearest_right_one(self):
        for target, name, words in (("quick", "NOSIE", "no such variable; did you mean NOISE?"),
                                    ("quick", "seed", "did you mean SEED?"),
                                    ("quick", "NOISE_VARIANCE", "did you mean NOISE?"),
                                    ("quick", "ZZZZZ", "see make help"),
                                    ("quick", "ENSEMBLE", "it is for run, sweep"),
                                    ("figures", "SEEDS", "did you mean SEED?"),
                                    ("sweep", "SEED", "did you mean SEEDS?"),
                                    ("quick", "CASES", "it is for bench"),
                                    ("lint", "NOISE", "not for lint"),
                                    ("rates", "NOISE", "not for rates")):
            with self.subTest(name):
                self.assertRegex(self.said(target, f"{name}=2", "models.points=", "order.points="),
                                 f"^make: {name} is ignored: .*{re.escape(words)}.*\n$")

    def test_variables_with_an_effect_pass_in_silence(self):
        (self.dir / "more.mk").write_text("## MINE=1: a new setting\nmine: ;\n")
        for arguments in (["quick", "N1=64", "K2=8", "JOBS=1", "CACHE=c", "OMP_NUM_THREADS=1"],
                          ["quick", "sweep", "ENSEMBLE=haar", "SEED=2", "SEEDS=1"],
                          ["-f", "more.mk", "mine", "MINE=2", "ENSEMBLE=haar"]):
            self.assertEqual(self.said(*arguments), "")

    def test_a_setting_in_the_environment_is_named_if_it_is_unmistakable(self):
        env = {"SEED": "7", "N": "5", "CACHE": "x", "ENSEMBLE": "haar"}
        self.assertRegex(self.said("quick", env=env), "^make: SEED in the environment is .*\n$")
        self.assertEqual(self.said("quick", "SEED=7", env=env), "")
        self.assertIn("environment", self.make("help").stdout)

    def test_the_warning_comes_first_and_last(self):
        self.stand_in_for_gnuplot()
        first, *_, last = self.make("quick", *SMALL, "NOSIE=1").stderr.splitlines()
        self.assertIn("NOSIE", first)
        self.assertEqual(first, last)


class Text(PipelineTest):
    def test_no_variable_is_run_as_make_or_shell_syntax(self):
        self.stand_in_for_gnuplot()
        names = re.findall(r"^  ([A-Z][A-Z0-9_]*)=", self.make("help").stdout, re.MULTILINE)
        self.assertIn("NOISE", names)
        text = "$(shell touch made)`touch made`';touch made;'\";touch made;\""
        # Each is refused or ignored. -k lets every recipe that takes it be tried.
        targets = "-k", "quick", "sweep", "SEEDS=1", *SMALL
        for name in *names, "N1", "BIN", "EXPECTED", "UNKNOWN":
            with self.subTest(name):
                self.make(*targets, f"{name}={text}", status=None)
                self.make("-n", "analyse", "verify", "DATA=x", "CLAIMS=9", "SEEDS=1",
                          f"{name}={text}", status=None)
                self.assertEqual(list(self.dir.rglob("made")), [])

    def test_a_dollar_reaches_the_program(self):
        self.assertIn("is $(N)$$x,", self.make("quick", *SMALL, "NOISE=$(N)$$x", status=2).stderr)
