// The flags of a compiled model, for the help of the `asmc` command that passes them on.
#pragma once

#include <string>
#include <string_view>

namespace asmc::rt {

/// Indented lines, for the mode "run", "test", "bench" or "verify".
std::string flags_help(std::string_view mode);

}  // namespace asmc::rt
