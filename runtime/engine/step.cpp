// The protocol of a step: pick, move, apply, check, finish, deliver.
#include <asmc/engine.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "runtime/engine/guard.h"
#include "runtime/engine/scheduler.h"
#include "runtime/engine/supervisor.h"

namespace asmc::rt {
namespace {

/// A step that writes more than this is likely to repeat itself, which undo records notice.
std::size_t journal_size(std::size_t moves) { return 64 + 8 * moves; }

bool changes_hidden_state(const Machine& machine) {
  return std::ranges::any_of(machine.updates.undo.records(), [&](const UndoRecord& record) {
    return record.storage->is_hidden() && record.storage->load(record.slot) != record.old_value;
  });
}

}  // namespace

// A program that never asks for this links neither test.
Outcome Engine::run(std::uint64_t count, Until until) {
  machine_->change_test = [](Updates& updates) { return updates.has_changed_state(); };
  return run(count, until, &Engine::meets);
}

Outcome Engine::run(std::uint64_t count, Until until, bool (Engine::*test)(Until)) {
  if (awaits_first_inputs() && count > 1) {
    const Outcome outcome = run(1, until, test);
    return outcome == Outcome::Done ? run(count - 1, until, test) : outcome;
  }
  // A supervisor finds for itself that a run is stable.
  const bool tests_updates = until != Until::Never && !(until == Until::Stable && supervisor_);
  const bool has_checks =
      !state_invariants_.empty() || !input_invariants_.empty() || awaits_first_inputs();
  // Unless someone needs each update set, generated code may keep no records and run on by itself.
  const bool needs_records = !observers_.empty() || !input_invariants_.empty() ||
                             awaits_first_inputs() || (tests_updates && supervisor_);
  const std::uint64_t last =
      steps_ + std::min(count, std::numeric_limits<std::uint64_t>::max() - steps_);
  begin_attempt();
  machine_->updates.undo.watch(needs_records || has_checks || supervisor_);
  if (tests_updates && !needs_records) machine_->updates.undo.await_change();
  machine_->step_check = has_checks && !needs_records ? keeps_invariants_ : nullptr;
  may_journal_ = !needs_records;
  if (scheduler_ && until != Until::Stable) scheduler_->note_activity();
  return guarded([&] {
    while (steps_ < last) {
      const std::uint64_t before = steps_;
      Outcome outcome = make_updates(needs_records ? steps_ + 1 : last);
      if (scheduler_ && tests_updates && steps_ != before) scheduler_->note_activity();
      if (outcome == Outcome::Done && has_checks) outcome = check_step();
      if (outcome != Outcome::Done) return outcome;
      const bool reached = tests_updates && (this->*test)(until);
      outcome = complete_step(until);
      if (outcome != Outcome::Done) return outcome;
      if (reached) return Outcome::Reached;
    }
    return Outcome::Done;
  });
}

Outcome Engine::attempt() {
  begin_attempt();
  machine_->updates.undo.watch(true);
  may_journal_ = false;
  return guarded([&] {
    if (supervisor_) supervisor_->write_state();
    Outcome outcome = make_updates(steps_ + 1);
    if (outcome == Outcome::Done) outcome = check_step();
    if (outcome == Outcome::Done && supervisor_) supervisor_->complete_in_state();
    return outcome;
  });
}

Outcome Engine::commit() {
  if (scheduler_) scheduler_->note_activity();
  return guarded([&] { return complete_step(Until::Never); });
}

void Engine::abandon() {
  roll_back();
  machine_->step = steps_;
  inputs_.clear();
  choices_.clear();
}

void Engine::begin_attempt() {
  if (std::exchange(has_failed_, false)) abandon();
  machine_->updates.undo.set_irrevocable(false);
  machine_->step_check = nullptr;
  violation_.reset();
  drawing_step_ = 0;
  shared_.clear();
}

Outcome Engine::make_updates(std::uint64_t last_step) {
  machine_->step = steps_ + 1;
  // They hold for this step only.
  if (machine_->holds_inputs()) last_step = machine_->step;
  if (scheduler_) {
    scheduler_->refresh();
    if (scheduler_->active() == 0) {
      machine_->step = steps_;
      return Outcome::Ended;
    }
    scheduler_->pick(moves_);
  }
  while (true) {
    make_moves(last_step);
    if (machine_->updates.try_apply_last({})) [[likely]] {
      break;
    }
    if (!scheduler_) refuse_clash_(machine_->updates);
    if (!(this->*prepare_retry_)()) return Outcome::Failed;
  }
  machine_->mover = nullptr;
  if (supervisor_) supervisor_->settle();
  return Outcome::Done;
}

void Engine::make_moves(std::uint64_t last_step) {
  // Generated code may have made many steps before it returns or throws.
  struct StepCounter {
    Engine& engine;
    ~StepCounter() { engine.steps_ = engine.machine_->step - 1; }
  } const counter{*this};

  if (std::exchange(machine_->has_consulted, false)) {
    for (Move& move : moves_) move.determined = true;
  }
  const Moves moves{moves_.data(), moves_.data() + moves_.size()};
  const bool will_read_records = supervisor_ && supervisor_->prepare(moves);
  const bool is_sole = !scheduler_ || (scheduler_->active() == 1 && !supervisor_);
  if (may_journal_ && !will_read_records && (!is_sole || machine_->step_check != nullptr)) {
    machine_->updates.undo.journal().reserve(journal_size(moves_.size()));
    machine_->updates.undo.open_journal();
  }
  if (is_sole) return machine_->move(moves, last_step);
  if (will_read_records || !scheduler_->will_pick_alike()) last_step = machine_->step;
  do {
    machine_->move(moves, machine_->step);
    // A fault in applying a sole agent's updates is that agent's, wherever they are applied.
    if (moves_.size() > 1) machine_->mover = nullptr;
  } while (machine_->step < last_step && try_run_on(moves));
}

// Takes a short cut to the next step, if this one needs no part of the protocol but its last.
bool Engine::try_run_on(Moves moves) {
  Machine& machine = *machine_;
  Updates& updates = machine.updates;
  if (machine.has_consulted || !updates.try_apply_last({}) || machine.is_interrupted ||
      !updates.is_self_contained() || (supervisor_ && !supervisor_->can_run_on()) ||
      (updates.undo.awaits_change() && !machine.change_test(updates)) ||
      (machine.step_check != nullptr && !machine.step_check(*this))) {
    return false;
  }
  updates.undo.set_irrevocable(true);
  if (supervisor_) supervisor_->run_on(moves);
  machine.finish_step();
  updates.undo.open_journal();
  ++machine.step;
  updates.undo.set_irrevocable(false);
  return true;
}

std::uint64_t Engine::choose(std::uint64_t count, Site site) {
  if (peeking_) [[unlikely]] {
    refuse_peeking(site);
  }
  machine_->note_consultation();
  const std::uint64_t choice =
      choice_source_ == nullptr ? draw(count) : ask_choice_source(count, site);
  // A replay is given the input, and so does not make the choices that went into it.
  if (!observers_.empty() && !machine_->is_fetching) choices_.push_back(choice);
  return choice;
}

bool Engine::meets(Until until) {
  const bool has_changed = machine_->updates.has_changed_state();
  if (until == Until::Empty) return !has_changed && machine_->updates.activity() == Activity::None;
  if (until == Until::Fixpoint) return !has_changed;
  if (has_changed || changes_hidden_state(*machine_)) {
    if (scheduler_) scheduler_->note_activity();
    return false;
  }
  return scheduler_ ? scheduler_->note_quiet(moves_) : moves_.front().determined;
}

Outcome Engine::complete_step(Until until) {
  machine_->updates.undo.set_irrevocable(true);
  for (Observer* observer : observers_) observer->on_step(*this);
  if (supervisor_) supervisor_->complete_step(*this);
  finish_updates();
  ++steps_;
  shared_.clear();
  if (machine_->holds_inputs() || !inputs_.empty()) forget_inputs();
  choices_.clear();
  if (clock_.was_read) clock_.next_state();
  if (scheduler_) {
    scheduler_->pass_turn(moves_);
    scheduler_->refresh();
  }
  if (!output_.empty()) deliver_output();
  machine_->updates.undo.set_irrevocable(false);
  return supervisor_ && supervisor_->is_over(*this) ? (this->*conclude_)(until) : Outcome::Done;
}

// Output is put aside, so that the host sees it only once the state is final.
void Engine::finish_updates() {
  for (const Output& output : machine_->updates.outbox.output()) output_.push_back(output);
  machine_->finish_step();
}

}  // namespace asmc::rt
