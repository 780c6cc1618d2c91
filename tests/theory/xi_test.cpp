// The closed form of xi, the sign of VAMP's outlier, and the theory of model (ii) as printed.

#include <numbers>

#include "support.hpp"
#include "tapdyn/measure/rate_fit.hpp"
#include "tapdyn/theory/limit.hpp"
#include "tapdyn/theory/order_parameters.hpp"
#include "tapdyn/theory/printed_hadamard.hpp"

namespace tapdyn::test {
namespace {

std::unique_ptr<Spectrum> law_of(const char* ensemble, double alpha) {
  EnsembleSpec spec{ensemble};
  spec.eigenvalues = spec.name == "haar" ? "geometric" : "projector";
  return find_ensemble(ensemble).limit(spec, alpha);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(completed_rate)

// These values come from a separate quadrature in NumPy, with m'' as a difference quotient.
BOOST_AUTO_TEST_CASE(xi_has_its_reference_values) {
  struct Row {
    const char* ensemble;
    double alpha, noise, flip, mu_rho, xi;
  };
  for (const Row& row : {Row{"gaussian", 2, 0.01, 0, 0.13777250, -0.10229143},
                         {"hadamard", 2, 0.01, 0, 0.12911381, -0.12489653},
                         {"hadamard", 64, 0.05, 0, 0.00053892, 0.05585345},
                         {"gaussian", 0.25, 0.01, 0, 0.00232496, -0.07229726},
                         {"hadamard", 2, 0, 0.1, 0.06322094, -0.40678532}}) {
    const auto probit = make_likelihood("probit", row.noise, row.flip);
    const ReplicaSolution rs = solve_replica(*probit, *law_of(row.ensemble, row.alpha));
    BOOST_TEST(std::abs(convergence_rates(*probit, rs).mu_rho - row.mu_rho) < 1e-7);
    BOOST_TEST(std::abs(xi(*probit, rs) - row.xi) < 1e-7);
  }
}

BOOST_AUTO_TEST_CASE(mu_rho_and_xi_are_the_eigenvalues_of_the_numerical_jacobian) {
  constexpr double kDifferences = 1e-6;  // The Jacobian's own error, under slight noise.
  for (const std::string& name : likelihood_names()) {
    const bool binary = make_likelihood(name, 1)->binary();
    for (const auto& [ensemble, alpha] :
         {std::pair{"gaussian", 0.5}, {"gaussian", 8.0}, {"hadamard", 2.0}, {"haar", 32.0}}) {
      for (const auto& [noise, flip] : {std::pair{0.003, 0.0}, {1.0, 0.0}, {0.03, 0.2}}) {
        BOOST_TEST_INFO_SCOPE(name << ", " << ensemble << ", " << alpha << ", " << noise);
        const auto likelihood = make_likelihood(name, noise, binary ? flip : 0);
        const ReplicaSolution rs = solve_replica(*likelihood, *law_of(ensemble, alpha));
        const Rates rates = convergence_rates(*likelihood, rs);
        const double closed = xi(*likelihood, rs);
        // The third eigenvalue is 0, so the sum and the sum of squares fix the other two.
        std::complex<double> sum, squares;
        for (const auto& z : order_parameter_eigenvalues({*likelihood, {*likelihood}, rs},
                                                         {rs.kappa, rs.kappa, rs.nu})) {
          sum += z;
          squares += z * z;
        }
        BOOST_TEST(std::abs(sum - rates.mu_rho - closed) < kDifferences);
        BOOST_TEST(std::abs(squares - square(rates.mu_rho) - square(closed)) < kDifferences);
        BOOST_TEST(std::abs(rates.rate() - std::max(rates.mu_rho, square(closed))) < kDifferences);
        if (!binary) BOOST_TEST(std::abs(closed) < 1e-9);  // The noise is additive.
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(damping_speeds_up_vamp_where_its_outlier_is_negative) {
  const auto student = make_likelihood("laplace", 0.01), teacher = make_likelihood("laplace", 0.1);
  const auto law = law_of("hadamard", 1.25);
  const Recursion vamp(*student, {*teacher}, *law);
  const Limit plain = find_limit(vamp).value();
  const auto values = order_parameter_eigenvalues(vamp, plain.field);
  BOOST_TEST(std::ranges::max(values, {}, [](auto z) { return std::abs(z); }).real() < 0);
  BOOST_TEST(std::round(100 * plain.rate.value()) == 53);
  BOOST_TEST(std::round(100 * find_limit(vamp, {.damping = 0.13}).value().rate.value()) == 25);
}

BOOST_AUTO_TEST_CASE(the_printed_hadamard_model_is_a_map_of_two_numbers) {
  const auto probit = make_likelihood("probit", 0.01);
  const ReplicaSolution rs = solve_replica(*probit, *law_of("hadamard", 2));
  const TwinPrediction twins = predict_twins(*probit, rs, 39);
  std::size_t t = 0;
  for (const double variance : {21.735, 3.107, 15.899, 5.677}) {  // from NumPy, likewise
    ++t;
    BOOST_TEST(std::abs(twins.c_rho(t, t) - variance) < 1e-3);
  }
  BOOST_TEST(std::abs(fit_rate(twins.delta).value().rate - 0.6616) < 1e-4);
  BOOST_CHECK_THROW(predict_twins(*make_likelihood("laplace", 1), rs, 1), InputError);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tapdyn::test
