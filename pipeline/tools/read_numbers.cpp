// The program read-numbers. It parses a user's file of eigenvalues, and prints one number on each
// line. The stages run this program because they do not link the code that parses users' files.
// Error messages begin with the name of the calling stage.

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
  // Print the first number with a decimal point. make saves this output in a file that is parsed
  // again later, and an integer on the first line could then be mistaken for a header or a count.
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
