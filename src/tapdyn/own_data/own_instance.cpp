#include "tapdyn/own_data/own_instance.hpp"

#include "tapdyn/ep/factor.hpp"
#include "tapdyn/numeric/blas.hpp"
#include "tapdyn/store/checksum.hpp"
#include "tapdyn/store/mapped_file.hpp"

namespace tapdyn {
namespace {

Vector draw_own_theta(std::uint64_t seed, Matrix matrix, bool kernel) {
  if (kernel) matrix = kernel_factor(std::move(matrix)).f;
  Vector w = empty_vector(matrix.shape(1)), theta = empty_vector(matrix.shape(0));
  RandomStream(seed, Purpose::kWeights).normal(w);
  multiply(view(matrix), w, theta);
  return theta;
}

Json reading_parameters(const DatasetRequest& files) {
  Json json = {{"file", files.matrix_file.string()}};
  if (files.labels_file) json["labels_file"] = files.labels_file->string();
  if (files.label_column) json["label_column"] = *files.label_column;
  if (files.text.header) json["header"] = *files.text.header;
  if (files.text.index_column) json["index_column"] = *files.text.index_column;
  if (files.text.delimiter) json["delimiter"] = std::string(1, *files.text.delimiter);
  if (files.text.decimal) json["decimal"] = std::string(1, *files.text.decimal);
  if (files.text.column) json["column"] = *files.text.column;
  if (!files.text.drop_columns.empty()) json["drop_columns"] = files.text.drop_columns;
  if (files.ignore_names) json["ignore_names"] = true;
  return json;
}

}  // namespace

void add_file_input(RecordWriter& out, const std::string& role, const std::filesystem::path& file) {
  out.add_input(role, checksum_of(MappedFile(file).bytes()));
}

void store_own_instance(const InstanceSpec& spec, const DatasetRequest& files,
                        const Preparation& preparation, PreparedData prepared, RecordWriter& out) {
  Dataset& data = prepared.data;
  add_file_input(out, files.kernel ? "kernel" : "design", files.matrix_file);
  if (files.labels_file) add_file_input(out, "labels", *files.labels_file);
  out.put(prepared.kernel ? "K" : "X", view(data.matrix));
  if (preparation.rbf) out.put("points", view(prepared.points));
  if (prepared.whitening.size() > 0) out.put("whitening", view(prepared.whitening));
  if (prepared.scaling) {
    out.put("column_centre", prepared.scaling->centre);
    out.put("column_scale", prepared.scaling->scale);
  }
  if (data.labels) {
    out.put("y", *data.labels);
  } else {
    store_drawn_labels(
        spec, draw_own_theta(spec.ensemble.seed, std::move(data.matrix), prepared.kernel), out);
  }

  Json parameters = instance_parameters(spec);
  parameters.update(reading_parameters(files));
  Json results = {{"columns", prepared.columns},
                  {"column_names", data.file_columns.names},
                  {"positive_class", data.classes.positive},
                  {"negative_class", data.classes.negative},
                  {"intercept", prepared.intercept_variance > 0},
                  {"intercept_variance", prepared.intercept_variance},
                  {"length_scale", prepared.length_scale},
                  {"prior_scale", prepared.prior_scale},
                  {"label_centre", prepared.label_centre},
                  {"label_scale", prepared.label_scale},
                  {"fitted", prepared.fitted},
                  {"notes", data.notes}};
  if (!data.file_columns.categories.empty()) results["categories"] = data.file_columns.categories;
  const LeftOut& left_out = data.file_columns.left_out;
  results["left_out"] = {{"width", left_out.width},
                         {"index_columns", left_out.index_columns},
                         {"index_name", left_out.index_name},
                         {"label", left_out.label ? Json(*left_out.label) : Json()},
                         {"dropped", left_out.dropped},
                         {"dropped_names", left_out.dropped_names}};
  out.commit(parameters, results);
}

double intercept_variance(const Record& instance) {
  return instance.json().at("intercept_variance");
}

DatasetRequest request_like(const RunDirectory& run, const std::filesystem::path& file) {
  const Json& p = run.instance().parameters();
  DatasetRequest request{.matrix_file = file, .binary_labels = run.likelihood().binary()};
  request.kernel = run.instance().has_array("K") && !run.instance().has_array("points");
  if (p.contains("label_column")) request.label_column = p["label_column"].get<std::string>();
  if (p.contains("header")) request.text.header = p["header"].get<bool>();
  if (p.contains("index_column")) request.text.index_column = p["index_column"].get<bool>();
  if (p.contains("delimiter")) request.text.delimiter = p["delimiter"].get<std::string>().at(0);
  if (p.contains("decimal")) request.text.decimal = p["decimal"].get<std::string>().at(0);
  request.ignore_names = p.value("ignore_names", false);
  return request;
}

}  // namespace tapdyn
