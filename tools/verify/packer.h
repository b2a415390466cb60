// Moves states between a machine and their packed form, at a cost that follows the differences.
#pragma once

#include <asmc/engine.h>

#include <optional>
#include <utility>
#include <vector>

#include "tools/verify/census.h"
#include "tools/verify/dictionary.h"
#include "tools/verify/state_table.h"

namespace asmc::rt::verify {

/// Equal states get equal bits, whichever thread packs them.
class Packer {
 public:
  /// The engines of all the packers that share a journal must be in the same state.
  Packer(Engine& engine, Journal& journal);

  /// Between steps: makes the machine hold the state.
  void load(Bits state);
  /// As wide as a packed state is by now.
  Bits loaded() const { return loaded_; }
  /// What the loaded state holds beside its locations.
  const Value& context() const { return context_.values[context_.loaded]; }
  Dictionary& dictionary() { return dictionary_; }
  /// All the locations that have been seen to change, with their codes in the loaded state.
  const std::deque<Variable>& variables() { return dictionary_.variables(); }

  /// The bits that stand for a value of a location. They never change.
  struct Pattern {
    /// The same for all the location's patterns.
    std::size_t word;
    std::uint64_t bits;
  };
  /// None if the value is new, is spread over several words, or takes more than flipping its bits.
  std::optional<Pattern> pattern_of(const Storage& storage, Slot slot, const Value& value);

  // A state is packed by noting how it differs from the loaded one.

  /// While a step is applied, once for each location that it has updated.
  void note_update(const Storage& storage, Slot slot);
  /// In place of that, for a location whose old and new value have patterns: their difference.
  void note_flips(std::size_t word, std::uint64_t bits) { flips_[word] ^= bits; }
  void note_context(Value context);
  /// Of another machine of the same model.
  void note_state_of(const Machine& other);
  /// Once the machine is back in the loaded state. Valid until the next call.
  Bits pack() {
    if (!changes_.empty() || !novelties_.empty() || !unrecorded_.empty()) [[unlikely]] {
      return pack_slowly();
    }
    return apply_flips();
  }
  /// In place of `pack`.
  void drop_notes();

  /// Whether a run can change the state without an undo record, by fetching a value for good.
  bool has_unrecorded_changes() const { return !unrecorded_.empty(); }
  /// Brings back those that the loaded state has, after the engine has forgotten them.
  void restore_choices();
  /// Whether packing has ever met an initial value that was newly chosen, or computed from inputs.
  bool has_met_choice() const { return has_met_choice_; }
  /// Whether the state just packed differs from the loaded one in more than hidden locations.
  bool changed_visibly() const { return changed_visibly_; }
  /// Of the latest state that was renumbered since `forget_gaps`: for each family, the index from
  /// which on its elements have gone or got other numbers. Empty if there was none.
  const std::vector<std::uint32_t>& first_gaps() const { return first_gaps_; }
  void forget_gaps() { first_gaps_.clear(); }

 private:
  struct Change {
    Variable* variable;
    Value value;
    Code code = 0;
  };

  std::vector<Binding> take_unrecorded();
  void take_unrecorded(Storage& storage, std::vector<Binding>& taken);
  void note_code(const Variable& variable, Code code);
  Bits apply_flips() {
    std::uint64_t visible = 0;
    for (std::size_t index = 0; index < loaded_.size(); ++index) {
      visible |= flips_[index] & dictionary_.visible_bits()[index];
      packed_[index] = loaded_[index] ^ std::exchange(flips_[index], 0);
    }
    changed_visibly_ = visible != 0;
    return packed_;
  }
  Bits pack_slowly();
  void resolve_notes();
  Code code_of(Variable& variable, const Value& value);
  void widen(std::size_t width);
  void recount(const Variable& variable, Code before, Code after);
  void close_gaps();
  void renumber();
  void store(Variable& variable);
  void store_value(Variable& variable);

  Machine& machine_;
  Dictionary dictionary_;
  Census census_;
  Variable& context_;
  std::vector<Storage*> unrecorded_;
  /// These may be left with an initial value that another state does not share: a cache by any
  /// read, and a location by an `add` or a `remove`.
  std::vector<Storage*> filled_;
  bool has_met_choice_ = false;
  /// The variables that `load` has to store.
  std::vector<Variable*> stale_;
  // These three have one width, which covers all the bits of the dictionary.
  BitBuffer loaded_;
  /// Where the noted state differs from the loaded one.
  BitBuffer flips_;
  BitBuffer packed_;
  bool changed_visibly_ = false;
  /// Those that are not in `flips_` yet, since the dictionary may grow only between steps.
  std::vector<Change> changes_;
  /// Changes of locations that have no variable yet.
  std::vector<Binding> novelties_;
  std::vector<std::uint32_t> first_gaps_;
};

}  // namespace asmc::rt::verify
