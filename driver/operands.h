// The words of a command line that are no option of asmc's own.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "driver/invocation.h"

namespace asmc::driver {

/// Sorts them into inputs, C++ files and flags for the binary, and checks that the whole
/// invocation makes sense. Throws `Failure` if it does not.
void take_operands(const std::vector<std::string>& words, Invocation& invocation);

bool is_scenario(std::string_view path);
bool is_cpp_source(std::string_view path);
bool is_shared_library(std::string_view path);

}  // namespace asmc::driver
