"""The docs' links lead somewhere, and make docs renews their measured tables."""
import re
import shutil

from harness import ROOT, PipelineTest

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text(), flags=re.DOTALL)


def anchors(page):
    return {re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-")
            for title in re.findall(r"^#+ (.*)", prose(page), flags=re.MULTILINE)}


class Docs(PipelineTest):
    def test_every_link_within_the_project_has_its_target(self):
        for page in PAGES:
            for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", prose(page)):
                with self.subTest(page=page.name, name=name, anchor=anchor):
                    target = page.parent / name if name else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(target))

    def test_no_measured_table_is_empty(self):
        for page in PAGES:
            self.assertEqual(re.findall(r"<!-- from (.*) -->\s*<!-- end", page.read_text()), [])

    def refresh(self, readme, status=0):
        (self.dir / ".ci").mkdir()
        shutil.copy(ROOT / ".ci" / "refresh-docs", self.dir / ".ci")
        files = {"README.md": readme, "docs/page.md": "Text.\n", "docs/figures/a.png": "old",
                 "docs/figures/b.png": "old", "out/a.png": "new", "out/made.md": "| 2 |\n"}
        for name, text in files.items():
            (self.dir / name).parent.mkdir(parents=True, exist_ok=True)
            (self.dir / name).write_text(text)
        said = self.call([".ci/refresh-docs", "out"], status=status).stderr
        return (self.dir / "README.md").read_text(), said

    def test_what_was_made_is_copied_and_the_rest_stays(self):
        page = "<!-- from made.md -->\n{}<!-- end -->\n<!-- from other.md -->\n3\n<!-- end -->\n"
        readme, said = self.refresh(page.format("| 1 |\n"))
        self.assertEqual(readme, page.format("\n| 2 |\n\n"))
        self.assertEqual((self.dir / "docs/figures/a.png").read_text(), "new")
        self.assertEqual((self.dir / "docs/figures/b.png").read_text(), "old")
        self.assertIn("other.md has not been made", said)

    def test_a_table_without_an_end_costs_no_text(self):
        page = "<!-- from made.md -->\nThe rest of the page.\n"
        readme, said = self.refresh(page, status=1)
        self.assertEqual(readme, page)
        self.assertIn("lacks", said)
