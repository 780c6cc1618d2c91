// Reads a user's file of eigenvalues and prints them as plain numbers, for the stages, which do not
// contain the file reader. Its messages carry the name of the stage.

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
  // make stores this output, and it is later read again. The first number is printed with a decimal
  // point, so that it is not then mistaken for a header or a count.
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
