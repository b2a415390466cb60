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
    # For each state: a machine in it, and its steps, each as the programs of those that move and the next state.
    machines: dict = field(default_factory=dict)
    steps: dict = field(default_factory=dict)


def reachable(starts, steps, allowed):
    found, pending = set(), [*starts]
    while pending:
        if (state := pending.pop()) in allowed and state not in found:
            found.add(state)
            pending += [target for _, target in steps[state]]
    return found


def has_fair_loop(found, allowed, justice, has_fair_agents):
    """Whether a run can stay among the allowed states for ever, and meet one of `justice` again and again."""
    ahead = {state: reachable([target for _, target in found.steps[state]], found.steps, allowed) for state in allowed}
    for loop in {frozenset(other for other in ahead[state] if state in ahead[other]) for state in allowed}:
        if not loop & justice:
            continue
        always_able = frozenset.intersection(*(frozenset().union(*(movers for movers, _ in found.steps[state]))
                                               for state in loop))
        moved = {mover for state in loop for movers, target in found.steps[state] if target in loop for mover in movers}
        if not has_fair_agents or always_able <= moved:
            return True
    return False


def explore(model, policy, bounds, most_steps):
    found, pending, steps = Exploration(), [(None, CheckedOnLeaving(model, None, policy), Machine.start)], 0
    while pending:
        source, origin, advance = pending.pop(0)
        script, own_steps = Script([], bounds), found.steps.setdefault(source, set())
        while script is not None:
            if (steps := steps + 1) > most_steps:
                raise TooLarge
            machine = origin.copy(script)
            try:
                advance(machine)
                state = identity(machine)
                programs = (origin.read((model.scheduling.program, (agent,))) for agent in machine.movers)
                own_steps.add((frozenset(programs), state))
                if state not in found.states:
                    found.states.add(state)
                    found.machines[state] = machine
                    pending.append((state, machine, Machine.step))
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
