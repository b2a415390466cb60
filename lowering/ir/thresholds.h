// The sizes at which passes change their minds. No value of them changes what a model does, so
// tests lower them, to reach in a small model what only a large one would.
#pragma once

#include <cstddef>
#include <string>

namespace asmc::loops {

struct Thresholds {
#define ASMC_THRESHOLD(name, value) std::size_t name = value;
#include "lowering/ir/thresholds.def"
#undef ASMC_THRESHOLD

  /// Takes `NAME=VALUE`. Throws `std::invalid_argument`, which lists the names, for anything else.
  void set(const std::string& assignment);
};

}  // namespace asmc::loops
