#include "tools/verify/attendance.h"

#include <asmc/codec.h>

#include <algorithm>
#include <set>
#include <utility>

#include "runtime/values/walk.h"

namespace asmc::rt::verify {

Agent Roster::number_of(const Value& agent) {
  Encoder encoder;
  encoder.write_value(agent);
  const std::scoped_lock lock(mutex_);
  const auto [place, is_new] = agents_.try_emplace(encoder.bytes(), agents_.size());
  if (!is_new) return place->second;
  std::vector<Word>& elements = elements_.emplace_back();
  walk(agent, [&](const Value& part) {
    if (part.word().has(Word::Tag::Element)) elements.push_back(part.word());
  });
  return place->second;
}

AttendanceId Roster::number_of(const Attendance& attendance) {
  const std::scoped_lock lock(mutex_);
  const auto [place, is_new] = numbers_.try_emplace(attendance, numbers_.size());
  if (is_new) attendances_.push_back(&place->first);
  return place->second;
}

bool Roster::is_renumbered(Agent agent, const Attendance& attendance) const {
  return !attendance.first_gaps.empty() && std::ranges::any_of(elements_[agent], [&](Word element) {
    return element.index() >= attendance.first_gaps[element.family()];
  });
}

AgentFairness Roster::fairness(const Kripke& kripke, const std::vector<AttendanceId>& steps) const {
  AgentFairness fairness;
  std::map<Agents, std::uint32_t> numbers;
  for (Vertex situation = 0; situation < kripke.situation_count(); ++situation) {
    const std::span<const Vertex> targets = kripke.steps[situation];
    const auto own = std::span(steps).subspan(kripke.steps.first_edge(situation), targets.size());
    std::set<Agent> able;
    for (std::size_t step = 0; step < own.size(); ++step) {
      const Agents& movers = attendances_[own[step]]->movers;
      if (kripke.is_admitted(targets[step])) able.insert(movers.begin(), movers.end());
    }
    for (const AttendanceId number : own) {
      const Attendance& attendance = *attendances_[number];
      Agents passed_over;
      std::ranges::set_difference(able, attendance.movers, std::back_inserter(passed_over));
      std::erase_if(passed_over, [&](Agent agent) { return is_renumbered(agent, attendance); });
      const auto [place, is_new] = numbers.try_emplace(passed_over, numbers.size());
      if (is_new) fairness.sets.push_back(std::move(passed_over));
      fairness.passed_over.push_back(place->second);
    }
  }
  return fairness;
}

const RollCall::Numbers::value_type& RollCall::call(Stepper& stepper) {
  latest_.movers.clear();
  for (const Move& move : stepper.moves()) {
    const auto [place, is_new] = agents_.try_emplace(move.agent);
    if (is_new) place->second = roster_.number_of(move.agent);
    latest_.movers.push_back(place->second);
  }
  std::ranges::sort(latest_.movers);
  latest_.first_gaps = stepper.packer().first_gaps();
  const auto [place, is_new] = numbers_.try_emplace(latest_);
  if (is_new) place->second = roster_.number_of(latest_);
  return *place;
}

void RollCall::note_step(Stepper& stepper, StateId target) {
  const auto& [attendance, number] = call(stepper);
  steps_.push_back({target, &attendance, number});
}

std::vector<RollCall::Step> RollCall::take_steps() {
  std::ranges::stable_sort(steps_, [](const Step& left, const Step& right) {
    if (left.target != right.target) return left.target < right.target;
    return left.attendance->movers.size() > right.attendance->movers.size();
  });
  std::vector<Step> kept;
  std::size_t first_of_target = 0;
  for (const Step& step : steps_) {
    if (!kept.empty() && kept.back().target != step.target) first_of_target = kept.size();
    const auto covers = [&](const Step& other) {
      return other.attendance->first_gaps == step.attendance->first_gaps &&
             std::ranges::includes(other.attendance->movers, step.attendance->movers);
    };
    if (std::ranges::none_of(std::span(kept).subspan(first_of_target), covers))
      kept.push_back(step);
  }
  steps_.clear();
  return kept;
}

}  // namespace asmc::rt::verify
