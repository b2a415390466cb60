#include "lowering/analysis/loans.h"

#include <algorithm>
#include <set>
#include <utility>

namespace asmc::loops {
namespace {

/// Follows the body of a Let in the order of evaluation.
class Loan {
 public:
  Loan(const Program& program, const EffectAnalysis& effects, const Node& let, FunctionId lender)
      : program_(program), effects_(effects), lender_(lender), names_{let.variable} {
    visit(let.children[1]);
  }

  bool is_safe() const { return is_safe_; }

 private:
  bool applies_update(const Node& node) const {
    const bool may_apply = node.kind == Kind::Commit || node.kind == Kind::Call;
    return may_apply && effects_.of(node).writes.contains(lender_);
  }

  bool uses_loan(const Node& node) const {
    return std::ranges::any_of(names_, [&](VariableId name) { return mentions(node, name); });
  }

  void visit_children(const Node& node) {
    for (const Node& child : node.children) visit(child);
  }

  void visit_branches(const Node& branch) {
    visit(branch.children[0]);
    const bool was_over = is_over_;
    visit(branch.children[1]);
    const bool is_over_if_true = std::exchange(is_over_, was_over);
    visit(branch.children[2]);
    is_over_ |= is_over_if_true;
  }

  void visit(const Node& node) {
    if (node.kind == Kind::Variable && names_.contains(node.variable)) is_safe_ &= !is_over_;
    // A variable may refer to the value that it was given, or to an item of it.
    if (node.binds() && !program_.variables[node.variable].shape.is_immediate() &&
        !node.children.empty() && uses_loan(node.children[0])) {
      names_.insert(node.variable);
    }
    if (node.kind == Kind::If) return visit_branches(node);
    // A callee goes on using its arguments.
    if (node.kind == Kind::Call) is_over_ |= applies_update(node);
    const bool was_over = is_over_;
    visit_children(node);
    if (node.is_loop() && is_over_ != was_over) visit_children(node);
    if (node.kind == Kind::Commit) is_over_ |= applies_update(node);
  }

  const Program& program_;
  const EffectAnalysis& effects_;
  FunctionId lender_;
  std::set<VariableId> names_;
  bool is_over_ = false;
  bool is_safe_ = true;
};

/// Whether the node's value may be a reference to a variable's, which would outlast the node.
bool may_give_reference(const Node& node) {
  switch (node.kind) {
    case Kind::Variable:
      return !node.shape.is_immediate();
    case Kind::Operate:
      return node.operation->yield() != sema::Yield::Nothing && !node.shape.is_immediate();
    case Kind::If:
      return may_give_reference(node.children[1]) || may_give_reference(node.children[2]);
    case Kind::Let:
    case Kind::Par:
      return !node.children.empty() && may_give_reference(node.children.back());
    default:
      return false;
  }
}

/// Whether evaluating it may make a function's cells move.
bool may_store(const Node& term) {
  return term.kind == Kind::Fetch || term.kind == Kind::Remember || term.kind == Kind::Call ||
         term.kind == Kind::Trial || std::ranges::any_of(term.children, may_store);
}

}  // namespace

const Node* lending_read(const Node& term) {
  const bool has_default = term.kind == Kind::OrElse && term.children[1].kind == Kind::Pooled;
  const Node& read = has_default ? term.children[0] : term;
  return read.kind == Kind::Read && read.shape.may_be(kinds::kObject) ? &read : nullptr;
}

bool may_borrow(const Node& user, const Node& child, const Program& program,
                const EffectAnalysis& effects) {
  if (user.kind == Kind::Operate) return !may_store(user);
  return user.kind == Kind::Let && &child == user.children.data() &&
         program.is_fixed(user.variable) && !may_give_reference(user) &&
         Loan(program, effects, user, lending_read(child)->function).is_safe();
}

}  // namespace asmc::loops
