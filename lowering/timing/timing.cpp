#include "lowering/timing/timing.h"

#include <utility>

#include "lowering/lower.h"
#include "lowering/timing/tracer.h"

namespace asmc::loops::timing {
namespace {

constexpr int kMostGuesses = 32;

// Whether `now - last` is a reading or a difference depends on whether `last` is a stamp. So the
// stamps are guessed, until those that get readings are just those that were taken for stamps.
Timing trace(const sema::Model& model) {
  Cells cells(model);
  Stamps guess;
  for (int guesses = 1;; ++guesses) {
    Demands demands = Tracer(model, cells, guess).trace();
    if (!cells.take_merger() && demands.stamps() == guess) return demands.conclude();
    guess = demands.stamps();
    if (guesses < kMostGuesses) continue;
    demands.give_up("it is not clear which locations hold readings of the clock");
    return demands.conclude();
  }
}

}  // namespace

Timing analyze_timing(const sema::Model& model) {
  std::vector<sema::FunctionId> clocks;
  for (const sema::FunctionId function : model.functions.ids()) {
    if (unit_of(function, model) != 0) clocks.push_back(function);
  }
  if (clocks.empty()) return {};
  sema::Model plain = model;
  expand(plain);
  Timing timing = trace(plain);
  timing.clocks = std::move(clocks);
  return timing;
}

}  // namespace asmc::loops::timing
