#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace tapdyn {

/// Size limits of a user's file. Below them, the memory at hand is the limit.
constexpr std::size_t kMaxInputBytes = 64'000'000'000;
constexpr std::size_t kMaxInputRows = 100'000'000;
constexpr std::size_t kMaxInputColumns = 10'000'000;

/// Overrides for what a text file can leave ambiguous. What is not set is inferred.
struct TextOptions {
  std::optional<bool> header = {};             ///< --header yes|no
  std::optional<bool> index_column = {};       ///< --index-column yes|no
  std::optional<char> delimiter = {};          ///< --delimiter; ' ' is any run of spaces and tabs
  std::optional<char> decimal = {};            ///< --decimal; '.' or ','
  std::optional<std::string> column = {};      ///< --column, for a file that should be one list
  std::vector<std::string> drop_columns = {};  ///< --drop-columns; names, or numbers from 1
};

/// The value of --delimiter: comma, semicolon, tab, space, or one punctuation character.
char parse_delimiter(const std::string& value);

/// The value of --decimal: point, comma, or the mark itself.
char parse_decimal(const std::string& value);

/// How the two classes are spelled in the file. A class that does not occur is empty.
struct ClassNames {
  std::string positive;
  std::string negative;
};

/// The words in a categorical column, sorted. Each becomes a column of 0 and 1, its indicator.
using Categories = std::vector<std::string>;

/// The columns of a fitted file that are no features, so that new rows can be read alike. Positions
/// count from 0, as the columns stand in the file.
struct LeftOut {
  std::size_t width = 0;          ///< The count of all columns.
  std::size_t index_columns = 0;  ///< These come first.
  std::string index_name = {};    ///< The first one's, if it has one.
  std::optional<std::size_t> label = {};
  std::vector<std::size_t> dropped = {};        ///< By --drop-columns, or as identifiers.
  std::vector<std::string> dropped_names = {};  ///< One for each of those, or none.
};

/// What new rows must share with the rows that were fitted. The columns are those of the file,
/// without index and labels.
struct FittedColumns {
  std::size_t count = 0;
  std::vector<std::string> names = {};
  ClassNames classes = {};
  std::vector<Categories> categories = {};  ///< None, or a list for each column: empty for numbers.
  bool any_order = false;  ///< Named columns in another order are put in this one, not refused.
  LeftOut left_out = {};
};

}  // namespace tapdyn
