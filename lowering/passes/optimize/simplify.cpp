// Uses the inferred shapes to take away what is not needed:
//
//   a term without effects whose shape is one value   ->  that value
//   a rule that does nothing, or follows a failure    ->  nothing
//   if with a guard whose outcome is known            ->  the branch
//   if with the same constant in both branches        ->  that constant
//   if x = undef then false else x, for a truth x     ->  is_true x
//   let of a constant, a variable or an unused value  ->  its body
//   let of a value that is used once, and at once     ->  its body, with the value in it
//   a and true, a or false, a and a, not not a        ->  a
//   a conversion to what a value already is           ->  the value
//   a and b, where b is cheap and safe to evaluate    ->  the same without a branch

#include <algorithm>
#include <map>
#include <utility>

#include "lowering/analysis/effects.h"
#include "lowering/analysis/facts.h"
#include "lowering/analysis/rounds.h"
#include "lowering/ir/build.h"
#include "lowering/ir/operations.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

bool is_truth(const Node& node, bool value) {
  return node.kind == Kind::Constant && node.constant == Constant(value);
}

bool is_undef_test(const Node& guard, const Node& term) {
  return guard.is(op::kEqual) && same_term(guard.children[0], term) &&
         guard.children[1].kind == Kind::Constant && guard.children[1].shape.is_only(kinds::kUndef);
}

bool is_negation(const Node& node) {
  return (node.is(op::kNot) || node.is(op::kLiftedNot)) && fits(node.children[0].shape, Form::Bool);
}

/// The operand that leaves the other of a conjunction or a disjunction as it is.
std::optional<bool> neutral_operand(const Node& node) {
  const Operation* operation = node.operation;
  if (operation == &op::kAnd || operation == &op::kStrictAnd || operation == &op::kKleeneAnd)
    return true;
  if (operation == &op::kOr || operation == &op::kStrictOr || operation == &op::kKleeneOr)
    return false;
  return std::nullopt;
}

class Simplifier {
 public:
  explicit Simplifier(Program& program)
      : program_(program), effects_(program), uses_(program.variables.size()) {}

  void simplify(Node& node) {
    if (node.kind == Kind::Variable) count_use(node);
    if (node.kind == Kind::If) prune_branches(node);
    for (Node& child : node.children) {
      simplify(child);
      if (node.kind == Kind::Let && &child == node.children.data()) note_copy(node);
    }
    if (fold(node)) return;
    switch (node.kind) {
      case Kind::Par:
        return simplify_par(node);
      case Kind::If:
        return simplify_conditional(node);
      case Kind::Let:
        return simplify_let(node);
      case Kind::Operate:
        if (!drop_neutral_operand(node)) drop_conversion(node);
        break;
      case Kind::ShortCircuit:
        if (!drop_neutral_operand(node)) drop_branch(node);
        break;
      default:
        break;
    }
  }

 private:
  bool is_atom(const Node& node) const {
    return node.kind == Kind::Constant ||
           (node.kind == Kind::Variable && program_.is_fixed(node.variable));
  }

  bool is_short_literal(const Node& node) const {
    return has_at_most(node, program_.thresholds.cheap_term) && is_literal(node);
  }

  void note_copy(const Node& let) {
    if (program_.is_fixed(let.variable) && is_atom(let.children[0]))
      copies_[let.variable] = let.children[0];
  }

  void count_use(Node& use) {
    if (const auto copy = copies_.find(use.variable); copy != copies_.end()) {
      use.kind = copy->second.kind;
      use.variable = copy->second.variable;
      use.constant = copy->second.constant;
    }
    if (use.kind == Kind::Variable) ++uses_[use.variable];
  }

  /// For a node that has been simplified, and is about to go.
  void forget_uses(const Node& root) {
    walk(root, [&](const Node& node) {
      if (node.kind == Kind::Variable) --uses_[node.variable];
    });
  }

  // Had it no effects, it would have been folded. This spares nested rules a search of all below.
  static bool has_resisted_folding(const Node& node) {
    return !node.children.empty() && node.shape.constant();
  }

  // What is done to a label, a builder or a mutable variable is no effect outside its binder.
  bool is_removable(const Node& node) const {
    const bool hides_effects = node.kind == Kind::Escape || node.kind == Kind::Collect ||
                               (node.kind == Kind::Let && !program_.is_fixed(node.variable));
    if (!hides_effects && std::ranges::any_of(node.children, has_resisted_folding)) return false;
    return !node.shape.is_empty() && effects_.of(node).is_removable();
  }

  static Node nothing(const Node& node) {
    Node skip = Build{node.site}.skip();
    skip.shape = node.shape;
    return skip;
  }

  static void prune_branches(Node& node) {
    const Shape& guard = node.children[0].shape;
    if (!guard.may_be_true()) node.children[1] = nothing(node.children[1]);
    if (!guard.may_be_false()) node.children[2] = nothing(node.children[2]);
  }

  bool fold(Node& node) {
    const auto constant = node.shape.constant();
    if (!constant || node.kind == Kind::Constant || !is_removable(node)) return false;
    const bool is_rule = std::holds_alternative<sema::Undef>(*constant) && node.kind >= Kind::Par;
    forget_uses(node);
    node = is_rule ? nothing(node) : Build{node.site}.constant(*constant);
    return true;
  }

  // Evaluates `first` only for its effects.
  void sequence(Node& node, Node first, Node second) {
    Node both = Build{node.site}.par(std::move(first), std::move(second));
    both.shape = node.shape;
    node = std::move(both);
    simplify_par(node);
  }

  void simplify_par(Node& node) {
    std::vector<Node> kept;
    for (Node& child : node.children) {
      const bool is_last = &child == &node.children.back() || child.shape.is_empty();
      if (child.kind == Kind::Par && !child.is_skip()) {
        std::ranges::move(child.children, std::back_inserter(kept));
      } else if (is_last || has_resisted_folding(child) || !is_removable(child)) {
        kept.push_back(std::move(child));
      } else {
        forget_uses(child);
      }
      if (is_last) break;
    }
    const auto is_undef = [](const Node& child) { return child.shape.is_only(kinds::kUndef); };
    if (kept.size() > 1 && kept.back().is_skip() && is_undef(kept[kept.size() - 2]))
      kept.pop_back();
    node.children = std::move(kept);
    if (node.children.size() == 1) replace(node, std::move(node.children[0]));
  }

  void simplify_conditional(Node& node) {
    Node& guard = node.children[0];
    Node& yes = node.children[1];
    Node& no = node.children[2];
    if (!fits(guard.shape, Form::Bool)) return;
    if (const auto outcome = guard.shape.constant()) {
      sequence(node, std::move(guard), std::move(std::get<bool>(*outcome) ? yes : no));
    } else if (yes.kind == Kind::Constant && same_term(yes, no)) {
      sequence(node, std::move(guard), std::move(yes));
    } else if (is_truth(yes, false) && no.kind == Kind::Variable && is_undef_test(guard, no) &&
               guard.children[0].shape.is_only(kinds::kBool | kinds::kUndef)) {
      forget_uses(no);
      Node test = Build{node.site}.apply(op::kIsTrue, std::move(guard.children[0]));
      test.shape = node.shape;
      node = std::move(test);
    }
  }

  // Where the node reads the variable before it does anything that could fail or have an effect.
  // It looks into so many operations within one another.
  Node* immediate_use(Node& node, VariableId variable, int depth) const {
    if (node.kind == Kind::Variable) return node.variable == variable ? &node : nullptr;
    if (depth == 0 || node.is(op::kAttempt) ||
        (node.kind != Kind::Operate && node.kind != Kind::Read && node.kind != Kind::Update)) {
      return nullptr;
    }
    for (std::size_t index = 0; index < node.children.size(); ++index) {
      Node& operand = node.children[index];
      if (Node* use = immediate_use(operand, variable, depth - 1)) return use;
      const bool is_checked = node.kind == Kind::Operate &&
                              !fits(operand.shape, form_of(node.operation->operand(index)));
      if (!(is_atom(operand) || is_short_literal(operand)) || is_checked) break;
    }
    return nullptr;
  }

  void simplify_let(Node& node) {
    if (!program_.is_fixed(node.variable)) return;
    Node& value = node.children[0];
    Node& body = node.children[1];
    if (uses_[node.variable] == 0) return sequence(node, std::move(value), std::move(body));
    // Analyses know a new element by its variable.
    if (uses_[node.variable] != 1 || value.kind == Kind::Fresh) return;
    // A read needs no name to be understood, however deep it stands.
    constexpr int kDeepestRead = 4;
    const int depth = value.kind == Kind::Read && value.children.empty() ? kDeepestRead : 1;
    const bool is_looped_over = body.kind == Kind::ForEach && written_out_size(value);
    if (Node* use = immediate_use(is_looped_over ? body.children[0] : body, node.variable, depth)) {
      *use = std::move(value);
      replace(node, std::move(body));
    }
  }

  bool drop_neutral_operand(Node& node) {
    if (is_negation(node) && is_negation(node.children[0])) {
      replace(node, std::move(node.children[0].children[0]));
      return true;
    }
    const std::optional<bool> neutral = neutral_operand(node);
    if (neutral && fits(node.children[0].shape, Form::Bool) &&
        same_term(node.children[0], node.children[1]) && is_removable(node.children[1])) {
      forget_uses(node.children[1]);
      replace(node, std::move(node.children[0]));
      return true;
    }
    for (std::size_t side = 0; neutral && side < 2; ++side) {
      Node& other = node.children[1 - side];
      if (is_truth(node.children[side], *neutral) && fits(other.shape, Form::Bool)) {
        replace(node, std::move(other));
        return true;
      }
    }
    return false;
  }

  static void drop_conversion(Node& node) {
    const auto only = [&](const Operation& operation, Kinds some) {
      return node.is(operation) && node.children[0].shape.is_only(some);
    };
    if (only(op::kIntIdentity, kinds::kInteger) || only(op::kIsTrue, kinds::kBool) ||
        only(op::kEnumerate, kinds::kHoldsItems & ~kinds::kCallable) ||
        only(op::kCodeOf, ~sema::kind_mask(ValueKind::Closure)) ||
        only(op::kToSet, sema::kind_mask(ValueKind::Set)) ||
        only(op::kToList, sema::kind_mask(ValueKind::List))) {
      replace(node, std::move(node.children[0]));
    }
  }

  // What made the right operand safe may have been learnt from the left one, which then must guard
  // it.
  void drop_branch(Node& node) const {
    Node& right = node.children[1];
    if (node.operation == &op::kKleeneImplies ||
        !has_at_most(right, program_.thresholds.cheap_term))
      return;
    bool is_cheap = true;
    walk(right, [&](const Node& part) {
      is_cheap = is_cheap && form_of(part.shape) != Form::Value && !part.is_loop() &&
                 part.kind != Kind::Call;
    });
    const Node& left = node.children[0];
    if (!is_cheap || !fits(left.shape, Form::Bool) || !fits(right.shape, Form::Bool)) return;
    if (facts_for_right_operand(node).empty()) {
      if (!is_removable(right)) return;
    } else {
      if (!effects_.is_safe_anywhere(right)) return;
      right = *effects_.unguarded(right);
    }
    node.kind = Kind::Operate;
    node.plan = {};
    node.operation = node.operation == &op::kKleeneAnd ? &op::kAnd : &op::kOr;
  }

  Program& program_;
  EffectAnalysis effects_;
  /// At least as many as are left in what has been simplified.
  IdVector<VariableId, std::uint32_t> uses_;
  std::map<VariableId, Node> copies_;
};

}  // namespace

void simplify(Program& program) {
  Simplifier simplifier(program);
  for (Routine& routine : program.routines) simplifier.simplify(routine.body);
}

}  // namespace asmc::loops
