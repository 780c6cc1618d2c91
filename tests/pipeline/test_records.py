"""What a record holds, and how a stage run by hand refuses inputs that it cannot trust."""
import json
import os
import shutil

import numpy as np
from harness import PipelineTest, read_json

# Each input, a stage that reads it, and the stage that makes it.
READERS = (("instance.json", "solve-RS", "generate-data"), ("X.npy", "iterate", "generate-data"),
           ("y.npy", "iterate", "generate-data"), ("theta.npy", "compare", "generate-data"),
           ("rs.json", "iterate", "solve-RS"), ("rs.json", "dft-theory", "solve-RS"),
           ("summary.json", "compare", "iterate"), ("rho.npy", "compare", "iterate"),
           ("theory.json", "compare", "dft-theory"), ("c_rho.npy", "compare", "dft-theory"))


class Records(PipelineTest):
    def setUp(self):
        super().setUp()
        self.generate("gaussian", 60, 30, "--seed", 7, "--noise-variance", 0.25)
        self.finish(10)

    def assert_sent_back(self, reader, maker, *words):
        before = self.snapshot(self.run_dir)
        self.refused([f"run `{maker} {self.run_dir}`", *words], reader, self.run_dir)
        self.assertEqual(self.snapshot(self.run_dir), before)

    def assert_damage_refused(self, damage):
        for name, reader, maker in READERS:
            with self.subTest(name=name, reader=reader):
                path = self.run_dir / name
                sound = path.read_bytes()
                damage(path)
                try:
                    self.assert_sent_back(reader, maker, name)
                finally:
                    path.write_bytes(sound)

    def test_records_hold_format_parameters_program_and_checksums_of_inputs(self):
        for name, program, parameters, inputs in (
            ("instance", "generate-data", {"ensemble": "gaussian", "samples": 60, "features": 30,
                                           "seed": 7, "noise_variance": 0.25}, []),
            ("rs", "solve-RS", {"spectrum": "empirical"}, ["instance"]),
            ("summary", "iterate", {"algorithm": "fixed", "steps": 10}, ["instance", "rs"]),
            ("theory", "dft-theory", {"steps": 10}, ["rs"]),
            ("compare", "compare", {}, ["summary", "theory"]),
        ):
            with self.subTest(name):
                record = read_json(self.run_dir / f"{name}.json")
                self.assertEqual(record["format_version"], 1)
                self.assertLessEqual(parameters.items(), record["parameters"].items())
                self.assertEqual(self.stage(program, "--version").stdout,
                                 "{name} (tapdyn) {version}\n".format(**record["program"]))
                self.assertEqual(record["inputs"], {
                    f"{used}.json": read_json(self.run_dir / f"{used}.json")["checksum"]
                    for used in inputs})

    def test_every_array_is_listed_by_a_record_and_opens_in_numpy(self):
        listed = {record.parent / name: entry for record in self.run_dir.rglob("*.json")
                  for name, entry in read_json(record).get("outputs", {}).items()}
        for path in self.run_dir.rglob("*.npy"):
            array = np.load(path)
            self.assertEqual((array.dtype, list(array.shape)), (np.float64, listed[path]["shape"]))
        self.assertEqual(listed[self.run_dir / "rho.npy"]["shape"], [11, 60])

    def test_missing_inputs_are_refused(self):
        self.assert_damage_refused(os.remove)

    def test_empty_inputs_are_refused(self):
        self.assert_damage_refused(lambda path: os.truncate(path, 0))

    def test_truncated_inputs_are_refused(self):
        self.assert_damage_refused(lambda path: os.truncate(path, path.stat().st_size - 8))

    def test_edited_inputs_are_refused(self):
        def edit(path):
            if path.suffix == ".json":
                record = read_json(path)
                record["parameters"]["steps"] = 9
                path.write_text(json.dumps(record))
            else:
                array = np.load(path)
                array.flat[-1] = np.nextafter(array.flat[-1], np.inf)
                np.save(path, array)
        self.assert_damage_refused(edit)

    def test_results_of_another_run_are_refused(self):
        other = shutil.move(self.run_dir, self.dir / "other")
        self.generate("gaussian", 60, 30, "--seed", 8)
        self.finish(10)
        for name, reader, maker in READERS[1:]:
            with self.subTest(name=name, reader=reader):
                sound = (self.run_dir / name).read_bytes()
                shutil.copy(other / name, self.run_dir)
                self.assert_sent_back(reader, maker, name)
                (self.run_dir / name).write_bytes(sound)

    def test_a_stale_run_is_led_through_the_stages_in_order(self):
        self.generate("gaussian", 60, 30, "--seed", 8)
        for reader in "iterate", "dft-theory":
            self.assert_sent_back(reader, "solve-RS", "stale")
        for maker in "solve-RS", "iterate", "dft-theory":
            self.assert_sent_back("compare", maker, "stale")
            self.stage(maker, self.run_dir)
        self.refused(["stale", "run `compare"], "compare", "--table", "table", self.run_dir)
        self.stage("compare", self.run_dir)
        self.stage("compare", "--table", "table", self.run_dir)

    def test_a_theory_shorter_than_the_trajectory_is_refused(self):
        self.stage("dft-theory", self.run_dir, "--steps", 9)
        self.assert_sent_back("compare", "dft-theory", "9 steps")

    def test_an_unknown_format_is_refused_by_its_number(self):
        path = self.run_dir / "rs.json"
        path.write_text(json.dumps({**read_json(path), "format_version": 99}))
        self.assert_sent_back("iterate", "solve-RS", "format version 99")

    def test_a_damaged_factorisation_is_made_again(self):
        before = self.contents(self.run_dir)
        os.truncate(self.run_dir / "reduction/reflectors.npy", 200)
        self.finish(10)
        self.assertEqual(self.contents(self.run_dir), before)

    def test_a_moved_run_stays_valid(self):
        before = self.contents(self.run_dir)
        moved = shutil.move(self.run_dir, self.dir / "it's moved, to a name with spaces")
        self.stage("compare", moved)
        self.assertEqual(self.contents(moved), before)
