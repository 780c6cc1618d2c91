#include "tapdyn/numeric/lazy_haar.hpp"

#include "support.hpp"
#include "tapdyn/numeric/blas.hpp"

namespace tapdyn::test {

BOOST_AUTO_TEST_SUITE(lazy_haar)

BOOST_AUTO_TEST_CASE(every_answer_agrees_with_the_orthogonal_matrix_revealed_in_the_end) {
  constexpr std::size_t kOrder = 40;
  LazyHaar haar(3);
  // The questions draw together until they differ by rounding, as an iteration's do.
  std::vector<Vector> questions, answers;
  Vector x = filled_vector(kOrder, 0);
  for (std::size_t k = 0; k < 24; ++k) {
    axpy(std::pow(0.1, k), normals(kOrder, k), x);
    questions.push_back(x);
    answers.push_back(x);
    k % 3 == 0 ? haar.apply_transposed(answers.back()) : haar.apply(answers.back());
  }
  const Matrix transposed = matrix_of(
      [&](ConstSpan in, Span out) {
        std::ranges::copy(in, out.begin());
        haar.apply(out);
      },
      kOrder);
  BOOST_TEST(haar.revealed() == kOrder);
  const Matrix gram = row_gram(view(transposed));
  for (std::size_t i = 0; i < kOrder; ++i) {
    for (std::size_t j = i; j < kOrder; ++j)
      BOOST_TEST(std::abs(gram(i, j) - (i == j)) < kRounding);
  }
  for (std::size_t k = 0; k < questions.size(); ++k) {
    (k % 3 == 0 ? multiply : multiply_transposed)(view(transposed), questions[k], x);
    BOOST_TEST(relative_distance(answers[k], x) < kRounding);
  }
}

BOOST_AUTO_TEST_CASE(the_trace_has_the_moments_of_the_haar_law) {
  // For order 4 and up, E[tr O] = 0, E[(tr O)^2] = 1 and E[(tr O)^4] = 3.
  constexpr std::size_t kOrder = 5;
  std::vector<double> first, second, fourth;
  for (std::size_t seed = 0; seed < 3000; ++seed) {
    LazyHaar haar(seed);
    double trace = 0;
    for (std::size_t i = 0; i < kOrder; ++i) {
      std::vector<double> unit(kOrder);
      unit[i] = 1;
      i % 2 == 0 ? haar.apply(unit) : haar.apply_transposed(unit);
      trace += unit[i];
    }
    first.push_back(trace);
    second.push_back(square(trace));
    fourth.push_back(square(square(trace)));
  }
  BOOST_TEST(sigmas_from(first, 0) < kSigmas);
  BOOST_TEST(sigmas_from(second, 1) < kSigmas);
  BOOST_TEST(sigmas_from(fourth, 3) < kSigmas);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tapdyn::test
