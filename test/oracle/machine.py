"""A run: the initial state, the scheduler, and steps that apply one consistent update set and keep the invariants."""

import copy
import itertools

from .interpreter import Interpreter, Scope, together
from .mail import Mail
from .model import nodes_reached
from .updates import is_partial
from .values import FALSE, TRUE, Failure, members_of, order, require


class Violation(Exception):
    """An invariant does not hold."""


class Excluded(Exception):
    """The inputs go against an assumption."""


class Contention(Exception):
    """The plain updates of different agents clash."""


class Machine:
    """Its world has `choose(count)`, `input(machine, location)` and `initial_input(machine, location)`."""

    def __init__(self, model, world, policy=None):
        self.model, self.world = model, world
        self.policy = policy or (model.scheduling and model.scheduling.policy)
        self.state = self.initial_state = {}
        self.family_sizes = [len(family.named) for family in model.families]
        self.mail = Mail()
        self.is_starting = True
        self.steps = 0
        # The inputs of this state, all those that the first state has read, and those that initial values have.
        self.inputs, self.first_inputs, self.initial_inputs = {}, {}, {}
        # Under onebyone: the agent that moved last, and the last one of the round.
        self.round = None
        # Those of the latest step.
        self.movers = ()
        self.invariants = {"state": [], "inputs": [], "assumption": []}
        for invariant in model.invariants:
            self.invariants[self.class_of(invariant)].append(invariant)

    def class_of(self, invariant):
        roles = {self.model.functions[node.payload].role for node in nodes_reached(self.model, invariant)
                 if node.kind in ("read", "members", "entries")} - {"static"}
        return "assumption" if roles == {"monitored"} else "inputs" if "monitored" in roles else "state"

    def copy(self, world):
        twin = copy.copy(self)
        twin.world, twin.mail = world, self.mail.copy()
        for name in ("family_sizes", "inputs", "first_inputs", "initial_inputs"):
            setattr(twin, name, getattr(self, name).copy())
        return twin

    def choose(self, count):
        return self.world.choose(count) if count > 1 else 0

    def input(self, location, is_initial):
        if is_initial:
            if location not in self.initial_inputs:
                self.initial_inputs[location] = (self.input(location, False) if self.steps == 0
                                                 else self.first_inputs[location] if location in self.first_inputs
                                                 else self.world.initial_input(self, location))
            return self.initial_inputs[location]
        if location not in self.inputs:
            self.inputs[location] = self.world.input(self, location)
        return self.inputs[location]

    def read(self, location):
        return Interpreter(self).read(location, Scope(self.state, {}))

    def members(self, type_number):
        """In the state that the step starts from. None if they cannot be listed."""
        declared = self.model.types[type_number]
        if declared.members is None:
            return (FALSE, TRUE) if declared.is_boolean else None
        return members_of(Interpreter(self).evaluate(declared.members, (), Scope(self.state, {})))

    def locations(self, function):
        """All that its declared domain has; none if they cannot be listed."""
        domains = [self.members(parameter) or () for parameter in self.model.functions[function].parameters]
        return [(function, arguments) for arguments in itertools.product(*domains)]

    def start(self):
        interpreter = Interpreter(self)
        for number, function in enumerate(self.model.functions):
            if function.role == "universe" and function.initial is not None:
                members = members_of(interpreter.evaluate(function.initial, (), interpreter.initial_scope()))
                self.state |= {(number, (member,)): TRUE for member in members}
        if self.model.start is not None:
            scope = Scope(self.state, {})
            updates = interpreter.run(self.model.start, (), scope)
            require(not interpreter.clashing(updates, scope))
            self.state = self.initial_state = interpreter.applied(updates, scope).state
        self.is_starting = False
        try:
            if self.is_initialized():
                self.check("state", self.state)
        finally:
            self.state = self.fetched_shared() | self.state

    def fetched_shared(self):
        """A shared location keeps what it was given."""
        return {location: value for location, value in self.inputs.items()
                if self.model.functions[location[0]].role == "shared"}

    def is_initialized(self):
        """CoreASM's first step makes its initial state."""
        return self.steps > 0 or not self.model.is_coreasm

    def holds(self, invariant, state):
        return Interpreter(self).evaluate(invariant, (), Scope(state, {})) is TRUE

    def check(self, kind, state):
        if not all(self.holds(invariant, state) for invariant in self.invariants[kind]):
            raise Excluded if kind == "assumption" else Violation

    def active_agents(self):
        """None under a main rule."""
        if (functions := self.model.scheduling) is None:
            return None
        agents = [arguments[0] for (function, arguments), value in self.state.items()
                  if function == functions.agents and value is TRUE]
        return [agent for agent in sorted(agents, key=order) if self.read((functions.program, (agent,))) is not None
                and (functions.suspended is None or self.read((functions.suspended, (agent,))) is not TRUE)]

    def subset(self, agents, count):
        """One of the first so many subsets that are not empty, which are numbered by their bits."""
        bits = 1 + self.choose(count)
        return [agent for position, agent in enumerate(agents) if bits >> position & 1]

    def pick(self, agents):
        if self.policy == "default":
            return self.subset(agents, 2 ** len(agents) - 1)
        if self.policy == "allfirst":
            return agents
        if self.policy == "onebyoneunfair":
            return [agents[self.choose(len(agents))]]
        due = [agent for agent in agents if self.round and order(self.round[0]) < order(agent) <= order(self.round[1])]
        mover, last = (due[0], self.round[1]) if due else (agents[0], agents[-1])
        self.round = None if mover == last or len(agents) == 1 else (mover, last)
        return [mover]

    def moves(self, agents):
        """The consistent updates of the main rule, or of these agents."""
        scope, interpreter = Scope(self.state, {}), Interpreter(self)
        moves = [interpreter.run(self.model.step, (), scope)] if agents is None else []
        for agent in agents or ():
            if not self.mail.is_asleep(agent):
                self.mail.begin_move(agent)
                program = self.read((self.model.scheduling.program, (agent,)))
                moves.append(interpreter.run(self.model.step, (agent, program), scope))
        require(not any(interpreter.clashing(move, scope) for move in moves))
        updates = together(moves)
        if clashing := interpreter.clashing(updates, scope):
            raise Failure if any(is_partial(updates.of[location]) for location in clashing) else Contention
        return updates

    def moves_with_retries(self, agents):
        while True:
            family_sizes, mail = self.family_sizes.copy(), self.mail.copy()
            try:
                self.movers = agents or ()
                return self.moves(agents)
            except Contention:
                self.family_sizes, self.mail = family_sizes, mail
                agents = self.subset(agents, 2 ** len(agents) - 2)

    def step(self):
        """Gives the updates, as the new value of each location, and the lines that are printed."""
        if self.is_initialized():
            self.check("assumption", self.state)
        agents = self.active_agents()
        updates = self.moves_with_retries(agents and self.pick(agents))
        state = Interpreter(self).applied(updates, Scope(self.state, {})).state
        written = {location: state[location] for location in updates.of}
        if self.is_initialized():
            self.check("inputs", self.state)
        self.check("state", state)
        if self.steps == 0:
            self.compute_initial_values(state)
            self.first_inputs = self.inputs
        if self.model.services is not None:
            self.deliver(updates.effects, written, state)
        self.state, self.inputs = self.fetched_shared() | state, {}
        self.steps += 1
        return written, [effect[1] for effect in updates.effects if effect[0] == "print"]

    def compute_initial_values(self, state):
        """For the inputs that they read, which belong to the first state."""
        for number, function in enumerate(self.model.functions):
            if function.initial is None or function.role in ("universe", "monitored"):
                continue
            for location in (each for each in self.locations(number) if each not in state):
                interpreter = Interpreter(self)
                try:
                    interpreter.evaluate(function.initial, location[1], interpreter.initial_scope())
                except Failure:
                    continue  # It fails the step that reads it.

    def deliver(self, effects, written, state):
        self.mail.deliver(effects, state, taken_function=self.model.services + 1)
        for (function, arguments), value in written.items():
            if function == self.model.scheduling.program and value is None:
                self.mail.mailbox(arguments[0]).frames = []
