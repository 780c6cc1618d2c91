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

/// A bound on the rounding error of each entry K_ij of a kernel. The bound scales with sqrt(K_ii
/// K_jj), so that large entries elsewhere in K cannot hide an error in a small one.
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

  /// A bound on the error of an eigenvalue that comes from double-precision arithmetic alone.
  [[nodiscard]] double arithmetic() const { return arithmetic_; }

 private:
  std::vector<double> sd_;
  double arithmetic_, absolute_;
};

/// Replaces K by (K + K^T)/2, and returns the largest difference between the two triangles.
double average_triangles(Matrix& k, const KernelRounding& rounding) {
  double largest = 0;
  for (std::size_t i = 0; i < k.shape(0); ++i) {
    for (std::size_t j = i + 1; j < k.shape(0); ++j) {
      const double difference = std::abs(k(i, j) - k(j, i));
      if (difference > 3 * rounding(i, j)) {
        // The factor 3 allows for the rounding of both entries, and for errors in computing them.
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

/// Looks for a negative diagonal entry, or one with K_ij^2 > K_ii K_jj, beyond rounding error.
/// Either proves K indefinite. Returns the words that describe the entry in the error message.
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

/// The first row at which K, with shift(i) added to its diagonal, stops being positive definite.
std::optional<std::size_t> indefinite_row(Matrix k,
                                          const std::function<double(std::size_t)>& shift) {
  for (std::size_t i = 0; i < k.shape(0); ++i) k(i, i) += shift(i);
  return try_cholesky(k);
}

/// Replaces K by the nearest positive semi-definite matrix, and returns its lowest eigenvalue.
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
/// most 1. Independent errors move it by 1.15 sqrt(n). The larger factor 4 allows for repeated
/// rows, whose errors are not independent.
double shift_of_eigenvalues(std::size_t n) { return 4 * std::sqrt(static_cast<double>(n)); }

/// Looks for the first row at which K is more indefinite than the rounding of its entries explains.
/// Returns the words that name this row in the error message.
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
