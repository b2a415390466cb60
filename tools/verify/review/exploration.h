// Takes every step of a model, breadth first, and goes on past those that fail.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "tools/verify/budget.h"
#include "tools/verify/review/notebook.h"
#include "tools/verify/stepper.h"

namespace asmc::rt::review {

class Exploration {
 public:
  /// All three must outlive it.
  Exploration(const verify::Subject& subject, const Probes& probes, verify::Budget& budget)
      : subject_(subject), probes_(probes), budget_(budget) {}

  /// Throws a `Refusal`.
  void run();

  /// Why the model has no initial state to go by, if it has none.
  const std::optional<Failure>& failure_at_start() const { return failure_at_start_; }
  const std::optional<verify::LimitReached>& limit() const { return limit_; }
  bool has_begun() const { return notebook_.has_value(); }
  const Notebook& notebook() const { return *notebook_; }
  const verify::Specification& specification() const { return *specification_; }
  Engine& engine() { return stepper_->engine(); }

  /// Without those that the assumptions exclude, or that come before CoreASM's first step.
  std::uint64_t states() const { return states_.size() - uncounted_states_; }
  std::uint64_t transitions() const { return transitions_; }
  std::uint64_t depth() const { return depth_; }
  bool has_failed() const { return has_failed_; }
  bool has_violation() const { return has_violation_; }

  /// How many steps lead there.
  std::size_t length_of(const verify::Spot& spot) const;
  /// A shortest one.
  verify::Itinerary route_to(const verify::Spot& spot);

 private:
  void find_initial_states();
  void explore();
  void expand(verify::StateId state);
  void take_steps(verify::StateId state);
  void add_successor(verify::StateId parent);
  verify::Answers step_between(verify::StateId from, verify::StateId to);

  const verify::Subject& subject_;
  const Probes& probes_;
  verify::Budget& budget_;
  verify::Journal journal_;
  std::optional<verify::Specification> specification_;
  std::optional<verify::Stepper> stepper_;
  std::optional<Notebook> notebook_;

  verify::StateTable states_;
  /// For each state, the one from which it was first reached; for an initial one, itself.
  std::vector<verify::StateId> parents_;
  std::vector<verify::Answers> starts_;
  std::uint64_t uncounted_states_ = 0;
  std::uint64_t transitions_ = 0;
  std::uint64_t attempts_ = 0;
  std::uint64_t depth_ = 0;
  bool has_failed_ = false;
  bool has_violation_ = false;
  std::optional<Failure> failure_at_start_;
  std::optional<verify::LimitReached> limit_;
};

}  // namespace asmc::rt::review
