#pragma once

#include <optional>
#include <string>

#include "tapdyn/numeric/array.hpp"
#include "tapdyn/reader/column.hpp"
#include "tapdyn/reader/fields.hpp"

// Converts the text of labels to numbers: real values, or -1 and +1 for two classes.

namespace tapdyn::reader {

Vector real_values(const Source& source, const Column& column);

/// Converts labels of two classes to -1 and +1. A class that is already named in `classes` keeps
/// its sign. Any other class is given a sign, and is recorded in `classes`.
Vector binary_labels(const Source& source, const Column& column,
                     const std::optional<std::string>& positive_label, ClassNames& classes);

/// Whether the cell marks a missing label, as NA or ? does. The cells '-' and 'none' are valid
/// labels, because they are common names of classes. In a numeric column they would be missing.
bool is_missing_label(std::string_view cell);

/// Whether the field is a category and not a missing value. A quoted "NA" is a category, because
/// the R language quotes strings and writes a missing value without quotes.
bool names_category(const Field& field);

}  // namespace tapdyn::reader
