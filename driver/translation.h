// The back half of the compiler, set up as an invocation asks: from the typed IR to C++.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "codegen/api/api.h"
#include "codegen/file.h"
#include "driver/invocation.h"
#include "frontend/source.h"
#include "sema/ir/model.h"

namespace asmc::driver {

struct Translation {
  std::vector<codegen::File> files;
  std::vector<codegen::api::NativeFunction> natives;
  bool needs_regex = false;
  bool has_outline = false;
};

enum class Instrumentation : std::uint8_t { None, Profile, Exports };

/// Prints the explanation too, if the invocation asks for it.
Translation translate(sema::Model model, const Sources& sources, const Invocation& invocation,
                      Instrumentation instrumentation = Instrumentation::None);

/// Each routine that has declared types gets an entry.
loops::Program lower_with_exports(sema::Model model, const Sources& sources,
                                  const Invocation& invocation);

std::string print_ir(sema::Model model, const Sources& sources, const Invocation& invocation);

}  // namespace asmc::driver
