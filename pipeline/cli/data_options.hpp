#pragma once

#include "tapdyn/own_data/preparation.hpp"
#include "text_file_options.hpp"

// The command-line options for a user's own data.

namespace tapdyn {

/// Returns the default options `usual`, overridden by those that the user typed. Call this after
/// Options::parse().
TextOptions text_options(const TextFileOptions& typed, TextOptions usual = {});

/// The options that say how to read a user's table, which generate-data and iterate share.
class ReadingOptions {
 public:
  explicit ReadingOptions(Options& options);
  ReadingOptions(const ReadingOptions&) = delete;
  ReadingOptions& operator=(const ReadingOptions&) = delete;

  /// Returns `request`, with each entry that the user set on the command line replaced by the
  /// user's value. Call this after Options::parse().
  [[nodiscard]] DatasetRequest applied_to(DatasetRequest request) const;

  static const std::vector<std::string>& names();

 private:
  std::string labels_, label_column_;
  TextFileOptions text_;
  bool ignore_names_ = false;
};

/// The options of generate-data and fit-model that name a user's matrix, and what to do to it.
class DataOptions {
 public:
  explicit DataOptions(Options& options);

  /// After parse(): checks the options against each other, and returns the request to read the
  /// user's file. Returns nothing if no file is named.
  [[nodiscard]] std::optional<DatasetRequest> resolve(const Options& options) const;

  /// Like resolve(), for a program that has no options for drawing a covariance, such as
  /// --ensemble.
  [[nodiscard]] std::optional<DatasetRequest> request(const Options& options) const;

  Preparation preparation;

 private:
  std::string design_, kernel_, positive_label_;
  bool draw_labels_ = false;
  ReadingOptions reading_;
};

/// Prints the reader's notes on what it inferred about a file, on standard error.
void print_notes(const std::vector<std::string>& notes);

}  // namespace tapdyn
