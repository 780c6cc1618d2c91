"""make keeps the user's files in CACHE and FIGURES, and two makes take turns in them."""
import contextlib
import os
import re
import shutil
import signal
import subprocess

from harness import BIN, ROOT, PipelineTest, read_json

SMALL = "N=64", "STEPS=10"


class DirectoryTest(PipelineTest):
    def setUp(self):
        super().setUp()
        self.stand_in_for_gnuplot()
        self.cache, self.figures = self.dir / "data/cache", self.dir / "figures/quick"

    def quick(self, *arguments, **kwargs):
        return self.make("quick", *SMALL, *arguments, **kwargs)


class Clean(DirectoryTest):
    def left(self):
        return {str(path.relative_to(self.cache)): path.read_bytes()
                for path in self.cache.rglob("*") if path.is_file()}

    def add_own_files(self):
        record = (self.cache / "quick/fig1/rs.json").read_bytes()
        own = {"thesis.tex": b"1", "programs/mine": b"2", "quick/fig1/mine.npy": b"3",
               "quick/fig1/usage/notes.json": b"{}", "quick/fig1/rs-copy.json": record,
               "quick/fig2/.hidden": b"4", "quick/a b\n/rho.npy": b"5", "quick/broken.json": b"{",
               "programs/empty": b""}
        for name, content in own.items():
            (self.cache / name).parent.mkdir(exist_ok=True)
            (self.cache / name).write_bytes(content)
        return own

    def test_a_cache_of_runs_alone_goes_whole(self):
        self.make("quick", "sweep", *SMALL, "SEEDS=2")
        (self.cache / "quick/fig1/.rho.npy.partial").write_text("left by a kill")
        (self.cache / "quick/fig2/rs.json").unlink()
        self.assertEqual(self.make("clean").stderr, "")
        self.assertFalse(self.cache.exists())
        self.make("clean")
        self.assertFalse(self.cache.exists())

    def test_the_users_files_stay(self):
        self.quick()
        own = self.add_own_files()
        self.assertIn(f"keeps {len(own)} file", self.make("clean").stderr)
        self.assertEqual(self.left(), own)

    def test_a_cache_without_histories_is_cleaned_too(self):
        self.quick()
        for note in self.cache.rglob(".*.made"):
            note.unlink()
        for lock in self.cache.glob("quick/**/.*.lock"):
            lock.write_text("")
        for lock in self.cache.glob("programs/.*.lock"):
            lock.unlink()
        own = self.add_own_files()
        own["quick/fig2/rs.json"] = b"a damaged record cannot be told from the user's file"
        (self.cache / "quick/fig2/rs.json").write_bytes(own["quick/fig2/rs.json"])
        self.make("clean")
        left = self.left()
        for name in ".rs.json.lock", "usage/rs.json", "spectrum_atoms.npy":  # It listed the last.
            del left[f"quick/fig2/{name}"]
        self.assertEqual(left, own)

    def test_an_edited_output_and_a_copied_run_stay(self):
        self.quick()
        shutil.copytree(self.cache / "quick/fig1", self.cache / "backup")
        backup = self.contents(self.cache / "backup")
        (self.cache / "quick/fig1/delta.dat").write_text("edited")
        self.make("clean")
        self.assertEqual(list(self.contents(self.cache / "quick")), ["fig1/delta.dat"])
        self.assertEqual(self.contents(self.cache / "backup"), backup)

    def test_an_older_file_that_was_moved_over_an_output_stays(self):
        names = ["fig1/delta.dat", "fig1/usage/rs.json"]
        for number in range(len(names)):
            (self.dir / str(number)).write_text("mine")
        self.quick()
        for number, name in enumerate(names):
            (self.dir / str(number)).replace(self.cache / "quick" / name)
        self.make("clean")
        for name in names:
            self.assertEqual((self.cache / "quick" / name).read_text(), "mine")

    def test_a_copied_cache_goes_whole_whatever_its_dates(self):
        self.quick()
        for option in "-a", "-r":
            self.call(["cp", option, self.cache, "copy"])
            for order, file in enumerate(sorted((self.dir / "copy").rglob("*"))):
                if option == "-r":  # On a slow disk the outputs are copied well after their notes.
                    os.utime(file, (1e9 + 10 * order,) * 2)
            self.assertEqual(self.make("clean", "CACHE=copy").stderr, "")
            self.assertFalse((self.dir / "copy").exists())

    def test_a_changed_file_stays_whatever_its_date(self):
        self.quick()
        run = self.cache / "quick/fig1"
        own = {"y.npy": (run / "y.npy").read_bytes()[:-8] + bytes(8), "rse.dat": b"mine",
               "theory.json": (self.cache / "quick/fig2/theory.json").read_bytes()}
        for name, content in own.items():
            (run / name).write_bytes(content)
            os.utime(run / name, (1e9, 1e9))
        self.call(["cp", "-a", self.cache, "copy"])
        self.make("clean", "CACHE=copy")
        for name, content in own.items():
            self.assertEqual((self.dir / "copy/quick/fig1" / name).read_bytes(), content)
        self.assertFalse((self.dir / "copy/quick/fig1/X.npy").exists())

    def test_with_nothing_built_it_builds_one_program_and_only_for_a_cache(self):
        cmake = self.dir / "tools/cmake"
        cmake.write_text(f'#!/bin/sh\necho "$*" >>log\nln -sfn "{BIN}" build/bin\n')
        cmake.chmod(0o755)
        clean = ["make", "-f", ROOT / "Makefile", "INSTALL_PACKAGES=no", "clean"]
        self.call(clean)
        self.assertFalse((self.dir / "build").exists())
        for _ in range(2):
            self.quick()
            self.call(clean)
            self.assertFalse(self.cache.exists())
        self.assertEqual(re.findall("--target (.*)", (self.dir / "log").read_text()),
                         ["manage-files"])

    def test_clean_and_another_target_run_in_order(self):
        table = self.quick().stdout
        result = self.make("clean", "quick", *SMALL)
        self.assertEqual((result.stderr.count("generate-data"), result.stdout), (2, table))
        self.assertTrue((self.cache / "quick/fig1/compare.json").exists())
        self.make("-n", "clean", "quick", *SMALL)
        self.assertTrue((self.cache / "quick/fig1/compare.json").exists())
        self.assertIn("hadamard", self.quick("clean", "SEED=2").stdout)
        self.assertFalse(self.cache.exists())
        self.assertIn("first or the last", self.quick("clean", "figures", status=2).stderr)


class Overwriting(DirectoryTest):
    def test_a_file_in_the_place_of_a_stamp_or_a_figure_stays(self):
        for file in self.cache / "programs/iterate", self.figures / "fig1.png":
            with self.subTest(file.name):
                file.parent.mkdir(parents=True, exist_ok=True)
                file.write_text("mine")
                for _ in range(2):
                    self.assertRegex(self.quick(status=2).stderr, f"{file.name} is not .* stays")
                self.assertEqual(file.read_text(), "mine")
                file.unlink()
        self.quick()
        (self.figures / "fig2.pdf").write_text("annotated")
        self.assertIn("fig2.pdf is not", self.quick("SEED=2", status=2).stderr)
        self.assertEqual((self.figures / "fig2.pdf").read_text(), "annotated")

    def test_the_figures_of_older_releases_give_way_and_none_that_may_be_changed_is_lost(self):
        self.quick()
        before = self.contents(self.figures)
        for lock in self.figures.glob(".fig*.lock"):
            lock.unlink()
        for name in "fig1", "fig2":
            (self.figures / f".{name}.pdf.sources").rename(self.figures / f".{name}.sources")
        for name in "fig1.png", "fig1.pdf":
            self.call(["sh", "-c", f"cksum <{name} >.{name}.sums"], cwd=self.figures)
        drawn = (self.figures / "fig1.pdf").read_text()
        (self.figures / "fig1.pdf").write_text("annotated")
        self.assertIn("fig1.pdf is not", self.quick("SEED=2", status=2).stderr)
        (self.figures / "fig1.pdf").write_text(drawn)
        self.quick("SEED=2")
        after = self.contents(self.figures)
        self.assertNotEqual(after["fig1.png"], before["fig1.png"])
        self.assertEqual({name: after[name] for name in after.keys() - before.keys()},
                         {f"{name}.kept-1": before[name] for name in ("fig2.png", "fig2.pdf")})


class Turns(DirectoryTest):
    def start(self, *arguments):
        process = self.enterContext(subprocess.Popen(
            [str(word) for word in self.make_command("quick", *SMALL, *arguments)], cwd=self.dir,
            env={**os.environ, **self.env}, text=True, start_new_session=True,
            stdout=subprocess.PIPE, stderr=subprocess.PIPE,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)))
        self.addCleanup(self.stop, process)
        return process

    def stop(self, process):
        with contextlib.suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)

    def holder(self):
        run = self.cache / "quick/fig1"
        return self.held(self.make_command("quick", *SMALL), run / "instance.json", run / "y.npy")

    def test_each_of_two_makes_prints_its_own_table(self):
        tables = [self.quick(f"SEED={seed}", "CACHE=c", "FIGURES=f").stdout for seed in (3, 4)]
        self.assertNotEqual(*tables)
        makes = [self.start(f"SEED={seed}") for seed in (3, 4)]
        self.assertEqual([(make.communicate()[0], make.returncode) for make in makes],
                         [(table, 0) for table in tables])

    def test_a_make_waits_for_either_directory_until_its_holder_is_killed(self):
        with self.holder():
            makes = self.start("SEED=2", "FIGURES=f"), self.start("SEED=3", "CACHE=c")
            for make, shared in zip(makes, ("data/cache", "figures")):
                self.assertRegex(make.stderr.readline(), f"waiting for another make.*{shared}$")
            for free in ["help"], ["-n", "quick"], ["quick", *SMALL, "CACHE=d", "FIGURES=g"]:
                self.assertNotIn("waiting", self.make(*free, timeout=120).stderr)
            interrupted = self.start()
            self.assertIn("waiting", interrupted.stderr.readline())
            os.killpg(interrupted.pid, signal.SIGINT)
            self.assertEqual(interrupted.wait(60), -signal.SIGINT)
            self.assertEqual([make.poll() for make in makes], [None, None])
        self.assertEqual([make.wait(120) for make in makes], [0, 0])
        instance = read_json(self.cache / "quick/fig1/instance.json")
        self.assertEqual(instance["parameters"]["seed"], 2)

    def test_the_lock_ends_with_make_itself(self):
        with self.holder() as holder:
            holder.kill()
            self.quick("CACHE=c", timeout=120)

    def test_a_make_in_a_recipe_does_not_wait_for_its_parent(self):
        (self.dir / "more.mk").write_text("again:\n\t@$(MAKE) -f $(ROOT)Makefile quick\n")
        self.assertIn("hadamard", self.make("-f", "more.mk", "again", *SMALL, timeout=120).stdout)
