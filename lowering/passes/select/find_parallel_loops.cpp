// Marks the large counted loops whose rounds can run on several threads: they only read the state
// and fill second buffers, and they handle no objects, whose reference counts are not atomic.

#include <algorithm>

#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

class Finder {
 public:
  explicit Finder(Program& program) : program_(program), effects_(program) {}

  void visit(Node& node) const {
    if (node.kind == Kind::Count && is_worth_it(node)) {
      node.plan = CountPlan{.parallel = true};
      return;
    }
    for (Node& child : node.children) visit(child);
  }

 private:
  bool is_worth_it(const Node& loop) const {
    const Effects effects = effects_.of(loop);
    return !effects.writes.empty() && !effects.is_impure && !effects.reads_mutable &&
           work(loop) >= static_cast<double>(program_.thresholds.least_parallel_work) &&
           shares_nothing(loop);
  }

  static double work(const Node& node) {
    double total = 1;
    for (const Node& child : node.children) total += work(child);
    return node.kind == Kind::Count ? total * node.children[0].shape.bounds.low : total;
  }

  bool shares_nothing(const Node& node) const {
    if (node.shape.may_be(kinds::kObject) || node.kind == Kind::Fetch ||
        node.kind == Kind::Remember ||
        (node.kind == Kind::Update && plan_of<UpdatePlan>(node).route != Route::SecondBuffer) ||
        node.kind > Kind::Update) {
      return false;
    }
    if (node.kind == Kind::Read && program_.storage[node.function].encoding == Encoding::Boxed)
      return false;
    if (node.kind == Kind::Variable &&
        form_of(program_.variables[node.variable].shape) == Form::Value)
      return false;
    if (node.kind == Kind::Let &&
        program_.variables[node.variable].mutability == Mutability::Dynamic)
      return false;
    if (node.kind == Kind::Call && (effects_.order().on_cycle[node.routine.index] ||
                                    program_.routines[node.routine].is_lookup ||
                                    !shares_nothing(program_.routines[node.routine].body))) {
      return false;
    }
    return std::ranges::all_of(node.children,
                               [&](const Node& child) { return shares_nothing(child); });
  }

  Program& program_;
  EffectAnalysis effects_;
};

}  // namespace

void find_parallel_loops(Program& program) {
  const Finder finder(program);
  for (Routine& routine : program.routines) finder.visit(routine.body);
}

}  // namespace asmc::loops
