#include "data_options.hpp"

#include "tapdyn/store/program.hpp"
#include "tapdyn/support/dependencies.hpp"

namespace tapdyn {

TextOptions text_options(const TextFileOptions& typed, TextOptions defaults) {
  if (!typed.header.empty()) defaults.header = typed.header == "yes";
  if (!typed.index_column.empty()) defaults.index_column = typed.index_column == "yes";
  if (!typed.delimiter.empty()) defaults.delimiter = parse_delimiter(typed.delimiter);
  if (!typed.decimal.empty()) defaults.decimal = parse_decimal(typed.decimal);
  if (!typed.column.empty()) defaults.column = typed.column;
  if (!typed.drop_columns.empty()) defaults.drop_columns = comma_separated(typed.drop_columns);
  return defaults;
}

ReadingOptions::ReadingOptions(Options& options) : text_(options, TextFileOptions::kBoth) {
  options.text("--labels", labels_, "A file with one label for each row");
  options.text("--label-column", label_column_, "The labels' column: name, number from 1, or last");
  options.flag("--ignore-names", ignore_names_, "Pair rows and columns by position, not by name");
}

const std::vector<std::string>& ReadingOptions::names() {
  static const std::vector<std::string> all{"--labels",       "--label-column", "--header",
                                            "--index-column", "--delimiter",    "--decimal",
                                            "--ignore-names", "--column",       "--drop-columns"};
  return all;
}

DatasetRequest ReadingOptions::applied_to(DatasetRequest request) const {
  if (!labels_.empty()) {
    request.labels_file = labels_;
    request.label_column.reset();
  }
  if (!label_column_.empty()) request.label_column = label_column_;
  request.text = text_options(text_, request.text);
  if (ignore_names_) request.ignore_names = true;
  return request;
}

DataOptions::DataOptions(Options& options) : reading_(options) {
  // Allow this program to overwrite a record that was written by generate-data or by fit-model.
  // Those two programs write the same kind of record, an instance.
  this_program().same_job = [](const std::string& maker, const std::string& /*arguments*/) {
    return maker == "generate-data" || maker == "fit-model";
  };
  Preparation& p = preparation;
  options.text("--design", design_, "Your own X, as text or .npy: the covariance is X X^T");
  options.text("--kernel", kernel_, "Your own covariance, as text or .npy");
  options.text("--positive-label", positive_label_, "The class that becomes +1");
  options.flag("--draw-labels", draw_labels_,
               "No column holds the labels: draw them from the model");
  options.flag("--clip-eigenvalues", p.clip_eigenvalues,
               "Set a kernel's negative eigenvalues to 0");
  options.flag("--standardise,--standardize", p.standardise, "Columns to mean 0 and variance 1");
  options.flag("--standardise-labels,--standardize-labels", p.standardise_labels,
               "Real labels likewise");
  options.flag("--whiten", p.whiten, "Then replace the columns by an orthogonal basis of them");
  options.flag("--intercept", p.intercept, "Add a column of ones, or 1 to a kernel");
  options.flag("--rbf", p.rbf, "Take the RBF kernel of the design's rows");
  options.real("--length-scale", p.length_scale, 1e-100, 1e100,
               "Of the RBF kernel; by default the median distance between rows");
  options.real("--prior-scale", p.prior_scale, 1e-100, 1e100, "Multiply the covariance by this");
  options.real("--prior-variance", p.prior_variance, 1e-30, 1e30,
               "Scale the covariance to this mean diagonal");
  options.real("--intercept-variance", p.intercept_variance, 0, 1e30,
               "Then add an intercept of this prior variance");
}

std::optional<DatasetRequest> DataOptions::resolve(const Options& options) const {
  if (!design_.empty() || !kernel_.empty()) {
    options.forbid(
        {"--ensemble", "--samples", "--features", "--alpha", "--eigenvalues", "--condition-number"},
        "with --design or --kernel, whose file sets it");
  }
  return request(options);
}

std::optional<DatasetRequest> DataOptions::request(const Options& options) const {
  const std::vector<std::string> on_columns{"--standardise", "--whiten", "--rbf"};
  if (kernel_.empty()) options.forbid({"--clip-eigenvalues"}, "without --kernel");
  if (!preparation.rbf) options.forbid({"--length-scale"}, "without --rbf");
  if (design_.empty() && kernel_.empty()) {
    const char* reason = "without --design or --kernel";
    options.forbid(ReadingOptions::names(), reason);
    options.forbid(on_columns, reason);
    options.forbid({"--positive-label", "--standardise-labels", "--prior-scale", "--prior-variance",
                    "--intercept", "--intercept-variance", "--draw-labels"},
                   reason);
    return std::nullopt;
  }
  if (!kernel_.empty()) {
    options.forbid({"--design"}, "with --kernel");
    options.forbid(on_columns, "with --kernel: it needs the features, from --design");
  }
  if (!options.given("--labels"))
    options.forbid({"--column"}, "without --labels; --label-column names a column of the matrix");
  if (draw_labels_) options.forbid({"--labels", "--label-column"}, "with --draw-labels");
  if (options.given("--prior-variance")) options.forbid({"--prior-scale"}, "with --prior-variance");

  DatasetRequest request{kernel_.empty() ? design_ : kernel_, !kernel_.empty()};
  if (!positive_label_.empty()) request.positive_label = positive_label_;
  request.draw_labels = draw_labels_;
  return reading_.applied_to(request);
}

void print_notes(const std::vector<std::string>& notes) {
  for (const std::string& note : notes) fmt::print(stderr, "{}\n", note);
}

}  // namespace tapdyn
