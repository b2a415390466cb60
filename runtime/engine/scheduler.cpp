#include "runtime/engine/scheduler.h"

#include <asmc/collections.h>

#include <algorithm>
#include <utility>

namespace asmc::rt {
namespace {

/// One choice decides on so many agents. Any JSON reader holds such a number exactly.
constexpr std::size_t kAgentsPerChoice = 48;

void add_move(std::vector<Move>& moves, const ActiveAgent& member) {
  moves.push_back({.agent = member.agent, .program = member.program});
}

}  // namespace

[[gnu::cold]] Scheduler::Scheduler(Machine& machine)
    : machine_(machine), functions_(machine.info().scheduling), policy_(functions_.policy) {
  for (const std::uint32_t function :
       {functions_.agents, functions_.program, functions_.suspended}) {
    if (function == kNone) continue;
    changes_.push_back(std::make_unique<ChangedAgents>(machine.storage(function),
                                                       machine.storage(functions_.agents)));
  }
  machine.interrupt();
}

Scheduler::~Scheduler() = default;

void Scheduler::ChangedAgents::on_change(Slot slot, const Value& old_value,
                                         const Value& new_value) {
  function().machine().interrupt();
  ChangedArguments::on_change(slot, old_value, new_value);
}

void Scheduler::adopt_state(const Value& turn) {
  note_activity();
  // A lazy initial value can differ from state to state with no change to its location.
  if (machine_.info().functions[functions_.program].initial != kNone) {
    changes_.front()->stop_following();
  }
  refresh_changed();
  set_turn(turn);
}

void Scheduler::refresh_changed() {
  has_picked_all_ = false;
  const auto catch_up = [&](const std::unique_ptr<ChangedAgents>& changes) {
    return changes->catch_up([&](const Value& agent) { read_agent(agent); });
  };
  if (!std::ranges::all_of(changes_, catch_up)) read_all_agents();
  // Reading may have stored initial values.
  machine_.is_interrupted = !std::ranges::all_of(changes_, &ChangedAgents::is_up_to_date);
}

void Scheduler::read_all_agents() {
  const Value quiet = quiet_ != 0 ? quiet_agents() : Value();
  active_.clear();
  note_activity();
  const Storage& agents = machine_.storage(functions_.agents);
  for (Slot slot = agents.first_slot(); slot != agents.end_slot(); ++slot) {
    if (!agents.load(slot).is_true()) continue;
    Value agent;
    agents.arguments_of(slot, &agent);
    read_agent(agent);
  }
  set_quiet_agents(quiet);
  for (const auto& changes : changes_) changes->restart();
}

void Scheduler::read_agent(const Value& agent) {
  const auto value_of = [&](std::uint32_t function) {
    return function == kNone ? Value() : machine_.read(function, {&agent, 1});
  };
  const bool may_move =
      value_of(functions_.agents).is_true() && !value_of(functions_.suspended).is_true();
  Value program = may_move ? value_of(functions_.program) : Value();
  if (program.is_undef()) {
    active_.erase(agent);
  } else {
    active_.insert_or_assign(agent, std::move(program));
  }
}

void Scheduler::pick_anew(std::vector<Move>& moves) {
  has_picked_all_ = active_.size() == 1 || (policy_ == Policy::AllFirst && host_policy_ == nullptr);
  moves.clear();
  if (active_.size() == 1) return add_move(moves, active_[0]);
  if (host_policy_ != nullptr) return pick_by_host(moves);
  switch (policy_) {
    case Policy::Default:
      return pick_random_subset(moves);
    case Policy::AllFirst:
      return active_.for_each([&](const ActiveAgent& member) { add_move(moves, member); });
    case Policy::OneByOne: {
      const ActiveAgent* next = next_in_round();
      return add_move(moves, next != nullptr ? *next : active_[0]);
    }
    case Policy::OneByOneUnfair:
      return add_move(moves, active_[machine_.choose(active_.size(), kNoSite)]);
  }
}

[[gnu::cold]] void Scheduler::pick_by_host(std::vector<Move>& moves) {
  std::vector<Value> agents;
  agents.reserve(active_.size());
  active_.for_each([&](const ActiveAgent& member) { agents.push_back(member.agent); });
  std::vector<std::size_t> chosen;
  host_policy_->pick({agents.data(), agents.size()}, chosen);
  std::sort(chosen.begin(), chosen.end());
  chosen.erase(std::unique(chosen.begin(), chosen.end()), chosen.end());
  if (chosen.empty() || chosen.back() >= agents.size()) {
    fail(kNoSite, "the host's scheduling policy must pick among the {} active agents",
         Value::integer(std::ssize(agents)));
  }
  for (const std::size_t position : chosen) add_move(moves, active_[position]);
}

void Scheduler::pick_random_subset(std::vector<Move>& moves) {
  draw_subset(active_.size(), 0);
  std::size_t position = 0;
  active_.for_each([&](const ActiveAgent& member) {
    if (is_drawn(position++)) add_move(moves, member);
  });
  if (moves.empty()) add_move(moves, active_[0]);
}

void Scheduler::narrow(std::vector<Move>& moves) {
  has_picked_all_ = false;
  draw_subset(moves.size(), 1);
  std::size_t kept = 0;
  for (std::size_t position = 0; position < moves.size(); ++position) {
    if (is_drawn(position)) std::swap(moves[kept++], moves[position]);
  }
  moves.resize(std::clamp<std::size_t>(kept, 1, moves.size() - 1));
}

// A small subset is one choice among exactly the allowed ones, which is what an enumerator needs.
// A large one may, all but never, come out empty or full.
void Scheduler::draw_subset(std::size_t size, std::uint64_t excluded_at_top) {
  subset_.clear();
  if (size <= kAgentsPerChoice) {
    const std::uint64_t allowed = (std::uint64_t{1} << size) - 1 - excluded_at_top;
    subset_.push_back(1 + machine_.choose(allowed, kNoSite));
    return;
  }
  for (std::size_t done = 0; done < size; done += kAgentsPerChoice) {
    const std::size_t bits = std::min(size - done, kAgentsPerChoice);
    subset_.push_back(machine_.choose(std::uint64_t{1} << bits, kNoSite));
  }
}

bool Scheduler::is_drawn(std::size_t position) const {
  return ((subset_[position / kAgentsPerChoice] >> (position % kAgentsPerChoice)) & 1U) != 0;
}

const ActiveAgent* Scheduler::next_in_round() const {
  if (!round_) return nullptr;
  const ActiveAgent* next = active_.after(round_->latest);
  return next != nullptr && compare(next->agent, round_->greatest) <= 0 ? next : nullptr;
}

void Scheduler::advance_round(const Value& agent) {
  Value greatest =
      next_in_round() != nullptr ? round_->greatest : active_[active_.size() - 1].agent;
  if (greatest == agent || active_.size() == 1) {
    round_.reset();
  } else {
    round_ = Round{agent, std::move(greatest)};
  }
}

void Scheduler::note_activity() {
  ++epoch_;
  quiet_ = 0;
}

bool Scheduler::note_quiet(const std::vector<Move>& moves) {
  for (const Move& move : moves) {
    if (move.determined) mark_quiet(move.agent);
  }
  return quiet_ == active_.size();
}

void Scheduler::mark_quiet(const Value& agent) {
  ActiveAgent* member = active_.find(agent);
  if (member == nullptr || member->quiet_in == epoch_) return;
  member->quiet_in = epoch_;
  ++quiet_;
}

Value Scheduler::turn() const {
  if (!round_) return {};
  Builder pair(2);
  pair.push(round_->latest);
  pair.push(round_->greatest);
  return pair.finish_ordered(Kind::List);
}

void Scheduler::set_turn(const Value& turn) {
  round_.reset();
  if (turn.holds_items() && items(turn).size() == 2) round_ = Round{items(turn)[0], items(turn)[1]};
}

Value Scheduler::quiet_agents() const {
  Builder agents;
  active_.for_each([&](const ActiveAgent& member) {
    if (member.quiet_in == epoch_) agents.push(member.agent);
  });
  return agents.finish_ordered(Kind::List);
}

void Scheduler::set_quiet_agents(const Value& agents) {
  if (!agents.holds_items()) return;
  for (const Value& agent : items(agents)) mark_quiet(agent);
}

}  // namespace asmc::rt
