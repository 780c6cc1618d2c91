#include "tapdyn/own_data/preparation.hpp"

#include <cmath>

#include "tapdyn/numeric/kernels.hpp"
#include "tapdyn/own_data/kernel_check.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

using Notes = std::vector<std::string>;

/// Within these, the fourth power of the prior variance is still a double.
constexpr double kLeastPriorVariance = 1e-60, kMostPriorVariance = 1e60;

void require_dense_room(const Matrix& matrix, bool kernel) {
  const EnsembleSpec spec = matrix_spec(matrix, kernel);
  const Ensemble& ensemble = find_ensemble(spec.name);
  ensemble.check(spec);
  require_memory(ensemble.memory(spec, 0),
                 fmt::format("a {} of {} x {}", spec.name, spec.samples, spec.features));
}

void prepare_columns(const Preparation& preparation, PreparedData& out, Notes& notes) {
  Matrix& matrix = out.data.matrix;
  if (preparation.standardise) {
    out.scaling = standardising(view(matrix));
    out.scaling->apply(matrix);
    const auto constant = std::ranges::count(out.scaling->scale, 0.0);
    notes.push_back("standardised each column to mean 0 and variance 1" +
                    (constant > 0 ? fmt::format("; {} constant became 0", constant) : ""));
  }
  if (preparation.intercept) {
    matrix = with_intercept(view(matrix));
    notes.emplace_back("added a column of ones");
  }
  if (preparation.rbf) {
    const bool median = preparation.length_scale == 0;
    out.length_scale = median ? median_distance(view(matrix)) : preparation.length_scale;
    out.points = std::move(matrix);
    matrix = rbf_kernel(view(out.points), view(out.points), out.length_scale);
    notes.push_back(fmt::format("built an RBF kernel of length scale {:.4g}{}", out.length_scale,
                                median ? ", the median distance between rows" : ""));
  }
}

double mean_diagonal(MatrixView matrix, bool kernel) {
  double total = 0;
  for (std::size_t i = 0; i < matrix.rows; ++i) {
    total += kernel ? matrix(i, i) : dot(matrix.row(i), matrix.row(i));
  }
  return total / static_cast<double>(matrix.rows);
}

void scale_prior(const Preparation& preparation, PreparedData& out, Notes& notes) {
  Matrix& matrix = out.data.matrix;
  const double q = mean_diagonal(view(matrix), out.kernel);
  if (q == 0) {
    throw InputError("the covariance is 0, since every {}",
                     out.scaling ? "column is constant and was standardised" : "value is 0");
  }
  out.prior_scale =
      preparation.prior_variance > 0 ? preparation.prior_variance / q : preparation.prior_scale;
  const double scaled = q * out.prior_scale;
  if (!(scaled >= kLeastPriorVariance && scaled <= kMostPriorVariance)) {
    throw InputError("the covariance has mean diagonal {:g}, but it must be from {:g} to {:g}",
                     std::isnan(scaled) ? q : scaled, kLeastPriorVariance, kMostPriorVariance);
  }
  if (out.prior_scale == 1) return;
  const double factor = out.kernel ? out.prior_scale : std::sqrt(out.prior_scale);
  for (double& entry : flat(matrix)) entry *= factor;
  notes.push_back(fmt::format("scaled the covariance by {:.4g}, to a mean prior variance of {:.4g}",
                              out.prior_scale, scaled));
}

void standardise_labels(Vector& labels, PreparedData& out, Notes& notes) {
  const ColumnScaling scaling = standardising({labels.data(), labels.size(), 1});
  out.label_centre = scaling.centre[0];
  out.label_scale = scaling.scale[0] > 0 ? 1 / scaling.scale[0] : 1;
  for (double& label : Span(labels)) label = (label - out.label_centre) * scaling.scale[0];
  notes.push_back(fmt::format("standardised the labels, which had mean {:.4g} and deviation {:.4g}",
                              out.label_centre, scaling.scale[0] > 0 ? out.label_scale : 0));
}

}  // namespace

EnsembleSpec matrix_spec(const Matrix& matrix, bool kernel, std::uint64_t seed) {
  return {kernel ? "kernel" : "design", matrix.shape(0), matrix.shape(kernel ? 0 : 1), seed};
}

PreparedData prepare_data(const DatasetRequest& files, const Preparation& preparation) {
  PreparedData out{read_dataset(files), files.kernel || preparation.rbf};
  out.columns = out.data.matrix.shape(1);
  const std::string name = files.matrix_file.string();
  Notes notes;
  try {
    require_dense_room(out.data.matrix, out.kernel);
    if (files.kernel) notes = accept_kernel(out.data.matrix);
    prepare_columns(preparation, out, notes);
    scale_prior(preparation, out, notes);
  } catch (const InputError& error) {
    throw InputError("{}: {}", name, error.what());
  }
  if (!out.data.labels) {
    notes.emplace_back("no labels were named, so they are drawn from the model");
  } else if (preparation.standardise_labels && !files.binary_labels) {
    standardise_labels(*out.data.labels, out, notes);
  }
  for (const std::string& note : notes) out.data.notes.push_back(fmt::format("{}: {}", name, note));
  return out;
}

}  // namespace tapdyn
