#include "lowering/views/comprehensions.h"

#include <utility>

namespace asmc::views {
namespace {

std::optional<ValueKind> kind_made_by(const Operation* operation) {
  if (operation == &op::kMakeList || operation == &op::kToList) return ValueKind::List;
  if (operation == &op::kMakeBag || operation == &op::kToBag) return ValueKind::Bag;
  if (operation == &op::kMakeSet || operation == &op::kToSet || operation == &op::kIntRange) {
    return ValueKind::Set;
  }
  return operation == &op::kNumberRange ? std::optional(ValueKind::Range) : std::nullopt;
}

void become(Comprehension& comprehension, ValueKind kind) {
  comprehension.kind = kind;
  comprehension.drops_duplicates |= kind == ValueKind::Set && !comprehension.lists_members();
}

void bind_first(const Node& let, Filtered& filtered) {
  filtered.bindings.emplace(filtered.bindings.begin(), let.variables[0], let.children[0]);
}

}  // namespace

std::optional<ValueKind> Comprehensions::kind_of(const Node& term, Kinds& known) {
  switch (term.kind) {
    case NodeKind::Members:
      return ValueKind::Set;
    case NodeKind::Query:
      return kind_made_by(term.get<Query>().collection);
    case NodeKind::Variable: {
      const auto found = known.find(term.get<VariableId>());
      return found == known.end() ? std::nullopt : std::optional(found->second);
    }
    case NodeKind::Operate:
      if (!term.is(op::coreasm::kKeepKind)) return kind_made_by(term.get<const Operation*>());
      if (const auto kind = kind_of(term.children[0], known); kind != ValueKind::Range) return kind;
      return ValueKind::List;
    case NodeKind::Call: {
      const auto [found, is_new] = kinds_of_routines_.try_emplace(term.get<RoutineId>());
      Kinds own;
      if (is_new) found->second = kind_of(terms_.model.routines[found->first].body, own);
      return found->second;
    }
    case NodeKind::Let:
      if (terms_.model.variables[term.variables[0]].binding != Binding::Value) return std::nullopt;
      if (const auto kind = kind_of(term.children[0], known)) known[term.variables[0]] = *kind;
      return kind_of(term.children[1], known);
    case NodeKind::If: {
      const std::optional<bool> outcome = outcome_of(term.children[0], known);
      return outcome ? kind_of(term.children[*outcome ? 1 : 2], known) : std::nullopt;
    }
    default:
      return std::nullopt;
  }
}

std::optional<bool> Comprehensions::outcome_of(const Node& test, Kinds& known) {
  const bool asks_kind =
      test.is(op::kHasKind) || (test.is(op::kEqual) && is_literal(test.children[1], Undef{}));
  if (!asks_kind || test.children[0].kind != NodeKind::Variable) return std::nullopt;
  const std::optional<ValueKind> kind = kind_of(test.children[0], known);
  if (!kind) return std::nullopt;
  return test.is(op::kHasKind) &&
         (std::get<std::int64_t>(test.children[1].get<Constant>()) & kind_mask(*kind)) != 0;
}

std::optional<Node> Comprehensions::without_let(const Node& let) {
  Kinds known;
  const std::optional<ValueKind> kind = kind_of(let.children[0], known);
  if (!kind) return std::nullopt;
  known = {{let.variables[0], *kind}};
  Node body = let.children[1];
  rewrite_nodes(body, [&](Node& node) {
    if (node.kind != NodeKind::If) return;
    if (const std::optional<bool> outcome = outcome_of(node.children[0], known)) {
      node = Node(std::move(node.children[*outcome ? 1 : 2]));
    }
  });
  // It must still be evaluated, and so be what the rest is about.
  const Node* operand = &body;
  while (operand->kind != NodeKind::Variable && !operand->children.empty()) {
    const bool looks_further =
        operand->is(op::coreasm::kMemberOf) ||
        (operand->kind == NodeKind::Let && !mentions(operand->children[0], let.variables[0]));
    operand = &operand->children[looks_further ? 1 : 0];
    if (operand->kind == NodeKind::If) return std::nullopt;
  }
  if (!is_variable(*operand, let.variables[0])) return std::nullopt;
  return substituted(std::move(body), let.variables[0], let.children[0]);
}

std::optional<Filtered> Comprehensions::filtered(VariableId member, const Node& range, Node guard,
                                                 Span span) {
  if (std::optional<Domain> domain = domain_of(range, terms_)) {
    return Filtered{{}, member, std::move(*domain), std::move(guard), span};
  }
  std::optional<Comprehension> inner = comprehension(range);
  if (!inner || !inner->lists_members()) return std::nullopt;
  Filtered merged = std::move(inner->filtered);
  const Build build{span};
  merged.guard = build.both(substituted(merged.guard, merged.member, build.variable(member)),
                            std::move(guard));
  merged.member = member;
  merged.merged.push_back(std::exchange(merged.span, span));
  return merged;
}

std::optional<Comprehension> Comprehensions::comprehension(const Node& term) {
  Kinds known;
  if (!terms_.is_small(term) || !kind_of(term, known)) return std::nullopt;
  if (term.kind == NodeKind::Call) {
    const std::optional<Node> body = terms_.unfolded(term);
    return body ? comprehension(*body) : std::nullopt;
  }
  if (term.kind == NodeKind::Let) {
    if (const std::optional<Node> body = without_let(term)) return comprehension(*body);
    std::optional<Comprehension> found = comprehension(term.children[1]);
    if (found) bind_first(term, found->filtered);
    return found;
  }
  if (term.kind == NodeKind::Operate) return converted(term);
  if (!term.is(QueryKind::Collect) || term.variables.size() != 1) return std::nullopt;
  std::optional<Filtered> members =
      filtered(term.variables[0], term.children[0], term.guard(), term.span);
  if (!members) return std::nullopt;
  Comprehension found{std::move(*members), term.body()};
  become(found, kind_of(term, known).value_or(ValueKind::List));
  return found;
}

std::optional<Comprehension> Comprehensions::converted(const Node& term) {
  const bool maps = term.is(op::coreasm::kKeepKind) && term.children[1].is(QueryKind::Collect) &&
                    are_alike(term.children[0], term.children[1].children[0]);
  if (!maps && !is_any_of(term, {&op::kToList, &op::kToSet, &op::kToBag})) return std::nullopt;
  std::optional<Comprehension> found = comprehension(term.children.back());
  Kinds known;
  if (found) become(*found, kind_of(term, known).value_or(ValueKind::List));
  return found;
}

std::optional<Aggregate> Comprehensions::aggregate(const Node& term) {
  if (term.kind == NodeKind::Operate) return aggregate_of_operation(term);
  const bool is_plain_let = term.kind == NodeKind::Let && terms_.is_small(term) &&
                            terms_.model.variables[term.variables[0]].binding == Binding::Value;
  if (!is_plain_let) return std::nullopt;
  if (is_literal(term.children[0], std::int64_t{0}) && term.children[1].is(QueryKind::Fold) &&
      term.children[1].get<Query>().accumulator == term.variables[0]) {
    return sum_in_order(term.children[1]);
  }
  const std::optional<Node> body = without_let(term);
  return body ? aggregate_in_let(*body) : std::nullopt;
}

std::optional<Aggregate> Comprehensions::aggregate_in_let(const Node& let) {
  std::optional<Aggregate> found = aggregate(let);
  if (found || let.kind != NodeKind::Let ||
      terms_.model.variables[let.variables[0]].binding != Binding::Value) {
    return found;
  }
  found = aggregate_in_let(let.children[1]);
  if (found) bind_first(let, found->of.filtered);
  return found;
}

std::optional<Aggregate> Comprehensions::aggregate_of_operation(const Node& term) {
  namespace coreasm = op::coreasm;
  const auto of = [&](AggregateKind kind, std::size_t operand) -> std::optional<Aggregate> {
    std::optional<Comprehension> found = comprehension(term.children[operand]);
    if (!found) return std::nullopt;
    return Aggregate{kind, std::move(*found), term.get<const Operation*>(),
                     kind == AggregateKind::Contains ? term.children[1 - operand] : Node()};
  };
  if (term.is(op::kItemCount)) return of(AggregateKind::Size, 0);
  if (term.is(coreasm::kSetCardinality)) {
    std::optional<Aggregate> size = of(AggregateKind::Size, 0);
    return size && size->of.kind == ValueKind::Set ? size : std::nullopt;
  }
  if (is_any_of(term, {&op::asmetal::kIntSum, &op::asmetal::kRealSum, &coreasm::kExactSum})) {
    return of(AggregateKind::Sum, 0);
  }
  if (term.is(coreasm::kLeast)) return of(AggregateKind::Least, 0);
  if (term.is(coreasm::kGreatest)) return of(AggregateKind::Greatest, 0);
  if (term.is(op::kContains)) return of(AggregateKind::Contains, 0);
  if (term.is(coreasm::kMemberOf)) return of(AggregateKind::Contains, 1);
  if (!term.is(op::kEqual)) return std::nullopt;
  std::optional<Aggregate> found = emptiness(term.children[0], term.children[1]);
  return found ? found : emptiness(term.children[1], term.children[0]);
}

std::optional<Aggregate> Comprehensions::emptiness(const Node& collection, const Node& nothing) {
  if (is_literal(nothing, std::int64_t{0})) {
    std::optional<Aggregate> size = aggregate(collection);
    if (!size || size->kind != AggregateKind::Size) return std::nullopt;
    size->kind = AggregateKind::IsEmpty;
    return size;
  }
  if (nothing.kind != NodeKind::Operate || !nothing.children.empty()) return std::nullopt;
  std::optional<Comprehension> found = comprehension(collection);
  if (!found || found->kind != kind_made_by(nothing.get<const Operation*>())) return std::nullopt;
  return Aggregate{AggregateKind::IsEmpty, std::move(*found)};
}

std::optional<Aggregate> Comprehensions::sum_in_order(const Node& fold) {
  const VariableId so_far = fold.get<Query>().accumulator;
  const Node& next = fold.body();
  if (fold.variables.size() != 1 || !next.is(op::coreasm::kAddToSum) ||
      !is_variable(next.children[0], so_far) || mentions(next.children[1], so_far)) {
    return std::nullopt;
  }
  std::optional<Filtered> members =
      filtered(fold.variables[0], fold.children[0], fold.guard(), fold.span);
  if (!members) return std::nullopt;
  return Aggregate{
      AggregateKind::Sum, {std::move(*members), next.children[1]}, &op::coreasm::kExactSum};
}

}  // namespace asmc::views
