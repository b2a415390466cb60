// Moves states between a machine and their packed form, at a cost that follows the differences.
#pragma once

#include <asmc/engine.h>

#include <vector>

#include "runtime/verify/census.h"
#include "runtime/verify/dictionary.h"
#include "runtime/verify/state_table.h"

namespace asmc::rt::verify {

/// Equal states get equal bits, whichever thread packs them.
class Packer {
 public:
  /// The engines of all the packers that share a journal must be in the same state.
  Packer(Engine& engine, Journal& journal);

  /// Between steps: makes the machine hold the state.
  void load(Bits state);
  Bits loaded() const { return loaded_; }
  /// What the loaded state holds beside its locations.
  const Value& context() const { return context_.values[context_.loaded]; }
  /// All the locations that have been seen to change, with their codes in the loaded state.
  const std::deque<Variable>& variables() { return dictionary_.variables(); }

  // A state is packed by noting how it differs from the loaded one.

  /// While a step is applied.
  void note_updates();
  void note_context(Value context);
  /// Of another machine of the same model.
  void note_state_of(const Machine& other);
  /// Once the machine is back in the loaded state. Valid until the next call.
  Bits pack();
  /// In place of `pack`.
  void drop_notes();

  /// Whether a run can change the state without an undo record, by fetching a value for good.
  bool has_unrecorded_changes() const { return !unrecorded_.empty(); }
  /// Whether the state just packed differs from the loaded one in more than hidden locations.
  bool changed_visibly() const { return changed_visibly_; }

 private:
  struct Change {
    Variable* variable;
    Value value;
    Code code = 0;
  };

  std::vector<Binding> take_unrecorded();
  void resolve_notes();
  void toggle(const Variable& variable, Code difference);
  void recount(const Variable& variable, Code before, Code after);
  void close_gaps();
  void renumber();
  void store(const Variable& variable);

  Machine& machine_;
  Dictionary dictionary_;
  Census census_;
  Variable& context_;
  std::vector<Storage*> unrecorded_;
  /// The variables that `load` has to store.
  std::vector<Variable*> stale_;
  BitBuffer loaded_;
  BitBuffer packed_;
  bool changed_visibly_ = false;
  std::vector<Change> changes_;
  /// Changes of locations that have no variable yet.
  std::vector<Binding> novelties_;
};

}  // namespace asmc::rt::verify
