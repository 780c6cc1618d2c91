#include "tapdyn/algorithm/step.hpp"

#include <array>

#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/numeric/kernels.hpp"

namespace tapdyn {

double Denoiser::operator()(double nu, ConstSpan rho, Span m) const {
  require_size("the denoiser", size(), rho, m);
  const double total = sum_blocks(size(), [&](std::size_t first, std::size_t n) {
    std::array<double, kBlock> buffer;
    const Span dm(buffer.data(), n);
    likelihood_.moments(nu, rho.subspan(first, n), y_.subspan(first, n), m.subspan(first, n), dm);
    return sum(dm);
  });
  return total / static_cast<double>(size());
}

ConstSpan HeldGamma::renewed_with(ConstSpan f, bool every_site) {
  if (options_.update_share == 1) return f;
  if (steps_ == 0) gamma_ = filled_vector(f.size(), 0);
  const RandomStream draws(options_.seed, Purpose::kUpdates, steps_++);
  for_blocks(f.size(), [&](std::size_t first, std::size_t n) {
    std::array<double, kBlock> u;
    draws.uniform({u.data(), n}, first);
    for (std::size_t i = 0; i < n; ++i) {
      if (every_site || u[i] < options_.update_share) gamma_[first + i] = f[first + i];
    }
  });
  return gamma_;
}

Operator coupling(Covariance& covariance, double lambda, double chi) {
  return [filter = covariance.filter(lambda), chi](ConstSpan x, Span out) {
    filter(x, out);  // out = K (lambda K + I)^-1 x, where K is the prior covariance
    assign(out, (1 / chi) * adapt(out) - adapt(x));
  };
}

}  // namespace tapdyn
