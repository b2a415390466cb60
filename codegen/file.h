// What code generation gives.
#pragma once

#include <string>

namespace asmc::codegen {

struct File {
  std::string name;
  std::string text;
};

}  // namespace asmc::codegen
