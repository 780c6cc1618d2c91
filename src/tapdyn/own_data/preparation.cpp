#include "tapdyn/own_data/preparation.hpp"

#include <cmath>

#include "tapdyn/numeric/blas.hpp"
#include "tapdyn/own_data/kernel_check.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

/// Within these bounds, the fourth power of the prior variance neither overflows nor underflows.
constexpr double kLeastPriorVariance = 1e-60, kMostPriorVariance = 1e60;

void require_dense_room(const Matrix& matrix, bool kernel) {
  const EnsembleSpec spec = matrix_spec(matrix, kernel);
  const Ensemble& ensemble = find_ensemble(spec.name);
  ensemble.check(spec);
  require_memory(ensemble.memory(spec, 0),
                 fmt::format("a {} of {} x {}", spec.name, spec.samples, spec.features));
}

void standardise_columns(PreparedData& out) {
  const ColumnScaling& scaling = out.scaling.emplace(standardising(view(out.data.matrix)));
  scaling.apply(out.data.matrix);
  const auto constant = std::ranges::count(scaling.scale, 0.0);
  out.note("standardised each column to mean 0 and variance 1" +
           (constant > 0 ? fmt::format("; {} constant became 0", constant) : ""));
}

void whiten_columns(PreparedData& out) {
  Matrix& x = out.data.matrix;
  if (x.shape(1) + 1 >= x.shape(0)) {
    // With so few rows, the whitened columns would span all or nearly all directions. K would then
    // be a multiple of I, apart from the effect of centring the columns.
    throw InputError("{}: --whiten needs more than {} rows for {} columns, but there are {}",
                     out.file, x.shape(1) + 1, x.shape(1), x.shape(0));
  }
  out.whitening = whitening(view(x));
  x = row_products(view(x), view(out.whitening));
  out.note(fmt::format("whitened the columns, to {} orthogonal ones", x.shape(1)));
}

void standardise_labels(Vector& labels, PreparedData& out) {
  const ColumnScaling scaling = standardising({labels.data(), labels.size(), 1});
  out.label_centre = scaling.centre[0];
  out.label_scale = scaling.scale[0] > 0 ? 1 / scaling.scale[0] : 1;
  for (double& label : Span(labels)) label = (label - out.label_centre) * scaling.scale[0];
  out.note(fmt::format("standardised the labels, which had mean {:.4g} and deviation {:.4g}",
                       out.label_centre, scaling.scale[0] > 0 ? out.label_scale : 0));
}

void build_rbf_kernel(double length_scale, PreparedData& out) {
  out.points = std::move(out.data.matrix);
  out.length_scale = length_scale == 0 ? median_distance(view(out.points)) : length_scale;
  out.data.matrix = rbf_kernel(view(out.points), view(out.points), out.length_scale);
  out.note(fmt::format("built an RBF kernel of length scale {:.4g}{}", out.length_scale,
                       length_scale == 0 ? ", the median distance between rows" : ""));
}

void choose_prior_scale(const Preparation& preparation, PreparedData& out) {
  const double q =
      mean_diagonal(view(out.data.matrix), out.kernel) + (preparation.intercept ? 1 : 0);
  if (q == 0) {
    throw InputError("{}: the covariance is 0, since every {}", out.file,
                     out.scaling ? "column is constant and was standardised" : "value is 0");
  }
  out.prior_scale =
      preparation.prior_variance > 0 ? preparation.prior_variance / q : preparation.prior_scale;
  const double scaled = q * out.prior_scale;
  if (!is_prior_variance(scaled)) {
    throw InputError("{}: the covariance has mean diagonal {:g}, but it must be from {:g} to {:g}",
                     out.file, std::isnan(scaled) ? q : scaled, kLeastPriorVariance,
                     kMostPriorVariance);
  }
  if (out.prior_scale == 1) return;
  out.note(fmt::format("scaled the covariance by {:.4g}, to a mean prior variance of {:.4g}",
                       out.prior_scale, scaled));
}

}  // namespace

void PreparedData::note(const std::string& text) { data.notes.push_back(file + ": " + text); }

bool is_prior_variance(double q) { return q >= kLeastPriorVariance && q <= kMostPriorVariance; }

EnsembleSpec matrix_spec(const Matrix& matrix, bool kernel, std::uint64_t seed) {
  return {kernel ? "kernel" : "design", matrix.shape(0), matrix.shape(kernel ? 0 : 1), seed};
}

PreparedData read_for_model(const DatasetRequest& files, const Preparation& preparation) {
  PreparedData out{read_dataset(files), files.kernel || preparation.rbf};
  out.file = files.matrix_file.string();
  out.columns = out.data.file_columns.count;
  try {
    require_dense_room(out.data.matrix, out.kernel);
    if (files.kernel) {
      for (const auto& note : accept_kernel(out.data.matrix, preparation.clip_eigenvalues)) {
        out.note(note);
      }
    }
  } catch (const InputError& error) {
    throw InputError("{}: {}", out.file, error.what());
  }
  if (preparation.standardise) standardise_columns(out);
  if (preparation.whiten && !files.kernel) whiten_columns(out);
  if (!out.data.labels) {
    out.note("no labels were named, so they are drawn from the model");
  } else if (preparation.standardise_labels && !files.binary_labels) {
    standardise_labels(*out.data.labels, out);
  }
  return out;
}

void build_covariance(const Preparation& preparation, PreparedData& out) {
  if (preparation.rbf) build_rbf_kernel(preparation.length_scale, out);
  if (preparation.intercept)
    out.note(out.kernel ? "added 1 to the kernel" : "added a column of ones");
  choose_prior_scale(preparation, out);
  out.intercept_variance =
      preparation.intercept_variance + (preparation.intercept ? out.prior_scale : 0);
  if (preparation.intercept_variance > 0) {
    out.note(fmt::format("added an intercept of variance {:.4g}", preparation.intercept_variance));
  }
  if (out.prior_scale == 1 && out.intercept_variance == 0) return;
  Matrix& matrix = out.data.matrix;
  if (out.kernel) return scale_kernel(matrix, out.prior_scale, out.intercept_variance);
  matrix = scaled_design(view(matrix), out.prior_scale, out.intercept_variance);
}

PreparedData prepare_data(const DatasetRequest& files, const Preparation& preparation) {
  PreparedData out = read_for_model(files, preparation);
  build_covariance(preparation, out);
  return out;
}

}  // namespace tapdyn
