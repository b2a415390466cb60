// What every compiled model derives from: its state, and the services that its rules call.
#pragma once

#include <asmc/buffer.h>
#include <asmc/fail.h>
#include <asmc/model_info.h>
#include <asmc/move.h>
#include <asmc/storage.h>
#include <asmc/updates.h>
#include <asmc/value.h>

#include <cstdint>

namespace asmc::rt {

/// Everything that a model asks of the world. An implementation may throw a `Fault`.
class Environment {
 public:
  /// The one source of choice: a number below `count`, which is at least 2.
  virtual std::uint64_t choose(std::uint64_t count, Site site) = 0;
  /// The value of a monitored or shared location. It must fit the function's declared type.
  virtual Value input(std::uint32_t function, Items arguments, Site site) = 0;
  virtual Value call_native(std::uint32_t native, Items arguments, Site site) = 0;
  /// A line that is shown at once, even if the step fails.
  virtual void debug(const Value& text) = 0;
  /// A fault that an option of the model tolerates.
  virtual void warn(const Value& /*text*/, Site /*site*/) {}

 protected:
  ~Environment() = default;
};

class Workers;
namespace services {
class PostOffice;
enum class Moment : std::uint64_t;
}  // namespace services

/// Where a step is refused rather than left to run out of time, memory or stack.
struct Limits {
  /// `--max-recursion`
  std::uint64_t recursion = 1'000'000;
  /// `--max-iterations`: rounds of one loop within a step.
  std::uint64_t iterations = 1'000'000'000;
  /// `--max-enumeration`: members of one range or powerset.
  std::uint64_t enumeration = 100'000'000;
  /// Recursion also stops where the stack falls below this address, if it is set.
  const void* stack_floor = nullptr;
};

class Machine {
 public:
  explicit Machine(const ModelInfo& info);
  Machine(const Machine&) = delete;
  Machine& operator=(const Machine&) = delete;
  virtual ~Machine();

  /// Evaluates the main rule, or the agents' programs, which leaves an update set in `updates`,
  /// partly applied. The caller applies the rest and then calls `finish_step` or `abandon_step`.
  ///
  /// For a sole move: while `step` is below `last_step` and `can_run_on` agrees, it is counted and
  /// the next one follows at once, so that a step of a nanosecond pays for no call.
  virtual void move(Moves moves, std::uint64_t last_step) = 0;
  /// Evaluates a term; or a rule, whose update set is then treated as that of `move`.
  virtual Value call(Entry entry, Items arguments) = 0;

  /// Makes what was applied permanent. It neither counts the step nor forgets inputs.
  void finish_step();
  /// Undoes everything since the last `finish_step`.
  void abandon_step();
  /// Makes the monitored locations unset again, as a new state requires.
  void forget_inputs();
  bool holds_inputs() const { return !inputs_.empty(); }

  const ModelInfo& info() const { return *info_; }
  Storage& storage(std::uint32_t function) const { return *storages_[function]; }
  /// A location's value as a rule would read it, lazy initial value and input included.
  Value read(std::uint32_t function, Items arguments, Site site = kNoSite);
  /// Those of a type that lists them. For an input, they are the ones that the step started with.
  Value members_of(std::uint32_t type);
  /// How many elements a family has had, the named ones included.
  std::uint32_t family_size(std::uint32_t family) const { return family_sizes_[family]; }
  void set_family_size(std::uint32_t family, std::uint32_t size) { family_sizes_[family] = size; }

  // What generated code and built-ins call.

  void begin_move(Move& move) { mover = &move; }
  void end_move(Move& move) const { move.end = updates.log.size(); }
  /// The move under way, if any, depends on more than the state.
  void note_consultation() {
    if (mover != nullptr) mover->determined = false;
    has_consulted = true;
  }
  /// Keeps further steps from following at once, until the caller has cleared `is_interrupted`.
  void interrupt() {
    is_interrupted = true;
    updates.undo.set_busy();
  }
  /// Finishes the step, unless it has left the caller something to do.
  bool can_run_on() {
    if (!updates.undo.busy_or_awaits_change()) [[likely]] {
      return true;
    }
    if (!updates.undo.try_watch_again()) return finish_alone();
    mover->determined = true;
    return true;
  }
  /// The same for a model with invariants. A step that has used only the journal stays cheap.
  bool can_run_on_checked() {
    return can_run_on_checked([this] { return step_check(*environment); });
  }
  /// `hold` evaluates all the model's invariants. The caller does so again if one fails.
  template <class Invariants>
  [[gnu::always_inline]] bool can_run_on_checked(const Invariants& hold) {
    if (step_check == nullptr) return can_run_on();
    if (has_fetched_ || is_interrupted || !updates.is_self_contained() ||
        (updates.undo.awaits_change() && !has_awaited_change()) ||
        !(checks_all_invariants ? hold() : step_check(*environment))) {
      return false;
    }
    if (updates.undo.busy()) [[unlikely]] {
      finish_checked();
    }
    updates.undo.journal().restart();
    return true;
  }
  std::uint64_t choose(std::uint64_t count, Site site) {
    return count == 1 ? 0 : environment->choose(count, site);
  }
  Value fetch_input(Storage& storage, Items arguments, Site site);
  Word fresh_element(std::uint32_t family, Site site);
  /// The members of anything enumerable, as a value that holds items.
  Value enumerate(Value collection, Site site) const {
    if (collection.holds_items() && collection.object()->kind != Kind::Closure) return collection;
    return expand(collection, site);
  }
  void check_enumeration(double size, Site site) const {
    if (!(size <= static_cast<double>(limits.enumeration))) refuse_enumeration(size, site);
  }
  void check_iterations(std::uint64_t rounds, Site site) const {
    if (rounds > limits.iterations) refuse_iterations(site);
  }

  Updates updates;
  /// The number of the step under way, from 1. The caller sets it before `move`.
  std::uint64_t step = 0;
  /// How often the model has read that number, which is no part of its state.
  std::uint64_t step_reads = 0;
  /// Unless it is 0, it is the same for as long as steps start from one state with the same inputs.
  std::uint64_t repetition = 0;

  Environment* environment = nullptr;
  /// Null unless large loops are to be spread over threads.
  Workers* workers = nullptr;
  Limits limits;
  /// Inputs come by position, so both operands of a connective must ask for theirs.
  bool positional_inputs = false;
  /// Unless it is null, a step must pass this before another follows at once. Its last writes then
  /// go to the journal, which must be open.
  using StepCheck = bool (*)(Environment&);
  StepCheck step_check = nullptr;
  /// That check is of the model's invariants, no more and no fewer.
  bool checks_all_invariants = false;
  /// While a change is awaited: whether the step has made one.
  bool (*change_test)(Updates&) = nullptr;
  /// An input is being asked for.
  bool is_fetching = false;
  /// For each coverage point, how often it was reached.
  Buffer<std::uint64_t> coverage;
  /// The coverage point of the rule that is running, for a profiler to sample.
  volatile std::uint32_t current_point = kNone;
  /// How many calls of recursive routines are under way.
  std::uint64_t depth = 0;
  /// The move that is being evaluated, or null.
  Move* mover = nullptr;
  /// Some move may be marked as not determined. The caller clears both.
  bool has_consulted = false;
  /// A change may bear on which agents can move.
  bool is_interrupted = false;

  // Only for a model with services.
  services::PostOffice* post_office = nullptr;
  /// That of the mover; between moves, one that is no agent's.
  services::Mailbox* mailbox = nullptr;
  services::Moment moment{};

 private:
  friend class Storage;
  friend class Recursion;

  struct FetchedInput {
    Storage* storage;
    Slot slot;
  };
  struct FamilyUndo {
    std::uint32_t family;
    std::uint32_t size;
  };

  bool has_awaited_change();
  bool finish_alone();
  void finish_checked();
  void sweep_slots();
  Value expand(const Value& collection, Site site) const;
  [[noreturn]] void refuse_enumeration(double size, Site site) const;
  [[noreturn]] void refuse_iterations(Site site) const;
  [[noreturn]] void refuse_recursion(Site site) const;

  const ModelInfo* info_;
  Buffer<Storage*> storages_;
  Buffer<FetchedInput> inputs_;
  bool has_fetched_ = false;
  bool has_slots_to_sweep_ = false;
  /// By type, as far as inputs have needed them in this step.
  Buffer<Value> members_at_start_;
  Buffer<std::uint32_t> family_sizes_;
  Buffer<FamilyUndo> family_undo_;
};

/// Counts one call of a recursive routine for as long as it lives.
class Recursion {
 public:
  Recursion(Machine& machine, Site site) : machine_(machine) {
    if (machine.depth >= machine.limits.recursion ||
        reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) <
            reinterpret_cast<std::uintptr_t>(machine.limits.stack_floor)) [[unlikely]] {
      machine.refuse_recursion(site);
    }
    ++machine.depth;
  }
  Recursion(const Recursion&) = delete;
  Recursion& operator=(const Recursion&) = delete;
  ~Recursion() { --machine_.depth; }

 private:
  Machine& machine_;
};

/// Inside a handler: notes on the fault under way that it passed through a call, and throws it on.
[[noreturn]] void rethrow_from_call(Site site);

/// How a program gets hold of a compiled model.
struct ModelFactory {
  const ModelInfo* info;
  /// The caller owns the result.
  Machine* (*create)();
};

}  // namespace asmc::rt
