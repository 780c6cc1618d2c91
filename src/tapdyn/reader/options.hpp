#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

// The options and size limits for reading a user's file, and the description of its columns.

namespace tapdyn {

/// The largest file that is read. A smaller one is still refused if it does not fit in memory.
constexpr std::size_t kMaxInputBytes = 64'000'000'000;
constexpr std::size_t kMaxInputRows = 100'000'000;
constexpr std::size_t kMaxInputColumns = 10'000'000;

/// Overrides for what a text file can leave ambiguous. What is not set is inferred.
struct TextOptions {
  std::optional<bool> header = {};             ///< --header yes|no
  std::optional<bool> index_column = {};       ///< --index-column yes|no
  std::optional<char> delimiter = {};          ///< --delimiter; ' ' is any run of spaces and tabs
  std::optional<char> decimal = {};            ///< --decimal; '.' or ','
  std::optional<std::string> column = {};      ///< --column: which column holds a list of values
  std::vector<std::string> drop_columns = {};  ///< --drop-columns; names, or numbers from 1
};

/// The value of --delimiter: comma, semicolon, tab, space, or one punctuation character.
char parse_delimiter(const std::string& value);

/// The value of --decimal: point, comma, or the mark itself.
char parse_decimal(const std::string& value);

/// How the two classes are spelled in the file. The name is empty for a class that does not occur.
struct ClassNames {
  std::string positive;
  std::string negative;
};

/// The distinct words in a categorical column, sorted. Each word becomes an indicator column, which
/// is 1 in the rows that have the word and 0 elsewhere.
using Categories = std::vector<std::string>;

/// The columns of the training file that are not features, recorded so that new rows can be read in
/// the same way. Positions count from 0 among all of the file's columns.
struct LeftOut {
  std::size_t width = 0;          ///< The number of columns in the file.
  std::size_t index_columns = 0;  ///< The number of leading columns that only name the rows.
  std::string index_name = {};    ///< The name of the first index column, if it has one.
  std::optional<std::size_t> label = {};

  /// Columns left out by --drop-columns, or as identifiers.
  std::vector<std::size_t> dropped = {};

  std::vector<std::string> dropped_names = {};  ///< The names of the `dropped` columns, or empty.
};

/// The feature columns of the training file, which new rows must match. These are the file's own
/// columns, without the index and the labels.
struct FittedColumns {
  std::size_t count = 0;
  std::vector<std::string> names = {};
  ClassNames classes = {};

  /// Each column's categories, which are empty for a numeric column. The whole list is empty if no
  /// column is categorical.
  std::vector<Categories> categories = {};

  /// Whether new rows with named columns in another order are reordered instead of refused.
  bool any_order = false;

  LeftOut left_out = {};
};

}  // namespace tapdyn
