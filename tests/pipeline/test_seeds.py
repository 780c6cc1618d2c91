"""A seed names one instance, whatever the number of threads."""
import re

import numpy as np
from harness import ROOT, PipelineTest, read_json

ROUNDING = 1e-12

# Large enough for every parallel loop to split, and uneven where the ensemble allows it.
SIZES = {"gaussian": (1501, 703), "hadamard": (2**18, 100001), "hadamard-literal": (2**18, 100001)}
OTHER_SIZE = 200003, 100001


class Seeds(PipelineTest):
    def choices(self, option):
        """All that the program knows, so that a new one is tested too."""
        message = self.stage("generate-data", "run", option, "?", status=2).stderr
        return re.search("one of (.*)", message)[1].split(", ")

    def instance(self, ensemble, threads, *more):
        env = {"OMP_NUM_THREADS": str(threads), "OPENBLAS_NUM_THREADS": str(threads)}
        self.run_dir = self.dir / ensemble
        self.generate(ensemble, *SIZES.get(ensemble, OTHER_SIZE), *more, env=env)
        return self.contents(self.run_dir)

    def test_every_ensemble_draws_the_same_bytes_on_any_number_of_threads(self):
        ensembles = self.choices("--ensemble")
        self.assertLessEqual({"gaussian-implicit", "haar", *SIZES}, set(ensembles))
        for ensemble in ensembles:
            with self.subTest(ensemble):
                expected = self.instance(ensemble, 1)
                for threads in 2, 7:
                    self.assertEqual(self.instance(ensemble, threads), expected)
                other = self.instance(ensemble, 1, "--seed", 2)
                for name in "theta.npy", "y.npy":
                    self.assertNotEqual(other[name], expected[name])

    def test_a_seed_keeps_its_instance_from_release_to_release(self):
        """Release 5f8d3a1 drew the stored ones."""
        stored = read_json(ROOT / "tests/data/seed-7.json")
        self.assertEqual({name.split()[0] for name in stored}, set(self.choices("--ensemble")))
        self.assertEqual({name.split()[1] for name in stored}, set(self.choices("--likelihood")))
        for name, arrays in stored.items():
            ensemble, likelihood = name.split()
            self.generate(ensemble, 8, 4, "--seed", 7, "--likelihood", likelihood,
                          "--noise-variance", 1)
            for array, values in arrays.items():
                np.testing.assert_allclose(np.load(self.run_dir / f"{array}.npy"), values,
                                           atol=ROUNDING, err_msg=name)

    def test_every_likelihood_draws_the_same_labels_on_any_number_of_threads(self):
        for likelihood in self.choices("--likelihood"):
            with self.subTest(likelihood):
                self.assertEqual(self.instance("hadamard", 1, "--likelihood", likelihood),
                                 self.instance("hadamard", 7, "--likelihood", likelihood))
