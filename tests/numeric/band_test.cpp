#include "tapdyn/numeric/band.hpp"

#include "support.hpp"
#include "tapdyn/numeric/factorise.hpp"

namespace tapdyn::test {

BOOST_AUTO_TEST_SUITE(band)

// Entries past the matrix's edge are not part of the band, and every seventh row is empty.
BOOST_AUTO_TEST_CASE(a_bands_eigenvalues_are_lapacks_for_any_shape_and_scale) {
  for (const std::size_t n : {1, 2, 3, 7, 50, 301}) {
    for (const std::size_t width : {0, 1, 2, 5, 8, 48}) {
      for (const double scale : {1e-200, 1.0, 1e200}) {
        Matrix rows = zero_matrix(n, width + 1), full = zero_matrix(n, n);
        const Vector entries = normals(rows.size(), n);
        for (std::size_t i = 0; i < n; ++i) {
          for (std::size_t k = 0; k <= width && i % 7 != 6; ++k) {
            rows(i, k) = scale * entries[i * (width + 1) + k];
            if (i + k < n) full(i, i + k) = entries[i * (width + 1) + k];
          }
        }
        const Vector found = band_eigenvalues(view(rows)), exact = eigensystem(full).values;
        const auto close = [&](double a, double b) { return std::abs(a / scale - b) < kRounding; };
        BOOST_TEST(std::ranges::equal(found, exact, close), n << " rows, " << width << " wide");
      }
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace tapdyn::test
