// The possible conclusions about a claim, such as "reproduced" and "not reproduced".

#pragma once

#include <nlohmann/json.hpp>

namespace tapdyn {

/// The conclusion about a claim, drawn from its checks. claims.json stores it under the key
/// "status".
enum class Standing { kNotReproduced, kQualified, kReproduced, kTooSmallToTell };

NLOHMANN_JSON_SERIALIZE_ENUM(Standing, {{Standing::kNotReproduced, "not reproduced"},
                                        {Standing::kQualified, "reproduced with a qualification"},
                                        {Standing::kReproduced, "reproduced"},
                                        {Standing::kTooSmallToTell, "too small to tell"}})

/// Returns `standing` as text, such as "reproduced". If `ours` is true, the claim is a finding of
/// our own, and the text says "confirmed" or "not confirmed" instead.
inline std::string describe(Standing standing, bool ours = false) {
  if (ours && standing != Standing::kTooSmallToTell)
    return standing == Standing::kReproduced ? "confirmed" : "not confirmed";
  return nlohmann::json(standing).get<std::string>();
}

}  // namespace tapdyn
