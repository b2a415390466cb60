// How the command ends when it cannot do what was asked.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

namespace asmc::driver {

/// The statuses of `asmc` itself. A compiled model adds its own, which are passed on.
enum ExitStatus : std::uint8_t {
  Success = 0,
  Rejected = 1,
  CannotProceed = 2,
  /// Plus the number of the signal that ended a child.
  Signalled = 128,
};

/// A fault that has no position in a model: bad usage, a file, or the C++ compiler.
class Failure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The user stopped a child process, so the command ends without a word.
struct Interrupted {
  int signal;
};

}  // namespace asmc::driver
