"""Under slight Laplace noise the fixed matrix settles away from the replica solution."""
from harness import PipelineTest


class SecondFixedPoint(PipelineTest):
    def warning(self, alpha, noise, *options):
        self.generate("hadamard", 16384, 16384 // alpha, "--likelihood", "laplace",
                      "--noise-variance", noise)
        self.stage("solve-RS", self.run_dir)
        return self.stage("iterate", self.run_dir, *options).stderr

    def test_iterate_says_so_and_names_the_remedy(self):
        for alpha, noise in (2, 0.01), (2, 0.001), (64, 0.003):
            with self.subTest(alpha=alpha, noise=noise):
                self.assertRegex(self.warning(alpha, noise, "--steps", 8),
                                 "eta = .* far from chi = .*--algorithm vamp")
                self.assertEqual(self.warning(alpha, noise, "--algorithm", "vamp"), "")

    def test_it_is_silent_at_the_replica_solution_and_on_the_way_there(self):
        for options in (), ("--steps", 1), ("--steps", 3, "--damping", 0.99):
            self.assertEqual(self.warning(2, 0.1, *options), "")
