#include "tools/solver/encoding/unrolling.h"

#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "tools/solver/encoding/initial_state.h"

namespace asmc::solver {
namespace {

void add_fresh_counts(const Evaluation& evaluation, Updates& updates) {
  for (const auto& [family, count] : evaluation.fresh_counts)
    updates.push_back({evaluation.encoding.fresh_count(family), {}, whole(count)});
}

void add_passing_time(const Encoding& encoding, State& state, Updates& updates) {
  for (const Slot slot : encoding.model.functions.ids()) {
    if (!encoding.is_clock(encoding.model.functions[slot])) continue;
    const Term now = state.read(slot).cases().at(0).scalar;
    updates.push_back({slot, {}, whole(now + unknown(Sort::Int, {}, Interval::from(0)))});
  }
}

std::int64_t nanoseconds_in(sema::Source clock) {
  constexpr std::int64_t kSecond = 1'000'000'000;
  constexpr std::int64_t kUnits[] = {1, kSecond / 1000, kSecond, 60 * kSecond, 3600 * kSecond};
  return kUnits[static_cast<int>(clock) - static_cast<int>(sema::Source::ClockNanoseconds)];
}

void add_under(std::vector<Hazard>& hazards, const std::vector<Hazard>& added, Term condition) {
  for (const Hazard& hazard : added) {
    if (const Term happens = condition & hazard.happens; !happens.is_false())
      hazards.push_back({hazard.defect, happens});
  }
}

void check_state(Encoding& encoding, State& state, Inputs& inputs, Checks& checks) {
  for (const sema::Property& assumption : encoding.model.properties) {
    Evaluation evaluation{encoding, state, inputs};
    const Term holds =
        call(evaluation, *sema::routines_of(assumption.formula).begin(), {}, state).value.is_true();
    add_under(checks.hazards, evaluation.hazards, checks.assumed);
    checks.assumed = checks.assumed & holds;
  }
  checks.is_sound = checks.assumed | any_hazard(checks.hazards);
  for (const sema::Condition& invariant : encoding.model.invariants) {
    Evaluation evaluation{encoding, state, inputs};
    const Term holds = call(evaluation, invariant.holds, {}, state).value.is_true();
    checks.is_sound = checks.is_sound & (holds | any_hazard(evaluation.hazards));
    const std::string title = invariant.name.empty() ? "invariant" : "invariant " + invariant.name;
    evaluation.note(!holds, {Defect::Kind::Violation, invariant.span,
                             title + " may not hold: " + invariant.text});
    add_under(checks.hazards, evaluation.hazards, checks.assumed);
  }
}

}  // namespace

Unrolling::Unrolling(Encoding& encoding, State& first) : encoding_(encoding) { add_frame(first); }

Unrolling::Unrolling(Encoding& encoding, InputSize size)
    : encoding_(encoding),
      size_(size),
      first_whole_(encoding.model.dialect == sema::Dialect::CoreAsm ? 1 : 0) {
  Frame& first = frames_.emplace_back(Frame{{encoding, size}});
  first.state = &encoding.add_state<InitialState>(encoding, first.inputs);
  first.inputs.belong_to(*first.state);
  if (!encoding.model.start) return;
  Evaluation evaluation{
      .encoding = encoding, .start = *first.state, .inputs = first.inputs, .is_starting = true};
  Updates updates = call(evaluation, *encoding.model.start, {}, *first.state).updates;
  check_consistent(evaluation, updates);
  add_fresh_counts(evaluation, updates);
  start_hazards_ = std::move(evaluation.hazards);
  first.state = &encoding.add_state<UpdatedState>(first.state, updates);
  first.inputs.belong_to(*first.state);
}

Unrolling::Frame& Unrolling::add_frame(State& state) {
  Frame& added = frames_.emplace_back(Frame{{encoding_, size_}, &state});
  added.inputs.belong_to(state);
  return added;
}

Unrolling::Frame& Unrolling::frame(std::size_t index) {
  while (frames_.size() <= index) add_frame(*step(frames_.size() - 1).next);
  return frames_[index];
}

const Checks& Unrolling::checks(std::size_t index) {
  Frame& own = frame(index);
  if (own.checks) return *own.checks;
  Checks checks;
  if (index == 0) checks.hazards = start_hazards_;
  if (index >= first_whole_) check_state(encoding_, *own.state, own.inputs, checks);
  return own.checks.emplace(std::move(checks));
}

const Step& Unrolling::step(std::size_t index) {
  Frame& own = frame(index);
  if (own.step) return *own.step;
  Evaluation evaluation{encoding_, *own.state, own.inputs};
  Step step;
  Updates& updates = step.moves.updates;
  if (encoding_.model.scheduling) {
    step.moves = move_agents(evaluation, *own.state);
  } else {
    updates = call(evaluation, *encoding_.model.step, {}, *own.state).updates;
    check_consistent(evaluation, updates);
  }
  add_fresh_counts(evaluation, updates);
  add_passing_time(encoding_, *own.state, updates);
  add_under(step.hazards, evaluation.hazards, checks(index).assumed);
  step.moves.is_made = step.moves.is_made & evaluation.facts;
  step.picks = std::move(evaluation.picks);
  step.next = &encoding_.add_state<UpdatedState>(own.state, updates, Naming::NewValues);
  return own.step.emplace(std::move(step));
}

std::vector<Hazard> Unrolling::hazards(std::size_t index) {
  std::vector<Hazard> all_hazards = checks(index).hazards;
  llvm::append_range(all_hazards, step(index).hazards);
  return all_hazards;
}

Term Unrolling::passes(std::size_t index) {
  return all({checks(index).assumed, !any_hazard(hazards(index)), step(index).moves.is_made});
}

Term Unrolling::clocks_agree(std::size_t index) {
  const auto unit = [&](Slot clock) {
    return nanoseconds_in(encoding_.model.functions[clock].source);
  };
  const auto time = [&](Slot clock) { return state(index).read(clock).cases().at(0).scalar; };
  const auto finest = std::ranges::min_element(encoding_.clocks, {}, unit);
  Terms equations;
  for (const Slot clock : encoding_.clocks) {
    equations.push_back(
        equal(time(clock), quotient(time(*finest), integer(unit(clock) / unit(*finest)))));
  }
  return all(equations);
}

}  // namespace asmc::solver
