#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

// Declares the options and size limits for reading a user's file, and the structures that describe
// the file's columns.

namespace tapdyn {

/// The size in bytes of the largest input file that is accepted. A smaller file is still refused if
/// it does not fit in memory.
constexpr std::size_t kMaxInputBytes = 64'000'000'000;
constexpr std::size_t kMaxInputRows = 100'000'000;
constexpr std::size_t kMaxInputColumns = 10'000'000;

/// The user's options for how to read a text file. If an option is not set, the reader infers it
/// from the file's contents.
struct TextOptions {
  /// Whether the file has a header line (--header).
  std::optional<bool> header = {};

  /// Whether the first column holds row numbers or row names, and not data (--index-column).
  std::optional<bool> index_column = {};

  /// The character that separates fields (--delimiter). ' ' means any run of spaces and tabs.
  std::optional<char> delimiter = {};

  /// The decimal mark, which is '.' or ',' (--decimal).
  std::optional<char> decimal = {};

  /// The column to read when one list of values, such as the labels, is taken from a file of
  /// several columns (--column).
  std::optional<std::string> column = {};

  /// The columns to ignore (--drop-columns). Each is a name, or a number that counts from 1.
  std::vector<std::string> drop_columns = {};
};

/// Converts the value of --delimiter to a character. The value is "comma", "semicolon", "tab",
/// "space", or a delimiter itself, such as "|". Throws InputError if the value is not supported.
char parse_delimiter(const std::string& value);

/// Converts the value of --decimal to '.' or ','. The value must be "point", "comma", "." or ",".
char parse_decimal(const std::string& value);

/// The names that the file uses for the two classes, such as "yes" and "no". A name is empty if
/// that class does not occur.
struct ClassNames {
  std::string positive;
  std::string negative;
};

/// The distinct words in a categorical column, sorted. Each word becomes an indicator column, which
/// is 1 in the rows that have the word and 0 elsewhere.
using Categories = std::vector<std::string>;

/// Records which columns of the training file are not features, so that a file of rows to predict
/// can be read in the same way. Positions count from 0 among all of the file's columns.
struct LeftOut {
  std::size_t width = 0;          ///< The number of columns in the file.
  std::size_t index_columns = 0;  ///< The number of leading columns that only name the rows.
  std::string index_name = {};    ///< The name of the first index column, if it has one.
  std::optional<std::size_t> label = {};

  /// The positions of the columns that were dropped, either by --drop-columns or because they hold
  /// identifiers such as names.
  std::vector<std::size_t> dropped = {};

  std::vector<std::string> dropped_names = {};  ///< The names of the `dropped` columns, or empty.
};

/// Describes the feature columns of the training file, which a file of rows to predict must match.
/// The columns are described before one-hot encoding, and exclude the row names and the labels.
struct FittedColumns {
  std::size_t count = 0;
  std::vector<std::string> names = {};
  ClassNames classes = {};

  /// categories[j] lists the categories of column j, and is empty if that column is numeric. The
  /// outer list is empty if no column is categorical.
  std::vector<Categories> categories = {};

  /// Whether a file of rows to predict may have its named columns in a different order from the
  /// training file. If true, the columns are reordered by name. If false, such a file is refused.
  bool any_order = false;

  LeftOut left_out = {};
};

}  // namespace tapdyn
