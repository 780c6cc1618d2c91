// Infers theta from probit labels in model (ii), and sets the error beside the theory's.
#include <tapdyn/tapdyn.hpp>

int main() {
  const auto probit = tapdyn::make_likelihood("probit", 0.01);
  const tapdyn::Instance data({.name = "hadamard", .samples = 16384, .features = 8192}, *probit);
  const auto rs = tapdyn::solve_replica(*probit, *data.spectrum);                      // eq. 18
  const auto fit = tapdyn::run_fixed_matrix(*data.covariance, {*probit, data.y}, rs);  // eq. 15
  fmt::print("predicted {}\nmeasured {}\n", rs.chi, xt::mean(xt::square(fit.m - data.theta))());
}
