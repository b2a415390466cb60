// Guesses which name was meant.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace asmc {

/// The candidate that `name` is most likely a misspelling of, if any is close enough.
std::optional<std::string> closest_name(std::string_view name,
                                        const std::vector<std::string>& candidates);

}  // namespace asmc
