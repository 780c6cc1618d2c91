#pragma once

#include "tapdyn/reader/fields.hpp"
#include "tapdyn/reader/row_parser.hpp"

// Columns that hold words, and the columns of 0 and 1 that stand for them.

namespace tapdyn::reader {

constexpr std::size_t kMostCategories = 1000;

/// The file's columns whose words only name the rows, with a note for each. As categories they
/// would give each row a weight of its own, which fits the labels exactly and predicts nothing.
std::vector<std::size_t> find_identifiers(const RowParser& parser, const TableRequest& request);

/// The categories of each of the table's value columns, or an empty list if no column has any.
/// `order` is as in Table. New rows have categories just where the fitted rows had.
std::vector<Categories> find_categories(const RowParser& parser, const TableRequest& request,
                                        const std::vector<std::size_t>& order);

/// Replaces each categorical column, and its name, by one for each of its `known` categories.
void expand_categories(const Source& source, const std::vector<Categories>& known, Table& table);

}  // namespace tapdyn::reader
