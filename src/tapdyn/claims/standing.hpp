// The possible conclusions on a claim.

#pragma once

#include <nlohmann/json.hpp>

namespace tapdyn {

/// How a claim stands after its checks. As JSON, it is the "status" in claims.json.
enum class Standing { kNotReproduced, kQualified, kReproduced, kTooSmallToTell };

NLOHMANN_JSON_SERIALIZE_ENUM(Standing, {{Standing::kNotReproduced, "not reproduced"},
                                        {Standing::kQualified, "reproduced with a qualification"},
                                        {Standing::kReproduced, "reproduced"},
                                        {Standing::kTooSmallToTell, "too small to tell"}})

/// The standing in words. For a finding of our own, the words are "confirmed" and "not confirmed".
inline std::string describe(Standing standing, bool ours = false) {
  if (ours && standing != Standing::kTooSmallToTell)
    return standing == Standing::kReproduced ? "confirmed" : "not confirmed";
  return nlohmann::json(standing).get<std::string>();
}

}  // namespace tapdyn
