"""iterate --extrapolate, and xi in the records."""
import json

import numpy as np
from harness import PipelineTest, read_csv, read_json


class Extrapolate(PipelineTest):
    def result(self, algorithm, *more):
        self.stage("iterate", self.run_dir, "--algorithm", algorithm, *more)
        folder = self.run_dir / ("" if algorithm == "fixed" else algorithm)
        return read_json(folder / "summary.json"), np.load(folder / "m.npy")

    def test_each_algorithm_reaches_its_own_mean_also_with_damping_or_at_rounding(self):
        tight = "--steps", 1000, "--tolerance", 1e-12
        for likelihood, noise, algorithms in [("probit", 0.01, ["fixed", "vamp"]),
                                              ("laplace", 0.1, ["pinned"])]:
            self.generate("hadamard", 4096, 512, "--likelihood", likelihood,
                          "--noise-variance", noise)
            self.stage("solve-RS", self.run_dir)
            for algorithm in algorithms:
                plain, mean = self.result(algorithm, *tight)
                self.assertNotIn("extrapolate", plain["parameters"])
                for more in [*tight, "--damping", 0.3], ["--steps", 150], tight:
                    summary, found = self.result(algorithm, "--extrapolate", 8, *more)
                    np.testing.assert_allclose(found, mean, atol=1e-9)
                self.assertLessEqual(summary["steps"],
                                     plain["steps"] / (2 if algorithm == "vamp" else 1))

    def test_what_cannot_be_extrapolated_or_judged_is_refused(self):
        self.generate()
        self.finish(steps=10)
        self.refused(["--extrapolate is 8", "--update-share is 0.5"], "iterate", self.run_dir,
                     "--extrapolate", 8, "--update-share", 0.5)
        self.refused(["--extrapolate", "EP"], "iterate", self.run_dir, "--extrapolate", 8,
                     "--algorithm", "ep")
        self.refused(["--extrapolate is -1"], "iterate", self.run_dir, "--extrapolate", -1)
        self.result("fixed", "--steps", 10, "--extrapolate", 3)
        self.refused(["--extrapolate 3", "no theory"], "compare", self.run_dir)
        self.refused(["--extrapolate 3", "no theory"], "probe", self.run_dir, "--probes", "rate")

    def test_the_memory_check_counts_its_vectors(self):
        self.generate()
        plain, more = (int(self.stage("iterate", self.run_dir, "--dry-run", "--steps", 1,
                                      "--extrapolate", memory).stdout) for memory in (0, 8))
        self.assertEqual(more - plain, (2 * 8 + 2) * 8 * 1024)


class Xi(PipelineTest):
    def test_it_is_given_only_for_the_replica_solution_of_a_matched_model(self):
        def in_record(*model):
            self.generate("hadamard", 64, 32, *model)
            return [json.loads(self.stage("solve-RS", self.run_dir, "--replica", replica).stdout)[
                "xi"] for replica in ("assumed", "true")]

        def in_curve(choice):
            self.stage("theory-curves", "--points", 2, "--output", "curve",
                       f"ensemble=hadamard,alpha=2..4,{choice}")
            return read_csv(self.dir / "curve.csv")[0]["xi"]

        np.testing.assert_allclose([*in_record(), float(in_curve("damping=0"))], -0.12489653, 1e-7)
        self.assertEqual(in_record("--teacher-scale", 2), [None, None])
        for choice in "teacher-scale=2", "algorithm=vamp", "likelihood=laplace":
            self.assertEqual(in_curve(choice), "n/a", choice)
