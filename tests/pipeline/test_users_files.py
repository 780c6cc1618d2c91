"""No program overwrites or deletes what it did not itself write for that purpose."""
import json
import os
import shutil

import numpy as np
from harness import ROOT, PipelineTest, read_json

SMALL = "--ensemble", "gaussian", "--samples", 40, "--features", 20


class UsersFiles(PipelineTest):
    def setUp(self):
        super().setUp()
        self.stage("generate-data", "run", *SMALL)
        self.finish(5)

    def assert_spared(self, name, program, *arguments):
        with self.subTest(call=(program, *arguments)):
            before = self.snapshot(self.dir)
            self.refused([name, "move it away"], program, *arguments)
            self.assertEqual(self.snapshot(self.dir), before)

    def test_predictions_spare_the_training_data_and_other_results(self):
        shutil.copy(ROOT / "data/example.csv", self.dir / "train.csv")
        self.stage("generate-data", "own", "--design", "train.csv", "--label-column", "last",
                   "--standardise", "--prior-variance", 1, "--noise-variance", 0.25)
        self.stage("iterate", "own", "--algorithm", "ep")
        self.stage("rate-table", "--output", "table", "run")
        predict = "iterate", "own", "--predict", ROOT / "data/example-new.csv", "--predictions"
        for stem, name in (("train.csv", "train.csv"), ("train", "train.csv"),
                           ("own/instance", "instance.json"), ("own/ep/summary", "summary.json"),
                           ("run/rs", "rs.json"), ("table", "table.json")):
            self.assert_spared(name, *predict, stem)
        for _ in range(2):
            self.stage(*predict, "new.csv")

    def test_a_table_spares_every_record_of_a_run(self):
        for stem in "instance", "rs", "summary", "compare", "reduction/factor", "usage/rs":
            self.assert_spared(f"{stem}.json", "compare", "--table", f"run/{stem}", "run")

    def test_files_in_the_way_are_spared(self):
        for name, content in (("X.npy", "mine"), ("y.npy", "mine"), ("instance.json", "mine"),
                              ("instance.json", '{\n  "mine": 1\n}\n'), ("instance.json", "[1]")):
            (self.dir / name).write_text(content)
            for _ in range(2):  # What the first attempt leaves gives the second no licence.
                self.assert_spared(name, "generate-data", ".", *SMALL)
            (self.dir / name).unlink()
        (self.dir / "mu_rho.csv").write_text("mine")
        self.assert_spared("mu_rho.csv", "rate-table", "--output", "mu_rho", "run")

    def test_an_input_is_spared_even_if_the_same_program_wrote_it(self):
        np.save(self.dir / "X.npy", np.eye(3))
        self.assert_spared("X.npy", "generate-data", ".", "--design", "X.npy")
        self.assert_spared("X.npy", "generate-data", "run", "--design", "run/X.npy", "--rbf")

    def test_links_and_what_they_lead_to_are_spared(self):
        mine = self.dir / "mine"
        mine.write_text("mine")
        for name in "t.json", "t.csv":
            for link in os.symlink, os.link:
                link(mine, self.dir / name)
                self.assert_spared(name, "rate-table", "--output", "t", "run")
                (self.dir / name).unlink()
        os.symlink(mine, self.run_dir / ".rho.npy.partial")
        os.link(mine, self.run_dir / ".m.npy.partial")
        os.link(self.run_dir / "rho.npy", self.dir / "copy.npy")
        self.stage("iterate", "run", "--steps", 2)
        self.assertEqual(len(np.load(self.dir / "copy.npy")), 6)
        os.symlink(mine, self.dir / ".u.json.lock")
        self.refused([".u.json.lock"], "rate-table", "--output", "u", "run")
        self.assertEqual(mine.read_text(), "mine")

    def test_an_output_that_the_user_replaced_is_spared(self):
        self.stage("rate-table", "--output", "t", "run")
        with open(self.dir / "t.tex", "a") as file:
            file.write("% my caption\n")
        self.assert_spared("t.tex", "rate-table", "--output", "t", "run")
        np.save(self.run_dir / "X.npy", np.eye(3))
        self.assert_spared("X.npy", "generate-data", "run", *SMALL)
        self.generate("hadamard", 64, 32)  # This has no X.npy, and would have removed the old one.
        self.assertEqual(np.load(self.run_dir / "X.npy").shape, (3, 3))

    def test_what_may_be_damage_or_the_users_work_is_set_aside(self):
        sound = self.contents(self.run_dir)
        for count in 1, 2:
            np.save(self.run_dir / "y.npy", np.full(40, float(count)))
            self.assertIn(f"y.npy.kept-{count}", self.stage("generate-data", "run", *SMALL).stderr)
        record = self.run_dir / "rs.json"
        record.write_text(json.dumps({**read_json(record), "chi": 7}))
        self.stage("solve-RS", "run", "--spectrum", "empirical")
        self.assertEqual([np.load(self.run_dir / f"y.npy.kept-{i}")[0] for i in (1, 2)], [1, 2])
        self.assertEqual(read_json(self.run_dir / "rs.json.kept-1")["chi"], 7)
        self.assertLessEqual(sound.items(), self.contents(self.run_dir).items())

    def test_plain_damage_is_mended_without_a_trace(self):
        sound = self.contents(self.run_dir)
        for damage in (os.remove, lambda path: os.truncate(path, 0),
                       lambda path: os.truncate(path, path.stat().st_size - 8)):
            for name in "instance.json", "X.npy", "summary.json", "compare.json", "rse.dat":
                damage(self.run_dir / name)
            self.stage("generate-data", "run", *SMALL)
            self.finish(5)
            self.assertEqual(self.contents(self.run_dir), sound)

    def test_outputs_without_their_record_give_way_to_another_result(self):
        (self.run_dir / "instance.json").unlink()
        self.assertEqual(self.stage("generate-data", "run", *SMALL, "--seed", 2).stderr, "")

    def test_a_run_of_the_first_release_can_be_redone_with_or_without_its_record(self):
        for lost in False, True:
            shutil.rmtree(self.run_dir)
            shutil.copytree(ROOT / "tests/data/format-1", self.run_dir)
            (self.run_dir / ".instance.json.lock").touch()
            if lost:
                (self.run_dir / "instance.json").unlink()
            self.stage("generate-data", "run", *SMALL)
            self.finish(5)
            self.assertEqual((self.run_dir / "X.npy.kept-1").exists(), lost)

    def test_a_name_that_is_not_utf8_can_be_written_again(self):
        for _ in range(2):
            self.stage("rate-table", "--output", os.fsdecode(b"caf\xe9"), "run")

    def test_a_file_in_the_place_of_a_usage_note_is_spared(self):
        usage = self.run_dir / "usage"
        for path in usage / "rs.json", usage:
            if path == usage:
                shutil.rmtree(usage)
            path.write_text("mine")
            self.assertIn("usage/rs.json", self.stage("solve-RS", "run").stderr)
            self.assertEqual(path.read_text(), "mine")
