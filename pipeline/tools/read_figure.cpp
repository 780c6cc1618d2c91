// The program read-figure. It prints a figure's panels, axes and data series as JSON, so that tests
// can check what the figure shows. check/drawing.hpp describes the JSON.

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
