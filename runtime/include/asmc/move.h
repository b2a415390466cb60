// One agent's part in a step.
#pragma once

#include <asmc/value.h>

#include <cstdint>

namespace asmc::rt {

namespace services {
struct Mailbox;
}

/// What one agent, or the main rule, does in the step under way.
struct Move {
  Value agent;
  Value program;
  /// With services, once it has been looked up. It goes when the agent's program does.
  services::Mailbox* mailbox = nullptr;
  /// Where its stretch of the update log ended, before the log was applied. Stale if the agent
  /// was left out as asleep.
  std::uint32_t end = 0;
  /// It made no choice and read nothing from outside.
  bool determined = true;
};

struct Moves {
  Move* first = nullptr;
  Move* past_last = nullptr;

  Move* begin() const { return first; }
  Move* end() const { return past_last; }
};

}  // namespace asmc::rt
