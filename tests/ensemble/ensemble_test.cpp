#include <bit>

#include "simulation.hpp"
#include "tapdyn/numeric/blas.hpp"

namespace tapdyn::test {
namespace {

Matrix outer_square(MatrixView x) {
  Matrix k = row_gram(x);
  symmetrise(k);
  return k;
}

/// Checks F = K (lambda K + I)^-1 through (lambda K + I) F = K, and the spectrum through F's
/// traces.
void check_filter(Covariance& covariance, const Spectrum& spectrum, const Matrix& k) {
  const std::size_t n = k.shape(0);
  for (const double lambda : {0.0, 0.01, 3.7}) {
    const Matrix f = matrix_of(covariance.filter(lambda), n);
    Matrix product = f;
    double trace = 0;
    for (std::size_t j = 0; j < n; ++j) {
      multiply(view(k), view(f).row(j), row(product, j));
      for (std::size_t i = 0; i < n; ++i) product(j, i) = lambda * product(j, i) + f(j, i);
      trace += f(j, j);
    }
    BOOST_TEST(relative_distance(flat(product), view(k).flat()) < kRounding);
    const Traces traces = spectrum.traces(lambda);
    BOOST_TEST(relative_error(traces.first, trace / n) < kRounding);
    BOOST_TEST(relative_error(traces.second, dot(view(f).flat(), view(f).flat()) / n) < kRounding);
  }
}

/// Checks that statistics of the trajectory have the same mean over seeds in two ensembles. N is
/// small, so that a law which is right only in the limit would fail.
void check_same_trajectories(const EnsembleSpec& spec,
                             const std::function<void(Problem&)>& make_explicit) {
  constexpr std::size_t kSeeds = 1500;
  const auto likelihood = make_likelihood("probit", 0.1);
  const auto rs = solve_replica(*likelihood, *find_ensemble(spec.name).limit(spec, spec.alpha()));
  std::vector<std::vector<double>> differences(6);
  for (std::size_t seed = 0; seed < 2 * kSeeds; ++seed) {
    EnsembleSpec drawn = spec;
    drawn.seed = seed;
    Problem problem(drawn, "probit", 0.1);
    if (seed % 2 == 1) make_explicit(problem);
    const Measurement m = Simulation(problem, rs, {.steps = 5}).measured;
    const double values[] = {
        m.c_rho(1, 1),        m.c_rho(3, 2), square(m.c_rho(2, 2)),
        std::log(m.delta[5]), m.kappa[4],    dot(problem.theta, problem.theta)};
    for (std::size_t k = 0; k < differences.size(); ++k) {
      if (seed % 2 == 0) differences[k].push_back(values[k]);
      if (seed % 2 == 1) differences[k].back() -= values[k];
    }
  }
  // For a projector at alpha = 2, C_rho(1, 1) is the same for every seed, up to rounding.
  for (const auto& difference : differences) {
    const Estimate estimate = mean_of(difference);
    BOOST_TEST(std::abs(estimate.value) < kSigmas * estimate.error + kRounding);
  }
}

/// Gives the problem the covariance X X^T, and draws theta and y afresh.
void use_design(Problem& problem, MatrixView x) {
  problem.store.put("X", x);
  problem.covariance = find_ensemble("gaussian").open(problem.spec, problem.store, Lambdas::kOne);
  multiply(x, normals(x.columns, problem.spec.seed + 1000000), problem.theta);
  problem.likelihood->sample(problem.theta, {problem.spec.seed, Purpose::kNoise}, problem.y);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(ensembles)

BOOST_AUTO_TEST_CASE(the_dense_filter_matches_its_explicit_matrix_by_either_factorisation) {
  const std::pair<std::size_t, std::size_t> sizes[] = {
      {1, 1}, {7, 1}, {3, 8}, {49, 49}, {70, 50}, {160, 131}, {110, 150}, {300, 280}};
  for (const auto& [samples, features] : sizes) {
    BOOST_TEST_CONTEXT(samples << " x " << features) {
      const Problem p({"gaussian", samples, features});
      const Matrix k = outer_square(p.store.array("X"));
      check_filter(*p.covariance, *p.spectrum, k);
      check_filter(*p.ensemble.open(p.spec, p.store, Lambdas::kOne), *p.spectrum, k);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_hadamard_filter_matches_its_explicit_matrix) {
  for (const char* name : {"hadamard", "hadamard-literal"}) {
    const Problem p({name, 64, 23});
    const SharedArray signs = p.store.array("signs"), columns = p.store.array("columns");
    Matrix x = zero_matrix(64, 23);
    for (std::size_t i = 0; i < 64; ++i) {
      for (std::size_t k = 0; k < 23; ++k) {
        const int flips = std::popcount(i & static_cast<std::size_t>(columns(k, 0)));
        x(i, k) = signs(i, 0) * (flips % 2 == 0 ? 1 : -1) / 8;
      }
    }
    check_filter(*p.covariance, *p.spectrum, outer_square(view(x)));
    BOOST_TEST((columns(22, 0) == 22) == (p.spec.name == "hadamard-literal"));
  }
}

BOOST_AUTO_TEST_CASE(a_lazy_covariance_is_one_symmetric_matrix_with_the_stated_spectrum) {
  for (const EnsembleSpec& spec :
       {EnsembleSpec{"gaussian-implicit", 30, 11}, EnsembleSpec{"gaussian-implicit", 12, 40},
        EnsembleSpec{"haar", 30, 20, 1, "geometric", 1e4},
        EnsembleSpec{"haar", 9, 3, 1, "listed", 1, {2, 0, 0.5}}}) {
    const Problem p(spec);
    Matrix k = matrix_of(p.covariance->filter(0), spec.samples);
    symmetrise(k);
    check_filter(*p.covariance, *p.spectrum, k);
  }
}

BOOST_AUTO_TEST_CASE(theta_lies_in_the_range_of_a_projector) {
  for (const char* name : {"haar", "hadamard"}) {
    const Problem p({name, 256, 100});
    Vector projected = p.theta;
    p.covariance->filter(0)(p.theta, projected);
    BOOST_TEST(relative_distance(projected, p.theta) < kRounding);
  }
}

BOOST_AUTO_TEST_CASE(spectra_approach_their_limit_laws) {
  // Traces of a Wishart matrix, and sums over a geometric sequence, are within O(1/features).
  constexpr double kFiniteSize = 10.0 / 20000;
  for (const EnsembleSpec& spec : {EnsembleSpec{"gaussian-implicit", 40000, 20000},
                                   EnsembleSpec{"gaussian-implicit", 20000, 50000},
                                   EnsembleSpec{"haar", 40000, 20000, 1, "geometric", 1e3}}) {
    const Problem p(spec);
    for (const double lambda : {0.0, 5.0}) {
      const Traces limit = p.ensemble.limit(spec, spec.alpha())->traces(lambda);
      BOOST_TEST(relative_error(p.spectrum->traces(lambda).first, limit.first) < kFiniteSize);
      BOOST_TEST(relative_error(p.spectrum->traces(lambda).second, limit.second) < kFiniteSize);
    }
  }
}

BOOST_AUTO_TEST_CASE(gaussian_implicit_has_the_trajectories_of_the_dense_matrix) {
  check_same_trajectories({"gaussian-implicit", 16, 8}, [](Problem& problem) {
    use_design(problem, Problem({"gaussian", 16, 8, problem.spec.seed}).store.array("X"));
  });
}

BOOST_AUTO_TEST_CASE(haar_has_the_trajectories_of_an_explicit_haar_projector) {
  check_same_trajectories({"haar", 16, 8}, [](Problem& problem) {
    // Gram-Schmidt on Gaussian vectors.
    Matrix basis = zero_matrix(8, 16), x = zero_matrix(16, 8);
    RandomStream(problem.spec.seed, Purpose::kProbe).normal(flat(basis));
    for (std::size_t k = 0; k < 8; ++k) {
      const Span v = row(basis, k);
      for (std::size_t j = 0; j < k; ++j) axpy(-dot(row(basis, j), v), row(basis, j), v);
      const double norm = std::sqrt(dot(v, v));
      for (std::size_t i = 0; i < 16; ++i) x(i, k) = v[i] /= norm;
    }
    use_design(problem, view(x));
  });
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tapdyn::test
