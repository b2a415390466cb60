// Joins parallel conditionals that compare one term with different constants:
//
//   par (if t = A then p) (if t = B and g then q)
//   let x = t in if x = A then p else if x = B then (if g then q)
//
// That becomes a switch, and shows that the updates of p and q cannot clash.

#include <algorithm>
#include <utility>

#include "lowering/analysis/effects.h"
#include "lowering/ir/build.h"
#include "lowering/ir/operations.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

class Fuser {
 public:
  explicit Fuser(Program& program) : program_(program), effects_(program) {}

  void fuse(Node& par) {
    std::vector<Node> fused;
    for (auto first = par.children.begin(); first != par.children.end();) {
      const auto end =
          first + count_exclusive({&*first, static_cast<std::size_t>(par.children.end() - first)});
      fused.push_back(end - first == 1 ? std::move(*first)
                                       : chain({&*first, static_cast<std::size_t>(end - first)}));
      first = end;
    }
    par.children = std::move(fused);
  }

 private:
  // Whether the right operand of a conjunction may be left out when the left one is false.
  bool may_skip_right(const Node& guard) const {
    if (guard.kind == Kind::ShortCircuit)
      return guard.operation == &op::kKleeneAnd && !plan_of<ShortCircuitPlan>(guard).asks_inputs;
    return (guard.is(op::kAnd) || guard.is(op::kStrictAnd)) &&
           fits(guard.children[1].shape, Form::Bool) &&
           effects_.of(guard.children[1]).is_removable();
  }

  // The comparison with a constant that a rule's guard begins with, if it has that form.
  const Node* test_of(const Node& rule) const {
    if (rule.kind != Kind::If || !rule.children[2].is_skip()) return nullptr;
    const Node* test = rule.children.data();
    while (may_skip_right(*test) && fits(test->children[0].shape, Form::Bool))
      test = test->children.data();
    if (!test->is(op::kEqual) || test->children[1].kind != Kind::Constant ||
        !test->children[1].shape.constant())
      return nullptr;
    const Effects subject = effects_.of(test->children[0]);
    return subject.is_impure || subject.reads_mutable ? nullptr : test;
  }

  // How many of the first rules exclude each other; at least one.
  std::ptrdiff_t count_exclusive(llvm::ArrayRef<Node> rules) const {
    std::vector<const Node*> tests;
    for (const Node& rule : rules) {
      const Node* test = test_of(rule);
      if (test == nullptr) break;
      const auto has_its_constant = [&](const Node* earlier) {
        return test->children[1].constant == earlier->children[1].constant;
      };
      if (!tests.empty() && (!same_term(test->children[0], tests.front()->children[0]) ||
                             std::ranges::any_of(tests, has_its_constant))) {
        break;
      }
      tests.push_back(test);
    }
    return std::max<std::ptrdiff_t>(std::ssize(tests), 1);
  }

  // Moves the conjuncts that follow the test into the rule's body.
  static void peel(Node& rule) {
    while (!rule.children[0].is(op::kEqual)) {
      Node guard = std::move(rule.children[0]);
      rule.children[1] =
          Build{rule.site}.when(std::move(guard.children[1]), std::move(rule.children[1]));
      rule.children[0] = std::move(guard.children[0]);
    }
  }

  Node chain(llvm::MutableArrayRef<Node> rules) {
    for (Node& rule : rules) peel(rule);
    Prelude prelude(program_);
    const Node subject = prelude.share(rules.front().children[0].children[0], "subject");
    Node rest = Build{}.skip();
    for (Node& rule : llvm::reverse(rules)) {
      rule.children[0].children[0] = subject;
      rule.children[2] = std::move(rest);
      rest = std::move(rule);
    }
    return prelude.around(std::move(rest));
  }

  Program& program_;
  EffectAnalysis effects_;
};

}  // namespace

void fuse_guards(Program& program) {
  Fuser fuser(program);
  for (Routine& routine : program.routines) {
    rewrite(routine.body, [&](Node& node) {
      if (node.kind == Kind::Par) fuser.fuse(node);
    });
  }
}

}  // namespace asmc::loops
