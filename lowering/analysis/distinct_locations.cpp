#include "lowering/analysis/distinct_locations.h"

#include <algorithm>

#include "llvm/ADT/STLExtras.h"
#include "lowering/ir/operations.h"

namespace asmc::loops {
namespace {

using Path = llvm::ArrayRef<const Node*>;

// The part of the path that starts at the node which binds the variable; empty if none does.
Path from_binder(Path path, VariableId variable) {
  return path.drop_until(
      [&](const Node* node) { return node->binds() && node->variable == variable; });
}

// `path` starts at the outermost loop.
bool is_invariant(const Node& term, Path path, const Program& program) {
  return term.kind == Kind::Constant ||
         (term.kind == Kind::Variable && program.is_fixed(term.variable) &&
          from_binder(path, term.variable).empty());
}

// Whether two rounds that give the term one value have the same value of the loop's variable.
bool determines(const Node& term, const Node& loop, Path path, const Program& program) {
  if (term.kind == Kind::Variable) {
    if (!program.is_fixed(term.variable)) return false;
    if (term.variable == loop.variable) return true;
    const Path binder = from_binder(path, term.variable);
    if (binder.empty() || binder.front()->kind != Kind::Let) return false;
    const Node& value = binder.front()->children[0];
    // A new element is different in every round of the loops around it.
    if (value.kind == Kind::Fresh) return !llvm::is_contained(binder, &loop);
    return determines(value, loop, path, program);
  }
  const bool shifts = term.is(op::kIntAdd) || term.is(op::kIntSubtract) || term.is(op::kPlus) ||
                      term.is(op::kNumberSubtract);
  const bool scales = term.is(op::kIntMultiply) || term.is(op::kNumberMultiply);
  if (!shifts && !scales) return false;
  if (result_form(*term.operation) != Form::Int && !fits(term.shape, Form::Int)) return false;
  const auto through = [&](const Node& varying, const Node& fixed) {
    return is_invariant(fixed, path, program) && (shifts || !fixed.shape.bounds.contains(0)) &&
           determines(varying, loop, path, program);
  };
  return through(term.children[0], term.children[1]) || through(term.children[1], term.children[0]);
}

bool has_distinct_rounds(const Node& loop) {
  return loop.kind == Kind::Count ||
         (loop.kind == Kind::ForEach &&
          loop.children[0].shape.is_only(sema::kind_mask(ValueKind::Set, ValueKind::Universe)));
}

}  // namespace

bool differ_in_each_round(llvm::ArrayRef<Node> terms, llvm::ArrayRef<const Node*> path,
                          const Program& program) {
  path = path.drop_until([](const Node* node) { return node->is_loop(); });
  return std::ranges::all_of(path, [&](const Node* loop) {
    return !loop->is_loop() ||
           (has_distinct_rounds(*loop) && std::ranges::any_of(terms, [&](const Node& argument) {
              return determines(argument, *loop, path, program);
            }));
  });
}

bool lie_apart(const Node& update, const Node& other) {
  return update.arguments().size() == other.arguments().size() &&
         llvm::any_of(llvm::zip(update.arguments(), other.arguments()), [](const auto& pair) {
           const Shape& one = std::get<0>(pair).shape;
           const Shape& two = std::get<1>(pair).shape;
           return fits(one, Form::Int) && fits(two, Form::Int) && !one.large && !two.large &&
                  (one.bounds.high < two.bounds.low || two.bounds.high < one.bounds.low);
         });
}

bool updates_distinct_locations(llvm::ArrayRef<const Node*> path, const Program& program) {
  return differ_in_each_round(path.back()->arguments(), path, program);
}

}  // namespace asmc::loops
