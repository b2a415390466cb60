// Makes a model tell what its `choose` rules pick, so that verification can write scenarios.
//
// Each variable that `pick` can name gets an input function under that very name, to which the
// verifier always answers true:
//
//   choose $x in S do R   =>   choose $x in S do if `$x in r_rule`($x) then R
#pragma once

#include "sema/asmetal/context.h"

namespace asmc::sema::asmetal {

void record_picks(Context& context);

}  // namespace asmc::sema::asmetal
