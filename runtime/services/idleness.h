// Tells which agents will never do anything again unless another one does.
#pragma once

#include <asmc/engine.h>

#include <cstddef>
#include <cstdint>
#include <map>
#include <vector>

namespace asmc::rt::services {

/// An agent is idle once its moves since the last change of state, all of them determined, have
/// brought its hidden state back to an earlier value.
class Idleness {
 public:
  /// The step's undo records must still be there.
  void note_silent_step(const Engine& engine);
  /// The state has changed.
  void forget() {
    if (!tracks_.empty()) tracks_.clear();
    idle_count_ = 0;
  }

  std::size_t idle_count() const { return idle_count_; }
  /// Those that have moved since the last change of state, ascending.
  std::vector<Value> agents() const;

  Value encode() const;
  /// Takes any value, and ignores what does not fit.
  void decode(const Value& encoding);

 private:
  /// Brent's search for a cycle, over a digest of the changes to the agent's hidden state.
  struct Track {
    std::uint64_t digest = 0;
    std::uint64_t checkpoint = 0;
    /// The checkpoint is renewed whenever this reaches a power of two. Zero once the agent is idle.
    std::uint64_t moves = 1;
  };

  /// False if the record is not about the hidden state of an agent that has just moved.
  bool note_change(const UndoRecord& record, const Engine& engine);

  std::map<Value, Track, Ascending> tracks_;
  std::size_t idle_count_ = 0;
};

}  // namespace asmc::rt::services
