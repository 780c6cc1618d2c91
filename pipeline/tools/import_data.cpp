// The program import-data, which does stage 1 for a user's own matrix. The user calls
// generate-data, which runs this program. Error messages therefore begin with "generate-data".

#include "../cli/data_options.hpp"
#include "../cli/model_options.hpp"
#include "../cli/stage.hpp"
#include "tapdyn/own_data/own_instance.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

void import_data(Options& options) {
  InstanceOptions asked(options);
  DataOptions own(options);
  options.parse();

  const auto likelihood = asked.resolve(options);
  auto files = own.resolve(options);
  if (!files) throw InputError("--design or --kernel is required (see --help)");
  files->binary_labels = likelihood->binary();
  PreparedData prepared = prepare_data(*files, own.preparation);
  print_notes(prepared.data.notes);
  if (prepared.data.labels) options.forbid(asked.model.teacher_names(), "with labels from a file");
  InstanceSpec& spec = asked.model.spec;
  spec.ensemble = matrix_spec(prepared.data.matrix, prepared.kernel, spec.ensemble.seed);
  if (!asked.may_write()) return;

  RecordWriter out(instance_path(asked.run));
  store_own_instance(spec, *files, own.preparation, std::move(prepared), out);
  note_usage(instance_path(asked.run));
}

}  // namespace
}  // namespace tapdyn

int main(int argc, char** argv) {
  return tapdyn::run_stage("generate-data", "Draws a problem instance into RUN, or reads your own.",
                           argc, argv, tapdyn::import_data);
}
