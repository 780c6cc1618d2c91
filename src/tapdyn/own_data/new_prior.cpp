#include "tapdyn/own_data/new_prior.hpp"

#include <cmath>

#include "tapdyn/numeric/blas.hpp"
#include "tapdyn/numeric/expression.hpp"
#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/own_data/features.hpp"
#include "tapdyn/own_data/own_instance.hpp"
#include "tapdyn/reader/dataset.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

/// Two diagonal entries of a kernel count as equal if their relative difference is at most this
/// value, which allows for rounding.
constexpr double kSameDiagonal = 1e-5;

Vector row_norms_squared(MatrixView a) {
  Vector norms = empty_vector(a.rows);
  for (std::size_t i = 0; i < a.rows; ++i) norms[i] = dot(a.row(i), a.row(i));
  return norms;
}

/// Returns the common value of the kernel's diagonal entries, and throws InputError if they differ.
/// `intercept` is the intercept's variance, which has been added to every entry of k.
double constant_diagonal(MatrixView k, double intercept) {
  for (std::size_t i = 0; i < k.rows; ++i) {
    if (std::abs(k(i, i) - k(0, 0)) <= kSameDiagonal * (k(0, 0) - intercept)) continue;
    throw InputError(
        "--predict-variances (NEW_VARIANCES for make) is required: the kernel's diagonal is not "
        "constant");
  }
  return k(0, 0);
}

Vector read_variances(const std::filesystem::path& file, std::size_t count,
                      const std::vector<std::string>& row_names, const TextOptions& options) {
  Vector variances = read_row_values(file, row_names, options, count).values;
  if (variances.size() != count) {
    throw InputError("{}: it has {} variances, but there are {} new rows", file.string(),
                     variances.size(), count);
  }
  for (std::size_t i = 0; i < count; ++i) {
    if (variances[i] < 0) {
      throw InputError("{}: variance {} is {}, below 0", file.string(), i + 1, variances[i]);
    }
  }
  return variances;
}

/// Returns the squared length of a unit step along feature j, after standardising and whitening.
/// That is |W S e_j|^2, where e_j is the unit vector, S scales the columns, and W whitens them.
double squared_length_of_unit(const Record& instance, std::size_t j) {
  const double scale =
      instance.has_array("column_scale") ? instance.array("column_scale").flat()[j] : 1;
  if (!instance.has_array("whitening")) return square(scale);
  const SharedArray whitening = instance.array("whitening");
  double total = 0;
  for (std::size_t k = 0; k < whitening.rows; ++k) total += square(scale * whitening(k, j));
  return total;
}

/// Handles new rows that have a category which did not occur in the training data. In a one-hot
/// encoding, such a category would need an extra feature, which is 0 in all training rows. Returns,
/// for each new row, the amount that these extra features add to the row's squared length. One
/// extra feature is assumed to add as much as the known categories of its column do on average.
Vector squared_lengths_of_new_categories(const Record& instance, MatrixView rows) {
  Vector lengths = filled_vector(rows.rows, 0);
  std::size_t first = 0;
  for (const Categories& fitted : instance.json().value("categories", std::vector<Categories>())) {
    double mean = 0;
    for (std::size_t k = 0; k < fitted.size(); ++k) {
      mean += squared_length_of_unit(instance, first + k) / static_cast<double>(fitted.size());
    }
    for (std::size_t i = 0; i < rows.rows; ++i) {
      if (sum(rows.row(i).subspan(first, fitted.size())) == 0) lengths[i] += mean;
    }
    first += std::max<std::size_t>(fitted.size(), 1);
  }
  return lengths;
}

/// Returns the prior of new samples. Row i of `covariances` holds the prior covariances of new
/// sample i with all the training samples, and variances[i] is its prior variance.
NewPrior from_covariances(const Factor& factor, const Matrix& covariances, Vector variances) {
  require_size("new_prior", factor.f.shape(0), view(covariances).row(0));
  Matrix at_pivots = zero_matrix(covariances.shape(0), factor.pivots.size());
  for (std::size_t i = 0; i < at_pivots.shape(0); ++i) {
    for (std::size_t j = 0; j < at_pivots.shape(1); ++j) {
      at_pivots(i, j) = covariances(i, factor.pivots[j]);
    }
  }
  NewPrior prior{extend_factor(factor, std::move(at_pivots)), std::move(variances)};
  axpy(-1, row_norms_squared(view(prior.f)), prior.unexplained);
  return prior;
}

}  // namespace

NewPrior new_prior(const Record& instance, const Factor& factor, Matrix rows,
                   const std::optional<std::filesystem::path>& variances_file,
                   const std::vector<std::string>& row_names, const TextOptions& options) {
  const std::size_t count = rows.shape(0);
  const double scale = instance.json().value("prior_scale", 1.0);
  const double intercept = intercept_variance(instance);
  require_memory(3.0 * sizeof(double) * static_cast<double>(count * factor.f.shape(1)),
                 fmt::format("predicting {} rows", count));
  if (instance.has_array("K") && !instance.has_array("points")) {
    Vector variances =
        variances_file
            ? evaluate(scale * read_variances(*variances_file, count, row_names, options) +
                       intercept)
            : filled_vector(count, constant_diagonal(instance.array("K"), intercept));
    scale_kernel(rows, scale, intercept);
    return from_covariances(factor, rows, std::move(variances));
  }
  if (variances_file) throw InputError("--predict-variances is for a run made with --kernel");

  const Vector beyond = squared_lengths_of_new_categories(instance, view(rows));
  if (instance.has_array("column_centre")) {
    ColumnScaling{to_vector(instance.array("column_centre").flat()),
                  to_vector(instance.array("column_scale").flat())}
        .apply(rows);
  }
  if (instance.has_array("whitening")) rows = row_products(view(rows), instance.array("whitening"));
  if (instance.has_array("points")) {
    rows = squared_distances(view(rows), instance.array("points"));
    for (std::size_t i = 0; i < count; ++i) assign(row(rows, i), adapt(row(rows, i)) + beyond[i]);
    distances_to_rbf(rows, instance.json().at("length_scale"));
    scale_kernel(rows, scale, intercept);
    return from_covariances(factor, rows, filled_vector(count, scale + intercept));
  }
  rows = scaled_design(view(rows), scale, intercept);
  if (const std::size_t columns = instance.array("X").columns; rows.shape(1) != columns) {
    throw InputError("the new rows have {} columns, but the design has {}", rows.shape(1), columns);
  }
  if (factor.pivots.empty()) {
    return {row_products(view(rows), view(factor.rotation)), evaluate(scale * beyond)};
  }
  return from_covariances(factor, row_products(view(rows), instance.array("X")),
                          evaluate(row_norms_squared(view(rows)) + scale * beyond));
}

}  // namespace tapdyn
