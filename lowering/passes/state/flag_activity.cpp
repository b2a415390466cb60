// Where it only matters whether a rule yields any update, has each update say so itself:
//
//   commit a (if c then f := t)
//   a := 0; commit (if c then (a := 1; f := t))
//
// The Commit then needs no scope of its own, and compares no values.

#include <algorithm>
#include <set>
#include <utility>

#include "lowering/ir/build.h"
#include "lowering/ir/operations.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

// A Commit's activities: no update, only trivial ones, and one that changes a value.
constexpr std::int64_t kNone = 0;
constexpr std::int64_t kTrivial = 1;
constexpr std::int64_t kChanged = 2;

bool is_indifferent_test(const Node& node) {
  if (!node.is(op::kEqual) && !node.is(op::kIntLess)) return false;
  const auto* bound = std::get_if<std::int64_t>(&node.children[1].constant);
  return node.children[0].kind == Kind::Variable && bound != nullptr && *bound != kChanged &&
         (node.is(op::kIntLess) || *bound != kTrivial);
}

/// Adds the variables with a use that could tell trivial updates from others.
void find_discerning_uses(const Node& node, std::set<VariableId>& variables) {
  if (is_indifferent_test(node)) return;
  if (node.kind == Kind::Variable) variables.insert(node.variable);
  for (const Node& child : node.children) find_discerning_uses(child, variables);
}

class Flagger {
 public:
  explicit Flagger(const Program& program) : program_(program), effects_(program) {}

  void rewrite_commit(Node& commit) const {
    Node& rule = commit.children[0];
    if (commit.is_tolerant() || mentions(rule, commit.variable) || !shows_its_updates(rule)) return;
    const VariableId activity = std::exchange(commit.variable, {});
    flag_updates(rule, activity);
    after_assignment(commit, activity, kNone);
  }

 private:
  // Partial updates in sequence may cancel out.
  bool shows_its_updates(const Node& node) const {
    if (node.kind == Kind::Trial) return true;
    if (node.kind == Kind::Local || node.kind == Kind::Try) return false;
    if (node.kind == Kind::Update && node.update != UpdateKind::Assign) return false;
    if (node.kind == Kind::Call) {
      const Effects& callee = effects_.of(node.routine);
      if (callee.is_impure || !callee.writes.empty()) return false;
    }
    return std::ranges::all_of(node.children,
                               [&](const Node& child) { return shows_its_updates(child); });
  }

  bool counts_as_update(const Node& node) const {
    if (node.kind == Kind::Operate) return node.operation->has(sema::kYieldsOutput);
    return node.kind == Kind::Update && program_.function(node.function).role != sema::Role::Hidden;
  }

  void flag_updates(Node& node, VariableId activity) const {
    if (node.kind == Kind::Trial) return;
    for (Node& child : node.children) flag_updates(child, activity);
    if (counts_as_update(node)) after_assignment(node, activity, kTrivial);
  }

  static void after_assignment(Node& node, VariableId variable, std::int64_t value) {
    const Build build{node.site};
    Node assignment = build.assign(variable, build.integer(value));
    assignment.shape = Shape::undef();
    const Shape shape = node.shape;
    node = build.par(std::move(assignment), std::move(node));
    node.shape = shape;
  }

  const Program& program_;
  EffectAnalysis effects_;
};

}  // namespace

void flag_activity(Program& program) {
  const Flagger flagger(program);
  for (Routine& routine : program.routines) {
    std::set<VariableId> discerning;
    find_discerning_uses(routine.body, discerning);
    rewrite(routine.body, [&](Node& node) {
      const bool is_observed = node.kind == Kind::Commit && node.variable.valid();
      if (is_observed && !node.shape.is_empty() && !discerning.contains(node.variable)) {
        flagger.rewrite_commit(node);
      }
    });
  }
}

}  // namespace asmc::loops
