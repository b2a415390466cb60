#include "lowering/timing/tracer.h"

#include <algorithm>

#include "llvm/ADT/STLExtras.h"
#include "lowering/analysis/operation_shapes.h"
#include "lowering/timing/arithmetic.h"

namespace asmc::loops::timing {
namespace {

using sema::NodeKind;
using sema::QueryKind;

/// Constants get this many rounds to arrive, before bounds that still grow are widened.
constexpr int kExactRounds = 6;
/// Further calls of a routine in a round are taken as one, as if they were recursive.
constexpr std::size_t kMostCallsApart = 256;

std::int64_t nanoseconds_in(sema::Source source) {
  constexpr std::int64_t kSecond = 1'000'000'000;
  switch (source) {
    case sema::Source::ClockNanoseconds:
      return 1;
    case sema::Source::ClockMilliseconds:
      return kSecond / 1000;
    case sema::Source::ClockSeconds:
      return kSecond;
    case sema::Source::ClockMinutes:
      return 60 * kSecond;
    case sema::Source::ClockHours:
      return 3600 * kSecond;
    default:
      return 0;
  }
}

Estimate anything() { return {.plain = Shape::any()}; }

}  // namespace

std::int64_t unit_of(sema::FunctionId function, const sema::Model& model) {
  using sema::TypeKind;
  const sema::Type& type = model.types[model.functions[function].result];
  const bool has_room =
      !type.members && (type.kind == TypeKind::Integer || type.kind == TypeKind::Natural ||
                        type.kind == TypeKind::Number);
  return has_room ? nanoseconds_in(model.functions[function].source) : 0;
}

Tracer::Tracer(const sema::Model& model, Cells& cells, Stamps stamps)
    : model_(model),
      calls_(model),
      cells_(cells),
      stamps_(std::move(stamps)),
      demands_(model, [&cells](CellId cell) { return cells[cell]; }),
      bound_(model.variables.size()) {}

Demands Tracer::trace() && {
  const Demands none = demands_;
  do {
    demands_ = none;
    made_.clear();
    has_learnt_ = false;
    trace_roots();
    ++round_;
  } while (has_learnt_);
  return std::move(demands_);
}

void Tracer::trace_roots() {
  std::vector<sema::RoutineId> roots;
  for (const auto& rule : {model_.start, model_.step}) {
    if (rule) roots.push_back(*rule);
  }
  for (const sema::Condition& invariant : model_.invariants) roots.push_back(invariant.holds);
  for (const sema::Property& property : model_.properties) {
    llvm::append_range(roots, routines_of(property.formula));
  }
  for (const sema::Type& type : model_.types) {
    if (type.members) roots.push_back(*type.members);
  }
  for (const sema::RoutineId root : roots) {
    demands_.expose(call(root, Arguments(model_.routines[root].parameters.size(), anything())));
  }
  for (auto& [instance, calls] : recursions_) {
    is_initial_ = instance.second;
    learn(calls.result, run(instance.first, calls.arguments));
  }
  is_initial_ = false;
}

void Tracer::learn(Estimate& known, const Estimate& more) {
  const Estimate before = known;
  round_ < kExactRounds ? known.include(more) : known.include_widely(more, model_);
  has_learnt_ = has_learnt_ || known != before;
}

Estimate Tracer::evaluate(const sema::Node& node) {
  const Span outer = demands_.context.span;
  if (node.span.valid()) demands_.context.span = node.span;
  Estimate result = dispatch(node);
  demands_.context.span = outer;
  return result;
}

Tracer::Arguments Tracer::evaluate_all(llvm::ArrayRef<sema::Node> nodes) {
  Arguments values;
  for (const sema::Node& node : nodes) values.push_back(evaluate(node));
  return values;
}

std::vector<Shape> Tracer::expose_all(llvm::ArrayRef<sema::Node> nodes) {
  std::vector<Shape> shapes;
  for (const sema::Node& node : nodes) shapes.push_back(demands_.expose(evaluate(node)));
  return shapes;
}

Estimate Tracer::dispatch(const sema::Node& node) {
  const llvm::ArrayRef<sema::Node> parts = node.children;
  switch (node.kind) {
    case NodeKind::Literal:
      return {.plain = Shape::of(node.get<Constant>())};
    case NodeKind::Variable:
      return variable(node.get<sema::VariableId>());
    case NodeKind::Read:
      return read(node.get<sema::FunctionId>(), expose_all(parts));
    case NodeKind::Entries:
      demands_.expose(read(node.get<sema::FunctionId>(), {Shape::any()}));
      return anything();
    case NodeKind::Operate:
      return operate(node, evaluate_all(parts), demands_);
    case NodeKind::ShortCircuit:
      expose_all(parts);
      return {.plain = Shape::of_kinds(kinds::kBool | kinds::kUndef)};
    case NodeKind::If:
      return branch(node);
    case NodeKind::Let:
      return with(node.variables, {evaluate(parts[0])}, [&] { return evaluate(parts[1]); });
    case NodeKind::Temporary:
      return with(node.variables, {anything()}, [&] { return evaluate(parts[0]); });
    case NodeKind::Assign:
      learn(assigned_[node.get<sema::VariableId>()], evaluate(parts[0]));
      return {};
    case NodeKind::Observe:
      learn(assigned_[node.get<sema::VariableId>()], {.plain = Shape::integers({0, 2})});
      return evaluate(parts[0]);
    case NodeKind::Query:
      return query(node);
    case NodeKind::Call:
      return call_directly(node);
    case NodeKind::Invoke:
      return call_targets(node, evaluate_all(parts));
    case NodeKind::Apply: {
      Arguments arguments;
      for (const Shape& shape : expose_all(parts)) arguments.push_back({.plain = shape});
      Estimate result = call_targets(node, arguments);
      result.include(applied_);
      result.include(anything());
      return result;
    }
    case NodeKind::NameArgument:
      learn(applied_, call_targets(node, {anything()}));
      expose_all(parts.drop_front());
      return evaluate(parts[0]);
    case NodeKind::Callee:
      demands_.expose(variable(node.get<sema::VariableId>()));
      return anything();
    case NodeKind::Update:
    case NodeKind::Add:
    case NodeKind::Remove:
      update(node);
      return {};
    case NodeKind::Block:
    case NodeKind::Return: {
      Estimate result = evaluate_all(parts).back();
      if (node.kind == NodeKind::Return) result.include({.plain = Shape::undef()});
      return result;
    }
    case NodeKind::Fail:
    case NodeKind::Par:
    case NodeKind::Seq:
    case NodeKind::Try:
      evaluate_all(parts);
      return {};
    default:
      expose_all(parts);
      return anything();
  }
}

Estimate Tracer::branch(const sema::Node& node) {
  const Shape guard = demands_.expose(evaluate(node.children[0]));
  Estimate result = guard.may_be_true() ? evaluate(node.children[1]) : Estimate();
  if (guard.may_be_false()) result.include(evaluate(node.children[2]));
  return result;
}

Estimate Tracer::with(llvm::ArrayRef<sema::VariableId> variables, Arguments values,
                      llvm::function_ref<Estimate()> body) {
  for (auto [id, value] : llvm::zip(variables, values)) {
    if (model_.variables[id].binding >= sema::Binding::Mutable) learn(assigned_[id], value);
    std::swap(bound_[id], value);
  }
  Estimate result = body();
  for (auto [id, value] : llvm::zip(variables, values)) std::swap(bound_[id], value);
  return result;
}

Estimate Tracer::variable(sema::VariableId id) {
  const sema::Binding binding = model_.variables[id].binding;
  if (binding < sema::Binding::Mutable) return bound_[id];
  Estimate result = assigned_[id];
  if (binding == sema::Binding::Dynamic) result.include({.plain = Shape::undef()});
  return result;
}

Estimate Tracer::query(const sema::Node& node) {
  const auto& query = node.get<sema::Query>();
  const std::function<Estimate(std::size_t)> bind_from = [&](std::size_t index) {
    if (index < node.variables.size()) {
      const Shape members = demands_.expose(evaluate(node.children[index])).item();
      return with(node.variables[index], {Estimate{.plain = members}},
                  [&] { return bind_from(index + 1); });
    }
    demands_.expose(evaluate(node.guard()));
    return node.children.size() > index + 1 ? evaluate(node.body()) : Estimate();
  };
  if (query.kind == QueryKind::Fold) {
    Estimate& total = assigned_[query.accumulator];
    learn(total, variable(query.accumulator));
    learn(total, with(query.accumulator, {total}, [&] { return bind_from(0); }));
    return total;
  }
  Estimate result = bind_from(0);
  if (query.kind < QueryKind::Collect) return {.plain = Shape::truth(true, true)};
  if (query.kind == QueryKind::Collect) {
    demands_.expose(result);
    return anything();
  }
  if (node.has_otherwise()) result.include(evaluate(node.otherwise()));
  return result;
}

// A routine that is given one of several timers is followed for each, as their units may differ.
Estimate Tracer::call_directly(const sema::Node& node) {
  const auto routine = node.get<sema::RoutineId>();
  Arguments arguments = evaluate_all(node.children);
  const auto is_one_value = [&] {
    return model_.variables[model_.routines[routine].parameters[0]].binding ==
               sema::Binding::Value ||
           is_stable(node.children[0], model_);
  };
  const auto members = !arguments.empty() && arguments[0].shape().may_be(kinds::kElement) &&
                               arguments[0].printed.empty() && is_one_value()
                           ? cells_.list(arguments[0].shape())
                           : std::nullopt;
  if (!members) return call(routine, std::move(arguments));
  Estimate result;
  for (const Constant& member : *members) {
    arguments[0].plain = Shape::of(member);
    result.include(call(routine, arguments));
  }
  return result;
}

// The first argument is the callee. What else a target takes, such as captured values, is unknown.
Estimate Tracer::call_targets(const sema::Node& node, const Arguments& arguments) {
  Estimate result;
  for (const sema::RoutineId target : calls_.targets(node)) {
    Arguments all(model_.routines[target].parameters.size() + 1 - arguments.size(), anything());
    all.insert(all.end(), arguments.begin() + 1, arguments.end());
    result.include(call(target, std::move(all)));
  }
  return result;
}

Estimate Tracer::call(sema::RoutineId routine, Arguments arguments) {
  const Instance instance(routine, is_initial_);
  std::vector<Call>& made = made_[instance];
  const auto same = std::ranges::find(made, arguments, &Call::arguments);
  if (same != made.end()) return same->result;
  if (!running_.contains(routine) && made.size() < kMostCallsApart) {
    Estimate result = run(routine, arguments);
    return made.emplace_back(Call{std::move(arguments), std::move(result)}).result;
  }
  const auto [place, is_new] = recursions_.try_emplace(instance, Call{arguments});
  has_learnt_ = has_learnt_ || is_new;
  for (auto [known, more] : llvm::zip(place->second.arguments, arguments)) learn(known, more);
  return place->second.result;
}

Estimate Tracer::run(sema::RoutineId routine, Arguments arguments) {
  running_.insert(routine);
  Estimate result = with(model_.routines[routine].parameters, std::move(arguments),
                         [&] { return evaluate(model_.routines[routine].body); });
  running_.erase(routine);
  return result;
}

}  // namespace asmc::loops::timing
