#include "sema/claims.h"

#include <limits>
#include <map>
#include <string_view>
#include <utility>
#include <vector>

#include "llvm/ADT/STLExtras.h"
#include "sema/ir/build.h"
#include "sema/ir/prelude.h"

namespace asmc::sema {
namespace {

/// What a term is wanted for, which decides what becomes of a test on undef.
enum class Reading : std::uint8_t {
  Value,  ///< It is undef, as `isDef` may ask.
  Truth,  ///< It is false.
  // An assumption must hide no state that it does not refute. So the test is true in one, and false
  // under a negation.
  Assumed,
  AssumedFalse,
};

Reading negated(Reading reading) {
  if (reading == Reading::Assumed) return Reading::AssumedFalse;
  return reading == Reading::AssumedFalse ? Reading::Assumed : reading;
}

bool is_undef(const Node& node) {
  return node.kind == NodeKind::Literal && node.get<Constant>() == Constant(Undef{});
}

bool can_give_undef(const Operation& operation) {
  return operation.has(kMayBeUndef) || operation.yield() == Yield::Item ||
         operation.yield() == Yield::Any;
}

// After their first operand these take a value to look for or to store, which undef can be.
constexpr const Operation* kTakeAnyItem[] = {&op::asmetal::kCount,        &op::asmetal::kIndexOf,
                                             &op::asmetal::kWithoutFirst, &op::asmetal::kExcluding,
                                             &op::asmetal::kBagExcluding, &op::asmetal::kLookUp,
                                             &op::asmetal::kAssign};

const Operation* kleene_form(const Operation* connective) {
  if (connective == &op::kStrictAnd) return &op::kKleeneAnd;
  if (connective == &op::kStrictOr) return &op::kKleeneOr;
  return connective == &op::kStrictImplies ? &op::kKleeneImplies : nullptr;
}

class Rewriter {
 public:
  explicit Rewriter(Model& model) : model_(model) {}

  void add(const Condition& invariant) {
    add(invariant.holds, Reading::Truth);
    for (const Witness& witness : invariant.witnesses) {
      Node term = std::move(model_.routines[witness.value].body);
      rewrite_searches(term);
      model_.routines[witness.value].body = std::move(term);
    }
  }

  void add(const Subformula& formula, Reading reading) {
    if (!formula.routine) return;
    Node term = std::move(model_.routines[*formula.routine].body);
    if (formula.kind == FormulaKind::Atom) {
      rewrite(term.is(op::kIsTrue) ? term.children[0] : term, reading);
    } else {
      rewrite_range(term);
    }
    model_.routines[*formula.routine].body = std::move(term);
  }

  void finish() {
    while (!pending_.empty()) {
      const auto [routine, reading] = pending_.back();
      pending_.pop_back();
      Node term = std::move(model_.routines[routine].body);
      rewrite(term, reading);
      model_.routines[routine].body = std::move(term);
    }
  }

 private:
  void add(RoutineId routine, Reading reading) { pending_.emplace_back(routine, reading); }

  /// This and its kin tell whether the term may then be undef.
  bool rewrite(Node& term, Reading reading) {
    const bool may_be_undef = rewrite_parts(term, reading);
    if (!may_be_undef || reading == Reading::Value || reading == Reading::Truth) {
      return may_be_undef;
    }
    replace_undef(term, Build{term.span}.boolean(reading == Reading::Assumed));
    return false;
  }

  /// A witness must stop at the binding that decided the invariant. The rest of it may fail.
  void rewrite_searches(Node& term) {
    if (!term.is(QueryKind::Exists) || term.children.back().kind != NodeKind::If) {
      for (Node& part : term.children) rewrite_searches(part);
      return;
    }
    rewrite_ranges(term);
    std::vector<Node>& branches = term.children.back().children;
    rewrite_guard(branches[0]);
    for (Node& branch : llvm::drop_begin(branches)) rewrite_searches(branch);
  }

  void rewrite_guard(Node& guard, Reading reading = Reading::Truth) {
    if (rewrite(guard, reading == Reading::Value ? Reading::Truth : reading)) {
      replace_undef(guard, Build{guard.span}.boolean(false));
    }
  }

  /// Undef has no members.
  void rewrite_range(Node& range) {
    if (rewrite(range, Reading::Value))
      replace_undef(range, Build{range.span}.operate(op::kMakeSet));
  }

  bool rewrite_parts(Node& term, Reading reading) {
    std::vector<Node>& parts = term.children;
    switch (term.kind) {
      case NodeKind::Literal:
        return is_undef(term);
      case NodeKind::Members:
        return false;
      case NodeKind::Read:
        for (Node& argument : parts) rewrite(argument, Reading::Value);
        return true;
      case NodeKind::Call:
        return rewrite_call(term, reading);
      case NodeKind::Let:
        rewrite(parts[0], Reading::Value);
        return rewrite(parts[1], reading);
      case NodeKind::If: {
        rewrite_guard(parts[0]);
        const bool first = rewrite(parts[1], reading);
        return rewrite(parts[2], reading) || first;
      }
      case NodeKind::ShortCircuit:
        return rewrite_connective(term, reading);
      case NodeKind::Operate:
        return rewrite_operation(term, reading);
      case NodeKind::Query:
        return rewrite_query(term, reading);
      case NodeKind::Switch:
        return rewrite_switch(term, reading);
      case NodeKind::Construct:
        for (Node& field : parts) rewrite(field, Reading::Value);
        return false;
      case NodeKind::Shift:
        for (Node& operand : llvm::make_range(parts.begin(), parts.end() - 1)) {
          rewrite(operand, Reading::Value);
        }
        return rewrite(parts.back(), reading);
      default:
        return true;
    }
  }

  bool rewrite_query(Node& query, Reading reading) {
    if (query.is(QueryKind::Fold)) return true;
    const bool is_quantifier = query.is(QueryKind::Exists) || query.is(QueryKind::Every);
    rewrite_ranges(query);
    rewrite_guard(query.guard(), is_quantifier ? reading : Reading::Truth);
    for (Node& part : llvm::drop_begin(query.children, query.variables.size() + 1)) {
      rewrite(part, Reading::Value);
    }
    return query.is(QueryKind::Choose);
  }

  bool rewrite_switch(Node& term, Reading reading) {
    bool may_be_undef = false;
    for (std::size_t guard = 1; guard + 1 < term.children.size(); guard += 2) {
      rewrite_guard(term.children[guard]);
      may_be_undef |= rewrite(term.children[guard + 1], reading);
    }
    return rewrite(term.children.back(), reading) || may_be_undef;
  }

  void rewrite_ranges(Node& binder) {
    for (std::size_t index = 0; index < binder.variables.size(); ++index) {
      rewrite_range(binder.children[index]);
    }
  }

  bool rewrite_call(Node& call, Reading reading) {
    for (Node& argument : call.children) rewrite(argument, Reading::Value);
    const auto id = call.get<RoutineId>();
    const Routine& callee = model_.routines[id];
    if (callee.name.empty()) return !call.children.empty();  // Such as a domain's members.
    if (callee.body.kind == NodeKind::Literal) return is_undef(callee.body);
    const bool is_range = callee.body.is(op::kIntRange) || callee.body.is(op::kNumberRange);
    RoutineId& copy = copies_[{id, reading}];
    if (!copy.valid()) {
      copy = model_.routines.add({.name = callee.name,
                                  .span = callee.span,
                                  .parameters = callee.parameters,
                                  .body = callee.body});
      add(copy, reading);
    }
    call.payload = copy;
    return !is_range;
  }

  bool rewrite_connective(Node& term, Reading reading) {
    bool left = false;
    if (term.get<const Operation*>() == &op::kKleeneImplies) {
      rewrite_guard(term.children[0], negated(reading));
    } else {
      left = rewrite(term.children[0], reading);
    }
    return rewrite(term.children[1], reading) || left;
  }

  bool rewrite_operation(Node& term, Reading reading) {
    const Operation* operation = term.get<const Operation*>();
    std::vector<Node>& operands = term.children;
    if (operation == &op::kLiftedNot) return rewrite(operands[0], negated(reading));
    if (operation == &op::kIntRange) return rewrite_bounds(operands);
    const bool is_plain_truth = reading == Reading::Truth;
    if (is_plain_truth && operation == &op::kNot && operands[0].is(op::kXor)) {
      return rewrite(operands[0], reading);
    }
    if (is_plain_truth && (operation == &op::kXor || operation == &op::kStrictXor)) {
      for (Node& operand : operands) rewrite_guard(operand);
      return false;
    }
    if (reading != Reading::Value && kleene_form(operation) != nullptr) {
      term.payload = kleene_form(operation);
      const bool may_be_undef = rewrite_connective(term, reading);
      term.kind = NodeKind::ShortCircuit;
      Prelude prelude = evaluate_first(operands);
      term = prelude.around(std::move(term));
      return may_be_undef;
    }
    const bool may_be_undef = guard_operands(term);
    if (!may_be_undef || !is_plain_truth || operation->yield() != Yield::Bool) return may_be_undef;
    replace_undef(term, Build{term.span}.boolean(false));
    return false;
  }

  /// A range with an undef bound is empty. It stays a range, so that a loop over it still counts.
  bool rewrite_bounds(std::vector<Node>& bounds) {
    using Limits = std::numeric_limits<std::int64_t>;
    const std::int64_t substitutes[] = {Limits::max(), Limits::min(), 1};
    for (auto [bound, substitute] : llvm::zip(bounds, substitutes)) {
      if (rewrite(bound, Reading::Value))
        replace_undef(bound, Build{bound.span}.integer(substitute));
    }
    return false;
  }

  bool fails_on_undef(const Node& term, std::size_t index) const {
    const Operation& operation = *term.get<const Operation*>();
    if (&operation == &op::kEqual) {
      // What could not be computed neither equals a value nor differs from it.
      const Node& operand = term.children[index];
      return operand.kind == NodeKind::Operate &&
             !can_give_undef(*operand.get<const Operation*>()) &&
             !is_undef(term.children[1 - index]);
    }
    const Operand operand = operation.operand(index);
    if (operand == Operand::Bool || operand == Operand::Int || operand == Operand::Real)
      return true;
    if (!operation.has(kMayFail) || operation.has(kImpure) || operand == Operand::Item)
      return false;
    if (operand == Operand::Items || &operation == &op::kItemCount) return true;
    if (model_.dialect == Dialect::CoreAsm) return &operation == &op::coreasm::kSize;
    return &operation != &op::kContains &&
           (index == 0 || !llvm::is_contained(kTakeAnyItem, &operation));
  }

  /// Makes an operation give undef where it would fail on it.
  bool guard_operands(Node& term) {
    std::vector<std::size_t> doubtful;
    for (std::size_t index = 0; index < term.children.size(); ++index) {
      const bool is_strict = fails_on_undef(term, index);
      if (rewrite(term.children[index], Reading::Value) && is_strict) doubtful.push_back(index);
    }
    if (doubtful.empty()) return can_give_undef(*term.get<const Operation*>());
    const Build build{term.span};
    Prelude prelude = evaluate_first(term.children);
    const std::vector<Node> operands = term.children;
    for (const std::size_t index : doubtful) {
      term =
          build.branch(build.equal(operands[index], build.undef()), build.undef(), std::move(term));
    }
    term = prelude.around(std::move(term));
    return true;
  }

  void replace_undef(Node& term, Node substitute) {
    const Build build{term.span};
    Prelude prelude = evaluate_first(term);
    term =
        prelude.around(build.branch(build.equal(term, build.undef()), std::move(substitute), term));
  }

  /// Puts a variable in the place of each term that is more than a name or a literal.
  Prelude evaluate_first(llvm::MutableArrayRef<Node> terms) {
    Prelude prelude(model_);
    for (Node& term : terms) {
      if (term.kind != NodeKind::Variable) term = prelude.share(std::move(term), "operand");
    }
    return prelude;
  }

  Model& model_;
  std::vector<std::pair<RoutineId, Reading>> pending_;
  std::map<std::pair<RoutineId, Reading>, RoutineId> copies_;
};

}  // namespace

void tolerate_undef_in_claims(Model& model) {
  Rewriter rewriter(model);
  for (const Condition& invariant : model.invariants) rewriter.add(invariant);
  for (const Scenario& scenario : model.scenarios) {
    for (const Condition& invariant : scenario.invariants) rewriter.add(invariant);
  }
  for (const Property& property : model.properties) {
    const bool is_assumed = property.kind == PropertyKind::Assumption;
    for (const Subformula& part : property.formula) {
      rewriter.add(part, is_assumed ? Reading::Assumed : Reading::Truth);
    }
  }
  rewriter.finish();
}

}  // namespace asmc::sema
