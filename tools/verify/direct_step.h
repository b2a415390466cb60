// Takes the steps of a main rule without the engine's protocol.
#pragma once

#include <asmc/engine.h>

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "tools/verify/enumerator.h"
#include "tools/verify/packer.h"

namespace asmc::rt::verify {

/// A step's writes are read off the undo log. One to a cell of one byte takes two look-ups to pack.
class DirectStep {
 public:
  /// None unless the model has a main rule, and only its updates change the state. The engine must
  /// have no invariant to check after a step.
  static std::optional<DirectStep> make(Engine& engine, Packer& packer);

  /// Makes the step, notes its updates, and goes back to the loaded state. False if the step went
  /// wrong in any way, which it is for the engine to judge.
  bool take();

  struct Successors {
    /// In the order of the steps, though the state itself may be there only once. Valid until the
    /// next call.
    Rows states;
    std::size_t count;
    bool changed_visibly;
  };
  /// Takes and packs all the steps of a situation, whose number is given. None if they are many,
  /// or one asks for more than choices or goes wrong; they must then be taken one by one.
  std::optional<Successors> take_all(std::uint64_t situation);

 private:
  /// The packer's patterns for one function, as far as they have been learnt.
  struct Patterns {
    static constexpr std::uint64_t kUnknown = ~std::uint64_t{0};

    /// For each slot, the word that it is packed in, and then the bits for each content.
    std::vector<std::uint64_t> rows;
    Slot slots = 0;
    Slot contents = 0;
  };

  /// Stands in for the engine and the enumerator in `take_all`, which keeps no answers.
  struct Chooser final : Environment {
    struct Overtaxed {};

    std::uint64_t choose(std::uint64_t count, Site site) override;
    Value input(std::uint32_t function, Items arguments, Site site) override;
    Value call_native(std::uint32_t native, Items arguments, Site site) override;
    void debug(const Value& /*text*/) override {}

    Trail trail;
  };

  DirectStep(Engine& engine, Packer& packer);

  bool attempt(auto work);
  bool move(Machine& machine);
  bool take_back(UndoLog& undo, auto flip) const;
  void take_back_rest();
  template <std::size_t Width>
  bool pack_all(Successors& successors);
  bool pack_rest(std::span<std::uint64_t> state, bool& is_visible);
  void learn(const Storage& storage, Slot slot, const Value& content);

  Engine* engine_;
  Machine* machine_;
  Packer* packer_;
  Environment* engine_environment_;
  /// That of the main rule.
  Move move_;
  /// By function.
  std::vector<Patterns> patterns_;
  Chooser chooser_;
  /// How many more situations `take_all` declines without trying.
  std::uint32_t pause_ = 0;
  BitBuffer successors_;
};

}  // namespace asmc::rt::verify
