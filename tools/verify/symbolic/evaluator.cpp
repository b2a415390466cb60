#include "tools/verify/symbolic/evaluator.h"

#include <asmc/collections.h>

#include <algorithm>
#include <deque>
#include <stdexcept>
#include <utility>

namespace asmc::rt::verify::symbolic {
namespace {

constexpr std::size_t kMostCombinations = 1U << 17U;
constexpr std::size_t kDeepestNode = 2000;
constexpr std::uint64_t kMostWork = 1U << 24U;

Cases truth(const Set& holds, const Set& is_false) {
  Cases cases;
  cases.add(kTrue, holds);
  cases.add(kFalse, is_false);
  return cases;
}

Cases equal(const Cases& left, const Cases& right) {
  Set same;
  for (const auto& [value, set] : left) same |= set & right.where(value);
  return truth(same, !same);
}

}  // namespace

Evaluator::Evaluator(World& world, Effects& effects)
    : world_(world),
      effects_(effects),
      outline_(*world.engine().model().outline),
      constants_(world.engine().machine().call(outline_.constants, {})) {}

Cases Evaluator::term(Entry entry, Items arguments, const Set& path) {
  const OutlineRoot* root = std::ranges::find(outline_.terms, entry, &OutlineRoot::key);
  if (root == outline_.terms.end()) throw Surrender{"a term of a property has no outline"};
  return call(outline_.nodes[root->node], arguments, {}, nullptr, path);
}

Evaluator::Step Evaluator::step(const Set& path) {
  const Node& rule = outline_.nodes[outline_.step];
  const std::optional<Value>& agent = world_.agent();
  if (!agent) return {updates_of([&] { call(rule, {}, {}, nullptr, path); }), path};
  const Cases programs = world_.read(world_.engine().model().scheduling.program, {&*agent, 1});
  const auto move = [&] {
    for (const auto& [program, set] : programs) {
      const Value arguments[] = {*agent, program};
      if (!program.is_undef()) call(rule, arguments, {}, nullptr, path & set);
    }
  };
  return {updates_of(move), path - programs.where(kUndef)};
}

Evaluator::Nodes Evaluator::children(const Node& node) const {
  return {outline_.nodes.begin() + node.first_child, node.children};
}

void Evaluator::fail(const Set& set) {
  if (!is_empty(set)) effects_.failures.push_back(set);
}

void Evaluator::lapse(const Set& set, Surrender surrender) {
  if (!is_empty(set)) effects_.lapses.push_back({set, std::move(surrender)});
}

Cases Evaluator::evaluate(const Node& node, const Scope* scope, const Set& path) {
  if (is_empty(path)) return {};
  if (++work_ > kMostWork || depth_ == kDeepestNode) throw Surrender{"a step takes too much work"};
  ++depth_;
  Cases result = dispatch(node, scope, path);
  --depth_;
  return result;
}

std::vector<Cases> Evaluator::evaluate_all(Nodes nodes, const Scope* scope, const Set& path) {
  std::vector<Cases> values;
  for (const Node& node : nodes) values.push_back(evaluate(node, scope, path));
  return values;
}

const Evaluator::Scope& Evaluator::find(const Scope* scope, std::uint32_t variable) {
  while (scope != nullptr && scope->variable != variable) scope = scope->outer;
  if (scope == nullptr) throw std::logic_error("a variable is not bound; this is a bug in asmc");
  return *scope;
}

Cases Evaluator::dispatch(const Node& node, const Scope* scope, const Set& path) {
  const Nodes parts = children(node);
  switch (node.kind) {
    case OutlineKind::Foreign:
      lapse(path, {"it cannot follow this construct", node.operand});
      return {};
    case OutlineKind::Constant:
      return Cases(items(constants_)[node.operand]);
    case OutlineKind::Variable: {
      const Scope& bound = find(scope, node.operand);
      return bound.argument ? evaluate(*bound.argument, bound.caller, path) : bound.value;
    }
    case OutlineKind::Dynamic:
      return dynamic_.try_emplace(node.operand, kUndef).first->second;
    case OutlineKind::Let: {
      const Scope inner{scope, node.operand, evaluate(parts[0], scope, path)};
      return evaluate(parts[1], &inner, path);
    }
    case OutlineKind::LetDynamic: {
      Cases& bound = dynamic_.try_emplace(node.operand, kUndef).first->second;
      Cases outer = std::exchange(bound, evaluate(parts[0], scope, path));
      Cases result = evaluate(parts[1], scope, path);
      bound = std::move(outer);
      return result;
    }
    case OutlineKind::Read:
      return read(node, scope, path);
    case OutlineKind::Equal: {
      const std::vector<Cases> operands = evaluate_all(parts, scope, path);
      return equal(operands[0], operands[1]);
    }
    case OutlineKind::Compute:
      return compute(node.operand, evaluate_all(parts, scope, path), path);
    case OutlineKind::Connect:
      return connect(node, scope, path);
    case OutlineKind::If:
      return branch(node, scope, path);
    case OutlineKind::Call:
      return call(outline_.nodes[node.operand], {}, parts, scope, path);
    case OutlineKind::Par:
      return parts.empty() ? Cases() : evaluate_all(parts, scope, path).back();
    case OutlineKind::Fail:
      fail(path);
      return {};
    case OutlineKind::Seq:
      sequence(parts, scope, path);
      return {};
    case OutlineKind::Update:
      update(parts[0], scope, evaluate(parts[1], scope, path), path);
      return {};
    case OutlineKind::Invoke:
      invoke(node, scope, path);
      return {};
    case OutlineKind::Cover:
      effects_.covered.emplace(node.operand, path);
      return {};
    default:
      return query(node, scope, path);
  }
}

void Evaluator::combine(std::span<const Cases> operands, const Set& path, const Visit& visit) {
  std::size_t count = 1;
  for (const Cases& operand : operands) count = std::min(count * operand.size(), kMostCombinations);
  if (count == kMostCombinations) return lapse(path, {"a term has too many values"});
  work_ += count;
  std::vector<Value> values(operands.size());
  const std::function<void(std::size_t, const Set&)> extend = [&](std::size_t at, const Set& set) {
    if (is_empty(set)) return;
    if (at == operands.size()) return visit(items_of(values), set);
    for (const auto& [value, where] : operands[at]) {
      values[at] = value;
      extend(at + 1, set & where);
    }
  };
  extend(0, everything());
}

Cases Evaluator::compute(Entry entry, std::span<const Cases> operands, const Set& path) {
  Cases results;
  combine(operands, path, [&](Items values, const Set& set) {
    if (const std::optional<Value> result = world_.engine().evaluate(entry, values)) {
      results.add(*result, set);
    } else {
      fail(path & set);
    }
  });
  return results;
}

Cases Evaluator::connect(const Node& node, const Scope* scope, const Set& path) {
  const Nodes parts = children(node);
  const Cases left = evaluate(parts[0], scope, path);
  const Set decided = left.where(items(constants_)[parts[2].operand]);
  Cases operands[2];
  operands[0].add(left, !decided);
  operands[1] = evaluate(parts[1], scope, path - decided);
  Cases result = compute(node.operand, operands, path);
  result.add(items(constants_)[parts[3].operand], decided);
  return result;
}

Evaluator::Verdict Evaluator::decide(const Node& guard, const Scope* scope, const Set& path) {
  const Cases cases = evaluate(guard, scope, path);
  for (const auto& [value, set] : cases) {
    if (!value.word().is_bool()) fail(path & set);
  }
  return {cases.where(kTrue), cases.where(kFalse)};
}

Cases Evaluator::branch(const Node& node, const Scope* scope, const Set& path) {
  const Nodes parts = children(node);
  const auto [holds, is_false] = decide(parts[0], scope, path);
  Cases result;
  result.add(evaluate(parts[1], scope, path & holds), holds);
  result.add(evaluate(parts[2], scope, path & is_false), is_false);
  return result;
}

void Evaluator::enter(const Node& routine, Items values, Nodes arguments, const Scope* caller,
                      const Set& path,
                      const std::function<void(const Node&, const Scope*)>& use_body) {
  const Nodes parts = children(routine);
  std::deque<Scope> scopes;
  const Scope* inner = nullptr;
  for (std::size_t index = 0; index + 1 < parts.size(); ++index) {
    Scope& bound = scopes.emplace_back(Scope{inner, parts[index].operand});
    inner = &bound;
    if (index < values.size()) {
      bound.value = Cases(values[index]);
    } else if (parts[index].kind == OutlineKind::NameParameter) {
      bound.argument = &arguments[index - values.size()];
      bound.caller = caller;
    } else {
      bound.value = evaluate(arguments[index - values.size()], caller, path);
    }
  }
  use_body(parts.back(), inner);
}

Cases Evaluator::call(const Node& routine, Items values, Nodes arguments, const Scope* caller,
                      const Set& path) {
  Cases result;
  enter(routine, values, arguments, caller, path,
        [&](const Node& body, const Scope* inner) { result = evaluate(body, inner, path); });
  return result;
}

void Evaluator::invoke(const Node& node, const Scope* scope, const Set& path) {
  const Nodes arguments = children(node).subspan(1);
  for (const auto& each : evaluate(children(node)[0], scope, path)) {
    const Value& callee = each.first;
    const Items parts = callee.kind() == Kind::Closure ? flat_items(callee) : Items(&callee, 1);
    const auto fits = [&](const OutlineRoot& rule) {
      return parts[0] == Word::code(rule.key) &&
             outline_.nodes[rule.node].children == parts.size() + arguments.size();
    };
    const OutlineRoot* rule = std::ranges::find_if(outline_.rules, fits);
    if (rule == outline_.rules.end()) {
      fail(path & each.second);
    } else {
      call(outline_.nodes[rule->node], {parts.begin() + 1, parts.size() - 1}, arguments, scope,
           path & each.second);
    }
  }
}

}  // namespace asmc::rt::verify::symbolic
