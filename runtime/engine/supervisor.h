// Decides when a run is over although its agents still have programs.
#pragma once

#include <asmc/engine.h>

namespace asmc::rt {

/// An engine that has one makes its steps one at a time, each with all its undo records.
class Supervisor : public Observer {
 public:
  /// An update set has just been applied, and not yet checked. It may write hidden locations, with
  /// undo records, and may throw a `Fault`.
  virtual void settle(Engine& engine) = 0;
  /// After each step has been made: `Done` to go on, `Ended`, or `Failed` with `failure` filled in
  /// but for its step. `Reached` says that nothing can change any more, for `Until::Stable`.
  virtual Outcome verdict(Engine& engine, Failure& failure) = 0;

  /// What it remembers, for a snapshot.
  virtual Value memory() const = 0;
  /// The state has been replaced. `memory` is undef if nothing is known of its past, and may be
  /// any value if it comes from a damaged file.
  virtual void recall(Engine& engine, const Value& memory) = 0;
};

}  // namespace asmc::rt
