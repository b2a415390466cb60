// How a compiled model's process ends.
#pragma once

#include <asmc/failure.h>

#include <cstdint>
#include <stdexcept>

namespace asmc::rt {

enum class Status : std::uint8_t {
  Success = 0,
  Usage = 2,
  RunFailed = 3,
  Violation = 4,
  NoVerdict = 5,
  Interrupted = 130,
};

/// Bad usage, or a file that is malformed or cannot be read or written.
struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Ctrl-C was pressed while the run waited for the keyboard.
struct Interruption {};

inline Status status_of(const Failure& failure) {
  return failure.is_violation() ? Status::Violation : Status::RunFailed;
}

}  // namespace asmc::rt
