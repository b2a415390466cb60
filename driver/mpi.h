// The flags with which a model is built against this machine's MPI.
#pragma once

#include "driver/process.h"

namespace asmc::driver {

struct MpiFlags {
  /// Asks the compiler wrapper that MPICXX names, or `mpicxx`. Throws `Failure` if there is none.
  static MpiFlags find();

  Words compiling;
  Words linking;
};

}  // namespace asmc::driver
