#pragma once

#include "tapdyn/own_data/preparation.hpp"
#include "text_file_options.hpp"

// The command-line options for a user's own data.

namespace tapdyn {

/// Returns the options for reading a text file. Each option has the value in `typed` if the user
/// gave it on the command line, and otherwise the default in `defaults`. Call this after
/// Options::parse().
TextOptions text_options(const TextFileOptions& typed, TextOptions defaults = {});

/// The command-line options that say how to read a user's table, such as --labels and --delimiter.
/// The programs generate-data and iterate both have them.
class ReadingOptions {
 public:
  explicit ReadingOptions(Options& options);
  ReadingOptions(const ReadingOptions&) = delete;
  ReadingOptions& operator=(const ReadingOptions&) = delete;

  /// Returns a copy of `request`, the description of how to read a data set, in which the options
  /// that the user gave on the command line override the existing values. Call this after
  /// Options::parse().
  [[nodiscard]] DatasetRequest applied_to(DatasetRequest request) const;

  static const std::vector<std::string>& names();

 private:
  std::string labels_, label_column_;
  TextFileOptions text_;
  bool ignore_names_ = false;
};

/// The command-line options that name a user's matrix (--design or --kernel) and say how to
/// preprocess it, such as --standardise. The programs generate-data and fit-model both have them.
class DataOptions {
 public:
  explicit DataOptions(Options& options);

  /// Returns the description of which data files to read and how, or nothing if neither --design
  /// nor --kernel was given. Throws InputError if options conflict, such as --design with
  /// --ensemble. Call this after Options::parse().
  [[nodiscard]] std::optional<DatasetRequest> resolve(const Options& options) const;

  /// Returns the description of which data files to read and how, as resolve() does. Use this
  /// version in a program that does not declare --ensemble or the other options for a random
  /// covariance, since resolve() looks those options up.
  [[nodiscard]] std::optional<DatasetRequest> request(const Options& options) const;

  Preparation preparation;

 private:
  std::string design_, kernel_, positive_label_;
  bool draw_labels_ = false;
  ReadingOptions reading_;
};

/// Prints each note on a line of standard error. The notes tell the user what was assumed in
/// reading a data file, for example that its first row is a header.
void print_notes(const std::vector<std::string>& notes);

}  // namespace tapdyn
