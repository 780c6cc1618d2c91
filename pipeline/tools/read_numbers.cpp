// Prints a user's list of eigenvalues for a stage, which has no reader of its own, and in its name.

#include "../cli/data_options.hpp"
#include "../cli/stage.hpp"
#include "tapdyn/own_data/kernel_check.hpp"
#include "tapdyn/support/dependencies.hpp"

namespace tapdyn {
namespace {

void print_numbers(Options& options) {
  std::string file;
  options.run(file);
  const TextFileOptions reading(options, TextFileOptions::kList);
  options.parse();

  NumberList list = read_vector(file, text_options(reading));
  if (const auto note = clip_rounded_eigenvalues(list.values))
    list.notes.push_back(file + ": " + *note);
  print_notes(list.notes);
  // make keeps this output, and has it read again. A decimal point in the first number keeps that
  // from being taken for a header or a count.
  fmt::print("{:#}\n", list.values[0]);
  for (const double value : ConstSpan(list.values).subspan(1)) fmt::print("{}\n", value);
}

}  // namespace
}  // namespace tapdyn

int main(int argc, char** argv) {
  return tapdyn::run_stage(std::filesystem::path(argv[0]).filename(),
                           "Prints the eigenvalues in the file RUN, one on each line.", argc, argv,
                           tapdyn::print_numbers);
}
