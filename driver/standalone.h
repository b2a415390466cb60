// A model as a CMake project that builds where asmc is not installed.
#pragma once

#include <vector>

#include "codegen/file.h"
#include "driver/invocation.h"
#include "driver/translation.h"

namespace asmc::driver {

/// The generated files, the user's C++ files, the runtime's sources and a CMakeLists.txt.
std::vector<codegen::File> standalone_project(const Translation& translation,
                                              const Invocation& invocation);

}  // namespace asmc::driver
