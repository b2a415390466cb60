// Knows which agents can move, and picks those that do.
#pragma once

#include <asmc/dependent.h>
#include <asmc/engine.h>

#include <cstdint>
#include <memory>
#include <vector>

#include "runtime/engine/agent_set.h"

namespace asmc::rt {

/// What the engine calls is virtual, so that a model without agents links none of it.
class Scheduler {
 public:
  explicit Scheduler(Machine& machine);
  Scheduler(const Scheduler&) = delete;
  Scheduler& operator=(const Scheduler&) = delete;
  virtual ~Scheduler();

  void set_policy(Policy policy) {
    policy_ = policy;
    has_picked_all_ = false;
  }
  void set_policy(SchedulingPolicy* policy) {
    host_policy_ = policy;
    has_picked_all_ = false;
  }
  std::size_t active() const { return active_.size(); }

  /// Between steps: catches up with the changes to the state.
  void refresh() {
    if (machine_.is_interrupted) refresh_changed();
  }
  /// The same, for a state that has been replaced.
  virtual void adopt_state(const Value& turn);

  /// At least one agent must be active. A sole agent is picked without a choice. `moves` must be
  /// what the last call left.
  void pick(std::vector<Move>& moves) {
    if (!has_picked_all_) pick_anew(moves);
  }
  /// Whether the next pick will be the same, unless an update bears on it.
  bool will_pick_alike() const { return has_picked_all_; }
  /// Keeps a random part of two or more moves, but neither none nor all, so that retrying ends.
  virtual void narrow(std::vector<Move>& moves);
  /// The step of these moves has been made.
  void pass_turn(const std::vector<Move>& moves) {
    if (policy_ == Policy::OneByOne) advance_round(moves.front().agent);
  }

  /// The state has changed, so every agent may have something to do again.
  void note_activity();
  /// The state has not changed. Tells whether each agent has now shown that it never will.
  virtual bool note_quiet(const std::vector<Move>& moves);

  // What it remembers beyond the state. Any value can be taken back.

  virtual Value turn() const;
  virtual void set_turn(const Value& turn);
  virtual Value quiet_agents() const;
  virtual void set_quiet_agents(const Value& agents);

 private:
  /// Under `OneByOne` agents take turns in ascending order. Those that come above the round's
  /// greatest agent wait for the next round, so every round ends.
  struct Round {
    Value latest;
    Value greatest;
  };

  /// Follows a function that bears on which agents can move.
  class ChangedAgents final : public ChangedArguments {
   public:
    using ChangedArguments::ChangedArguments;

   private:
    void on_change(Slot slot, const Value& old_value, const Value& new_value) override;
  };

  virtual void refresh_changed();
  void read_all_agents();
  void read_agent(const Value& agent);
  virtual void pick_anew(std::vector<Move>& moves);
  void pick_by_host(std::vector<Move>& moves);
  void pick_random_subset(std::vector<Move>& moves);
  void draw_subset(std::size_t size, std::uint64_t excluded_at_top);
  bool is_drawn(std::size_t position) const;
  const ActiveAgent* next_in_round() const;
  virtual void advance_round(const Value& agent);
  void mark_quiet(const Value& agent);

  Machine& machine_;
  SchedulingInfo functions_;
  Policy policy_;
  SchedulingPolicy* host_policy_ = nullptr;
  AgentSet active_;
  std::vector<std::unique_ptr<ChangedAgents>> changes_;
  /// The moves are still those of all active agents, and the policy would pick them again.
  bool has_picked_all_ = false;
  std::optional<Round> round_;
  std::vector<std::uint64_t> subset_;
  std::uint64_t epoch_ = 1;
  std::size_t quiet_ = 0;
};

}  // namespace asmc::rt
