// The documented library refuses arguments that do not fit, instead of reading past their end.

#include "support.hpp"
#include "tapdyn/numeric/band.hpp"
#include "tapdyn/numeric/blas.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/numeric/quadrature.hpp"
#include "tapdyn/numeric/root.hpp"
#include "tapdyn/tapdyn.hpp"

namespace tapdyn::test {

BOOST_AUTO_TEST_SUITE(boundary)

BOOST_AUTO_TEST_CASE(likelihoods_refuse_arrays_of_different_sizes) {
  for (const std::string& name : likelihood_names()) {
    const auto likelihood = make_likelihood(name, 0.1);
    for (std::size_t odd = 0; odd < 4; ++odd) {
      std::vector<Vector> v(4, filled_vector(8, 1));
      v[odd] = filled_vector(7, 1);
      BOOST_CHECK_THROW(likelihood->moments(1, v[0], v[1], v[2], v[3]), InputError);
      if (odd < 3) BOOST_CHECK_THROW(likelihood->log_evidence(1, v[0], v[1], v[2]), InputError);
      if (odd < 2)
        BOOST_CHECK_THROW(likelihood->sample(v[0], {1, Purpose::kNoise}, v[1]), InputError);
    }
  }
}

BOOST_AUTO_TEST_CASE(algorithms_refuse_labels_of_another_size_and_need_no_observer) {
  const auto probit = make_likelihood("probit", 0.1);
  for (const std::string& name : ensemble_names()) {
    const Instance data({name, 64, 32}, *probit);
    const ReplicaSolution rs = solve_replica(*probit, *data.spectrum);
    for (const std::size_t n : {0, 16, 128}) {
      const Vector y = filled_vector(n, 1);
      BOOST_CHECK_THROW(run_fixed_matrix(*data.covariance, {*probit, y}, rs), InputError);
      BOOST_CHECK_THROW(run_vamp(*data.covariance, *data.spectrum, {*probit, y}), InputError);
    }
    const Denoiser denoise(*probit, data.y);
    BOOST_TEST(run_fixed_matrix(*data.covariance, denoise, rs, {.steps = 3}, {}).steps == 3);
    BOOST_TEST(run_vamp(*data.covariance, *data.spectrum, denoise, {.steps = 3}, {}).steps == 3);
    BOOST_CHECK_THROW(run_fixed_matrix(*data.covariance, denoise, rs, {.damping = 1}), InputError);
    BOOST_CHECK_THROW(Instance({name, 0, 0}, *probit), InputError);
    BOOST_CHECK_THROW(Instance({name, 64, 0}, *probit), InputError);
  }
  BOOST_CHECK_THROW(Instance({"hadamard", 100, 50}, *probit), InputError);
  BOOST_CHECK_THROW(Instance({"haar", 10, 50}, *probit), InputError);
}

BOOST_AUTO_TEST_CASE(measurements_and_products_refuse_arrays_of_different_sizes) {
  const Matrix a = zero_matrix(3, 5);
  Vector three = filled_vector(3, 1), five = filled_vector(5, 1);
  BOOST_CHECK_THROW(measure_trajectory(view(a), three), InputError);
  BOOST_CHECK_THROW(correlation(three, five), InputError);
  BOOST_CHECK_THROW(multiply(view(a), three, five), InputError);
  BOOST_CHECK_THROW(multiply_transposed(view(a), five, three), InputError);
  BOOST_CHECK_THROW(band_multiply(view(a), five, three), InputError);
  BOOST_CHECK_THROW(dot(five, three), InputError);
  BOOST_CHECK_THROW(squared_distance(five, three), InputError);
  BOOST_CHECK_THROW(axpy(1, five, three), InputError);
  BOOST_TEST(!worst_agreement_db({}, view(a)));
}

BOOST_AUTO_TEST_CASE(nan_is_no_converged_integral_root_or_prediction) {
  const auto nan = [](double) { return NAN; };
  BOOST_CHECK_THROW(gaussian_expectation(nan, true, 1, [](double) { return 1; }), RunError);
  BOOST_CHECK_THROW(positive_root(nan, 1, "x"), RunError);
  const auto probit = make_likelihood("probit", 0.1);
  ReplicaSolution rs = solve_replica(*probit, MarchenkoPastur(2));
  rs.sigma_a2 = NAN;
  BOOST_CHECK_THROW(predict(*probit, rs, 5), RunError);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tapdyn::test
