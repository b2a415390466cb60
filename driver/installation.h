// Where the files that come with asmc are.
#pragma once

#include "driver/files.h"

namespace asmc::driver {

/// Everything is found from the running program, so an installation can be moved. A build tree has
/// the same layout, except that the program is at its top rather than in `bin`.
struct Installation {
  /// Throws `Failure` if the runtime is not there.
  static Installation locate();

  Path program;
  Path headers;
  Path libraries;
  /// The folders that a model is built from, under their names in the project.
  Path sources;
};

}  // namespace asmc::driver
