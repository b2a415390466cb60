// Keeps the part of a run that is not in its functions, and decides when the run is over although
// its agents still have programs.
#pragma once

#include <asmc/engine.h>

namespace asmc::rt {

class Supervisor {
 public:
  virtual ~Supervisor() = default;

  /// Before each attempt at a step. Tells whether it expects to need all the undo records.
  virtual bool prepare(Moves moves) = 0;
  /// While the attempt lasts: false for an agent that was left out.
  virtual bool has_moved(const Move& move) const = 0;
  /// An update set has just been applied, and not yet checked. It may write hidden locations, with
  /// undo records.
  virtual void settle() = 0;
  /// The update set will stand.
  virtual void complete() = 0;
  /// The same for that of a step.
  virtual void complete_step(const Engine& engine) = 0;
  /// Something other than a step has changed the run, so idle agents may have work again.
  virtual void note_activity() = 0;
  /// Whether the step needs no more than the delivery of its messages. If so, its invariants can
  /// now be checked. `settle` may still follow.
  virtual bool can_run_on() = 0;
  /// For such a step, in place of `settle`, `complete_step` and the next `prepare`.
  virtual void run_on(Moves moves) = 0;
  /// After the step has been made.
  virtual bool is_over(const Engine& engine) const = 0;
  /// If so: `Ended`, or `Failed` with `failure` filled in but for its step. `Reached` says only
  /// that nothing can change any more, for `Until::Stable`.
  virtual Outcome verdict(Failure& failure) = 0;

  /// Between steps: puts all that it keeps into hidden functions.
  virtual void write_state() = 0;
  /// After `write_state` and a step that has been checked: does the same for the new state, with
  /// undo records, so that the step can still be abandoned.
  virtual void complete_in_state() = 0;
  /// The state has been replaced, and nothing is known of its past.
  virtual void read_state() = 0;

  /// What it remembers of that past, for a snapshot.
  virtual Value memory() const = 0;
  /// Takes any value, since it may come from a damaged file.
  virtual void recall(const Value& memory) = 0;
};

}  // namespace asmc::rt
