// The scheduling policies, as flags and traces spell them.
#pragma once

#include <asmc/model_info.h>

#include <algorithm>
#include <string_view>
#include <utility>

namespace asmc::rt {

inline constexpr std::pair<std::string_view, Policy> kPolicyNames[] = {
    {"default", Policy::Default},
    {"allfirst", Policy::AllFirst},
    {"onebyone", Policy::OneByOne},
    {"onebyoneunfair", Policy::OneByOneUnfair}};

inline std::string_view policy_name(Policy policy) {
  return std::ranges::find(kPolicyNames, policy, [](const auto& row) { return row.second; })->first;
}

}  // namespace asmc::rt
