"""`make bench` runs and reports every case. No time is judged here."""
import re
import sys

from harness import BIN, ROOT, PipelineTest


class Bench(PipelineTest):
    def test_the_small_size_reports_its_cases_and_cleans_up(self):
        # All but the case that needs scikit-learn.
        cases = ("dense limit implicit implicit-large hadamard hadamard-large theory narrow vamp "
                 "logistic pinned csv ep rows curve surrogates slow-points")
        report = self.make("bench", "BENCH_SIZE=small", f"CASES={cases}").stdout
        self.assertEqual((self.dir / "figures/bench.md").read_text(), report)
        self.assertRegex(report, "(?m)^- Hardware: .* cores.*\n- BLAS: ")
        rows = [[cell.strip() for cell in line.split("|")[1:-1]]
                for line in report.splitlines() if line.startswith("|")][2:]
        self.assertEqual(
            {against.split(" (")[0] for _, _, _, against, *_ in rows},
            {"baseline", "syrk + Cholesky", "dense baseline", "N = 2000", "its trajectory",
             "copy of a vector", "baseline as a program", "baseline, stopped", "20 steps", "VAMP",
             "numpy.loadtxt", "parallel EP", "N = 100", "the paper's settings", "probit", "eq. 15",
             "without surrogates", "a typical point"})
        self.assertLess(float(re.search(r"means differ by (\S+)\)", report)[1]), 1e-6)
        self.assertLess(float(re.search(r"differs by (\S+)\)", report)[1]), 1e-6)
        for work, time, peak, _, _, _, ratio, _, result in rows:
            self.assertRegex(f"{time}, {peak}, {ratio}", r"^\S+ m?s, [\d.]+ MB, -?\d", work)
            self.assertEqual(result, "", "the targets are for the full size")
        self.assertRegex((self.dir / "figures/bench_ratios.md").read_text(),
                         r"\| model \(i\), N = 600 +\| the same in NumPy +(\| [\d.]+ +){2}\|")
        self.assertEqual(list((self.dir / "data/cache").glob("bench*")), [])

    def test_cases_can_be_chosen(self):
        report = self.make("bench", "BENCH_SIZE=small", "CASES=hadamard").stdout
        self.assertRegex(report, r"--- \|\n\| hadamard, N = 4096 .*\n\n")
        self.assertIn("no case 'quick'", self.make("bench", "CASES=quick", status=2).stderr)

    def test_timings_count_only_what_each_target_adds(self):
        table = self.call([sys.executable, "-B", ROOT / "tests/bench/timings.py", "--programs", BIN,
                           "--scratch", "scratch", "--output", "t.md", "quick", "quick"]).stdout
        self.assertEqual((self.dir / "t.md").read_text(), table)
        first, second = (float(row.split("|")[4]) for row in table.splitlines()[2:])
        self.assertGreater(first, 4096 * 2048 * 8 / 1e9 * 0.95)  # X alone, to two digits
        self.assertLess(second, first / 100)
        self.assertEqual(list((self.dir / "scratch").iterdir()), [])
