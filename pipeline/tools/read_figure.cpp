// Prints what a figure shows, for the tests of the figures. check/drawing.hpp has the format.

#include <fmt/format.h>

#include "../check/drawing.hpp"
#include "../cli/stage.hpp"

int main(int argc, char** argv) {
  return tapdyn::run_stage("read-figure",
                           "Prints the panels, axes and series of the figure RUN.pdf, as JSON.",
                           argc, argv, [](tapdyn::Options& options) {
                             std::string stem;
                             options.run(stem);
                             options.parse();
                             std::filesystem::path figure = stem;
                             if (stem.ends_with(".pdf") || stem.ends_with(".png"))
                               figure.replace_extension();
                             fmt::print("{}\n", tapdyn::read_drawing(figure).dump());
                           });
}
