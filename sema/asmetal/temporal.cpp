#include "sema/asmetal/temporal.h"

#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "sema/asmetal/rewrite.h"
#include "sema/conditions.h"

namespace asmc::sema::asmetal {
namespace {

using enum FormulaKind;

struct TemporalOperator {
  std::string_view name;
  FormulaKind kind;
  /// Over which paths an operator of CTL ranges.
  std::optional<FormulaKind> paths;
  /// Its second argument says how often it is applied.
  bool is_repeated = false;
};

constexpr TemporalOperator kOperators[] = {
    {"ex", Next, SomePath},
    {"ax", Next, AllPaths},
    {"ef", Finally, SomePath},
    {"af", Finally, AllPaths},
    {"eg", Globally, SomePath},
    {"ag", Globally, AllPaths},
    {"eu", Until, SomePath},
    {"au", Until, AllPaths},
    {"exN", Next, SomePath, true},
    {"axN", Next, AllPaths, true},
    {"x", Next},
    {"f", Finally},
    {"g", Globally},
    {"u", Until},
    {"v", Release},
    {"y", Previous},
    {"z", WeakPrevious},
    {"o", Once},
    {"h", Historically},
    {"s", Since},
    {"t", Triggered},
};

template <class... Operands>
Formula make(FormulaKind kind, Operands... operands) {
  Formula formula{kind};
  (formula.operands.push_back(std::move(operands)), ...);
  return formula;
}

Formula either(const Formula& guard, Formula then_formula, Formula else_formula) {
  return make(Or, make(And, guard, std::move(then_formula)),
              make(And, make(Not, guard), std::move(else_formula)));
}

class Translator {
 public:
  explicit Translator(Context& context) : context_(context), model_(context.model) {
    for (const FunctionSymbol& function : context.functions) {
      if (!function.routine.valid() || !function.module->is_built_in) continue;
      for (const TemporalOperator& row : kOperators) {
        if (row.name == function.name) operators_[function.routine] = &row;
      }
    }
  }

  // Where a formula cannot have an operator, it stays in an atom, which then fails when evaluated.
  Formula translate(const Node& term) {
    std::optional<Formula> formula;
    if (is_temporal(term)) formula = translate_temporal(term);
    return formula ? std::move(*formula) : Formula{Atom, {}, routine_for(term)};
  }

 private:
  bool is_temporal(const Node& term) const {
    return reaches(model_, term, [&](const Node& node) {
      return node.kind == NodeKind::Call && operators_.contains(node.get<RoutineId>());
    });
  }

  RoutineId routine_for(const Node& term) {
    return add_routine(model_, RoutineKind::Term, quantified_, term);
  }

  std::optional<Formula> translate_temporal(const Node& term) {
    const std::vector<Node>& parts = term.children;
    switch (term.kind) {
      case NodeKind::Call:
        return translate_call(term);
      case NodeKind::Operate:
      case NodeKind::ShortCircuit:
        return translate_connective(term.get<const Operation*>(), parts);
      case NodeKind::Query:
        if (term.is(QueryKind::Every)) return make(Not, translate_search(term, 0));
        return term.is(QueryKind::Exists) ? std::optional(translate_search(term, 0)) : std::nullopt;
      case NodeKind::If:
        return translate_conditional(parts);
      case NodeKind::Let:
        return translate_substituted(parts[1], term.variables, parts[0]);
      default:
        return std::nullopt;
    }
  }

  Formula translate_conditional(const std::vector<Node>& parts) {
    const Formula guard = translate(parts[0]);
    Formula first = translate(parts[1]);
    return either(guard, std::move(first), translate(parts[2]));
  }

  std::optional<Formula> translate_connective(const Operation* connective,
                                              const std::vector<Node>& parts) {
    if (connective == &op::kNot || connective == &op::kLiftedNot)
      return make(Not, translate(parts[0]));
    if (!llvm::is_contained(
            llvm::ArrayRef<const Operation*>{&op::kKleeneAnd, &op::kKleeneOr, &op::kKleeneImplies,
                                             &op::kXor, &op::kEqual},
            connective)) {
      return std::nullopt;
    }
    Formula left = translate(parts[0]);
    Formula right = translate(parts[1]);
    if (connective == &op::kKleeneAnd) return make(And, std::move(left), std::move(right));
    if (connective == &op::kKleeneOr) return make(Or, std::move(left), std::move(right));
    if (connective == &op::kKleeneImplies)
      return make(Or, make(Not, std::move(left)), std::move(right));
    if (connective == &op::kXor) right = make(Not, std::move(right));
    return either(left, right, make(Not, right));
  }

  // Whether some binding decides the quantifier.
  Formula translate_search(const Node& quantifier, std::size_t binder) {
    if (binder == quantifier.variables.size()) {
      Formula guard = translate(quantifier.guard());
      return quantifier.is(QueryKind::Every) ? make(Not, std::move(guard)) : guard;
    }
    Formula formula{ForSome, {}, routine_for(quantifier.children[binder])};
    quantified_.push_back(quantifier.variables[binder]);
    formula.operands.push_back(translate_search(quantifier, binder + 1));
    quantified_.pop_back();
    return formula;
  }

  Formula translate_substituted(Node term, llvm::ArrayRef<VariableId> variables,
                                llvm::ArrayRef<Node> values) {
    for (const auto [variable, value] : llvm::zip(variables, values))
      substitute(term, variable, value);
    return translate(term);
  }

  std::optional<Formula> translate_call(const Node& call) {
    const auto callee = call.get<RoutineId>();
    if (const auto found = operators_.find(callee); found != operators_.end()) {
      return translate_operator(*found->second, call.children);
    }
    if (is_recursive(callee)) return std::nullopt;
    // A copy, since translating adds routines.
    const Routine routine = model_.routines[callee];
    return translate_substituted(routine.body, routine.parameters, call.children);
  }

  bool is_recursive(RoutineId routine) const {
    return reaches(model_, model_.routines[routine].body, [&](const Node& node) {
      return node.kind == NodeKind::Call && node.get<RoutineId>() == routine;
    });
  }

  std::optional<Formula> translate_operator(const TemporalOperator& row,
                                            const std::vector<Node>& arguments) {
    const auto apply = [&](std::vector<Formula> operands) {
      Formula formula{row.kind, std::move(operands)};
      return row.paths ? make(*row.paths, std::move(formula)) : formula;
    };
    if (!row.is_repeated) {
      std::vector<Formula> operands;
      for (const Node& argument : arguments) operands.push_back(translate(argument));
      return apply(std::move(operands));
    }
    const auto* count = std::get_if<std::int64_t>(std::get_if<Constant>(&arguments[1].payload));
    if (count == nullptr || *count > context_.sources.limits().max_nesting) return std::nullopt;
    Formula formula = translate(arguments[0]);
    for (std::int64_t round = 0; round < *count; ++round) formula = apply({std::move(formula)});
    return formula;
  }

  Context& context_;
  Model& model_;
  std::map<RoutineId, const TemporalOperator*> operators_;
  std::vector<VariableId> quantified_;
};

}  // namespace

Formula to_formula(Context& context, const Node& term) {
  return Translator(context).translate(term);
}

}  // namespace asmc::sema::asmetal
