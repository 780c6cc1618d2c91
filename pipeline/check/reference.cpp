#include "reference.hpp"

#include <cmath>
#include <fstream>

#include "tapdyn/support/dependencies.hpp"
#include "tapdyn/support/error.hpp"

namespace tapdyn {
namespace {

/// Formats a value as text. A real number gets 12 significant digits. Rounding to 12 digits changes
/// a number by far less than any tolerance, and gives the same digits on most platforms.
std::string shown(const Json& value) {
  if (value.is_number_float() && std::isfinite(value.get<double>())) {
    return fmt::format("{:.12g}", value.get<double>());
  }
  if (!value.is_array()) return value.dump();
  std::vector<std::string> entries;
  for (const Json& entry : value) entries.push_back(shown(entry));
  return fmt::format("[{}]", fmt::join(entries, ", "));
}

/// Returns a message that says how the number `found` differs from the reference value `stored`.
/// Returns an empty string if the difference is within the tolerance.
std::string number_difference(const Json& found, const Json& stored, const Tolerance& tolerance,
                              double largest) {
  const double allowed = tolerance.allowed(stored, largest);
  if (std::abs(found.get<double>() - stored.get<double>()) <= allowed) return "";
  return fmt::format("is {}, but the reference has {} (the tolerance '{}' allows {:.1e})",
                     shown(found), shown(stored), tolerance.name, allowed);
}

/// Returns a message that says how a quantity differs from its reference value `stored`, or an
/// empty string if they agree. For a list, the message describes the first entry that differs.
std::string difference(const CheckedValue& quantity, const Json& stored) {
  const Json& found = quantity.value;
  if (found.is_number() && stored.is_number()) {
    return number_difference(found, stored, quantity.tolerance, std::abs(stored.get<double>()));
  }
  if (found.is_array() && stored.is_array()) {
    if (found.size() != stored.size()) {
      return fmt::format("has {} entries, but the reference has {}", found.size(), stored.size());
    }
    double largest = 0;
    for (const Json& entry : stored) largest = std::max(largest, std::abs(entry.get<double>()));
    for (std::size_t i = 0; i < found.size(); ++i) {
      const std::string how = number_difference(found[i], stored[i], quantity.tolerance, largest);
      if (!how.empty()) return fmt::format("[{}] {}", i, how);
    }
    return "";
  }
  const bool texts = found.is_string() && stored.is_string();
  if (texts ? same_but_for_last_digits(found, stored) : found == stored) return "";
  return fmt::format("is {}, but the reference has {}", shown(found), shown(stored));
}

StageComparison compare_stage(const StageResults& stage, Json stored) {
  if (!stage.failure.empty()) return {stage.name, 0, {"there is no result: " + stage.failure}};
  StageComparison out{stage.name};
  for (const CheckedValue& quantity : stage.quantities) {
    const std::string how =
        stored.contains(quantity.name)
            ? difference(quantity, stored[quantity.name])
            : fmt::format("is {}, but the reference lacks it", shown(quantity.value));
    stored.erase(quantity.name);
    out.compared += quantity.value.is_array() ? quantity.value.size() : 1;
    if (!how.empty()) out.differences.push_back(quantity.name + " " + how);
  }
  for (const auto& [name, value] : stored.items()) {
    out.differences.push_back(
        fmt::format("{} is missing, but the reference has {}", name, shown(value)));
  }
  return out;
}

}  // namespace

std::string reference_text(const std::vector<StageResults>& stages) {
  std::vector<std::string> blocks;
  for (const StageResults& stage : stages) {
    if (!stage.failure.empty()) throw RunError("{} has no result: {}", stage.name, stage.failure);
    std::vector<std::string> lines;
    for (const CheckedValue& quantity : stage.quantities) {
      if (quantity.name == "compare.json, verdict" && quantity.value != "agrees") {
        throw RunError("the verdict of {} is {}, so the run cannot be a reference", stage.name,
                       shown(quantity.value));
      }
      lines.push_back(fmt::format("    {}: {}", shown(quantity.name), shown(quantity.value)));
    }
    blocks.push_back(fmt::format("  {}: {{\n{}\n  }}", shown(stage.name), fmt::join(lines, ",\n")));
  }
  return fmt::format("{{\n{}\n}}\n", fmt::join(blocks, ",\n"));
}

Json read_reference(const std::filesystem::path& file) {
  std::ifstream stream(file);
  Json reference = Json::parse(stream, nullptr, false);
  if (!reference.is_object()) {
    throw InputError("the reference {} {}; `make reference` writes it", file.string(),
                     stream.is_open() ? "is cut short or is not JSON" : "is missing");
  }
  return reference;
}

std::vector<StageComparison> compare_with(const Json& reference,
                                          const std::vector<StageResults>& stages) {
  std::vector<StageComparison> comparisons(stages.size());
  std::ranges::transform(stages, comparisons.begin(), [&](const StageResults& stage) {
    return compare_stage(stage, reference.value(stage.name, Json::object()));
  });
  return comparisons;
}

}  // namespace tapdyn
