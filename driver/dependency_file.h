// Make's format for saying which files an output was made from.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace asmc::driver {

std::string format_dependencies(const std::string& target,
                                const std::vector<std::string>& prerequisites);

/// The prerequisites of a file that holds one rule.
std::vector<std::string> parse_prerequisites(std::string_view rule);

}  // namespace asmc::driver
