// Decides how each loop runs:
//
//   count x below 9: if x > 0 then p            ->  only the rounds from 1 on
//   count x below n: if x = k then p else q     ->  q without a test, around one round of p
//   for_each x in {a, b}: p                     ->  over local variables, with no set
//
// And it marks the large counted loops whose rounds can run on several threads: they only read the
// state and fill second buffers, and they handle no objects, whose reference counts are not atomic.

#include <algorithm>

#include "lowering/analysis/rounds.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

class LoopPlanner {
 public:
  explicit LoopPlanner(Program& program) : program_(program), effects_(program) {}

  void visit(Node& node, bool is_in_parallel_loop) const {
    if (node.kind == Kind::ForEach) plan_for_each(node);
    if (node.kind == Kind::Count) {
      const bool parallel = !is_in_parallel_loop && is_worth_it(node);
      node.plan = CountPlan{.parallel = parallel,
                            .rounds = rounds_that_act(node, effects_),
                            .has_round_apart = is_worth_splitting(node)};
      is_in_parallel_loop |= parallel;
    }
    for (Node& child : node.children) visit(child, is_in_parallel_loop);
  }

 private:
  // A collection of constants is pooled.
  void plan_for_each(Node& loop) const {
    const std::uint32_t size = written_out_size(loop.children[0]).value_or(0);
    if (size <= program_.thresholds.most_items_written_out && !is_literal(loop.children[0]))
      loop.plan = ForEachPlan{.written_out = size};
  }

  // The body is written twice, which pays only if it can then be vectorised.
  bool is_worth_splitting(const Node& loop) const {
    return loop.children[0].shape.bounds.low >=
               static_cast<double>(program_.thresholds.fewest_split_rounds) &&
           has_at_most(loop, program_.thresholds.largest_split_loop) &&
           !effects_.of(loop).writes.empty() && shares_nothing(loop) && round_apart(loop, program_);
  }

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

void plan_loops(Program& program) {
  const LoopPlanner planner(program);
  for (Routine& routine : program.routines) planner.visit(routine.body, false);
}

}  // namespace asmc::loops
