// Runs the checks of the claims, and compares each check's verdict with the expected verdict.

#pragma once

#include <filesystem>

#include "tapdyn/claims/checks/check.hpp"
#include "tapdyn/store/record_writer.hpp"
#include "tapdyn/store/table.hpp"

namespace tapdyn {

/// Maps the id of a check, such as "3a", to true if the check is expected to hold, and to false if
/// it is expected to fail.
using Expectations = std::map<std::string, bool>;

/// Reads the expected verdicts from `file`. Each line has a check's id and a verdict, as in "3a
/// holds" or "3b fails", and # starts a comment. The file's checksum is added to the inputs of the
/// record that `out` writes.
Expectations read_expectations(const std::filesystem::path& file, RecordWriter& out);

struct Verdicts {
  /// A table with one row for each check. The row shows the check's verdict, and the one
  /// comparison of measurement and prediction that decided the verdict.
  Table table;
  /// A table with one row for each case, that is, each comparison of measurement and prediction.
  Table cases;
  /// The contents of claims.json. Its entry "as_expected" is true if every check got the verdict
  /// that was expected.
  Json results;
  /// Markdown text that gives the conclusion about each claim in a line or two.
  std::string summary = {};
};

/// Runs the checks of the given claims, and compares their verdicts with `expected`.
///
/// `expected` may omit the last checks of a claim. An omitted check is expected to hold, unless
/// Claim::limits lists it. Throws InputError if `expected`
/// - omits a check but lists a later check of the same claim,
/// - lists a check that has no cases, or
/// - expects a check of one of our own findings to fail.
Verdicts judge(const std::vector<int>& claims, const Evidence& evidence,
               const Expectations& expected);

}  // namespace tapdyn
