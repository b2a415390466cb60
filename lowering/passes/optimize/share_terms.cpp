// Names the terms that a guard tests, and the values that a sequence stores, where they are used
// again before the state changes under them:
//
//   if n + 1 < 9 then n := n + 1     ->  let t = n + 1 in if t < 9 then n := t
//   seq (n := a) (... n ...)         ->  let t = a in seq (n := t) (... t ...)
//
// Inference learns from guards about variables only, so this is what bounds a counter.

#include <algorithm>
#include <deque>
#include <utility>

#include "lowering/analysis/effects.h"
#include "lowering/analysis/operation_shapes.h"
#include "lowering/analysis/variants.h"
#include "lowering/ir/build.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

struct Named {
  Node term;
  VariableId variable;
};
using Available = std::vector<const Named*>;

/// Counts no further than `enough`.
std::size_t occurrences(const Node& term, llvm::ArrayRef<Node> scope, std::size_t enough) {
  std::size_t count = 0;
  for (const Node& node : scope) {
    if (count == enough) break;
    count += same_term(node, term) ? 1 : occurrences(term, node.children, enough - count);
  }
  return count;
}

class Sharer {
 public:
  explicit Sharer(Program& program) : program_(program), effects_(program) {}

  void visit(Node& node, Available available) {
    if (reuse(node, available)) return;
    if (node.kind == Kind::Par) return visit_par(node, 0, std::move(available));
    Prelude prelude(program_);
    if (node.kind == Kind::If) name_tested_terms(node.children[0], node, available, prelude);
    if (node.is_loop()) forget_changed(node, available);
    for (Node& child : node.children) {
      visit(child, available);
      if (node.kind != Kind::If) forget_changed(child, available);
    }
    replace(node, prelude.around(std::move(node)));
  }

 private:
  static bool reuse(Node& node, const Available& available) {
    const auto found = std::ranges::find_if(
        available, [&](const Named* named) { return same_term(named->term, node); });
    if (found == available.end()) return false;
    node = Build{node.site}.variable((*found)->variable);
    return true;
  }

  bool is_plain(const Node& term) const {
    const bool is_pure = term.kind == Kind::Constant || term.kind == Kind::Read ||
                         (term.kind == Kind::Variable && program_.is_fixed(term.variable)) ||
                         (term.kind == Kind::Operate && !term.operation->has(sema::kImpure));
    return is_pure &&
           std::ranges::all_of(term.children, [&](const Node& child) { return is_plain(child); });
  }

  // The Commits inside a Seq or a Trial change nothing for what stands beside it.
  void forget_changed(const Node& node, Available& available) const {
    if (available.empty() || node.kind == Kind::Seq || node.kind == Kind::Trial) return;
    if (node.kind != Kind::Commit) {
      for (const Node& child : node.children) forget_changed(child, available);
      return;
    }
    const FunctionSet changed = effects_.of(node).writes;
    std::erase_if(available, [&](const Named* named) {
      return effects_.of(named->term).reads.intersects(changed);
    });
  }

  // Moves `value` into the prelude, as the name of `term`.
  void name(Node term, Node& value, Available& available, Prelude& prelude) {
    visit(value, available);
    if (value.kind != Kind::Variable || !program_.is_fixed(value.variable)) {
      const Build build{value.site};
      value = build.variable(
          prelude.bind(std::move(value),
                       term.kind == Kind::Read ? program_.function(term.function).name : "term"));
    }
    available.push_back(&named_.emplace_back(Named{std::move(term), value.variable}));
  }

  // Gives whether all of the guard is safe, so that what follows it may be evaluated before it.
  bool name_tested_terms(Node& guard, llvm::ArrayRef<Node> scope, Available& available,
                         Prelude& prelude, bool is_first = true) {
    if (guard.kind == Kind::ShortCircuit) {
      name_tested_terms(guard.children[0], scope, available, prelude, is_first);
      return false;
    }
    if (guard.kind != Kind::Operate) return effects_.of(guard).is_removable();
    const bool tests_operands = as_comparison(*guard.operation) || guard.is(op::kEqual);
    for (std::size_t index = 0; index < guard.children.size(); ++index) {
      Node& operand = guard.children[index];
      const bool is_safe = effects_.of(operand).is_removable();
      const bool is_checked = !fits(operand.shape, form_of(guard.operation->operand(index)));
      const bool is_worth_a_name = operand.kind != Kind::Constant &&
                                   operand.kind != Kind::Variable &&
                                   !operand.shape.may_be(kinds::kObject) && is_plain(operand);
      if (!tests_operands) {
        is_first = name_tested_terms(operand, scope, available, prelude, is_first) && is_first;
      } else if (is_worth_a_name && is_first && occurrences(operand, scope, 2) > 1) {
        name(operand, operand, available, prelude);
      } else {
        is_first = is_first && is_safe;
      }
      is_first = is_first && !is_checked;
    }
    return is_first && tests_operands && !guard.operation->has(sema::kMayFail);
  }

  void name_stored_value(Node& commit, llvm::ArrayRef<Node> later, Available& available,
                         Prelude& prelude) {
    Node& update = commit.children[0];
    if (update.kind != Kind::Update || update.update != UpdateKind::Assign ||
        !update.arguments().empty())
      return;
    Node read = Build{}.about(Kind::Read, update.function);
    Node& value = update.children[0];
    if (program_.storage[update.function].is_lazy || value.shape.may_be(kinds::kObject) ||
        occurrences(read, later, 1) == 0)
      return;
    name(std::move(read), value, available, prelude);
  }

  // A name must cover the children from `first` on, which then become a Par of their own.
  void visit_par(Node& par, std::size_t first, Available available) {
    for (std::size_t index = first; index < par.children.size(); ++index) {
      const auto rest = llvm::ArrayRef(par.children).drop_front(index);
      Node& child = par.children[index];
      Prelude prelude(program_);
      Available after = available;
      if (child.kind == Kind::If &&
          (child.children[1].shape.is_empty() || child.children[2].shape.is_empty())) {
        name_tested_terms(child.children[0], rest, after, prelude);
      } else if (child.kind == Kind::Commit) {
        name_stored_value(child, rest.drop_front(), after, prelude);
      }
      const bool has_stored = child.kind == Kind::Commit && after.size() != available.size();
      if (!has_stored) visit(child, after);
      const Named* stored = has_stored ? after.back() : nullptr;
      forget_changed(child, after);
      if (has_stored) after.push_back(stored);
      available = std::move(after);
      if (prelude.empty()) continue;
      const auto begin = par.children.begin() + static_cast<std::ptrdiff_t>(index);
      Node covered = Build{par.site}.node(
          Kind::Par, {std::make_move_iterator(begin), std::make_move_iterator(par.children.end())});
      par.children.erase(begin, par.children.end());
      visit_par(covered, 1, std::move(available));
      par.children.push_back(prelude.around(std::move(covered)));
      return;
    }
  }

  Program& program_;
  EffectAnalysis effects_;
  std::deque<Named> named_;
};

}  // namespace

void share_terms(Program& program) {
  Sharer sharer(program);
  for (Routine& routine : program.routines) sharer.visit(routine.body, {});
}

}  // namespace asmc::loops
