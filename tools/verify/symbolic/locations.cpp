// The evaluator's reads and updates.
#include <algorithm>
#include <utility>

#include "tools/verify/symbolic/evaluator.h"

namespace asmc::rt::verify::symbolic {

Cases Evaluator::read(const Node& node, const Scope* scope, const Set& path) {
  Cases result;
  combine(evaluate_all(children(node), scope, path), path, [&](Items arguments, const Set& set) {
    if (!meet(path, set)) return;
    Cases value;
    try {
      value = world_.read(node.operand, arguments);
    } catch (const Refusal& refusal) {
      return lapse(path & set, {refusal.what()});
    }
    const bool may_be_written = !is_input(world_.engine().model().functions[node.operand]);
    for (const UpdateSet* applied : applied_) {
      if (!may_be_written) break;
      const auto written = applied->find(&world_.locate(node.operand, arguments));
      if (written != applied->end()) value = written->second.over(value);
    }
    result.add(value, set);
  });
  return result;
}

void Evaluator::update(const Node& place, const Scope* scope, const Cases& value, const Set& path) {
  if (is_empty(path)) return;
  const Nodes parts = children(place);
  switch (place.kind) {
    case OutlineKind::Read:
      return combine(evaluate_all(parts, scope, path), path, [&](Items arguments, const Set& set) {
        if (meet(path, set)) write(place.operand, arguments, value, path & set);
      });
    case OutlineKind::Let: {
      const Scope inner{scope, place.operand, evaluate(parts[0], scope, path)};
      return update(parts[1], &inner, value, path);
    }
    case OutlineKind::If: {
      const auto [holds, is_false] = decide(parts[0], scope, path);
      update(parts[1], scope, value, path & holds);
      return update(parts[2], scope, value, path & is_false);
    }
    case OutlineKind::Variable:
      if (const Scope& bound = find(scope, place.operand); bound.argument != nullptr) {
        return update(*bound.argument, bound.caller, value, path);
      }
      [[fallthrough]];
    default:
      lapse(path, {"it cannot tell which location is updated"});
  }
}

void Evaluator::write(std::uint32_t function, Items arguments, const Cases& value,
                      const Set& path) {
  const ModelInfo& model = world_.engine().model();
  const FunctionInfo& info = model.functions[function];
  const bool wakes_agent = function == model.scheduling.program && arguments[0] != world_.agent();
  if ((info.role != Role::Controlled && info.role != Role::Out) || wakes_agent || !updates_) {
    return lapse(path, {std::string("it cannot follow an update of ") + info.name});
  }
  const OutlineRoot* check = std::ranges::find(outline_.checks, function, &OutlineRoot::key);
  if (check != outline_.checks.end()) {
    std::vector<Value> all(arguments.begin(), arguments.end());
    all.emplace_back();
    for (const auto& [each, set] : value) {
      all.back() = each;
      call(outline_.nodes[check->node], items_of(all), {}, nullptr, path & set);
    }
  }
  Unknown& location = world_.locate(function, arguments);
  world_.note_update(location);
  (*updates_)[&location].add(value, path);
}

// Nothing that the outline has can drop an update, so any clash fails the step.
UpdateSet Evaluator::updates_of(const std::function<void()>& rule) {
  UpdateSet updates;
  UpdateSet* outer = std::exchange(updates_, &updates);
  rule();
  updates_ = outer;
  for (const auto& [location, values] : updates) {
    Set written;
    for (const auto& [value, set] : values) {
      fail(written & set);
      written |= set;
    }
  }
  return updates;
}

void Evaluator::sequence(Nodes rules, const Scope* scope, const Set& path) {
  if (updates_ == nullptr) return lapse(path, {"it cannot follow a rule within a property"});
  UpdateSet applied;
  applied_.push_back(&applied);
  for (const Node& rule : rules) {
    for (const auto& [location, values] : updates_of([&] { evaluate(rule, scope, path); })) {
      applied[location] = values.over(applied[location]);
    }
  }
  applied_.pop_back();
  for (const auto& [location, values] : applied) (*updates_)[location].add(values, everything());
}

}  // namespace asmc::rt::verify::symbolic
