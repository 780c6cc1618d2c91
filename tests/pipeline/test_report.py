"""The reviewer's page."""
import base64
import json
from html.parser import HTMLParser

from harness import ROOT, PipelineTest, read_json


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.rows, self.text, self.in_cell = [], [], "", False
        self.feed(path.read_text())

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))
        self.in_cell = tag in ("td", "th")
        if tag == "tr":
            self.rows.append([])
        if self.in_cell:
            self.rows[-1].append("")

    def handle_endtag(self, tag):
        self.in_cell = False

    def handle_data(self, data):
        self.text += data
        if self.in_cell:
            self.rows[-1][-1] += data

    def row(self, *start):
        [row] = [row for row in self.rows if tuple(row[:len(start)]) == start]
        return row[len(start):]


class ReportTest(PipelineTest):
    def setUp(self):
        super().setUp()
        self.make("report-quick", "N=512", "SEED=7", "SEEDS=3")
        self.folder = self.dir / "figures" / "quick"
        self.output = self.folder / "report.html"

    def rewrite(self, command="make", **kwargs):
        """Writes the page from the files as they now are, which make would first repair."""
        self.call([ROOT / "pipeline" / "rules" / "report" / "write", self.output, f"command={command}",
                   "fig1=fig1.png", "fig2=fig2.png", "rates=mu_rho", "claims=claims",
                   "seeds=mu_rho_seeds", "extras=", "records=rates=mu_rho.json"],
                  cwd=self.folder, **kwargs)
        return Page(self.output)

    def test_the_page_holds_the_results_and_their_provenance_and_needs_no_other_file(self):
        page = Page(self.output)
        links = [value for _, attributes in page.tags for name, value in attributes.items()
                 if name in ("src", "href") and not value.startswith("#")]
        self.assertEqual([base64.b64decode(link.split(",")[1]) for link in links],
                         [(self.folder / name).read_bytes() for name in ("fig1.png", "fig2.png")])
        for check in read_json(self.folder / "claims.json")["checks"]:
            self.assertIn(check["verdict"], page.row(check["id"], check["claim"]))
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
        self.assertEqual(page.row("commit"),
                         self.call([ROOT / "pipeline" / "rules" / "source-commit"]).stdout.splitlines())

    def test_text_stays_text_a_surprise_is_shown_and_a_failure_keeps_the_old_page(self):
        text = '<script>"a" & b</script>'
        (self.folder / "mu_rho.md").write_text(f"| a | b |\n| - | - |\n| x \\| y | {text} |\n")
        note = self.dir / "data" / "cache" / "quick" / "fig1" / "usage" / "summary.json"
        note.write_text(json.dumps({**read_json(note), "cpu": text}))
        claims = self.folder / "claims.json"
        claims.write_text(json.dumps({**read_json(claims), "as_expected": False,
                                      "unexpected": [text]}))
        page = self.rewrite(command=text)
        self.assertNotIn("script", [tag for tag, _ in page.tags])
        self.assertEqual(page.text.count(text), 4)
        self.assertEqual(page.row("x | y"), [text])
        self.assertIn("Not the expected verdict", page.text)

        (self.folder / "fig2.png").unlink()
        self.assertEqual(self.rewrite(status=1).text, page.text)
