"""Refinement between two explicit graphs, straight from its definition."""

from dataclasses import dataclass

# A state's look is its observation, unless it is this one: then it is of no interest where those are told apart.
UNSEEN = 4


@dataclass
class Graph:
    starts: set
    # Each is a source, the value of the input, the agent that moves, and a target.
    edges: set
    looks: list
    just: set
    barred: set
    hides_states: bool = False

    def shows(self, state):
        look = self.looks[state]
        return look if look != UNSEEN else None if self.hides_states else 2

    def steps(self, state):
        return [(button, agent, target) for source, button, agent, target in self.edges
                if source == state and target not in self.barred]

    def successors(self, state):
        return {target for _, _, target in self.steps(state)}


def reach(starts, successors):
    found, pending = set(), [*starts]
    while pending:
        if (each := pending.pop()) not in found:
            found.add(each)
            pending += successors(each)
    return found


def sequences(graph, most):
    """What its runs show, with equal neighbours merged, up to that length."""
    def extend(item):
        state, shown = item
        for target in graph.successors(state):
            longer = shown if graph.shows(target) in (None, shown[-1]) else (*shown, graph.shows(target))
            if len(longer) <= most:
                yield target, longer

    return {shown for _, shown in reach({(state, (graph.shows(state),)) for state in graph.starts - graph.barred}, extend)}


class Comparison:
    """A pair is a concrete state, the observation last shown, and the abstract states that explain the run."""

    def __init__(self, concrete, abstract, one_step, same_input):
        self.concrete, self.abstract, self.one_step, self.same_input = concrete, abstract, one_step, same_input
        self.steps = {}

    def unseen_from(self, states, shown):
        return reach(states, lambda state: [each for each in self.abstract.successors(state)
                                            if self.abstract.shows(each) in (None, shown)])

    def pair(self, state, seeds):
        shown = self.concrete.shows(state)
        seeds = {each for each in seeds if self.abstract.shows(each) == shown}
        return state, shown, frozenset(seeds if self.one_step else self.unseen_from(seeds, shown))

    def after(self, pair, button, target):
        _, shown, explaining = pair
        is_unseen = self.concrete.shows(target) in (None, shown)
        if is_unseen and not self.one_step:
            return target, shown, explaining
        successors = {each for state in explaining for pressed, _, each in self.abstract.steps(state)
                      if pressed == button or not self.same_input}
        return self.pair(target, successors | (explaining if is_unseen else set()))

    def shortest_departure(self):
        """Its number of steps, or None."""
        level = {self.pair(state, self.abstract.starts - self.abstract.barred)
                 for state in self.concrete.starts - self.concrete.barred}
        depth = 0
        while level:
            if not all(explaining for _, _, explaining in level):
                return depth
            for pair in level:
                self.steps[pair] = {(button, agent, self.after(pair, button, target))
                                    for button, agent, target in self.concrete.steps(pair[0])}
            level = {target for pair in level for _, _, target in self.steps[pair]} - self.steps.keys()
            depth += 1
        return None

    def can_stay(self, pair):
        _, shown, explaining = pair
        for state in self.unseen_from(explaining, shown):
            successors = self.abstract.successors(state)
            again = self.unseen_from({each for each in successors if self.abstract.shows(each) in (None, shown)}, shown)
            if self.abstract.shows(state) == shown and (state in again or not successors):
                return True
        return False

    def has_fair_loop(self, is_allowed, fair_agents):
        """Of steps from a pair to a pair that the test allows."""
        steps = {pair: [step for step in own if is_allowed(pair, step[2])] for pair, own in self.steps.items()}
        ahead = {pair: reach([step[2] for step in steps[pair]], lambda each: [step[2] for step in steps[each]])
                 for pair in steps}
        for loop in {frozenset(other for other in ahead[pair] if pair in ahead[other]) for pair in steps}:
            inside = [(pair, button, agent) for pair in loop for button, agent, target in steps[pair] if target in loop]
            is_served = [any(mover == agent or (button, agent) not in {step[:2] for step in self.steps[pair]}
                             for pair, button, mover in inside) for agent in (0, 1)]
            if any(pair[0] in self.concrete.just for pair in loop) and (all(is_served) or not fair_agents):
                return True
        return False

    def progress(self, fair_agents):
        """After a search without a departure: 'holds', 'fails' or 'has no verdict'."""
        def is_lost(pair):
            return self.concrete.shows(pair[0]) is None

        stuck = {pair for pair in self.steps if not self.can_stay(pair)}
        if (self.has_fair_loop(lambda pair, target: is_lost(pair), fair_agents)
                or self.has_fair_loop(lambda pair, target: pair in stuck and pair[1] == target[1], fair_agents)
                or any(not steps and (is_lost(pair) or pair in stuck) for pair, steps in self.steps.items())):
            return "fails"
        return "holds" if self.has_fair_loop(lambda pair, target: True, fair_agents) else "has no verdict"
