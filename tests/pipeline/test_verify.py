"""make verify and the tool behind it."""
import csv
import shutil

from harness import BIN, ROOT, PipelineTest


def read_csv(path):
    with open(path, newline="") as file:
        return list(csv.DictReader(file))


class VerifyTest(PipelineTest):
    def verify(self, *arguments, **kwargs):
        return self.make(*arguments, "CLAIMS=8", "SEEDS=8", **kwargs)

    def test_an_edited_check_redoes_no_run(self):
        programs = self.dir / "bin"
        programs.mkdir()
        for program in BIN.iterdir():
            (programs / program.name).symlink_to(program)
        command = self.make_command("figures/claims.json", "CLAIMS=9", "columns.seeds=2", "V=1",
                                    programs=programs)
        self.call(command)
        before = self.snapshot(self.dir / "data/cache/sweeps")
        (programs / "check-claims").unlink()
        shutil.copy(BIN / "check-claims", programs)
        with open(programs / "check-claims", "ab") as file:
            file.write(b"\0")
        self.assertRegex(self.call(command).stderr, r"^check-claims [^\n]*\n$")
        self.assertEqual(self.snapshot(self.dir / "data/cache/sweeps"), before)

    def test_an_unexpected_verdict_fails_every_call_but_is_written(self):
        self.assertIn("| 8c ", self.verify("verify").stdout)
        expected = self.dir / "expected.txt"
        text = (ROOT / "data/verdicts.txt").read_text()
        expected.write_text(text.replace("8c fails", "8c holds"))
        self.verify("figures/claims.json", f"EXPECTED={expected}")
        for _ in range(2):
            self.assertIn(": 8c ", self.verify("verify", f"EXPECTED={expected}", status=2).stderr)
        row = read_csv(self.dir / "figures/claims.csv")[2]
        self.assertEqual((row["verdict"], row["expected"], row["measured"]),
                         ("fails", "holds", "1"))

        for bad, word in [(text.replace("8a holds", ""), "no verdict for check 8a"),
                          (text + "8z holds\n", "no such check"), ("8a maybe\n", "line 1")]:
            expected.write_text(bad)
            self.assertIn(word, self.verify("verify", f"EXPECTED={expected}", status=2).stderr)
        self.verify("verify")
