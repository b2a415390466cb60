// Putting messages together, which with std::string's operators takes a kilobyte of code each time.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>

namespace asmc::rt {

std::string joined(std::initializer_list<std::string_view> pieces);
std::string digits_of(std::uint64_t number);

}  // namespace asmc::rt
