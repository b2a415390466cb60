// Makes a routine remember its results in a function of its own:
//
//   term r(x) = body
//   term r(x) = or_else (read cache(x), remember cache(body, x))
//
// An initial value that chooses or asks for an input needs this to stay the same. An initial value,
// or a constant of the model, that loops or builds a collection gets it to be computed only once.

#include <utility>

#include "lowering/analysis/effects.h"
#include "lowering/ir/build.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {

std::vector<bool> find_costly_routines(const Program& program, const GraphOrder& order) {
  std::vector<bool> costly = order.on_cycle;
  for (const std::uint32_t index : order.callees_first) {
    // Its having no answer must not be remembered.
    if (program.routines[RoutineId{index}].is_lookup) continue;
    walk(program.routines[RoutineId{index}].body, [&](const Node& node) {
      const bool builds = node.kind == Kind::Operate &&
                          node.operation->yield() >= sema::Yield::List &&
                          node.operation->yield() <= sema::Yield::Collection && !is_literal(node);
      if (builds || node.is_loop() || (node.kind == Kind::Call && costly[node.routine.index]))
        costly[index] = true;
    });
  }
  return costly;
}

FunctionId add_cache(Program& program, RoutineId id, sema::Source source) {
  Routine& routine = program.routines[id];
  const FunctionId cache =
      program.add_function({.name = routine.name + " cache",
                            .span = program.sites[routine.site].span,
                            .role = sema::Role::Cache,
                            .source = source,
                            .shown = false,
                            .parameters = std::vector(routine.parameters.size(), sema::kAnyType)},
                           true);
  const Build build{routine.site};
  const std::vector<Node> arguments = build.variables(routine.parameters);
  Node compute = build.about(Kind::Remember, cache, prepended(std::move(routine.body), arguments));
  routine.body = build.node(Kind::OrElse,
                            nodes(build.about(Kind::Read, cache, arguments), std::move(compute)));
  return cache;
}

void cache_results(Program& program) {
  const EffectAnalysis analysis(program);
  const std::vector<bool> costly = find_costly_routines(program, analysis.order());
  for (const RoutineId id : program.routines.ids()) {
    const Routine& routine = program.routines[id];
    const Effects& effects = analysis.of(id);
    const bool is_constant =
        routine.gives_value && routine.parameters.empty() && effects.is_timeless();
    const bool may_vary = routine.is_initial_value && !effects.is_timeless();
    if (may_vary || (costly[id.index] && (routine.is_initial_value || is_constant))) {
      // Verification takes a cache with a random source for a part of the state.
      const FunctionId cache =
          add_cache(program, id, effects.may_choose ? sema::Source::Random : sema::Source::User);
      program.storage[cache].follows_first_values = effects.asks_inputs && !effects.may_choose;
    }
  }
}

}  // namespace asmc::loops
