"""All the states of a small model, by brute force: from each state, every answer to every choice and input."""

from dataclasses import dataclass, field

from .machine import Excluded, Machine, Violation
from .values import Collection, Element, Failure, collection


class TooLarge(Exception):
    pass


class Script:
    """A world that gives these answers, and then the first of each question."""

    def __init__(self, answers, bounds):
        self.answers, self.bounds, self.counts = answers, bounds, []

    def choose(self, count):
        self.counts.append(count)
        if len(self.answers) < len(self.counts):
            self.answers.append(0)
        return self.answers[len(self.counts) - 1]

    def input(self, machine, location):
        function = machine.model.functions[location[0]]
        values = self.bounds.get(function.name) or machine.members(function.result) or [None]
        return values[self.choose(len(values))]

    initial_input = input

    def following(self):
        answers = self.answers
        while answers and answers[-1] + 1 == self.counts[len(answers) - 1]:
            answers = answers[:-1]
        return Script([*answers[:-1], answers[-1] + 1], self.bounds) if answers else None


class CheckedOnLeaving(Machine):
    """A state is counted before its invariants fetch anything, and they do not apply where the assumptions fail."""

    def check(self, kind, state):
        if kind != "state":
            super().check(kind, state)
        if kind == "assumption":
            super().check("state", state)


def parts_of(value):
    yield value
    if isinstance(value, Collection):
        for item in value.items:
            yield from parts_of(item)


def is_changed(machine, location, value):
    function = machine.model.functions[location[0]]
    if function.role == "shared" and function.initial is None:
        return True
    if function.role == "universe" and function.initial is not None:
        return value != machine.initial_state.get(location)
    unwritten = machine.copy(Script([], machine.world.bounds))
    unwritten.state, unwritten.first_inputs, unwritten.initial_inputs = machine.initial_state, {}, {}
    try:
        # Writing an initial value back is no change, unless that value comes from an input.
        return value != unwritten.read(location) or bool(unwritten.initial_inputs)
    except Failure:
        return True


def identity(machine):
    """What tells states apart. Fresh elements are renumbered in their order, without those that nothing mentions."""
    facts = [Collection("list", (location[0], *location[1], value))
             for location, value in machine.state.items() if is_changed(machine, location, value)]
    facts += [Collection("tuple", (location[0], *location[1], value))
              for location, value in machine.initial_inputs.items()]
    facts.append(Collection("list", machine.round or ()))
    named = [len(family.named) for family in machine.model.families]
    fresh = sorted({(part.family, part.index) for fact in facts for part in parts_of(fact)
                    if isinstance(part, Element) and part.index >= named[part.family]})
    numbers = {Element(*element): number for number, element in enumerate(fresh)}

    def renumbered(value):
        if isinstance(value, Collection):
            return collection(value.kind, [renumbered(item) for item in value.items])
        return Element(value.family, named[value.family] + numbers[value]) if value in numbers else value

    return machine.is_initialized(), frozenset(map(renumbered, facts))


@dataclass
class Exploration:
    states: set = field(default_factory=set)
    # The exit status of each kind of fault that some run meets.
    faults: set = field(default_factory=set)


def explore(model, policy, bounds, most_steps):
    found, pending, steps = Exploration(), [(CheckedOnLeaving(model, None, policy), Machine.start)], 0
    while pending:
        origin, advance = pending.pop(0)
        script = Script([], bounds)
        while script is not None:
            if (steps := steps + 1) > most_steps:
                raise TooLarge
            machine = origin.copy(script)
            try:
                advance(machine)
                if (state := identity(machine)) not in found.states:
                    found.states.add(state)
                    pending.append((machine, Machine.step))
            except Failure:
                found.faults.add(3)
            except Violation:
                found.faults.add(4)
            except Excluded:
                pass  # Such a step does not occur.
            script = script.following()
    # The state before CoreASM's first step is none of the model's.
    found.states = {facts for is_initialized, facts in found.states if is_initialized}
    return found
