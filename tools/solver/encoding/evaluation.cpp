#include "tools/solver/encoding/evaluation.h"

#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "tools/solver/encoding/inputs.h"

namespace asmc::solver {
namespace {

Outcome by_cases(Evaluation& evaluation, llvm::ArrayRef<Case> cases,
                 llvm::function_ref<Outcome(const Case&)> each) {
  if (cases.empty()) return {};
  return branch(
      evaluation, cases.size() == 1 ? boolean(true) : cases[0].guard,
      [&] { return each(cases[0]); },
      [&] { return by_cases(evaluation, cases.drop_front(), each); });
}

const char* noun_for(Kind kind) {
  if (kind == Kind::Bool) return "a Boolean";
  return kind == Kind::String ? "a string" : "a number";
}

}  // namespace

Scope Scope::with(sema::VariableId variable, BoundVariable::Meaning meaning) const {
  return {state,
          std::make_shared<BoundVariable>(BoundVariable{variable, std::move(meaning), variables})};
}

const BoundVariable::Meaning& Scope::meaning_of(sema::VariableId variable) const {
  for (const BoundVariable* bound = variables.get(); bound != nullptr; bound = bound->outer.get()) {
    if (bound->variable == variable) return bound->meaning;
  }
  throw std::logic_error("the solver has met an unbound variable");
}

void Evaluation::note(Term condition, const Defect& defect) {
  if (condition.is_false()) return;
  if (const Term happens = exists(open, path & condition); !happens.is_false())
    hazards.push_back({defect, happens});
}

Value Evaluation::gap(Span span, const std::string& what, Term condition) {
  note(condition, {Defect::Kind::Gap, span, what + " cannot be encoded"});
  return {};
}

void Evaluation::note_output(Term condition) {
  const Terms inner(open.begin() + static_cast<std::ptrdiff_t>(open_outside_observer), open.end());
  has_printed = has_printed | exists(inner, path & condition);
}

Unknowns Evaluation::new_choice() {
  return Unknowns(choices, "").part(encoding.serial++, context).part("", open);
}

Assuming::Assuming(Evaluation& evaluation, Term guard, const Terms& variables)
    : evaluation_(evaluation),
      path_(evaluation.path),
      guards_(evaluation.guards.size()),
      open_(evaluation.open.size()) {
  if (!guard.is_true()) evaluation.guards.push_back(guard);
  evaluation.path = path_ & guard;
  llvm::append_range(evaluation.open, variables);
}

Assuming::~Assuming() {
  evaluation_.path = path_;
  evaluation_.guards.resize(guards_);
  evaluation_.open.resize(open_);
}

Values evaluate_terms(Evaluation& evaluation, llvm::ArrayRef<Node> nodes, const Scope& scope) {
  Values values;
  for (const Node& node : nodes) values.push_back(evaluate_term(evaluation, node, scope));
  return values;
}

Term evaluate_guard(Evaluation& evaluation, const Node& node, const Scope& scope) {
  return expect(evaluation, evaluate_term(evaluation, node, scope), Kind::Bool, node.span);
}

Value evaluate_aside(Encoding& encoding, sema::RoutineId routine, const Values& arguments,
                     State& state, Inputs& inputs) {
  Evaluation evaluation{encoding, state, inputs, variables_of(arguments)};
  Value value = call(evaluation, routine, arguments, state).value;
  if (!evaluation.fresh_counts.empty())
    evaluation.gap(encoding.model.routines[routine].span, "a fresh element in an initial value");
  for (const Hazard& hazard : evaluation.hazards)
    value = if_else(hazard.happens, encoding.broken(hazard.defect), value);
  return value;
}

Outcome branch(Evaluation& evaluation, Term condition, Branch first, Branch second) {
  if (condition.is_true() || (evaluation.path & !condition).is_false()) return first();
  if ((evaluation.path & condition).is_false()) return second();
  const auto under = [&](Term guard, Branch taken) {
    const Assuming assuming(evaluation, guard);
    return taken();
  };
  Outcome one = under(condition, first);
  Outcome other = under(!condition, second);
  return {if_else(condition, one.value, other.value),
          if_else(condition, std::move(one.updates), std::move(other.updates))};
}

Outcome branch_by_case(Evaluation& evaluation, const Value& value,
                       llvm::function_ref<Outcome(const Case&)> each) {
  return by_cases(evaluation, value.cases(), each);
}

Term expect(Evaluation& evaluation, const Value& value, Kind kind, Span span) {
  for (const Case& each : value.cases()) {
    if (each.kind() == kind) continue;
    evaluation.fail_if(each.guard, span,
                       std::string(noun_for(kind)) + " is due here, but the value may be " +
                           (each.kind() == Kind::Undef ? "undef" : "none"));
  }
  if (const Case* found = value.find(kind)) return found->scalar;
  return kind == Kind::Bool ? boolean(false) : integer(0);
}

Value read_location(Evaluation& evaluation, const Location& location, State& state, Span span) {
  const sema::Function* function = evaluation.encoding.function_at(location.slot);
  const bool is_input = function != nullptr && function->role == sema::Role::Monitored;
  Value value = is_input ? evaluation.inputs.read(location) : state.read(location);
  if (value.find(Kind::Broken) != nullptr) {
    value = by_case(value, [&](const Case& each) {
      if (each.kind() != Kind::Broken) return value_of(each);
      Defect defect = evaluation.encoding.defects[each.form.tag];
      if (!defect.span.valid()) defect.span = span;
      evaluation.note(each.guard, defect);
      return Value();
    });
  }
  return function != nullptr && function->role == sema::Role::Universe ? truth(value.is_true())
                                                                       : value;
}

void assign(Evaluation& evaluation, const Node& node, const Value& value, const Scope& scope) {
  const auto variable = node.get<sema::VariableId>();
  const bool is_dynamic = evaluation.model().variables[variable].binding == sema::Binding::Dynamic;
  const std::shared_ptr<Cell> cell =
      is_dynamic ? evaluation.dynamic[variable]
                 : std::get<std::shared_ptr<Cell>>(scope.meaning_of(variable));
  if (!cell || cell->disorder != evaluation.disorder) {
    evaluation.gap(node.span, "this rule, in a loop over an unbounded domain,");
    return;
  }
  const Terms guards(evaluation.guards.begin() + static_cast<std::ptrdiff_t>(cell->guards),
                     evaluation.guards.end());
  cell->value = if_else(all(guards), value, cell->value);
}

void check_consistent(Evaluation& evaluation, const Updates& updates) {
  for (const Clash& clash : clashes_in(updates)) {
    const sema::Function* function = evaluation.encoding.function_at(clash.slot);
    evaluation.fail_if(
        clash.happens, clash.span,
        "two updates of " + (function != nullptr ? function->name : "a result") + " may clash");
  }
}

}  // namespace asmc::solver
