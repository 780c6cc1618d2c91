"""make verify and the tool behind it."""
import re
import shutil

from harness import BIN, ROOT, PipelineTest, read_csv, read_json

DENSE = "dense.points=gaussian_probit_N128_alpha2_noise0.1"


class VerifyTest(PipelineTest):
    def verify(self, *arguments, **kwargs):
        return self.make(*arguments, "CLAIMS=8", DENSE, **kwargs)

    def test_an_edited_check_redoes_no_run(self):
        programs = self.dir / "bin"
        programs.mkdir()
        for program in BIN.iterdir():
            (programs / program.name).symlink_to(program)
        command = self.make_command("figures/claims.json", "CLAIMS=9", "columns.seeds=2", "V=1",
                                    "few-columns.seeds=1", programs=programs)
        self.call(command)
        before = self.snapshot(self.dir / "data/cache/sweeps")
        (programs / "check-claims").unlink()
        shutil.copy(BIN / "check-claims", programs)
        with open(programs / "check-claims", "ab") as file:
            file.write(b"\0")
        self.assertRegex(self.call(command).stderr, r"^check-claims [^\n]*\n$")
        self.assertEqual(self.snapshot(self.dir / "data/cache/sweeps"), before)

    def test_its_runs_keep_no_arrays_and_one_that_was_interrupted_is_finished(self):
        self.verify("verify")
        runs = self.dir / "data/cache/sweeps"
        self.assertEqual(list(runs.rglob("*.npy")), [])
        whole = self.snapshot(runs)
        self.assertEqual(self.verify("verify", "V=1").stderr, "")

        [run] = runs.glob("dense/*/2")
        (run / "readings.json").unlink()
        redone = self.verify("verify", "V=1").stderr
        self.assertEqual(re.findall(r"(?m)^generate-data (\S+)", redone),
                         [str(run.relative_to(self.dir))])
        self.assertEqual(self.contents(runs), {name: kept for name, (kept, _) in whole.items()})

    def test_it_ends_with_an_answer_for_each_claim_and_keeps_our_findings_apart(self):
        shown = self.make("verify", "CLAIMS=11 8", DENSE, "basin.seeds=8",
                          "basin.points=hadamard_laplace_N4096_alpha2_noise0.01").stdout
        self.assertRegex(shown, r"The paper's claims:\s+8\. .*qualification]\n.*8c.*\s+"
                                r"Our own findings:\s+11\. .*\[confirmed]\s+Of the paper's 9 "
                                r"claims, 1 is reproduced with a qual.*\s+Every verdict.*\n$")
        claims = read_json(self.dir / "figures/claims.json")["claims"]
        self.assertEqual([(claim["number"], claim["whose"], claim["status"]) for claim in claims],
                         [(8, "paper", "reproduced with a qualification"),
                          (11, "ours", "reproduced")])

    def test_with_too_few_seeds_a_check_says_that_it_cannot_tell(self):
        point = "gaussian_probit_N{}_alpha2_noise0.1".format
        result = self.make("verify", "CLAIMS=6", DENSE, "posterior.seeds=4",
                           f"posterior.points={point(64)} {point(128)}",
                           "fixed.points=" + " ".join(f"hadamard_probit_N{n}_alpha2_noise0.01"
                                                      for n in (64, 4096)), "SEEDS=16", status=2)
        self.assertRegex(result.stdout, r"\[too small to tell]\n.*check 6e;")
        self.assertRegex(result.stdout, "1 is too small to tell")
        self.assertIn(": 6e ", result.stderr)

    def test_claim_1_is_not_taken_for_the_start_of_finding_10(self):
        point = "hadamard_probit_N{}_alpha2_noise0.01".format
        self.make("figures/claims.json", "CLAIMS=1", "SEEDS=2", f"models.points={point(256)}",
                  f"scaling.points={point(256)} {point(512)}")
        self.assertEqual([row["id"] for row in read_csv(self.dir / "figures/claims.csv")],
                         ["1a", "1b", "1c", "1d"])
        # A check's row names the setting of its numbers, which are those of that case.
        row = read_csv(self.dir / "figures/claims.csv")[0]
        self.assertRegex(row["case"], r"^hadamard, probit, alpha 2, noise 0.01, N 256, t \d+, s \d")
        [case] = [case for case in read_csv(self.dir / "figures/claims_cases.csv")
                  if (case["id"], case["case"]) == ("1a", row["case"])]
        self.assertEqual(row["measured"], case["measured"])
        self.assertIn(row["case"], (self.dir / "figures/claims.md").read_text())
        for number in ("0", "16", "01", "1a"):
            self.assertIn("1 to 15", self.make("verify", f"CLAIMS={number}", status=2).stderr)
            self.refused([number, "1 to 15"], "check-claims", "p", "--output", "t",
                         "--expected", "e", "--only", number)

    def test_an_unexpected_verdict_fails_every_call_but_is_written(self):
        self.assertIn("(check 8c)", self.verify("verify").stdout)
        self.assertIn("| 8c ", (self.dir / "figures/claims.md").read_text())
        expected = self.dir / "expected.txt"
        text = (ROOT / "data/verdicts.txt").read_text()
        expected.write_text(text.replace("8c fails", "8c holds"))
        self.verify("figures/claims.json", f"EXPECTED={expected}")
        for _ in range(2):
            self.assertIn(": 8c ", self.verify("verify", f"EXPECTED={expected}", status=2).stderr)
        row = read_csv(self.dir / "figures/claims.csv")[2]
        self.assertEqual((row["verdict"], row["expected"], row["measured"]),
                         ("fails", "holds", "0"))

        for bad, word in [(text.replace("8a holds", ""), "no verdict for check 8a"),
                          (text + "8z holds\n", "no such check"), ("8a maybe\n", "line 1")]:
            expected.write_text(bad)
            self.assertIn(word, self.verify("verify", f"EXPECTED={expected}", status=2).stderr)
        self.verify("verify")
