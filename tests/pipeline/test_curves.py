"""make theory, the figure of make sweep, a user's spectrum, and settings that contradict."""
import csv
import shutil
import statistics

import numpy as np
from harness import PipelineTest, read_json

ACCURACY = 1e-9  # that the theory promises
SIGMAS = 5


class CurveTest(PipelineTest):
    def rows(self, name):
        with open(self.dir / "figures" / name, newline="") as file:
            return list(csv.DictReader(file))

    def theory(self, *settings):
        self.printed = self.make("theory", *settings).stdout
        self.assertTrue((self.dir / "figures/theory/theory.png").read_bytes().startswith(b"\x89P"))
        return self.rows("theory/theory.csv")

    def at(self, choice):
        """The first row of a curve, without make or a figure."""
        self.stage("theory-curves", "--points", 2, "--output", "figures/one", choice)
        return self.rows("one.csv")[0]


class Theory(CurveTest):
    def test_a_list_gives_the_curves_and_a_range_their_axis(self):
        rows = self.theory("ALPHA=0.5..32", "NOISE=0.01 0.1")
        self.assertEqual([row["noise"] for row in rows], ["0.01"] * 100 + ["0.1"] * 100)
        self.assertEqual([rows[k]["alpha"] for k in (0, 99)], ["0.5", "32"])
        for row in rows:  # hadamard has no more features than samples
            self.assertEqual(row["mse"] == "n/a", float(row["alpha"]) < 1)
        self.assertRegex(self.printed, r"alpha 0.5 to 0.9\d+: no limit: .* at least 1")
        self.assertEqual(list(self.dir.rglob("instance.json")), [])
        self.assertEqual(self.make("theory", "ALPHA=0.5..32", "NOISE=0.01 0.1").stderr, "")

    def test_a_list_gives_just_its_values_and_prints_their_numbers(self):
        for values in "8 2 4.001 4", "4":
            rows = self.theory(f"ALPHA={values}")
            self.assertEqual([row["alpha"] for row in rows], sorted(values.split(), key=float))
            for row in rows:
                self.assertRegex(self.printed, " +".join(f"{float(row[key]):#.4g}" for key in (
                    "rate", "mu_rho", "at", "relative_mse", "leave_one_out_error")))
        self.assertNotIn("steps_predicted", rows[0])
        self.assertNotIn("does not follow", self.printed)
        self.theory("ENSEMBLE=hadamard-literal")
        self.assertIn("does not follow", self.printed)

    def test_a_row_holds_what_dft_theory_finds_for_its_settings(self):
        rows = self.theory("ENSEMBLE=haar@100", "ALPHA=4", "NOISE=0.01..0.2", "TEACHER_SCALE=2",
                           "ALGORITHM=vamp", "DAMPING=0.2")
        self.generate("haar", 64, 16, "--condition-number", 100, "--teacher-scale", 2,
                      "--noise-variance", rows[40]["noise"])
        self.stage("solve-RS", self.run_dir, "--spectrum", "limit")
        self.stage("dft-theory", self.run_dir, "--algorithm", "vamp", "--damping", 0.2,
                   "--steps", 1)
        limit = read_json(self.run_dir / "vamp/theory.json")["limit"]
        np.testing.assert_allclose([float(rows[40][key]) for key in limit], list(limit.values()),
                                   ACCURACY)
        self.assertAlmostEqual(np.cos(np.pi * float(rows[40]["new_error"])), limit["cosine"], 12)
        self.assertEqual(rows[40]["log_evidence"], "n/a")

    def test_another_fixed_point_and_an_unstable_one_are_marked(self):
        rows = self.theory("LIKELIHOOD=laplace", "ALPHA=4", "NOISE=0.001..1")
        self.assertEqual([rows[k]["note"] for k in (0, -1)], ["not the replica solution", ""])
        self.assertGreater(float(rows[0]["mse"]), 10 * float(rows[0]["chi"]))
        rows = self.theory("ALPHA=4", "NOISE=0", "FLIP=0.01", "TEACHER_FLIP=0.01..0.3",
                           "REPLICA=true")
        self.assertEqual({("unstable" in row["note"], float(row["mu_rho"]) > 1) for row in rows},
                         {(False, False), (True, True)})

    def test_the_summary_tells_where_another_fixed_point_becomes_unstable(self):
        printed = self.stage("theory-curves", "--points", 30, "--output", "figures/one",
                             "ensemble=hadamard,alpha=4,noise-variance=0,flip=0.01,"
                             "teacher-flip=0.02..0.3").stdout
        self.assertRegex(printed, r"0.02 to \S+: not the replica solution\n"
                         r".* to 0.3: not the replica solution; unstable\n")

    def test_a_curve_that_never_settles_is_drawn_as_a_gap(self):
        rows = self.theory("ALPHA=4..8", "NOISE=0", "TEACHER_FLIP=0.3", "ALGORITHM=vamp")
        self.assertEqual({row["mse"] for row in rows}, {"n/a"})
        self.assertIn("alpha 4 to 8: no limit", self.printed)

    def test_the_errors_mean_what_their_names_say(self):
        for row in self.theory("ALPHA=1 1000", "NOISE=1e6"):  # Nothing is learnt.
            self.assertAlmostEqual(float(row["relative_mse"]), 1, 5)
            self.assertAlmostEqual(float(row["leave_one_out_error"]), 0.5, 2)
        isotropic = self.at("ensemble=gaussian,alpha=4")
        self.assertAlmostEqual(float(isotropic["leave_one_out_error"]),
                               float(isotropic["new_error"]), delta=ACCURACY)
        wide = self.at("ensemble=haar,condition-number=1e4,alpha=32")
        self.assertEqual([f"{float(wide[key]):.3f}"
                          for key in ("new_error", "leave_one_out_error")],
                         ["0.211", "0.043"])

    def test_time_and_steps_are_those_of_dft_theory(self):
        self.generate("hadamard", 64, 16)
        self.stage("solve-RS", self.run_dir)
        for algorithm, damping, share in ("fixed", 0, 1), ("vamp", 0.3, 1), ("fixed", 0, 0.7):
            rows = self.theory("ALPHA=4", "STEPS=3..25", "TOLERANCE=1e-3", f"DAMPING={damping}",
                               f"ALGORITHM={algorithm}", f"UPDATE_SHARE={share}")
            self.stage("dft-theory", self.run_dir, "--algorithm", algorithm, "--damping", damping,
                       "--update-share", share, "--steps", 25)
            folder = self.run_dir / algorithm.replace("fixed", "")
            self.assertEqual([int(row["t"]) for row in rows], list(range(3, 26)))
            for name in "delta", "kappa", "nu":
                np.testing.assert_allclose([float(row[name]) for row in rows],
                                           np.load(folder / f"{name}.npy")[3:], 1e-4)
            variance = np.load(folder / "c_rho.npy").diagonal()
            within = np.load(folder / "delta.npy") <= 1e-6 * variance
            self.assertEqual(int(rows[0]["steps_predicted"]), np.flatnonzero(within)[1])

    def test_the_at_line_is_a_root_along_one_range_or_over_two(self):
        model = "NOISE=0", "FLIP=0.01", "REPLICA=true"
        self.theory(*model, "ALPHA=4", "TEACHER_FLIP=0..0.3")
        [crossing] = self.rows("theory/theory.at.csv")
        self.assertIn(f"at teacher flip = {float(crossing['teacher_flip']):.4f}.", self.printed)
        choice = "ensemble=hadamard,noise-variance=0,flip=0.01,replica=true,"
        self.stage("theory-curves", "--points", 5, "--output", "figures/map",
                   choice + "alpha=2..16,teacher-flip=0..0.4")
        self.assertEqual(len(self.rows("map.csv")), 25)
        line = self.rows("map.at.csv")
        self.assertEqual(list(line[0]), ["alpha", "teacher_flip"])
        self.assertGreaterEqual(len(line), 5)
        for column, falls in ("alpha", False), ("teacher_flip", True):
            values = [float(place[column]) for place in line]
            self.assertEqual(values, sorted(values, reverse=falls))
        for place in line[0], line[-1], {"alpha": 4, **crossing}:
            row = self.at(choice + f"alpha={place['alpha']},teacher-flip={place['teacher_flip']}")
            self.assertAlmostEqual(float(row["mu_rho"]), 1, 6)

    def test_a_theory_that_would_take_minutes_is_refused(self):
        self.generate("hadamard", 64, 32, "--likelihood", "laplace", "--noise-variance", 1e-4)
        self.stage("solve-RS", self.run_dir)
        vamp = "dft-theory", self.run_dir, "--algorithm", "vamp"
        self.refused(["--update-share 0.5", "minutes"], *vamp, "--update-share", 0.5)
        self.stage(*vamp, "--update-share", 0.9, "--steps", 4)

    def test_a_bad_range_is_refused(self):
        for settings, words in [(["ALPHA=8..2"], "must rise"), (["ALPHA=0..2"], "--alpha is 0"),
                                (["ALPHA=1..x"], "--alpha is x"), (["ALPHA=1.."], "--alpha"),
                                (["ALPHA=1..2..3"], "2..3"), (["ALPHA=1..2 4"], "no other value"),
                                (["ALPHA=1..2", "NOISE=0..1", "FLIP=0..0.1"], "only two axes"),
                                (["ALPHA=1..2", "STEPS=1..9"], "steps are the axis"),
                                (["STEPS=9..1"], "'9..1'"), (["STEPS=0..5"], "'0..5'"),
                                (["STEPS=1..x"], "'1..x'"), (["TOLERANCE=2"], "--tolerance is 2"),
                                (["ALPHA=0.1..0.5"], "at least 1"), (["DAMPING=0..1"], "0.999"),
                                (["ENSEMBLE=a..b"], "a..b"), (["K=5"], "ALPHA instead")]:
            with self.subTest(settings):
                self.assertIn(words, self.make("theory", *settings, status=2).stderr)
                self.assertFalse((self.dir / "figures/theory").exists())

    def test_the_evidence_of_gaussian_noise_is_that_of_a_normal_law(self):
        d = np.geomspace(1e-4, 1e3, 30)
        np.savetxt(self.dir / "d", d)
        for noise in 1e-4, 3:
            row = self.at("ensemble=haar,eigenvalues=d,likelihood=gaussian,alpha=3..4,"
                          f"noise-variance={noise}")
            exact = -(np.log(2 * np.pi * np.e * noise) + np.log1p(d / noise).mean() / 3) / 2
            self.assertAlmostEqual(float(row["log_evidence"]), exact, delta=ACCURACY)

    def test_the_evidence_is_eps_on_instances(self):
        for likelihood, noise in ("probit", 0.01), ("laplace", 0.1):
            found = []
            for seed in range(12):
                self.generate("gaussian", 400, 200, "--seed", seed, "--likelihood", likelihood,
                              "--noise-variance", noise)
                self.stage("iterate", self.run_dir, "--algorithm", "ep")
                found.append(read_json(self.run_dir / "ep/summary.json")["log_evidence"] / 400)
            allowed = SIGMAS * statistics.stdev(found) / len(found) ** 0.5
            for alpha in 2, 4:  # The second shows that the test can tell them apart.
                row = self.at(f"ensemble=gaussian,likelihood={likelihood},alpha={alpha}..5,"
                              f"noise-variance={noise}")
                self.assertEqual(abs(float(row["log_evidence"]) - statistics.mean(found)) < allowed,
                                 alpha == 2)


class Sweep(CurveTest):
    def test_it_draws_its_means_against_the_setting_that_varies(self):
        printed = self.make("sweep", "N=512", "SEEDS=2", "NOISE=0.01 0.1 0.3", "TEACHER_SCALE=1.5",
                            "ENSEMBLE=gaussian-implicit haar@1e4", "STEPS=15").stdout
        self.assertLessEqual(max(map(len, printed.splitlines())), 100)
        self.assertIn("figures/sweeps/sweep.pdf", printed)
        self.assertTrue((self.dir / "figures/sweeps/sweep.png").exists())
        drawn = np.loadtxt((self.dir / "figures/sweeps/sweep.curves.dat").read_text()
                           .split("\n\n\n")[3].splitlines()[1:])
        rows = self.rows("sweeps/sweep.csv")
        np.testing.assert_array_equal(drawn[:, 0], [0, 0, 0, 1, 1, 1])
        np.testing.assert_array_equal(drawn[:, 1:4], [
            [float(row[key]) for key in ("noise_variance", "mse", "mse_standard_error")]
            for row in rows])
        for row in rows:
            self.assertIn(f"{float(row['relative_mse_predicted']):#.4g}", printed)


class OwnSpectrum(CurveTest):
    D = np.linspace(0.1, 3, 48)
    HAAR = "ENSEMBLE=haar", "N=256", "STEPS=8"

    def setUp(self):
        super().setUp()
        np.savetxt(self.dir / "my $d.txt", self.D)

    def q(self, *settings):
        printed = self.make("run", *self.HAAR, *settings)
        self.said = printed.stderr
        return read_json(self.dir / printed.stdout.split("Run:")[1].split()[0] / "rs.json")["q"]

    def test_a_run_is_cached_by_the_files_content(self):
        self.assertAlmostEqual(self.q("EIGENVALUES=my $d.txt"), self.D.sum() / 256, 12)
        shutil.copy(self.dir / "my $d.txt", self.dir / "other")
        self.q("EIGENVALUES=other")
        self.assertEqual(self.said, "")
        np.savetxt(self.dir / "other", 2 * self.D)
        self.assertAlmostEqual(self.q("EIGENVALUES=other", "ALPHA=2", "SPECTRUM=limit"),
                               self.D.mean(), 12)
        self.make("clean")
        self.assertFalse((self.dir / "data/cache").exists())

    def test_a_damaged_copy_of_the_file_is_never_used(self):
        settings = "ENSEMBLE=haar", "ALPHA=2..4", "EIGENVALUES=my $d.txt"
        right = self.theory(*settings)[0]
        [copy] = self.dir.glob("data/cache/spectra/[!.]*")
        whole = copy.read_text()
        copy.write_text(whole[:100])
        self.assertEqual(self.theory(*settings)[0], right)
        self.assertEqual(copy.read_text(), whole)
        copy.write_text("7\n" + whole)
        for target in ["theory", *settings], ["run", *self.HAAR, settings[2]]:
            self.assertIn(f"{copy.name} is not as tapdyn wrote it",
                          self.make(*target, status=2).stderr)

    def test_a_sweep_the_theory_and_solve_rs_take_the_same_law(self):
        self.make("sweep", *self.HAAR, "N=192", "ALPHA=2 4", "SEEDS=2", "EIGENVALUES=my $d.txt")
        rows = self.theory("ENSEMBLE=haar", "ALPHA=2..4", "EIGENVALUES=my $d.txt")
        np.testing.assert_allclose([float(row["chi"]) for row in self.rows("sweeps/sweep.csv")],
                                   [float(rows[k]["chi"]) for k in (0, -1)], ACCURACY)
        printed = self.stage("solve-RS", "--ensemble", "haar", "--eigenvalues", "my $d.txt",
                             "--alpha", 2).stdout
        self.assertIn(f'"chi": {rows[0]["chi"][:12]}', printed)
        self.make("sweep", *self.HAAR, "SEEDS=2", "EIGENVALUES=my $d.txt")
        self.assertAlmostEqual(float(self.rows("sweeps/sweep.csv")[0]["alpha"]), 256 / 48)

    def test_a_bad_file_is_refused_before_any_run(self):
        (self.dir / "negative").write_text("1\n-2\n")
        (self.dir / "words").write_text("1\n2\nx\n")
        for target in "run", "sweep", "theory":
            for file, words in ("absent", "'absent'"), ("negative", "below 0"), ("words", "words"):
                said = self.make(target, "ENSEMBLE=haar", f"EIGENVALUES={file}", status=2).stderr
                self.assertIn(words, said)
        self.assertEqual([*self.dir.rglob("instance.json"), *self.dir.rglob("spectra/*")], [])

    def test_settings_that_contradict_each_other_are_refused(self):
        file = "EIGENVALUES=my $d.txt"
        for call, words in [(["run", "K=1024", "ALPHA=8"], "K is '1024' and ALPHA is '8'"),
                            (["quick", "K=1024", "ALPHA=8"], "ALPHA is '8'"),
                            (["figures", "K1=5", "K2=4096", "ALPHA=4"], "N is 20000"),
                            (["sweep", "ALPHA=1..8"], "sweep takes a list"),
                            (["theory", file], "needs ENSEMBLE=haar"),
                            (["sweep", file, "ENSEMBLE=haar@10"], "needs ENSEMBLE=haar"),
                            (["run", file, "ENSEMBLE=haar", "K=5"], "lists 48")]:
            with self.subTest(call):
                self.assertIn(words, self.make(*call, status=2).stderr)
                self.assertEqual(list(self.dir.rglob("instance.json")), [])
        self.assertAlmostEqual(self.q("K=32", "ALPHA=8"), 1 / 8)
