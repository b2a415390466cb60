// Runs a compiled model step by step. It never prints, and shares nothing with other engines.
#pragma once

#include <asmc/clock.h>
#include <asmc/failure.h>
#include <asmc/host.h>
#include <asmc/machine.h>
#include <asmc/random.h>

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace asmc::rt {

class Scheduler;
class Supervisor;

enum class Outcome : std::uint8_t {
  Done,     ///< All that was asked for has been done.
  Reached,  ///< The last step met the `Until` condition.
  Ended,    ///< No further step is possible.
  Failed,   ///< See `Engine::failure`. The step that failed has changed nothing.
};

enum class Until : std::uint8_t {
  Never,
  Empty,     ///< A step has no updates.
  Fixpoint,  ///< A step's updates change nothing.
  Stable,    ///< Nothing can change any more, whatever is chosen or put in.
};

/// A location with its value.
struct Binding {
  std::uint32_t function = 0;
  std::vector<Value> arguments;
  Value value;
};

inline Items items_of(const std::vector<Value>& values) { return {values.data(), values.size()}; }

/// Gives nothing for a value that has the type, and else what `misfit_text` does.
using TypeTest = std::string (*)(Machine& machine, std::uint32_t type, const Value& value);

class Engine final : private Environment {
 public:
  explicit Engine(const ModelFactory& model);
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  ~Engine();

  // Setting up. A null pointer brings back the default.

  void set_host(Host* host) { host_ = host != nullptr ? host : &no_host_; }
  void seed(std::uint64_t seed) { generator_ = Generator(seed); }
  void set_choice_source(ChoiceSource* source) { choice_source_ = source; }
  void set_policy(Policy policy);
  void set_policy(SchedulingPolicy* policy);
  /// Makes a clash between agents a `Contention` failure. An enumerator meets the smaller sets of
  /// the default policy anyway.
  void forbid_retry() { retries_ = false; }
  void add_observer(Observer& observer) { observers_.push_back(&observer); }
  void remove_observer(Observer& observer) { std::erase(observers_, &observer); }
  /// Replaces the conditions that every step is checked against: at first, the model's invariants.
  void set_invariants(const std::vector<const ConditionInfo*>& invariants);
  /// Replaces the test of the values that come from outside.
  void set_type_test(TypeTest test) { type_test_ = test; }
  /// Makes recursion fail before it overflows the stack of the calling thread.
  void guard_stack() {
    if (find_stack_floor_ != nullptr) machine_->limits.stack_floor = find_stack_floor_();
  }

  // Running. Either `start` or `restore` comes first.

  /// Makes the initial state, and checks it.
  Outcome start();
  /// The two halves of `start`.
  Outcome initialize();
  Outcome check_state();

  Outcome step() { return run(1); }
  /// Makes at most so many steps. Many at once are much faster than one at a time.
  Outcome run(std::uint64_t count) { return run(count, Until::Never, nullptr); }
  Outcome run(std::uint64_t count, Until until);

  /// The first half of a step: moves, applies and checks. After `Done` the new state is in place,
  /// with an undo record for each updated location, until `commit` or `abandon`.
  Outcome attempt();
  /// Counts the step, delivers its output, and begins the next state.
  Outcome commit();
  /// Goes back to the old state, and forgets its inputs.
  void abandon();

  /// Applies a rule at once. It is no step, and no invariant is checked.
  Outcome execute(Entry rule, Items arguments = {});
  /// Fails as `kind`, with the condition's witnesses, unless the condition is true.
  Outcome check(const ConditionInfo& condition, FailureKind kind);
  /// Between steps: evaluates a term. None if that fails.
  std::optional<Value> evaluate(Entry term, Items arguments = {});
  /// Reads a location as a rule would. None if that fails.
  std::optional<Value> read(std::uint32_t function, Items arguments);
  /// The same, but without any effect on the run: none also if a choice or an input is needed.
  std::optional<Value> peek(std::uint32_t function, Items arguments);
  /// Lets the action evaluate model code under the terms of `peek`. False if it met a fault.
  bool look(const std::function<void()>& action);
  /// Makes the host be asked again for the inputs of this state.
  void forget_inputs();

  // Looking.

  const ModelInfo& model() const { return machine_->info(); }
  Machine& machine() const { return *machine_; }
  /// Empty if a value from outside has the type. It may throw a `Fault`.
  std::string misfit(std::uint32_t type, const Value& value) const {
    return type_test_(*machine_, type, value);
  }
  Clock& clock() { return clock_; }
  Generator& generator() { return generator_; }
  /// A number below `count` from the seeded generator, for a choice source to fall back on.
  std::uint64_t draw(std::uint64_t count) {
    has_chosen_ = true;
    if (drawing_step_ != machine_->step) {
      drawing_step_ = machine_->step;
      generator_before_ = generator_;
    }
    return generator_.below(count);
  }
  /// How many steps have been made.
  std::uint64_t steps() const { return steps_; }
  /// The latest one.
  const Failure& failure() const { return failure_; }
  /// Whether the seed has mattered so far.
  bool has_chosen() const { return has_chosen_; }
  /// How many agents can move; 1 under a main rule.
  std::size_t active_agents() const;
  /// Of the step under way.
  const std::vector<Move>& moves() const { return moves_; }
  /// What the step under way, or the one that failed, has asked for. Kept only for observers.
  const std::vector<Binding>& inputs() const { return inputs_; }
  const std::vector<std::uint64_t>& choices() const { return choices_; }

  // The run as a value.

  /// Everything that later steps depend on, but not the set-up. A copy of a run, also for another
  /// thread, is `copy.restore(original.save())`.
  std::string save() const;
  /// False if the bytes are not a snapshot of this build of the model; the state is then undefined.
  [[nodiscard]] bool restore(std::string_view snapshot);
  /// What the scheduler remembers beyond the state: undef but under `Policy::OneByOne`.
  Value turn() const;
  /// What that will be once the step under way has been made.
  Value next_turn();
  /// To be called after the storages have been written from outside.
  void adopt_state(std::uint64_t steps, const Value& turn = {});

 private:
  friend struct EngineParts;

  std::uint64_t choose(std::uint64_t count, Site site) override;
  Value input(std::uint32_t function, Items arguments, Site site) override;
  Value call_native(std::uint32_t native, Items arguments, Site site) override;
  void debug(const Value& text) override;
  void warn(const Value& text, Site site) override;

  /// Turns a fault into a failure, after undoing the step under way.
  template <class Action>
  Outcome guarded(Action action);
  Outcome give_up(Failure failure);
  Outcome give_up(const Fault& fault);
  void roll_back();
  void take_back_answers();
  void begin_attempt();

  Outcome run(std::uint64_t count, Until until, bool (Engine::*test)(Until));
  Outcome make_updates(std::uint64_t last_step);
  void make_moves(std::uint64_t last_step);
  bool try_run_on(Moves moves);
  /// After a clash. False if the step has failed.
  bool prepare_retry();
  std::optional<Failure> judge_clash();
  bool meets(Until until);
  Outcome complete_step(Until until);
  Outcome conclude(Until until);
  void finish_updates();
  void deliver_output();

  bool is_initialized() const;
  Outcome check_step();
  /// For a step that another is to follow at once. If not, `check_step` reports it.
  bool keeps_invariants();
  void note_violation(Failure&& failure);
  enum class Checked : std::uint8_t { State, Step };
  Outcome check_invariants(Checked checked);
  std::optional<Failure> first_violation(const std::vector<const ConditionInfo*>& invariants);
  std::optional<Failure> violation(const ConditionInfo& condition, FailureKind kind);
  Failure explain_violation(const ConditionInfo& condition, FailureKind kind, const Value& verdict);
  Failure explain_violation(const ConditionInfo& condition, FailureKind kind, const Fault& fault);
  void add_witnesses(const ConditionInfo& condition, Failure& failure);

  [[noreturn]] static void refuse_peeking(Site site);
  std::uint64_t ask_choice_source(std::uint64_t count, Site site);
  std::optional<Value> ask_host(std::uint32_t function, Items arguments, Site site);
  void admit_input(std::uint32_t function, Items arguments, const Value& value, std::uint32_t type,
                   Site site) const;
  void note_input(std::uint32_t function, Items arguments, const Value& value);

  bool awaits_first_inputs() const { return steps_ == 0 && !first_value_caches_.empty(); }
  void ask_for_first_inputs();
  Value first_input(std::uint32_t cache, Items arguments, Site site);
  bool holds_first_inputs() const;
  /// While the inputs of the initial state may still change.
  void forget_first_inputs();

  // Only `EngineParts` and `set_invariants` name what these point to.
  TypeTest type_test_;
  const void* (*find_stack_floor_)() = nullptr;
  void (*refuse_clash_)(const Updates& updates);
  Failure (*failure_of_)(const Fault& fault, const ModelInfo& model) = failure_of_error;
  decltype(&Engine::prepare_retry) prepare_retry_ = nullptr;
  decltype(&Engine::conclude) conclude_ = nullptr;
  decltype(&Engine::check_invariants) check_invariants_ = nullptr;
  decltype(&Engine::ask_for_first_inputs) ask_for_first_inputs_ = nullptr;
  decltype(&Engine::first_input) first_input_ = nullptr;

  Host no_host_;
  std::unique_ptr<Machine> machine_;
  /// Null under a main rule.
  std::unique_ptr<Scheduler> scheduler_;
  std::unique_ptr<Supervisor> supervisor_;
  Host* host_ = &no_host_;
  ChoiceSource* choice_source_ = nullptr;
  std::vector<Observer*> observers_;
  std::vector<const ConditionInfo*> state_invariants_;
  std::vector<const ConditionInfo*> input_invariants_;
  bool retries_ = true;

  Generator generator_;
  Clock clock_;
  std::uint64_t steps_ = 0;
  bool has_chosen_ = false;

  std::vector<Move> moves_;
  /// Whether the step under way may keep a journal in place of some of its undo records.
  bool may_journal_ = false;
  /// The latest step that drew a number, and the generator as that step found it.
  std::uint64_t drawing_step_ = 0;
  Generator generator_before_;
  /// The shared locations that the step under way has fetched.
  std::vector<Binding> shared_;
  std::vector<std::uint32_t> first_value_caches_;
  /// The start rule has used some, so they are final.
  bool started_from_inputs_ = false;
  bool asking_ahead_ = false;
  bool peeking_ = false;
  std::vector<Binding> inputs_;
  std::vector<std::uint64_t> choices_;
  std::vector<Output> output_;
  Machine::StepCheck keeps_invariants_ = nullptr;
  /// What `keeps_invariants` has found, until the step is given up.
  std::optional<Failure> violation_;
  bool has_failed_ = false;
  Failure failure_;
};

}  // namespace asmc::rt
