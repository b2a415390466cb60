// What a search finds, and the way there.
#pragma once

#include <asmc/failure.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "tools/verify/enumerator.h"
#include "tools/verify/state_table.h"

namespace asmc::rt::verify {

using StateId = StateTable::Id;

enum class Ending : std::uint8_t {
  InState,
  /// The last answers only fix the inputs that properties read.
  InSituation,
  /// The last answers make a step, which may fail.
  InStep,
  /// In the last situation the agents go on idling, until that is found to be a deadlock.
  InIdling,
};

/// A place in the state space.
struct Spot {
  /// `kAbsent` while the initial state is being made.
  StateId state = StateTable::kAbsent;
  Ending ending = Ending::InState;
  Answers answers;
};

struct Finding {
  Spot spot;
  Failure failure;
};

/// All the decisions of one run.
struct Itinerary {
  /// For making the initial state.
  Answers start;
  std::vector<Answers> steps;
  std::optional<Answers> last_situation;
  /// The last situation's answers go on into a step, which is tried only to see its inputs.
  bool previews_step = false;
  /// The last situation's answers serve for each step of the idling.
  bool idles = false;
  /// For an infinite run: after the last step, it is as it was after so many.
  std::optional<std::size_t> loop;
};

}  // namespace asmc::rt::verify
