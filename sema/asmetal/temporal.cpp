#include "sema/asmetal/temporal.h"

#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "sema/asmetal/rewrite.h"
#include "sema/conditions.h"
#include "sema/ir/build.h"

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

// A larger value is not copied to each use of its variable.
constexpr std::size_t kLargestCopiedValue = 256;

std::size_t node_count(const Node& term) {
  std::size_t count = 0;
  for_each_node(term, [&](const Node&) { ++count; });
  return count;
}

/// Wherever they are written.
bool are_alike(const Node& left, const Node& right) {
  return left.kind == right.kind && left.payload == right.payload &&
         left.variables == right.variables &&
         std::ranges::equal(left.children, right.children, are_alike);
}

/// What was made of terms before. An entry holds only at its depth of quantifiers, since routines
/// take all their variables.
template <class Result>
class Memo {
 public:
  Result find_or_make(const Node& term, std::size_t depth, llvm::function_ref<Result()> make) {
    const auto* callee = std::get_if<RoutineId>(&term.payload);
    auto& entries = entries_[{depth, callee != nullptr ? *callee : RoutineId(), node_count(term)}];
    for (const auto& [known, result] : entries) {
      if (are_alike(known, term)) return result;
    }
    Result result = make();
    entries.emplace_back(term, result);
    return result;
  }

 private:
  using Bucket = std::tuple<std::size_t, RoutineId, std::size_t>;

  std::map<Bucket, std::vector<std::pair<Node, Result>>> entries_;
};

class Translator {
 public:
  Translator(Context& context, Formula& formula)
      : context_(context), model_(context.model), formula_(formula) {
    for (const FunctionSymbol& function : context.functions) {
      if (!function.routine.valid() || !function.module->is_built_in) continue;
      for (const TemporalOperator& row : kOperators) {
        if (row.name == function.name) operators_[function.routine] = &row;
      }
    }
  }

  // Where a formula cannot have an operator, it stays in an atom, which then fails when evaluated.
  SubformulaId translate(const Node& term) {
    std::optional<SubformulaId> part;
    if (is_temporal(term)) part = translate_temporal(term);
    return part ? *part : formula_.add({Atom, {}, routine_for(term)});
  }

 private:
  template <class... Operands>
  SubformulaId make(FormulaKind kind, Operands... operands) {
    return formula_.add({kind, {operands...}});
  }

  SubformulaId either(SubformulaId guard, SubformulaId then_part, SubformulaId else_part) {
    const SubformulaId first = make(And, guard, then_part);
    return make(Or, first, make(And, make(Not, guard), else_part));
  }

  // Chains of connectives lean to the left, so the last operand answers soonest.
  bool is_temporal(const Node& term) {
    if (term.kind == NodeKind::Call && is_temporal(term.get<RoutineId>())) return true;
    return llvm::any_of(llvm::reverse(term.children),
                        [&](const Node& part) { return is_temporal(part); });
  }

  bool is_temporal(RoutineId routine) {
    const auto [place, is_new] = leads_to_operator_.try_emplace(routine);
    if (!is_new) return place->second;
    return place->second = reaches(model_, Build{}.call(routine), [&](const Node& node) {
             return node.kind == NodeKind::Call && operators_.contains(node.get<RoutineId>());
           });
  }

  llvm::ArrayRef<VariableId> quantified() const {
    return llvm::ArrayRef(variable_at_depth_).take_front(depth_);
  }

  RoutineId routine_for(const Node& term) {
    return add_routine(model_, RoutineKind::Term, quantified().vec(), term);
  }

  std::optional<SubformulaId> translate_temporal(const Node& term) {
    const std::vector<Node>& parts = term.children;
    switch (term.kind) {
      case NodeKind::Call:
        return calls_.find_or_make(term, depth_, [&] { return translate_call(term); });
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

  SubformulaId translate_conditional(const std::vector<Node>& parts) {
    const SubformulaId guard = translate(parts[0]);
    const SubformulaId first = translate(parts[1]);
    return either(guard, first, translate(parts[2]));
  }

  std::optional<SubformulaId> translate_connective(const Operation* connective,
                                                   const std::vector<Node>& parts) {
    if (connective == &op::kNot || connective == &op::kLiftedNot)
      return make(Not, translate(parts[0]));
    if (!llvm::is_contained(
            llvm::ArrayRef<const Operation*>{&op::kKleeneAnd, &op::kKleeneOr, &op::kKleeneImplies,
                                             &op::kXor, &op::kEqual},
            connective)) {
      return std::nullopt;
    }
    const SubformulaId left = translate(parts[0]);
    SubformulaId right = translate(parts[1]);
    if (connective == &op::kKleeneAnd) return make(And, left, right);
    if (connective == &op::kKleeneOr) return make(Or, left, right);
    if (connective == &op::kKleeneImplies) return make(Or, make(Not, left), right);
    if (connective == &op::kXor) right = make(Not, right);
    return either(left, right, make(Not, right));
  }

  // Whether some binding decides the quantifier.
  SubformulaId translate_search(Node quantifier, std::size_t binder) {
    if (binder == quantifier.variables.size()) {
      const SubformulaId guard = translate(quantifier.guard());
      return quantifier.is(QueryKind::Every) ? make(Not, guard) : guard;
    }
    const RoutineId members = routine_for(quantifier.children[binder]);
    const VariableId variable = quantifier.variables[binder];
    if (depth_ == variable_at_depth_.size()) {
      variable_at_depth_.push_back(model_.variables.add({"member"}));
    }
    substitute(quantifier, variable, Build{quantifier.span}.variable(variable_at_depth_[depth_++]));
    const SubformulaId body = translate_search(std::move(quantifier), binder + 1);
    --depth_;
    return formula_.add({ForSome, {body}, members});
  }

  // A value is computed where it is used, which may be in a later state.
  SubformulaId translate_substituted(Node term, llvm::ArrayRef<VariableId> variables,
                                     llvm::ArrayRef<Node> values) {
    for (const auto [variable, value] : llvm::zip(variables, values)) {
      const bool is_copied =
          is_stand_in(value) || (!is_temporal(value) && node_count(value) <= kLargestCopiedValue);
      substitute(term, variable, is_copied ? value : stand_in_for(value, variable));
    }
    return translate(term);
  }

  /// A call that gives the value.
  Node stand_in_for(const Node& value, VariableId variable) {
    const RoutineId routine =
        values_.find_or_make(value, depth_, [&] { return routine_for(value); });
    model_.routines[routine].name = model_.variables[variable].name;
    stand_ins_.insert(routine);
    const Build build{value.span};
    std::vector<Node> arguments;
    for (const VariableId member : quantified()) arguments.push_back(build.variable(member));
    return build.call(routine, std::move(arguments));
  }

  bool is_stand_in(const Node& value) const {
    return value.kind == NodeKind::Call && stand_ins_.contains(value.get<RoutineId>());
  }

  std::optional<SubformulaId> translate_call(const Node& call) {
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

  std::optional<SubformulaId> translate_operator(const TemporalOperator& row,
                                                 const std::vector<Node>& arguments) {
    const auto apply = [&](std::vector<SubformulaId> operands) {
      const SubformulaId part = formula_.add({row.kind, std::move(operands)});
      return row.paths ? make(*row.paths, part) : part;
    };
    if (!row.is_repeated) {
      std::vector<SubformulaId> operands;
      for (const Node& argument : arguments) operands.push_back(translate(argument));
      return apply(std::move(operands));
    }
    const auto* count = std::get_if<std::int64_t>(std::get_if<Constant>(&arguments[1].payload));
    if (count == nullptr || *count > context_.sources.limits().max_nesting) return std::nullopt;
    SubformulaId part = translate(arguments[0]);
    for (std::int64_t round = 0; round < *count; ++round) part = apply({part});
    return part;
  }

  Context& context_;
  Model& model_;
  Formula& formula_;
  std::map<RoutineId, const TemporalOperator*> operators_;
  std::map<RoutineId, bool> leads_to_operator_;
  /// All quantifiers of one depth bind one variable, so that they can share what is within them.
  std::vector<VariableId> variable_at_depth_;
  std::size_t depth_ = 0;
  Memo<std::optional<SubformulaId>> calls_;
  Memo<RoutineId> values_;
  std::set<RoutineId> stand_ins_;
};

}  // namespace

SubformulaId add_to_formula(Context& context, Formula& formula, const Node& term) {
  return Translator(context, formula).translate(term);
}

}  // namespace asmc::sema::asmetal
