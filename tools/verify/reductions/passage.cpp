#include "tools/verify/reductions/passage.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace asmc::rt::verify {
namespace {

constexpr std::uint64_t kStepsBetweenBeats = 1024;

std::uint64_t word_at(Bits bits, std::size_t index) {
  return index < bits.size() ? bits[index] : 0;
}

}  // namespace

Passage::Passage(const OrderPlan& plan, Stepper& stepper, Budget& budget)
    : plan_(plan),
      stepper_(stepper),
      budget_(budget),
      rivalry_(stepper.engine().machine()),
      sights_(stepper.engine().model().functions.size()) {
  for (const ObservationInfo* observation : plan.observations) {
    if (observation->function == kNone) {
      for (Sight& sight : sights_) sight.sees_all = true;
      continue;
    }
    Sight& sight = sights_[observation->function];
    sight.sees_all |= observation->values.empty();
    sight.values.insert(sight.values.end(), observation->values.begin(), observation->values.end());
    // An initial value that is yet to be chosen may be any.
    sight.values.push_back(kUnset);
  }
}

Passage::Result Passage::find(Bits state, const Specification& specification,
                              std::span<const Value> passed_over) {
  using Stepped = Stepper::Result;
  ways_on_ = mover_count_ = 0;
  may_stay_ = false;
  bool is_admitted = false;
  stepper_.enter(state);
  for (Stepped result{}; (result = stepper_.next_situation()) != Stepped::Exhausted;) {
    is_admitted = true;
    if (result == Stepped::Failed || !meets_claims(specification)) return Result::None;
    take_marks(dropped_marks_);
    while ((result = stepper_.next_step()) != Stepped::Exhausted) {
      if (result == Stepped::Failed) return Result::None;
      note_step(state);
      if (ways_on_ > 1 && !plan_.reorders) return Result::None;
    }
  }
  if (!is_admitted) return Result::Excluded;

  found_ = &way_on_;
  mover_ = nullptr;
  if (ways_on_ == 0) return Result::None;
  if (ways_on_ == 1 && !plan_.keeps_runs) return Result::Found;
  if (ways_on_ == 1 && !may_stay_ && way_on_.is_plain && !is_observable(state, way_on_.target)) {
    return Result::Found;
  }
  bool is_surveyed = false;
  for (std::size_t index = 0; index < mover_count_; ++index) {
    found_ = &moves_[index];
    mover_ = &movers_[index].agent;
    if (!found_->is_plain || same_bits(found_->target, state) ||
        std::ranges::count(passed_over, *mover_) > 0 || is_observable(state, found_->target)) {
      continue;
    }
    if (!std::exchange(is_surveyed, true)) rivalry_.survey(std::span(movers_).first(mover_count_));
    if (rivalry_.is_independent(index)) return Result::Found;
  }
  return Result::None;
}

bool Passage::meets_claims(const Specification& specification) const {
  return std::ranges::all_of(specification.claims, [&](const Specification::Claim& claim) {
    return !claim.invariant || specification.holds(*claim.invariant, stepper_.label());
  });
}

void Passage::note_step(Bits state) {
  if (++steps_taken_ % kStepsBetweenBeats == 0) budget_.beat();
  const Bits target = stepper_.successor();
  if (same_bits(target, state)) {
    may_stay_ = true;
  } else if (ways_on_ == 0) {
    ways_on_ = 1;
    way_on_.target.assign(target.begin(), target.end());
    way_on_.changes_visibly = stepper_.changed_visibly();
    way_on_.is_plain = stepper_.packer().first_gaps().empty();
  } else if (!same_bits(target, way_on_.target)) {
    ways_on_ = 2;
  }
  if (plan_.reorders) note_move();
}

// A step of several agents is as good as an aloof move followed by a step of the rest.
void Passage::note_move() {
  const bool is_scheduled = stepper_.engine().model().scheduling.agents != kNone;
  if (is_scheduled && stepper_.moves().size() != 1) return take_marks(dropped_marks_);
  const Move move = is_scheduled
                        ? stepper_.moves().front()
                        : Move{.agent = Value::integer(static_cast<std::int64_t>(mover_count_))};
  std::size_t index = is_scheduled ? 0 : mover_count_;
  while (index < mover_count_ && movers_[index].agent != move.agent) ++index;
  const Bits target = stepper_.successor();
  if (index == mover_count_) {
    movers_.resize(std::max(movers_.size(), ++mover_count_));
    moves_.resize(movers_.size());
    movers_[index].agent = move.agent;
    movers_[index].program = move.program;
    movers_[index].marks.clear();
    moves_[index].target.assign(target.begin(), target.end());
    moves_[index].changes_visibly = stepper_.changed_visibly();
    moves_[index].is_plain = true;
  }
  // Renumbering may hide a change.
  moves_[index].is_plain &=
      same_bits(target, moves_[index].target) && stepper_.packer().first_gaps().empty();
  take_marks(movers_[index].marks);
}

void Passage::take_marks(BitBuffer& marks) {
  if (!plan_.reorders) return;
  Machine& machine = stepper_.engine().machine();
  const IndependenceInfo& info = *machine.info().independence;
  const auto first = static_cast<std::uint32_t>(machine.info().coverage.size());
  marks.resize((info.marks.size() + 63) / 64);
  for (std::uint32_t mark = 0; mark < info.marks.size(); ++mark) {
    const bool is_left = std::exchange(machine.coverage[first + mark], 0) != 0;
    marks[mark / 64] |= std::uint64_t{is_left} << (mark % 64);
  }
}

bool Passage::is_observable(Bits state, Bits target) {
  const Dictionary& dictionary = stepper_.packer().dictionary();
  for (std::size_t index = 0; index < std::max(state.size(), target.size()); ++index) {
    for (std::uint64_t flips = word_at(state, index) ^ word_at(target, index); flips != 0;
         flips &= flips - 1) {
      const Variable& variable = *dictionary.bit(index * 64 + std::countr_zero(flips)).variable;
      if (variable.function == kNone) return true;
      const Sight& sight = sights_[variable.function];
      const auto is_seen = [&](Bits bits) {
        return std::ranges::count(sight.values, variable.values[variable.code_in(bits)].word()) > 0;
      };
      if (sight.sees_all || is_seen(state) || is_seen(target)) return true;
    }
  }
  return false;
}

}  // namespace asmc::rt::verify
