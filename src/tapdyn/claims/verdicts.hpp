// The verdicts on the claims: each check's result, beside the result that was expected.

#pragma once

#include <filesystem>

#include "tapdyn/claims/checks/check.hpp"
#include "tapdyn/store/record_writer.hpp"
#include "tapdyn/store/table.hpp"

namespace tapdyn {

/// Whether each check, by its id, is expected to hold.
using Expectations = std::map<std::string, bool>;

/// Reads lines "ID holds" or "ID fails"; # starts a comment. The file becomes an input of `out`.
Expectations read_expectations(const std::filesystem::path& file, RecordWriter& out);

struct Verdicts {
  Table table;               ///< A row per check, with the numbers of its worst case.
  Table cases;               ///< A row per case.
  Json results;              ///< The entries of claims.json, among them "as_expected".
  std::string summary = {};  ///< The answer for each claim in a line or two, as Markdown.
};

/// Runs the checks of the given claims. `expected` may omit the last checks of a claim. Each
/// omitted check is expected to hold, unless it is listed in Claim::limits. Throws InputError if
/// `expected` omits a check but lists a later one, names a check that has no cases, or expects a
/// finding of our own to fail.
Verdicts judge(const std::vector<int>& claims, const Evidence& evidence,
               const Expectations& expected);

}  // namespace tapdyn
