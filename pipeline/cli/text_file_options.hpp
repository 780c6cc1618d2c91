#pragma once

#include "options.hpp"

namespace tapdyn {

/// The options that say how a user's text file is read, as they were typed. Every program that
/// reads such a file has them, so that the advice in the reader's messages can always be followed.
struct TextFileOptions {
  /// What the program reads: a list has one value in each row, and a table has many.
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

  /// After parse(): the given options that apply to reading a list, each as --name=value.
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
