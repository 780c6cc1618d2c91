#include "tapdyn/ensemble/tridiagonal.hpp"

namespace tapdyn {

// Szego's theorem: where B's entries a and b vary slowly, the eigenvalues are |a + b exp(i
// angle)|^2 for evenly spread angles. That is exact for a diagonal B.
std::vector<Spectrum::Atom> Tridiagonal::atoms() const {
  const std::size_t count = std::min<std::size_t>(order(), 1 << 16);
  const double share = static_cast<double>(order()) / static_cast<double>(count * samples_);
  std::vector<Atom> nodes;
  for (std::size_t k = 0; k < count; ++k) {
    const std::size_t i = k * order() / count;
    const double cosine = std::cos(static_cast<double>(k));
    nodes.push_back({on(i) + 2 * diagonal_.data[i] * below_.data[i] * cosine, share});
  }
  return nodes;
}

// The traces are the first two derivatives of ln det(lambda T + I) = sum of ln pivot, up to
// sign, so they follow from differentiating the pivots' recurrence.
Traces Tridiagonal::traces(double lambda) const {
  long double first = 0, second = 0;
  double inverse = 0, slope = 0, curve = 0;  // 1/p, p'/p and p''/p of the last pivot p
  for (std::size_t i = 0; i < order(); ++i) {
    const double coupling = square(off(i)) * inverse;
    const double derivative = on(i) - coupling * lambda * (2 - lambda * slope);
    const double second_derivative =
        -coupling * (2 * square(1 - lambda * slope) - square(lambda) * curve);
    inverse = 1 / (1 + lambda * (on(i) - lambda * coupling));
    slope = derivative * inverse;
    curve = second_derivative * inverse;
    first += slope;
    second += square(slope) - curve;
  }
  return {static_cast<double>(first / samples_), static_cast<double>(second / samples_)};
}

bool Tridiagonal::admits(double lambda) const {
  return lambda >= 0 ||
         std::ranges::all_of(factorise(lambda).storage(), [](double x) { return x > 0; });
}

void Tridiagonal::save(ArrayWriter& out) const {
  out.write("spectrum_bidiagonal", order(), [&](const ArrayWriter::Append& append) {
    append(diagonal_.flat());
    append(below_.flat());
  });
}

Vector Tridiagonal::factorise(double lambda) const {
  Vector inverse = empty_vector(order());
  double last = 0;
  for (std::size_t i = 0; i < order(); ++i) {
    inverse[i] = last = 1 / (1 + lambda * on(i) - square(lambda * off(i)) * last);
  }
  return inverse;
}

void Tridiagonal::filter(double lambda, ConstSpan inverse, Span x) const {
  const std::size_t n = order();
  x[0] *= inverse[0];
  for (std::size_t i = 1; i < n; ++i) x[i] = (x[i] - lambda * off(i) * x[i - 1]) * inverse[i];
  for (std::size_t i = n - 1; i > 0; --i) x[i - 1] -= lambda * off(i) * inverse[i - 1] * x[i];
  double previous = 0;
  for (std::size_t i = 0; i < n; ++i) {
    const double next = i + 1 < n ? off(i + 1) * x[i + 1] : 0;
    const double product = off(i) * previous + on(i) * x[i] + next;
    previous = std::exchange(x[i], product);
  }
  std::ranges::fill(x.subspan(n), 0);
}

}  // namespace tapdyn
