"""make redoes exactly what a change touches."""
import shutil

from harness import BIN, PROGRAMS, ROOT, PipelineTest, read_json

SMALL = "N=128", "STEPS=10"
FIGURES = {"fig1.png", "fig1.pdf", "fig2.png", "fig2.pdf"}
RECORDS = {"generate-data": "instance.json", "solve-RS": "rs.json", "iterate": "summary.json",
           "dft-theory": "theory.json", "compare": "compare.json"}
FACTORISATION = "fig1/reduction/factor.json"
TABLE = "mu_rho.json"


def records(*programs, runs=("fig1", "fig2")):
    return {f"{run}/{RECORDS[program]}" for run in runs for program in programs}


def redone(*programs, runs=("fig1", "fig2")):
    """Those stages of those runs, and the figures and the table that show them."""
    return records(*programs, runs=runs) | {TABLE} | {f for f in FIGURES if f[:4] in runs}


class Caching(PipelineTest):
    def setUp(self):
        super().setUp()
        self.runs, self.figures = self.dir / "data/cache/quick", self.dir / "figures/quick"
        self.places = {}
        self.gnuplot = self.stand_in_for_gnuplot()

    def state(self):
        return {**self.snapshot(self.runs), **self.snapshot(self.figures)}

    def rewritten(self, *arguments):
        """The records and figures that `make quick` writes."""
        before = self.state()
        self.call(self.make_command("quick", *SMALL, *arguments, **self.places))
        return {name for name, file in self.state().items()
                if file != before.get(name) and name.endswith((".json", ".png", ".pdf"))}

    def test_a_second_make_does_nothing(self):
        self.gnuplot.unlink()
        self.assertEqual(self.rewritten(), redone(*PROGRAMS) | {FACTORISATION})
        before = self.state()
        result = self.make("quick", *SMALL)
        self.assertEqual(self.state(), before)
        self.assertEqual(result.stderr, "\nThe figures and the table are in figures/quick/.\n")
        self.assertEqual(result.stdout, (self.figures / "mu_rho.md").read_text())

    def test_an_edited_plot_script_only_replots(self):
        root = self.places["root"] = self.dir / "checkout"
        shutil.copytree(ROOT / "figures", root / "figures",
                        ignore=shutil.ignore_patterns("quick", "*.png", "*.pdf"))
        for entry in ROOT.iterdir():
            if entry.name != "figures":
                (root / entry.name).symlink_to(entry)
        self.rewritten()
        for script, expected in (("fig1.gp", {"fig1.png", "fig1.pdf"}), ("panels.gp", FIGURES),
                                 ("style.gp", FIGURES)):
            with self.subTest(script), open(root / "figures" / script, "a") as file:
                print("# edited", file=file, flush=True)
                self.assertEqual(self.rewritten(), expected)

    def test_a_changed_parameter_redoes_only_its_dependants(self):
        self.rewritten()
        first, changes = {**self.contents(self.runs), **self.contents(self.figures)}, []
        for change, expected in (
            ("STEPS=12", redone("iterate", "dft-theory", "compare")),
            ("NOISE=0.1", redone(*PROGRAMS)),  # X is the same, and so is its factorisation
            ("N2=256", redone(*PROGRAMS, runs=["fig2"])),
            ("SEED=2", redone(*PROGRAMS) | {FACTORISATION}),
            ("SPECTRUM=limit", redone(*PROGRAMS[1:]) | {"fig1/cholesky/factor.json"}),
            ("STEPS=1", redone("iterate", "dft-theory", "compare")),  # a prefix of STEPS=12
        ):
            with self.subTest(change):
                changes.append(change)
                self.assertEqual(self.rewritten(*changes), expected)
        self.rewritten()
        last = {**self.contents(self.runs), **self.contents(self.figures)}
        self.assertEqual({name: last[name] for name in first}, first, "after changing back")

    def test_a_changed_program_redoes_only_its_dependants(self):
        programs = self.places["programs"] = self.dir / "bin"
        programs.mkdir()
        for name in *PROGRAMS, "rate-table", "manage-files":  # make quick needs no other
            shutil.copy(BIN / name, programs)
        self.rewritten()
        for name in PROGRAMS:
            (programs / name).touch()
        self.assertEqual(self.rewritten(), set(), "linked again, to the same bytes")
        for name, expected in (("rate-table", {TABLE}), ("compare", redone("compare")),
                               ("dft-theory", redone("dft-theory", "compare")),
                               ("iterate", redone("iterate", "compare")),
                               ("solve-RS", redone(*PROGRAMS[1:]) | {FACTORISATION}),
                               ("generate-data", redone(*PROGRAMS))):
            with self.subTest(name):
                with open(programs / name, "ab") as file:
                    file.write(b"\0")
                self.assertEqual(self.rewritten(), expected)

    def test_a_lost_output_is_made_again(self):
        self.rewritten()
        for lost, expected in (
            (self.figures / "fig2.pdf", {"fig2.png", "fig2.pdf"}),
            (self.figures / "mu_rho.tex", {TABLE}),
            (self.runs / "fig1/delta.dat", redone("compare", runs=["fig1"])),
            (self.runs / "fig2/rho.npy", redone("iterate", "compare", runs=["fig2"])),
            (self.runs / "fig2/rs.json", redone(*PROGRAMS[1:], runs=["fig2"])),
            (self.runs / "fig1/X.npy", redone(*PROGRAMS, runs=["fig1"])),
        ):
            with self.subTest(lost.name):
                lost.unlink()
                self.assertEqual(self.rewritten(), expected)
                self.assertTrue(lost.exists())

    def test_a_figure_is_not_drawn_from_damaged_data(self):
        self.rewritten()
        data = self.runs / "fig1/delta.dat"
        data.write_text(data.read_text()[:80])
        (self.figures / "fig1.png").unlink()
        self.assertIn("delta.dat does not match its checksum",
                      self.make("quick", *SMALL, status=2).stderr)
        (self.runs / "fig1/compare.json").unlink()  # As the message advises.
        self.assertIn("fig1.png", self.rewritten())

    def test_a_stage_run_by_hand_with_other_options_is_redone(self):
        self.rewritten()
        self.stage("iterate", self.runs / "fig2", "--steps", 3)
        self.assertEqual(self.rewritten(), redone("iterate", "compare", runs=["fig2"]))
        self.assertEqual(read_json(self.runs / "fig2/summary.json")["steps"], 10)

    def test_many_jobs_give_what_one_gives(self):
        self.make("quick", *SMALL, "-j1", "CACHE=one", "FIGURES=one-figures")
        self.make("quick", "figures", *SMALL, "-j16", "CACHE=many", "FIGURES=many-figures")
        expected = self.contents(self.dir / "one/quick")
        self.assertIn(FACTORISATION, expected)
        for size in "quick", "paper":
            self.assertEqual(self.contents(self.dir / "many" / size), expected)

    def test_quick_leaves_the_paper_outputs_alone(self):
        self.make("figures", "N=256", "STEPS=10")
        before = self.snapshot(self.dir)
        self.assertIn("figures/fig1.pdf", before)
        self.rewritten()
        self.make("figures", "N=256", "STEPS=10")
        self.assertEqual({name: file for name, file in self.snapshot(self.dir).items()
                          if "/quick/" not in name}, before)

    def test_a_bad_variable_is_refused_before_anything_is_replaced(self):
        self.rewritten()
        before = self.snapshot(self.dir)
        for variable, named in (("N=1000", "--samples is 1000"), ("STEPS=0", "--steps is 0"),
                                ("NOISE=-1", "--noise-variance is -1"),
                                ("NOISE=1;true", "--noise-variance is 1;true"),
                                ("SPECTRUM=exact", "--spectrum is 'exact'"),
                                ("CACHE=two words", "CACHE is 'two words'"),
                                ("FIGURES=a;b", "FIGURES is 'a;b'")):
            with self.subTest(variable):
                result = self.make("quick", *SMALL, "SEED=2", variable, status=2)
                self.assertIn(named, result.stderr)
                self.assertEqual(self.snapshot(self.dir), before)
        self.assertIn("CACHE is ''", self.make("help", "CACHE=", status=2).stderr)
