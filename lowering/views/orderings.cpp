#include "lowering/views/orderings.h"

#include <algorithm>
#include <utility>

#include "llvm/ADT/STLExtras.h"

namespace asmc::views {
namespace {

using Kind = Condition::Kind;

/// The runtime's `kWidestOrder`.
constexpr std::size_t kMostPairs = 4;

/// One outcome for each pair of operands, and whether the conjunction then holds.
struct Case {
  std::vector<Outcomes> outcomes;
  bool holds = false;
};

class Table {
 public:
  Table(llvm::ArrayRef<const Condition*> conjuncts, VariableId member)
      : conjuncts_(conjuncts), member_(member) {
    for (const Condition* conjunct : conjuncts) add_pairs(*conjunct);
    if (pairs_.size() <= kMostPairs) add_cases({});
  }

  std::optional<Ordering> ordering() {
    Ordering found;
    for (std::size_t pair = 0; pair != pairs_.size() && tie() == Tie::Unknown;) {
      const std::optional<NumberSort> sort = pairs_[pair].sort;
      const bool is_descending = decides(pair, kAbove);
      if (!sort || (!is_descending && !decides(pair, kBelow))) {
        ++pair;
        continue;
      }
      found.parts.push_back({pairs_[pair].of_member, pairs_[pair].probe, *sort, is_descending});
      std::erase_if(cases_, [&](const Case& each) { return each.outcomes[pair] != kSame; });
      pair = 0;
    }
    found.tie = tie();
    return found.parts.empty() ? std::nullopt : std::optional(std::move(found));
  }

 private:
  std::size_t index_of(const Comparison& comparison) const {
    const auto found = std::ranges::find_if(pairs_, [&](const Comparison& pair) {
      return are_alike(pair.of_member, comparison.of_member) &&
             are_alike(pair.probe, comparison.probe);
    });
    return static_cast<std::size_t>(found - pairs_.begin());
  }

  void add_pairs(const Condition& condition) {
    for (const Condition& part : condition.parts) add_pairs(part);
    if (condition.kind != Kind::Comparison) return;
    const std::size_t index = index_of(condition.comparison);
    if (index == pairs_.size()) pairs_.push_back(condition.comparison);
    if (!pairs_[index].sort) pairs_[index].sort = condition.comparison.sort;
  }

  // If the member is the probe, then what is computed from each in the same way is the same too.
  bool is_possible(const std::vector<Outcomes>& outcomes) const {
    for (const auto [identity, outcome] : llvm::zip(pairs_, outcomes)) {
      if (outcome != kSame || !is_variable(identity.of_member, member_)) continue;
      for (const auto [pair, its_outcome] : llvm::zip(pairs_, outcomes)) {
        if (its_outcome != kSame &&
            are_alike(substituted(pair.of_member, member_, identity.probe), pair.probe)) {
          return false;
        }
      }
    }
    return true;
  }

  bool holds(const Condition& condition, const std::vector<Outcomes>& outcomes) const {
    const auto part_holds = [&](const Condition& part) { return holds(part, outcomes); };
    if (condition.kind == Kind::All) return llvm::all_of(condition.parts, part_holds);
    if (condition.kind == Kind::Any) return llvm::any_of(condition.parts, part_holds);
    return (condition.comparison.outcomes & outcomes[index_of(condition.comparison)]) != 0;
  }

  void add_cases(std::vector<Outcomes> outcomes) {
    if (outcomes.size() != pairs_.size()) {
      outcomes.emplace_back();
      for (const Outcomes outcome : {kBelow, kSame, kAbove}) {
        outcomes.back() = outcome;
        add_cases(outcomes);
      }
    } else if (is_possible(outcomes)) {
      const bool all_hold = llvm::all_of(
          conjuncts_, [&](const Condition* conjunct) { return holds(*conjunct, outcomes); });
      cases_.push_back({std::move(outcomes), all_hold});
    }
  }

  /// Whether the pair differs in some case, and each such case holds just if it has the outcome.
  bool decides(std::size_t pair, Outcomes wanted) const {
    const auto differs = [&](const Case& each) { return each.outcomes[pair] != kSame; };
    return llvm::any_of(cases_, differs) && llvm::all_of(cases_, [&](const Case& each) {
             return !differs(each) || each.holds == (each.outcomes[pair] == wanted);
           });
  }

  Tie tie() const {
    if (std::ranges::none_of(cases_, &Case::holds)) return Tie::False;
    return std::ranges::all_of(cases_, &Case::holds) ? Tie::True : Tie::Unknown;
  }

  llvm::ArrayRef<const Condition*> conjuncts_;
  VariableId member_;
  std::vector<Comparison> pairs_;
  /// Those in which the parts found so far are all the same.
  std::vector<Case> cases_;
};

}  // namespace

bool only_compares(const Condition& condition) {
  return condition.kind == Kind::Comparison ||
         (!condition.parts.empty() && std::ranges::all_of(condition.parts, only_compares));
}

std::optional<Ordering> ordering_of(llvm::ArrayRef<const Condition*> conjuncts, VariableId member) {
  return Table(conjuncts, member).ordering();
}

}  // namespace asmc::views
