#include "tools/verify/symbolic/behaviour.h"

#include <asmc/codec.h>
#include <asmc/collections.h>

#include <algorithm>

namespace asmc::rt::verify::symbolic {
namespace {

Cases value_of(Evaluator& evaluator, const Specification::Term& term, const Set& path) {
  const Value arguments = Decoder(term.arguments).read_value();
  return evaluator.term(term.entry, flat_items(arguments), path);
}

}  // namespace

// The step is evaluated before the properties, since the bits follow the order of the reads.
Behaviour::Behaviour(World& world, const Subject& subject, const Specification& specification) {
  Evaluator evaluator(world, effects);
  for (std::size_t index = 0; index < specification.assumption_atoms; ++index) {
    admitted &= value_of(evaluator, specification.atoms[index], admitted).where(kTrue);
  }
  const auto before_step = std::ssize(effects.failures);
  const Evaluator::Step step = evaluator.step(admitted);
  for (const ConditionInfo* invariant : subject.invariants) {
    if (invariant->reads_inputs) check(evaluator, *invariant, step.is_made);
  }
  const auto after_step = std::ssize(effects.failures);
  for (const ConditionInfo* invariant : subject.invariants) {
    if (!invariant->reads_inputs) check(evaluator, *invariant, admitted);
  }
  label(evaluator, world, specification);
  const auto first = effects.failures.begin();
  std::rotate(first + before_step, first + after_step, effects.failures.end());
  apply(world, step.updates);
}

void Behaviour::check(Evaluator& evaluator, const ConditionInfo& invariant, const Set& path) {
  effects.failures.push_back(path - evaluator.term(invariant.holds, {}, path).where(kTrue));
}

void Behaviour::label(Evaluator& evaluator, World& world, const Specification& specification) {
  for (const auto& [term, members] : specification.ranges) {
    const Set same = value_of(evaluator, term, admitted).where(Decoder(members).read_value());
    effects.lapses.push_back({admitted - same, {"a quantifier's range changes", term.origin.site}});
  }
  for (std::size_t index = 0; index < specification.atoms.size(); ++index) {
    if (index < specification.assumption_atoms) {
      atoms.push_back(everything());
    } else if (index == specification.tick_atom) {
      atoms.push_back(world.ticks());
    } else {
      atoms.push_back(value_of(evaluator, specification.atoms[index], admitted).where(kTrue));
    }
  }
}

void Behaviour::apply(World& world, const UpdateSet& updates) {
  for (Unknown& location : world.encoding().unknowns()) {
    if (location.role != Unknown::Role::State) continue;
    Cases values = world.read(location);
    if (const auto written = updates.find(&location); written != updates.end()) {
      Set changed;
      for (const auto& [value, set] : written->second) changed |= set - values.where(value);
      const Role role = world.engine().model().functions[location.function].role;
      if (role != Role::Hidden) changes.push_back(changed);
      values = written->second.over(values);
    }
    Cases coded;
    for (const auto& [value, set] : values) {
      if (location.codes.contains(value)) {
        coded.add(value, set);
      } else {
        novelties.push_back({&location, value, set & admitted});
      }
    }
    next.emplace_back(&location, coded.over(world.encoding().use(location)));
  }
}

}  // namespace asmc::rt::verify::symbolic
