#include "tapdyn/ensemble/spectrum.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "tapdyn/numeric/span.hpp"

namespace tapdyn {

Traces DiscreteSpectrum::traces(double lambda) const {
  long double first = 0, second = 0;
  for (const auto& [d, share] : atoms_) {
    const double filtered = d / (lambda * d + 1);
    first += share * filtered;
    second += share * square(filtered);
  }
  return {static_cast<double>(first), static_cast<double>(second)};
}

bool DiscreteSpectrum::admits(double lambda) const {
  return std::ranges::all_of(atoms_, [&](const Atom& atom) { return lambda * atom.value > -1; });
}

bool MarchenkoPastur::admits(double lambda) const {
  return lambda * square(1 + std::sqrt(q_)) > -1;
}

void DiscreteSpectrum::save(ArrayWriter& out) const {
  std::vector<double> rows;
  for (const auto& [d, share] : atoms_) rows.insert(rows.end(), {d, share});
  out.put("spectrum_atoms", MatrixView{rows.data(), atoms_.size(), 2});
}

void MarchenkoPastur::save(ArrayWriter& out) const {
  out.put("spectrum_alpha", std::vector{1 / q_});
}

// Approximates the Marchenko-Pastur law by a list of weighted eigenvalues. Each eigenvalue is
// written as 1 + q + 2 sqrt(q) cos(angle), where q = 1/alpha. The density is a smooth function of
// the angle, so evenly spaced angles (the midpoint rule) give an accurate result.
std::vector<Spectrum::Atom> MarchenkoPastur::atoms() const {
  constexpr int kNodes = 1024;
  std::vector<Atom> nodes;
  for (int k = 0; k < kNodes; ++k) {
    const double angle = std::numbers::pi * (k + 0.5) / kNodes;
    const double d = 1 + q_ + 2 * std::sqrt(q_) * std::cos(angle);
    nodes.push_back({d, 2 * q_ * square(std::sin(angle)) / (d * kNodes)});
  }
  return nodes;
}

// Let tau = tr(M)/N, for M = K (lambda K + I)^-1 and the covariance K. Under the Marchenko-Pastur
// law, tau is the smaller root of tau = (1 - lambda tau)(q - lambda tau), where q = 1/alpha. The
// other trace, tr(M^2)/N, equals -d tau/d lambda.
Traces MarchenkoPastur::traces(double lambda) const {
  const double root = std::sqrt(1 + 2 * lambda * (1 + q_) + square(lambda * (1 - q_)));
  const double tau = 2 * q_ / (1 + lambda * (1 + q_) + root);
  return {tau, tau * (1 + q_ - 2 * lambda * tau) / root};
}

std::vector<double> resampled(const Spectrum& spectrum, std::size_t count) {
  std::vector<Spectrum::Atom> atoms = spectrum.atoms();
  std::ranges::sort(atoms, std::greater(), &Spectrum::Atom::value);
  std::vector<double> values(count);
  // Lay the sorted eigenvalues end to end along the interval [0, count), giving each a length
  // proportional to its weight in the spectrum. values[i] is then the mean eigenvalue over
  // [i, i + 1). `from` is the position at which the current eigenvalue's segment begins.
  double from = 0;
  for (const auto& [d, share] : atoms) {
    const double to = from + share * static_cast<double>(count);
    for (auto i = static_cast<std::size_t>(from); i < count && static_cast<double>(i) < to; ++i) {
      const auto edge = static_cast<double>(i);
      values[i] += std::max(d, 0.0) * (std::min(to, edge + 1) - std::max(from, edge));
    }
    from = to;
  }
  return values;
}

}  // namespace tapdyn
