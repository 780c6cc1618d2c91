#include "tapdyn/own_data/kernel_check.hpp"

#include <cmath>
#include <limits>
#include <numeric>

#include "tapdyn/numeric/band.hpp"
#include "tapdyn/numeric/blas.hpp"
#include "tapdyn/numeric/factorise.hpp"
#include "tapdyn/support/error.hpp"
#include "tapdyn/support/progress.hpp"

namespace tapdyn {
namespace {

/// The largest rounding errors in a printed number: the relative error with six significant digits,
/// and the absolute error with six decimals.
constexpr double kSixDigits = 5e-6, kSixDecimals = 5e-7;

bool has_six_decimals(double value) {
  const double millionths = value * 1e6;
  return std::abs(millionths - std::round(millionths)) <= 1e-12 * std::abs(millionths);
}

/// Bounds the rounding error in each entry K_ij of a user's kernel. The bound is proportional to
/// sqrt(K_ii K_jj), plus a small constant. It is not proportional to K's largest entry, since a
/// real mistake in a small entry would then pass as rounding.
class KernelRounding {
 public:
  explicit KernelRounding(MatrixView k) {
    for (std::size_t i = 0; i < k.rows; ++i) sd_.push_back(std::sqrt(std::abs(k(i, i))));
    arithmetic_ = static_cast<double>(k.rows) * std::numeric_limits<double>::epsilon() *
                  square(std::ranges::max(sd_));
    absolute_ = arithmetic_ + (std::ranges::all_of(k.flat(), has_six_decimals) ? kSixDecimals : 0);
  }
  double operator()(std::size_t i, std::size_t j) const {
    return kSixDigits * sd_[i] * sd_[j] + absolute_;
  }

  /// Returns a bound on the error that double-precision arithmetic causes in an eigenvalue of the
  /// kernel. It excludes the error from rounding the entries in the user's file.
  [[nodiscard]] double arithmetic() const { return arithmetic_; }

 private:
  std::vector<double> sd_;
  double arithmetic_, absolute_;
};

/// Replaces K by (K + K^T)/2, and returns the largest |K_ij - K_ji| of the original. Throws
/// InputError if a difference is too large to be rounding error.
double average_triangles(Matrix& k, const KernelRounding& rounding) {
  double largest = 0;
  for (std::size_t i = 0; i < k.shape(0); ++i) {
    for (std::size_t j = i + 1; j < k.shape(0); ++j) {
      const double difference = std::abs(k(i, j) - k(j, i));
      if (difference > 3 * rounding(i, j)) {
        // K_ij and K_ji differ by more than three times the bound on one entry's rounding error.
        // That limit covers the rounding of both entries, and the errors in computing them.
        throw InputError(
            "the kernel is not symmetric: row {}, column {} is {}, but row {}, column {} is {}",
            i + 1, j + 1, k(i, j), j + 1, i + 1, k(j, i));
      }
      largest = std::max(largest, difference);
      k(i, j) = k(j, i) = (k(i, j) + k(j, i)) / 2;
    }
  }
  return largest;
}

/// Looks for a single entry that shows that K is not positive semi-definite: K_ii < 0, or
/// K_ij^2 > K_ii K_jj, by more than rounding error. Returns a description of that entry for an
/// error message, or nothing if there is no such entry.
std::optional<std::string> indefinite_entry(MatrixView k, const KernelRounding& rounding) {
  for (std::size_t i = 0; i < k.rows; ++i) {
    if (k(i, i) < -rounding(i, i)) {
      return fmt::format(": row {0}, column {0} is {1}, a negative variance", i + 1, k(i, i));
    }
    for (std::size_t j = 0; j < i; ++j) {
      const double most = std::sqrt(k(i, i) + rounding(i, i)) * std::sqrt(k(j, j) + rounding(j, j));
      if (std::abs(k(i, j)) <= most + 2 * rounding(i, j)) continue;
      return fmt::format(
          ": row {}, column {} is {}, too large for the variances {} and {} on the diagonal", j + 1,
          i + 1, k(i, j), k(j, j), k(i, i));
    }
  }
  return std::nullopt;
}

/// Adds shift(i) to each diagonal entry K_ii, and attempts a Cholesky factorisation. Returns the
/// row at which the factorisation fails, or nothing if the shifted matrix is positive definite.
std::optional<std::size_t> indefinite_row(Matrix k,
                                          const std::function<double(std::size_t)>& shift) {
  for (std::size_t i = 0; i < k.shape(0); ++i) k(i, i) += shift(i);
  return try_cholesky(k);
}

/// Sets the negative eigenvalues of K to 0, which gives the nearest positive semi-definite matrix.
/// Returns the lowest eigenvalue of the original K.
double clip_eigenvalues(Matrix& k) {
  auto [values, vectors] = eigensystem(std::move(k));
  for (std::size_t i = 0; i < values.size(); ++i) {
    for (double& entry : row(vectors, i)) entry *= std::sqrt(std::max(values[i], 0.0));
  }
  k = column_gram(view(vectors));
  symmetrise(k);
  return values[0];
}

/// Estimates how far an eigenvalue of an n x n matrix can move if each entry has an error of at
/// most 1. Independent errors would move it by about 1.15 sqrt(n). The estimate is the larger value
/// 4 sqrt(n), because a kernel can have repeated rows, whose errors are not independent.
double shift_of_eigenvalues(std::size_t n) { return 4 * std::sqrt(static_cast<double>(n)); }

/// Tests whether K has a negative eigenvalue that is too large to come from rounding its entries.
/// If so, returns text for an error message, which names the row at which the Cholesky
/// factorisation fails. Otherwise returns nothing.
std::optional<std::string> indefinite_block(const Matrix& k, const KernelRounding& rounding) {
  const double reach = shift_of_eigenvalues(k.shape(0));
  const auto row = indefinite_row(k, [&](std::size_t i) { return reach * rounding(i, i); });
  if (!row) return std::nullopt;
  return fmt::format(" at row {}, by more than rounding to six digits explains", *row + 1);
}

[[noreturn]] void refuse_indefinite(const Matrix& k, const std::string& place) {
  const Vector values = band_eigenvalues(view(reduce_to_band(k).band));
  const double highest = values[values.size() - 1];
  throw InputError("the kernel is indefinite{}. Its eigenvalues run from {:.2g} to {:.2g}{}", place,
                   values[0], highest,
                   highest > 0 ? "; --clip-eigenvalues sets the negative ones to 0" : "");
}

}  // namespace

std::vector<std::string> accept_kernel(Matrix& k, bool clip) {
  if (k.size() == 0 || k.shape(0) != k.shape(1)) {
    throw InputError("the kernel is {} x {}, but must be square and not empty", k.shape(0),
                     k.shape(1));
  }
  if (!std::ranges::all_of(flat(k), [](double entry) { return std::isfinite(entry); })) {
    throw InputError("the kernel has an entry that is not finite");
  }
  const Progress progress("checking the kernel");
  const KernelRounding rounding(view(k));
  std::vector<std::string> notes;
  if (const double difference = average_triangles(k, rounding); difference > 0) {
    notes.push_back(
        fmt::format("the two triangles differ by up to {:.1e}, which is rounding; took their mean",
                    difference));
  }
  auto fault = indefinite_entry(view(k), rounding);
  if (!fault) {
    if (!indefinite_row(k, [&](std::size_t) { return rounding.arithmetic(); })) return notes;
    fault = indefinite_block(k, rounding);
  }
  if (fault && !clip) refuse_indefinite(k, *fault);
  notes.push_back(fmt::format("eigenvalues down to {:.1e} are {}; set the negative ones to 0",
                              clip_eigenvalues(k), fault ? "clipped" : "rounding"));
  return notes;
}

std::optional<std::string> clip_rounded_eigenvalues(Span eigenvalues) {
  const double lowest = std::ranges::min(eigenvalues);
  const double mean_diagonal = std::accumulate(eigenvalues.begin(), eigenvalues.end(), 0.0) /
                               static_cast<double>(eigenvalues.size());
  if (lowest >= 0 ||
      -lowest > shift_of_eigenvalues(eigenvalues.size()) * kSixDigits * mean_diagonal)
    return std::nullopt;
  for (double& value : eigenvalues) value = std::max(value, 0.0);
  return fmt::format("eigenvalues down to {:.1e} are rounding; set the negative ones to 0", lowest);
}

}  // namespace tapdyn
