"""The reviewer's page."""
import base64
import json
import re
from html.parser import HTMLParser

from harness import ROOT, PipelineTest, read_json

REPORT = "report-quick", "N=512", "SEED=7", "SEEDS=3", "few-columns.points="


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.rows, self.text, self.in_cell = [], [], "", False
        self.feed(path.read_text())

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))
        if tag == "tr":
            self.rows.append([])
        if tag in ("td", "th"):
            self.in_cell = True
            self.rows[-1].append("")

    def handle_endtag(self, tag):
        self.in_cell &= tag not in ("td", "th")

    def handle_data(self, data):
        self.text += data
        if self.in_cell:
            self.rows[-1][-1] += data.replace("−", "-")

    def row(self, *start):
        [row] = [row for row in self.rows if tuple(row[:len(start)]) == start]
        return row[len(start):]


class ReportTest(PipelineTest):
    def setUp(self):
        super().setUp()
        self.made = self.make(*REPORT)
        self.folder = self.dir / "figures" / "quick"
        self.output = self.folder / "report.html"

    def rewrite(self, *arguments, **kwargs):
        """Writes the page from the files as they now are, which make would first repair."""
        self.stage("write-report", "--figures", self.folder, "--template",
                   ROOT / "pipeline/report/page.html", *arguments, **kwargs)
        return Page(self.output)

    def test_the_page_holds_the_results_and_their_provenance_and_needs_no_other_file(self):
        page = Page(self.output)
        links = [value for _, attributes in page.tags for name, value in attributes.items()
                 if name in ("src", "href") and not value.startswith("#")]
        self.assertEqual([base64.b64decode(link.split(",")[1]) for link in links],
                         [(self.folder / name).read_bytes() for name in ("fig1.png", "fig2.png")])
        for check in read_json(self.folder / "claims.json")["checks"]:
            self.assertIn(check["verdict"], page.row(check["id"]))
        [claim] = read_json(self.folder / "claims.json")["claims"]
        self.assertRegex(page.text, rf"9\. {claim['claim']} eqs\.\s42.43 {claim['status']}\s+"
                                    + re.escape(claim["reason"]))
        parts = "Of the paper's 9 claims", "Figure 1. ", "Figure 2. ", "as a mean over"
        places = [page.text.index(part) for part in (*parts, "The checks")]
        self.assertEqual(places, sorted(places))
        self.assertNotIn("mu_rho", page.text)
        for line in (self.folder / "mu_rho.md").read_text().splitlines()[2:]:
            cells = line.replace("..", "–").split("|")[1:-1]
            self.assertIn([cell.strip() for cell in cells], page.rows)
        self.assertIn("Every verdict is the expected one", page.text)
        self.assertIn("SEED=7", page.text)

        notes = self.dir.glob("data/cache/sweeps/*/*/*/usage/summary.json")
        usage = [read_json(path) for path in notes]
        runs, _, seconds, peak = page.row("claims", "iterate")
        self.assertEqual(int(runs), len(usage))
        self.assertEqual(round(sum(note["seconds"] for note in usage), 2), float(seconds))
        self.assertEqual(round(max(note["peak_bytes"] for note in usage) / 1e6), int(peak))
        self.assertEqual(page.row("Figure 1", "generate-data")[:2], ["1", "7"])
        self.assertEqual(page.row("claims", "generate-data")[1], "1-3")
        self.assertEqual(page.row("BLAS kernel"), [usage[0]["blas_kernel"]])
        commit = self.call([ROOT / "pipeline" / "scripts" / "source-commit"]).stdout
        self.assertEqual(page.row("commit"), commit.splitlines())

    def test_make_ends_with_the_verdict_and_the_page(self):
        self.assertRegex(self.made.stderr, r"\n.*Figures 1 and 2.*\nOf the paper's 9 claims.*\n$")
        self.assertEqual(self.made.stdout, "figures/quick/report.html\n")

    def test_cited_checks_are_unfolded_verdicts_are_marked_and_no_figure_is_repeated(self):
        tags = Page(self.output).tags
        self.assertEqual(tags.count(("details", {"open": None})), 1)
        self.assertEqual(tags.count(("th", {"class": "verdict "})), 3)  # two of rates, and checks

        small = [f"{name}.{setting}"
                 for name in ("fixed", "dense", "posterior", "memory", "vamp-memory")
                 for setting in ("seeds=2", "points=gaussian_probit_N16_alpha2_noise0.1")]
        self.make("figures/claims.json", "CLAIMS=6 7", *small)  # These two share a figure.
        self.stage("check-claims", "--expected", ROOT / "data/verdicts.txt", "--only", "6,7",
                   "--output", self.folder / "claims",
                   *self.dir.glob("data/cache/sweeps/*/gaussian_*"))
        (self.folder / "extras").mkdir()
        (self.folder / "extras/exactness.png").write_bytes(b"\x89PNG")
        page = self.rewrite("--extras", "exactness", status=1)  # One size gives no exponent.
        images = [attributes["src"] for tag, attributes in page.tags if tag == "img"]
        self.assertEqual((len(images), len(set(images))), (3, 3))
        self.assertIn("See the figure of claim 6.", page.text)

    def test_text_stays_text_and_a_failure_keeps_what_was_there(self):
        text = '<script>"a" & {{b}}</script>'
        note = self.dir / "data" / "cache" / "quick" / "fig1" / "usage" / "summary.json"
        note.write_text(json.dumps({**read_json(note), "cpu": text}))
        page = self.rewrite("--command", text, "--commit", text)
        self.assertNotIn("script", [tag for tag, _ in page.tags])
        self.assertEqual(page.text.count(text), 3)

        self.assertEqual(self.rewrite("--extras", "absent", status=2).text, page.text)
        for mine in self.output.read_text() + "<p>My remark.</p>", "mine":
            self.output.write_text(mine)
            self.rewrite(status=2)
            self.assertEqual(self.output.read_text(), mine)

    def test_our_findings_stand_apart_from_the_papers_claims(self):
        self.make("figures/claims.json", "CLAIMS=9 11", *REPORT[3:], "basin.seeds=3",
                  "basin.points=hadamard_laplace_N512_alpha2_noise0.01")
        points = [path.parent for path in self.dir.glob("data/cache/sweeps/*/*/point.json")]
        self.stage("check-claims", "--expected", ROOT / "data/verdicts.txt", "--only", "9,11",
                   "--output", self.folder / "claims", *points)
        expected = 0 if read_json(self.folder / "claims.json")["as_expected"] else 1
        papers, ours = self.rewrite(status=expected).text.split("Our own findings")
        self.assertIn("the others were not checked here", papers)
        self.assertEqual([("9awith random" in part, "11athe" in part) for part in (papers, ours)],
                         [(True, False), (False, True)])

    def test_an_unexpected_verdict_is_shown_and_then_fails(self):
        expected = self.dir / "expected.txt"
        verdicts = (ROOT / "data/verdicts.txt").read_text()
        expected.write_text(re.sub(r"(?m)^9a\s+holds", "9a fails", verdicts))
        self.assertIn("9a", self.make(*REPORT, f"EXPECTED={expected}", status=2).stderr)
        self.assertIn("Not the expected verdict: 9a.", Page(self.output).text)
        self.make("quick", "N=512", "STEPS=2")  # Too few to fit a rate, so neither agrees.
        self.assertIn("Not the expected verdict: 9a, Figure 1, Figure 2.",
                      self.rewrite("--expect-agreement", status=1).text)
