// The class within a generated class that judges a program's steps by the model.
#pragma once

#include <string>

#include "codegen/api/members.h"

namespace asmc::codegen::api {

/// Declares it in the class, and gives its definition. All its members are inline, so a program
/// that does not use it links nothing for it.
std::string add_monitor(ClassText& text, const Types& types, const std::string& factory);

}  // namespace asmc::codegen::api
