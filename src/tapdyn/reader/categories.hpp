#pragma once

#include "tapdyn/reader/fields.hpp"
#include "tapdyn/reader/row_parser.hpp"

// Finds a table's categorical columns (those that hold words), and replaces each by indicator
// columns of 0 and 1, one per category.

namespace tapdyn::reader {

constexpr std::size_t kMostCategories = 1000;

/// Returns the positions of the columns that hold identifiers, such as names, which differ from row
/// to row. Records a note for the user about each. The caller drops these columns: as categories,
/// they would give each row a weight of its own, which would fit the labels exactly and predict
/// nothing.
std::vector<std::size_t> find_identifiers(const RowParser& parser, const TableRequest& request);

/// Returns the categories of each feature column, or an empty list if no column is categorical. In
/// a file of rows to predict, a column is categorical if and only if it was categorical in the
/// training file. order[j] is then the position of the training file's feature j, and an empty
/// `order` means that the positions agree.
std::vector<Categories> find_categories(const RowParser& parser, const TableRequest& request,
                                        const std::vector<std::size_t>& order);

/// Applies one-hot encoding to the table. Each categorical column j is replaced by several columns
/// of 0 and 1, one for each category in known[j]. The new columns have names such as "colour=red".
void expand_categories(const Source& source, const std::vector<Categories>& known, Table& table);

}  // namespace tapdyn::reader
