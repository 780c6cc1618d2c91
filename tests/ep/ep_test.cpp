#include <boost/test/unit_test.hpp>
#include <cmath>

#include "tapdyn/ep/factor.hpp"
#include "tapdyn/ep/prior.hpp"
#include "tapdyn/own_data/features.hpp"
#include "tapdyn/own_data/judging/invariance.hpp"
#include "tapdyn/own_data/judging/tall_haar.hpp"
#include "tapdyn/own_data/kernel_check.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn::ep_test {

const Matrix kKernel{{2, 1}, {1, 2}};

BOOST_AUTO_TEST_SUITE(expectation_propagation)

BOOST_AUTO_TEST_CASE(a_nan_is_not_convergence) {
  const auto likelihood = make_likelihood("gaussian", 0.25);
  for (const Vector& y : {Vector{NAN, 1}, Vector{1, NAN}}) {
    for (Prior prior : {Prior::from_kernel(kKernel), Prior::from_factor(kKernel)}) {
      const EpFit fit = prior.run_ep(*likelihood, y);
      BOOST_TEST(describe(fit.stop) == "diverged");
      BOOST_TEST(std::isnan(fit.mismatch));
    }
  }
  BOOST_TEST(!rank_check({NAN, 1, 1}, {0, 2}).passes());
  BOOST_TEST(!rank_check({1}, {0, NAN, 2}).passes());
}

BOOST_AUTO_TEST_CASE(sizes_are_checked) {
  const auto likelihood = make_likelihood("probit", 0.25);
  const Vector three{1, 1, 1};
  Matrix wide = zero_matrix(2, 3);
  BOOST_CHECK_THROW(run_ep(view(kKernel), *likelihood, three), InputError);
  BOOST_CHECK_THROW(Prior::from_kernel(kKernel).run_ep(*likelihood, three), InputError);
  BOOST_CHECK_THROW(Prior::from_kernel(wide), InputError);
  BOOST_CHECK_THROW(SitePosterior::make(view(kKernel), {three, three}), InputError);
  BOOST_CHECK_THROW(log_predictive(*likelihood, {three, three}, Vector{1, 1}), InputError);
  BOOST_CHECK_THROW(extend_factor(kernel_factor(kKernel), wide), InputError);
  BOOST_CHECK_THROW(rbf_kernel(view(kKernel), view(wide), 1), InputError);
  BOOST_CHECK_THROW(standardising(view(kKernel)).apply(wide), InputError);
  BOOST_CHECK_THROW(accept_kernel(wide), InputError);
  BOOST_CHECK_THROW(rank_check({}, {1}), InputError);
}

BOOST_AUTO_TEST_CASE(a_tall_surrogate_has_the_given_eigenvalues) {
  const std::vector<double> eigenvalues{0, 0.5, 3};
  TallHaar surrogate(50, eigenvalues, 1);
  Matrix filter = zero_matrix(50, 50);
  for (std::size_t i = 0; i < 50; ++i) {
    Vector unit = filled_vector(50, 0);
    unit[i] = 1;
    surrogate.filter(2)(unit, row(filter, i));
  }
  const std::vector<double> squares = factor_eigenvalues(view(filter));
  constexpr double kRounding = 1e-13;
  BOOST_TEST(squares[47] < kRounding);
  BOOST_TEST(std::abs(squares[48] - square(0.5 / 2)) < kRounding);
  BOOST_TEST(std::abs(squares[49] - square(3.0 / 7)) < kRounding);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace tapdyn::ep_test
