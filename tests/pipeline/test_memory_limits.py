"""Under ulimit -v or -d, a program gives its result or says that memory is short."""
import resource

from harness import PipelineTest, read_json

DENSE = "--ensemble", "gaussian", "--samples", 1000, "--features", 500
CALLS = (("generate-data", *DENSE), ("solve-RS",), ("iterate", "--steps", 3),
         ("dft-theory", "--steps", 3), ("compare",), ("iterate", "--algorithm", "ep", "--steps", 1))
HANG_SECONDS = 120


class MemoryLimits(PipelineTest):
    def limited(self, kind, megabytes, threads, program, *arguments):
        def limit():
            resource.setrlimit(kind, (megabytes * 10**6,) * 2)
        return self.stage(program, *arguments, status=None, preexec_fn=limit, timeout=HANG_SECONDS,
                          env={"OMP_NUM_THREADS": threads, "OPENBLAS_NUM_THREADS": threads})

    def finishes(self, kind, megabytes, threads):
        run = f"run-{kind}-{megabytes}-{threads}"
        for program, *arguments in CALLS:
            result = self.limited(kind, megabytes, threads, program, run, *arguments)
            if result.returncode != 0:
                self.assertIn(result.returncode, (1, 2), result.stderr)
                self.assertRegex(result.stderr, f"^{program}: .*memory")
                return False
        self.assertAlmostEqual(read_json(self.dir / run / "rs.json")["chi"], self.chi, places=12)
        return True

    def test_every_limit_gives_a_result_or_a_refusal(self):
        self.stage("generate-data", "run", *DENSE)
        self.stage("solve-RS", "run")
        self.chi = read_json(self.run_dir / "rs.json")["chi"]
        for kind in resource.RLIMIT_AS, resource.RLIMIT_DATA:
            for threads in "1", "16":
                with self.subTest(kind=kind, threads=threads):
                    finished = [self.finishes(kind, megabytes, threads)
                                for megabytes in (120, 145, 195, 205, 300, 340, 450, 1700)]
                    self.assertEqual([finished[0], *finished[-2:]], [False, True, True])
