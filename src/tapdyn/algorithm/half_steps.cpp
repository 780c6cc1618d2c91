#include "tapdyn/algorithm/half_steps.hpp"

#include <array>

#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/support/parallel.hpp"

namespace tapdyn {

double Denoiser::operator()(double nu, ConstSpan rho, Span m) const {
  const double total = sum_blocks(size(), [&](std::size_t first, std::size_t n) {
    std::array<double, kBlock> buffer;
    const Span dm(buffer.data(), n);
    likelihood_.moments(nu, rho.subspan(first, n), y_.subspan(first, n), m.subspan(first, n), dm);
    return sum(dm);
  });
  return total / static_cast<double>(size());
}

void divide_and_subtract(Span x, double divisor, ConstSpan other) {
  for_blocks(x.size(), [&](std::size_t first, std::size_t n) {
    const double factor = 1 / divisor;
    for (std::size_t i = first; i < first + n; ++i) x[i] = x[i] * factor - other[i];
  });
}

Operator coupling(Covariance& covariance, double lambda, double chi) {
  return [filter = covariance.filter(lambda), chi](ConstSpan in, Span out) {
    filter(in, out);
    divide_and_subtract(out, chi, in);
  };
}

}  // namespace tapdyn
