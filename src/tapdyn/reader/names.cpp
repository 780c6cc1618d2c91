#include "tapdyn/reader/names.hpp"

#include <algorithm>
#include <map>

#include "tapdyn/reader/cell.hpp"

namespace tapdyn::reader {
namespace {

/// Returns a normalised form of a row or column name, for comparing names. A number is rewritten in
/// a standard form, because numpy.savetxt writes the name 7 as 7.000e+00. For Pairing::kColumns,
/// the name is also converted to lower case.
std::string name_key(const std::string& name, Pairing pairing = Pairing::kRows) {
  const auto number = spelled_as_integer(name) ? std::nullopt : parse_any_number(name);
  if (number) return fmt::format("{}", *number);
  return pairing == Pairing::kColumns ? lower_case(name) : name;
}

/// Returns a map from each name, normalised by name_key(), to the position where it first occurs.
std::map<std::string, std::size_t> name_positions(Names names, Pairing pairing) {
  std::map<std::string, std::size_t> positions;
  for (std::size_t i = 0; i < names.size(); ++i) positions.emplace(name_key(names[i], pairing), i);
  return positions;
}

}  // namespace

bool only_count(Names names) {
  if (names.empty()) return true;
  const std::string prefix = names[0] == "V1" ? "V" : "";
  std::size_t next = name_key(names[0]) == "0" ? 0 : 1;
  return std::ranges::all_of(names, [&](const std::string& name) {
    return name_key(name) == prefix + std::to_string(next++);
  });
}

std::vector<std::size_t> order_by_name(const Source& source, Pairing pairing, Names names,
                                       Names wanted, const std::string& other) {
  if (names.empty() || wanted.empty() || (only_count(names) && only_count(wanted))) return {};
  const auto key = [&](const std::string& name) { return name_key(name, pairing); };
  if (pairing != Pairing::kRows && std::ranges::equal(names, wanted, {}, key, key)) return {};

  const char* noun = pairing == Pairing::kRows ? "row" : "column";
  const auto here = name_positions(names, pairing), there = name_positions(wanted, pairing);
  if (std::ranges::none_of(here, [&](const auto& name) { return there.contains(name.first); }) &&
      (only_count(names) || only_count(wanted) || pairing == Pairing::kKernelColumns)) {
    source.note("its {}s share no name with {}, so they are paired by position", noun, other);
    return {};
  }
  const auto refuse = [&](const std::string& name, const std::string& fault) {
    source.refuse("the {} name {} {}; --ignore-names pairs by position", noun, excerpt(name),
                  fault);
  };
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (here.at(key(names[i])) != i) refuse(names[i], "is repeated");
  }
  std::vector<std::size_t> order;
  for (const std::string& name : wanted) {
    if (there.at(key(name)) != order.size()) refuse(name, "is repeated in " + other);
    if (!here.contains(key(name))) refuse(name, "is missing, but is in " + other);
    order.push_back(here.at(key(name)));
  }
  for (const std::string& name : names) {
    if (!there.contains(key(name))) refuse(name, "is missing from " + other);
  }
  source.note("paired its {}s with {} by name", noun, other);
  return order;
}

}  // namespace tapdyn::reader
