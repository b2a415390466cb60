#include "tools/verify/budget.h"

#include <utility>

#include "tools/runner/formats/text.h"
#include "tools/runner/system/process.h"

namespace asmc::rt::verify {

void Budget::admit_states(std::uint64_t count) const {
  if (count <= limits_.states.value_or(count)) return;
  throw LimitReached{"there are more than " + counted(*limits_.states, "state") +
                     "; --max-states raises the limit"};
}

void Budget::admit_depth(std::uint64_t depth) const {
  if (depth <= limits_.depth.value_or(depth)) return;
  throw LimitReached{"some states take more than " + counted(*limits_.depth, "step") +
                     " to reach; --max-depth raises the limit"};
}

void Budget::admit_transitions(std::uint64_t count) const {
  if (count <= limits_.transitions.value_or(count)) return;
  throw LimitReached{"there are more than " + counted(*limits_.transitions, "transition") +
                     "; --max-transitions raises the limit"};
}

void Budget::spend_transitions(std::uint64_t count) { admit_transitions(transitions_ += count); }

void Budget::report(std::uint64_t states, std::uint64_t depth) {
  states_ = states;
  depth_ = depth;
}

void Budget::beat() {
  constexpr std::chrono::milliseconds kInterval{250};
  if (is_interrupted()) throw LimitReached{"interrupted"};
  if (chore_) chore_();
  if (std::this_thread::get_id() != console_thread_ || Clock::now() - shown_ < kInterval) return;
  shown_ = Clock::now();
  if (explain_ && shown_ > slow_from_) console_.tell(std::exchange(explain_, {})());
  console_.show_progress(activity_ + ": " + counted(states_, "state") + ", " +
                         counted(transitions_, "transition") + ", depth " + grouped(depth_) + ", " +
                         grouped(peak_memory() >> 20U) + " MB");
}

}  // namespace asmc::rt::verify
