#include "tools/verify/temporal/tableau.h"

#include <algorithm>
#include <utility>

namespace asmc::rt::verify {
namespace {

Formula without_sign(Formula formula) { return std::min(formula, !formula); }

}  // namespace

/// Finds all the ways in which one position of a path can meet what is due there.
class Tableau::Expansion {
 public:
  Expansion(const Tableau& tableau, const Legacy& before, Bits letter)
      : formulas_(tableau.formulas_), remembered_(tableau.remembered_), memory_(before.memory) {
    Branch root{.todo = {before.due.begin(), before.due.end()}};
    for (std::size_t index = 0; index < tableau.leaves_.size(); ++index) {
      const Formula leaf = tableau.leaves_[index];
      root.assumed.insert(test_bit(letter, index) ? leaf : !leaf);
    }
    branches_.push_back(std::move(root));
  }

  std::set<Legacy> run() && {
    std::set<Legacy> legacies;
    while (!branches_.empty()) {
      Branch branch = std::move(branches_.back());
      branches_.pop_back();
      if (complete(branch)) legacies.insert(std::move(branch.legacy));
    }
    return legacies;
  }

 private:
  struct Branch {
    std::vector<Formula> todo;
    /// What holds at this position, starting with the letter.
    std::set<Formula> assumed;
    Legacy legacy;
  };

  /// False if the branch is contradictory.
  bool complete(Branch& branch) {
    if (!work_off(branch)) return false;
    // The truth of what must be remembered is guessed, and the guess then has to come true.
    for (const Formula formula : remembered_) {
      if (fork(branch, formula)) branch.todo.push_back(!formula);
      if (!work_off(branch)) return false;
    }
    for (const Formula formula : remembered_) {
      branch.legacy.memory.insert(branch.assumed.contains(formula) ? formula : !formula);
    }
    return true;
  }

  bool work_off(Branch& branch) {
    while (!branch.todo.empty()) {
      const Formula formula = branch.todo.back();
      branch.todo.pop_back();
      if (branch.assumed.contains(!formula)) return false;
      if (branch.assumed.insert(formula).second && !unfold(branch, formula)) return false;
    }
    return true;
  }

  /// Leaves the case that the formula holds to a branch of its own. Tells whether this branch
  /// still needs another way, which it does not if the formula is known to hold.
  bool fork(const Branch& branch, Formula formula) {
    if (branch.assumed.contains(formula)) return false;
    if (!branch.assumed.contains(!formula)) branches_.emplace_back(branch).todo.push_back(formula);
    return true;
  }

  bool unfold(Branch& branch, Formula formula) {
    const Formula left = formulas_[formula].left;
    const Formula right = formulas_[formula].right;
    switch (formulas_[formula].op) {
      case Operator::And:
        branch.todo.insert(branch.todo.end(), {left, right});
        // Before the other operand forks, which would multiply a branch that is lost already.
        return !branch.assumed.contains(!left);
      case Operator::Or:
        if (!branch.assumed.contains(right) && fork(branch, left)) branch.todo.push_back(right);
        return true;
      case Operator::Until:
        if (!fork(branch, right)) return true;
        branch.todo.push_back(left);
        branch.legacy.due.insert(formula);
        branch.legacy.postponed.insert(formula);
        return true;
      case Operator::Release:
        branch.todo.push_back(right);
        if (fork(branch, left)) branch.legacy.due.insert(formula);
        return true;
      case Operator::Previous:
        return memory_.contains(right);
      case Operator::WeakPrevious:
        return !memory_.contains(!right);
      case Operator::Since:
        if (!fork(branch, right)) return true;
        branch.todo.push_back(left);
        return memory_.contains(formula);
      case Operator::Triggered:
        branch.todo.push_back(right);
        if (memory_.contains(!formula)) branch.todo.push_back(left);
        return true;
      default:  // Next. State formulas are decided by the letter, and never unfolded.
        branch.legacy.due.insert(right);
        return true;
    }
  }

  const Formulas& formulas_;
  const std::set<Formula>& remembered_;
  const std::set<Formula>& memory_;
  std::vector<Branch> branches_;
};

Tableau::Tableau(const Formulas& formulas, Formula goal) : formulas_(formulas) {
  std::set<Formula> seen;
  collect(goal, seen);
  intern({.due = {goal}});
}

void Tableau::collect(Formula formula, std::set<Formula>& seen) {
  formula = without_sign(formula);
  if (!seen.insert(formula).second) return;
  const Formulas::Node node = formulas_[formula];
  if (node.is_state_formula) return leaves_.push_back(formula);
  if (node.op == Operator::Previous) remembered_.insert(without_sign(node.right));
  if (node.op == Operator::Since) remembered_.insert(formula);
  collect(node.left, seen);
  collect(node.right, seen);
}

Tableau::State Tableau::intern(Legacy legacy) {
  const auto [place, is_new] = known_.try_emplace(std::move(legacy), states_.size());
  if (is_new) states_.push_back(&place->first);
  return place->second;
}

const std::vector<Tableau::State>& Tableau::successors(State state, Letter letter) {
  const auto [place, is_new] = successors_.try_emplace((std::uint64_t{state} << 32U) + letter);
  if (is_new) {
    for (const Legacy& legacy : Expansion(*this, *states_[state], letters_[letter]).run()) {
      place->second.push_back(intern(legacy));
    }
  }
  return place->second;
}

std::set<Formula> Tableau::eventualities() const {
  std::set<Formula> all;
  for (const Legacy* state : states_) all.insert(state->postponed.begin(), state->postponed.end());
  return all;
}

}  // namespace asmc::rt::verify
