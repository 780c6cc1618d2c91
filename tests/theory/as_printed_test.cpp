#include "../../docs/example/equations_27_to_29.hpp"
#include "support.hpp"
#include "tapdyn/theory/two_time.hpp"

namespace tapdyn::test {

BOOST_AUTO_TEST_SUITE(as_printed)

BOOST_AUTO_TEST_CASE(the_general_recursion_is_eqs_27_to_29) {
  constexpr double kGridError = 1e-7;  // The example's grid ends at seven standard deviations.
  constexpr std::size_t kSteps = 3;
  const auto probit = make_likelihood("probit", 0.1);
  const auto rs = solve_replica(*probit, MarchenkoPastur(2));
  const Matrix printed = c_rho_as_printed(*probit, rs, kSteps);
  const Matrix general = predict(*probit, rs, kSteps).c_rho;
  for (std::size_t t = 1; t <= kSteps; ++t) {
    for (std::size_t s = 1; s <= kSteps; ++s) {
      BOOST_TEST(relative_error(printed(t, s), general(t, s)) < kGridError);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tapdyn::test
