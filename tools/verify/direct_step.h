// Takes a step of a small model without the engine's protocol, and without undo records.
#pragma once

#include <asmc/engine.h>

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "tools/verify/packer.h"

namespace asmc::rt::verify {

/// Where the state is a few words of one-byte cells, comparing them with a copy costs much less
/// than recording each write.
class DirectStep {
 public:
  /// None unless the model has a main rule and such a state. The engine must have no invariant to
  /// check after a step.
  static std::optional<DirectStep> make(Engine& engine, Packer& packer);

  /// To be called whenever another state has been loaded.
  void copy_state();
  /// Makes the step, notes its updates, and goes back to the loaded state. False if the step went
  /// wrong in any way, which it is for the engine to judge.
  bool take();

 private:
  /// The patterns of a cell's contents, as far as they have been learnt.
  struct Patterns {
    static constexpr std::uint64_t kUnknown = ~std::uint64_t{0};

    std::uint64_t operator[](std::uint8_t content) const {
      return content < bits.size() ? bits[content] : kUnknown;
    }

    std::size_t word = 0;
    std::vector<std::uint64_t> bits;
  };

  /// Eight neighbouring cells of one function, or a single one.
  struct Stretch {
    std::uint64_t read() const;
    void restore() const;

    Storage* storage;
    Slot first;
    bool is_single;
    /// As in the loaded state.
    std::uint64_t copy = 0;
    std::array<Patterns, sizeof copy> patterns{};
  };

  DirectStep(Engine& engine, Packer& packer, std::vector<Stretch> stretches);

  bool move();
  void note_changes(Stretch& stretch, std::uint64_t content);
  void learn(Stretch& stretch, unsigned cell, std::uint8_t content);

  Engine* engine_;
  Machine* machine_;
  Packer* packer_;
  /// That of the main rule.
  Move move_;
  std::vector<Stretch> stretches_;
};

}  // namespace asmc::rt::verify
