"""Programs written against each release still build and run, and no new internals are installed."""
import re

from harness import BIN, ROOT
from installed import InstalledTest

NO_HISTORY = 77


def headers(folder):
    return {str(path.relative_to(folder)): path.read_text() for path in folder.rglob("*.hpp")}


class ReleasedTest(InstalledTest):
    def test_their_examples_and_all_their_headers_work_with_this_library(self):
        result = self.call([ROOT / "tests/system/released/run", BIN.parent], status=None)
        if result.returncode == NO_HISTORY:
            self.skipTest(result.stderr.strip())
        self.assertEqual(result.returncode, 0, result.stderr)
        work, needed = BIN.parent / "released", set()
        for release in "f5a0667", "073d69a", "5f8d3a1":
            self.assert_example_agrees(work / release / "build/example/example")
            needed.update((work / release / "source/headers.txt").read_text().split())

        installed = headers(work / "prefix/include")
        needed.update(re.findall(r'#include "(tapdyn/.*?)"', "".join(installed.values())))
        needed.update("tapdyn/" + name for name in re.findall(
            r"(?m)^(\S+\.hpp) ", (ROOT / "cmake/released-headers.txt").read_text()))
        self.assertEqual(set(installed), needed)
