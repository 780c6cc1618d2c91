#include "tapdyn/ensemble/tridiagonal.hpp"

namespace tapdyn {

// Approximates the eigenvalues of T = B B^T, for the bidiagonal matrix B, by Szego's theorem. Let a
// and b be the two entries in a row of B. If they vary slowly from row to row, the eigenvalues of T
// are about |a + b exp(i angle)|^2, with the angles spread evenly around the circle. The formula is
// exact if B is diagonal.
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

// Let M = T (lambda T + I)^-1, where T is this tridiagonal matrix. Then tr(M) and -tr(M^2) are the
// first and second derivatives of ln det(lambda T + I) with respect to lambda. The determinant is
// the product of the pivots that factorise() computes by a recurrence. So the loop runs that
// recurrence, together with its first two derivatives, and the sums are divided by N.
Traces Tridiagonal::traces(double lambda) const {
  long double first = 0, second = 0;
  // These variables hold 1/p, p'/p and p''/p, where p is the previous row's pivot in the
  // factorisation of lambda T + I. A prime is a derivative with respect to lambda.
  double inverse = 0, slope = 0, curve = 0;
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
