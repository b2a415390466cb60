// From the words of a command line to an invocation.
#pragma once

#include <string>
#include <variant>
#include <vector>

#include "driver/invocation.h"

namespace asmc::driver {

/// What `--help` or `--version` asks to have printed.
struct Information {
  std::string text;
};

/// The arguments leave out the program's name. Throws `Failure` for bad usage.
std::variant<Invocation, Information> parse_command_line(std::vector<std::string> arguments);

}  // namespace asmc::driver
