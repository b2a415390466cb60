// From a solution to the inputs and choices of a run.
#include <absl/strings/str_cat.h>

#include "llvm/ADT/STLExtras.h"
#include "tools/solver/proof/search.h"
#include "tools/solver/proof/spelling.h"

namespace asmc::solver {
namespace {

/// All the terms whose values make up the run.
Terms terms_of_run(Unrolling& runs, std::size_t last) {
  Terms terms;
  const auto add = [&](const Values& values) {
    for (const Value& value : values) {
      map_terms(value, [&](Term term) { return terms.emplace_back(term); });
    }
  };
  for (std::size_t index = 0; index <= last; ++index) {
    for (const Reading& reading : runs.inputs(index).readings()) {
      add(reading.location.arguments);
      add({reading.value});
    }
    for (const Pick& pick : runs.step(index).picks) {
      add(pick.values);
      terms.push_back(named(pick.is_made));
    }
    for (const Generator& mover : runs.step(index).moves.movers)
      add({truth(mover.guard), mover.item});
  }
  std::erase_if(terms, [](Term term) { return term.constant() || !term.is_closed(); });
  llvm::sort(terms);
  terms.erase(std::unique(terms.begin(), terms.end()), terms.end());
  return terms;
}

/// That each number is within the limit, and a multiple of one part in so many.
Term are_plain(const Terms& terms, double limit, std::int64_t parts) {
  Terms conditions;
  for (const Term term : terms) {
    if (term->sort != Sort::Bool) conditions.push_back(within(term, {-limit, limit}));
    if (term->sort == Sort::Real)
      conditions.push_back(equal(unknown(Sort::Int, {}), term * integer(parts)));
  }
  return all(conditions);
}

Counterexample::Step step_of(const sema::Model& model, Unrolling& runs, std::size_t index,
                             Solver& solver) {
  const Speller speller(model, solver, Notation::Json);
  Counterexample::Step step;
  for (const Reading& reading : runs.inputs(index).readings()) {
    step.inputs.push_back({reading.location.slot, speller.spell(reading.location.arguments),
                           speller.spell(reading.value)});
  }
  for (const Pick& pick : runs.step(index).picks) {
    if (!solver.holds(named(pick.is_made))) continue;
    for (const Value& value : pick.values) step.picks.push_back({pick.span, speller.spell(value)});
  }
  for (const Generator& mover : runs.step(index).moves.movers) {
    if (mover.variables.empty() && solver.holds(mover.guard))
      step.agents.push_back(speller.spell(mover.item.cases().at(0).contents->fields[0]));
  }
  return step;
}

}  // namespace

Counterexample counterexample_for(Term goal, const sema::Model& model, Unrolling& runs,
                                  std::size_t last, Solver& solver, const Effort& effort) {
  Terms terms = terms_of_run(runs, last);
  goal = with_examples(goal, terms);
  for (const Term term : terms) solver.mention(term);
  // The compiled model has 64 bits for a number, and a reader likes small ones.
  for (const Term wish :
       {are_plain(terms, 9, 1), are_plain(terms, 1000, 2), are_plain(terms, 0x1p40, 1024),
        are_plain(terms, 0x1p52, 1 << 30), boolean(true)}) {
    if (solver.check(effort, {goal, wish}) == Answer::Satisfiable) break;
  }
  Counterexample run;
  for (std::size_t index = 0; index <= last; ++index)
    run.steps.push_back(step_of(model, runs, index, solver));
  for (const Term term : terms) {
    if (term->sort == Sort::Bool) continue;
    run.numbers.insert(solver.real_value(term));
  }
  return run;
}

}  // namespace asmc::solver
