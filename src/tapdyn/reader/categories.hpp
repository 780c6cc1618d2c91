#pragma once

#include "tapdyn/reader/fields.hpp"
#include "tapdyn/reader/row_parser.hpp"

// Finds a table's categorical columns (those that hold words), and replaces each by indicator
// columns of 0 and 1, one per category.

namespace tapdyn::reader {

constexpr std::size_t kMostCategories = 1000;

/// The file's columns whose words are identifiers, which differ from row to row. Adds a note for
/// each. Read as categories, identifiers would give each row a weight of its own, which fits the
/// labels exactly and predicts nothing.
std::vector<std::size_t> find_identifiers(const RowParser& parser, const TableRequest& request);

/// Returns the categories of each feature column, or an empty list if no column is categorical.
/// `order` is the permutation of the columns, Table::order. When rows to predict are read, a column
/// is categorical exactly if it was categorical in the training data.
std::vector<Categories> find_categories(const RowParser& parser, const TableRequest& request,
                                        const std::vector<std::size_t>& order);

/// Replaces each categorical column j by one indicator column for each category in known[j], named
/// COLUMN=CATEGORY.
void expand_categories(const Source& source, const std::vector<Categories>& known, Table& table);

}  // namespace tapdyn::reader
