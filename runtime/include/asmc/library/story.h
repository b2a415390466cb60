// What generated code calls to say what it chose, and why a condition does not hold.
#pragma once

#include <asmc/machine.h>
#include <asmc/narrator.h>
#include <asmc/value.h>

namespace asmc::rt {

inline bool is_narrated(const Machine& machine) {
  return machine.updates.outbox.narrator() != nullptr;
}
[[gnu::cold]] void tell_choice(Machine& machine, const Value& variable, const Value& value,
                               Site site);

/// A string with the value as a message spells it.
Value quote(Machine& machine, const Value& value);

}  // namespace asmc::rt
