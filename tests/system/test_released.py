"""Programs written against the last release still build and run."""
from harness import BIN, ROOT
from installed import InstalledTest

NO_HISTORY = 77


class ReleasedTest(InstalledTest):
    def test_its_example_and_all_its_headers_work_with_this_library(self):
        result = self.call([ROOT / "tests/system/released/run", BIN.parent], status=None)
        if result.returncode == NO_HISTORY:
            self.skipTest(result.stderr.strip())
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assert_example_agrees(BIN.parent / "released/build/example/example")
