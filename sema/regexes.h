// Regular expressions that are written out are compiled here too, so that a fault shows at once.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace asmc::sema {

enum class RegexUse : std::uint8_t { JavaMatch, JavaSplit, Posix };

/// Why the runtime will refuse the pattern whatever the text is, if it will.
std::optional<std::string> regex_fault(std::string_view pattern, RegexUse use);

}  // namespace asmc::sema
