#pragma once

#include "options.hpp"

namespace tapdyn {

/// The command-line options that describe the format of a user's text file, such as --delimiter.
/// Their values are kept as the user typed them. Error messages about a file suggest these options,
/// so every program that reads such a file must offer them.
struct TextFileOptions {
  /// The kinds of file that a program reads. A list has one value in each row, and a table has
  /// several.
  enum Files { kList = 1, kTable = 2, kBoth = kList | kTable };

  TextFileOptions(Options& options, Files files) {
    options.choice("--header", header, {"yes", "no"}, "Whether the first row holds names");
    options.choice("--index-column", index_column, {"yes", "no"}, "Whether column 1 is an index");
    options.text("--delimiter", delimiter, "comma, semicolon, tab, space, or the character");
    options.text("--decimal", decimal, "The decimal mark: point or comma");
    if ((files & kList) != 0) {
      options.text("--column", column,
                   "The column to read, if a file of labels, eigenvalues or variances has several: "
                   "name, number from 1, or last");
    }
    if ((files & kTable) != 0) {
      options.text(
          "--drop-columns", drop_columns,
          "The columns to leave out, between commas: names, or numbers from 1 as in the file");
    }
  }
  TextFileOptions(const TextFileOptions&) = delete;
  TextFileOptions& operator=(const TextFileOptions&) = delete;

  /// Returns the format options that the user gave, each in the form --name=value. It omits
  /// --drop-columns, which applies only to a table and not to a list of values. Call this after
  /// Options::parse().
  [[nodiscard]] std::vector<std::string> given_for_a_list() const {
    std::vector<std::string> words;
    for (const auto& [name, value] : {std::pair{"--header=", &header},
                                      {"--index-column=", &index_column},
                                      {"--delimiter=", &delimiter},
                                      {"--decimal=", &decimal},
                                      {"--column=", &column}}) {
      if (!value->empty()) words.push_back(name + *value);
    }
    return words;
  }

  std::string header, index_column, delimiter, decimal, column, drop_columns;
};

}  // namespace tapdyn
