// What the flags of `refines` say.
#pragma once

#include <string>
#include <vector>

#include "tools/verify/options.h"

namespace asmc::rt::verify::refinement {

/// What each machine calls a function.
struct Naming {
  std::string abstract;
  std::string concrete;
};

struct Options {
  /// Those of `verify` that apply.
  verify::Options search;
  std::vector<Naming> observed;
  std::vector<Naming> same_inputs;
  /// The functions that pick the states of interest. Empty for all states.
  Naming interest;
  bool one_step = false;
  bool progress = false;
  bool complete = false;

  bool goes_step_by_step() const { return one_step || !same_inputs.empty(); }
};

void add_flags(Flags& flags, Options& options);
/// Throws `UsageError` for flags that contradict each other.
void check_options(const Options& options);

}  // namespace asmc::rt::verify::refinement
