// The evaluator's quantifiers, comprehensions, `forall` and `choose`.
#include <asmc/collections.h>

#include <algorithm>
#include <deque>
#include <utility>

#include "tools/verify/symbolic/evaluator.h"

namespace asmc::rt::verify::symbolic {
namespace {

constexpr std::size_t kMostCollections = 1U << 12U;

/// One more where the set says.
Cases counted_on(const Cases& counts, const Set& set) {
  Cases result;
  result.add(counts, !set);
  for (const auto& [count, where] : counts) {
    result.add(Value::integer(count.integer() + 1), where & set);
  }
  return result;
}

}  // namespace

void Evaluator::bind(Nodes ranges, const Scope* scope, const Set& path, const Set& present,
                     const VisitBinding& visit) {
  if (ranges.empty()) return visit(scope, present);
  for (const auto& [list, set] : evaluate(children(ranges[0])[0], scope, path & present)) {
    if (!meet(path, present & set)) continue;
    for (const Value& member : items(list)) {
      const Scope inner{scope, ranges[0].operand, Cases(member)};
      bind(ranges.subspan(1), &inner, path, present & set, visit);
    }
  }
}

Cases Evaluator::query(const Node& node, const Scope* scope, const Set& path) {
  const auto count = std::ranges::count(children(node), OutlineKind::Range, &Node::kind);
  const Nodes ranges = children(node).first(count);
  const Nodes parts = children(node).subspan(count);
  if (node.kind == OutlineKind::Exists || node.kind == OutlineKind::Every) {
    return quantify(ranges, parts[0], node.kind == OutlineKind::Exists, scope, path);
  }
  if (node.kind == OutlineKind::Choose) return choose(ranges, parts, scope, path);
  if (node.kind == OutlineKind::Collect || node.kind == OutlineKind::Count) {
    return collect(node, ranges, parts, scope, path);
  }
  const bool folds = node.kind == OutlineKind::Fold;
  const bool needs_any = !folds && (parts[2].kind != OutlineKind::Par || parts[2].children > 0);
  Cases total = folds ? find(scope, node.operand).value : Cases();
  Set any;
  bind(ranges, scope, path, everything(), [&](const Scope* bound, const Set& present) {
    const Set meets = present & decide(parts[0], bound, path & present).holds;
    const Scope with_total{bound, node.operand, total};
    Cases next;
    next.add(evaluate(parts[1], folds ? &with_total : bound, path & meets), meets);
    if (folds) total = next.over(total);
    if (needs_any) any |= meets;
  });
  if (needs_any) evaluate(parts[2], scope, path - any);
  return total;
}

// The search stops at the first binding that decides it, and so meets no later failure.
Cases Evaluator::quantify(Nodes ranges, const Node& guard, bool is_sought, const Scope* scope,
                          const Set& path) {
  Set found;
  Set open = path;
  bind(ranges, scope, open, everything(), [&](const Scope* bound, const Set& present) {
    const auto [holds, is_false] = decide(guard, bound, open & present);
    const Set decisive = present & (is_sought ? holds : is_false);
    found |= decisive;
    open -= decisive;
  });
  Cases result;
  result.add(Word::boolean(is_sought), found);
  result.add(Word::boolean(!is_sought), !found);
  return result;
}

// An unknown picks a binding. Where that is no candidate, the first candidate is taken instead.
Cases Evaluator::choose(Nodes ranges, Nodes parts, const Scope* scope, const Set& path) {
  struct Candidate {
    Set meets;
    std::vector<Cases> values;
    Set is_picked;
  };
  std::vector<Candidate> candidates;
  bind(ranges, scope, path, everything(), [&](const Scope* bound, const Set& present) {
    const Set meets = present & decide(parts[0], bound, path & present).holds;
    if (!meet(path, meets)) return;
    std::vector<Cases>& values = candidates.emplace_back(Candidate{meets}).values;
    for (const Node& range : ranges) values.push_back(find(bound, range.operand).value);
  });
  if (candidates.empty()) return evaluate(parts[2], scope, path);
  if (updates_ == nullptr) {
    lapse(path, {"it cannot follow a choice within a property"});
    return {};
  }

  const Cases picks = world_.read(world_.choice(choices_++, candidates.size()));
  Set is_valid;
  for (std::int64_t index = 0; Candidate & candidate : candidates) {
    candidate.is_picked = candidate.meets & picks.where(Word::small(index++));
    is_valid |= candidate.is_picked;
  }
  std::deque<Scope> scopes;
  for (const Node& range : ranges) {
    scopes.push_back({scopes.empty() ? scope : &scopes.back(), range.operand});
  }
  Set any;
  for (const auto& [meets, values, is_picked] : candidates) {
    const Set taken = is_picked | (meets - any - is_valid);
    any |= meets;
    for (std::size_t at = 0; at < scopes.size(); ++at) scopes[at].value.add(values[at], taken);
  }
  Cases result;
  result.add(evaluate(parts[1], scopes.empty() ? scope : &scopes.back(), path & any), any);
  result.add(evaluate(parts[2], scope, path - any), !any);
  return result;
}

Cases Evaluator::collect(const Node& node, Nodes ranges, Nodes parts, const Scope* scope,
                         const Set& path) {
  std::vector<Cases> found;
  bind(ranges, scope, path, everything(), [&](const Scope* bound, const Set& present) {
    const Set meets = present & decide(parts[0], bound, path & present).holds;
    Cases item;
    item.add(evaluate(parts[1], bound, path & meets), meets);
    found.push_back(std::move(item));
  });
  const auto kind = static_cast<Kind>(node.operand);
  if (node.kind == OutlineKind::Count) {
    Cases count(Value::integer(0));
    Cases distinct;
    for (const Cases& item : found) {
      if (kind == Kind::Set) distinct.add(item, everything());
      if (kind != Kind::Set) count = counted_on(count, item.anywhere());
    }
    for (const auto& [item, set] : distinct) count = counted_on(count, set);
    return count;
  }
  Cases lists(make_collection(Kind::List, {}));
  for (Cases& item : found) {
    Cases longer;
    longer.add(lists, !item.anywhere());
    const Cases operands[] = {std::move(lists), std::move(item)};
    combine(operands, path,
            [&](Items both, const Set& set) { longer.add(list_append(both[0], both[1]), set); });
    lists = std::move(longer);
    if (lists.size() <= kMostCollections) continue;
    lapse(path, {"a comprehension has too many values"});
    return {};
  }
  Cases collections;
  for (const auto& [list, set] : lists) collections.add(convert_collection(kind, list), set);
  return collections;
}

}  // namespace asmc::rt::verify::symbolic
