#include "tapdyn/own_data/judging/tall_haar.hpp"

#include <cmath>

#include "tapdyn/numeric/blas.hpp"
#include "tapdyn/numeric/factorise.hpp"
#include "tapdyn/numeric/random.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {

// Draws the eigenvectors by orthonormalising the rows of a Gaussian matrix G. With the
// eigendecomposition G G^T = U D U^T, the eigenvectors are the rows of D^-1/2 U^T G. These rows are
// independent of G G^T, and are Haar distributed.
TallHaar::TallHaar(std::size_t samples, ConstSpan eigenvalues, std::uint64_t seed)
    : eigenvalues_(eigenvalues),
      seed_(seed),
      gaussian_(Matrix::from_shape({eigenvalues.size(), samples})) {
  if (eigenvalues.empty() || eigenvalues.size() > samples) {
    throw InputError("{} samples cannot have {} eigenvalues", samples, eigenvalues.size());
  }
  RandomStream(seed, Purpose::kRotation).normal(flat(gaussian_));
  Eigensystem gram = eigensystem(row_gram(view(gaussian_)));
  whitening_ = std::move(gram.vectors);
  for (std::size_t j = 0; j < eigenvalues.size(); ++j) {
    for (double& entry : row(whitening_, j)) entry /= std::sqrt(gram.values[j]);
  }
}

void TallHaar::combine(const Vector& weights, Span out) const {
  Vector mixed = weights;
  multiply_transposed(view(whitening_), weights, mixed);
  multiply_transposed(view(gaussian_), mixed, out);
}

Vector TallHaar::draw_theta() const {
  Vector weights = empty_vector(eigenvalues_.size()), theta = empty_vector(gaussian_.shape(1));
  RandomStream(seed_, Purpose::kWeights).normal(weights);
  for (std::size_t j = 0; j < weights.size(); ++j) weights[j] *= std::sqrt(eigenvalues_[j]);
  combine(weights, theta);
  return theta;
}

Operator TallHaar::filter(double lambda) {
  return [this, lambda](ConstSpan in, Span out) {
    Vector overlaps = empty_vector(eigenvalues_.size()), weights = empty_vector(overlaps.size());
    multiply(view(gaussian_), in, overlaps);
    multiply(view(whitening_), overlaps, weights);
    for (std::size_t j = 0; j < weights.size(); ++j) {
      weights[j] *= eigenvalues_[j] / (lambda * eigenvalues_[j] + 1);
    }
    combine(weights, out);
  };
}

}  // namespace tapdyn
