"""Has the interpreter make a run again. It takes the run's inputs and choices from the trace, and nothing else."""

import contextlib
import json

from oracle.machine import Excluded, Machine, Violation
from oracle.model import Unsupported
from oracle.text import from_json, to_json
from oracle.values import Failure

from subject import Finding

STATUSES = {Failure: "3", Violation: "4"}
# Idle agents are found within so many steps.
IDLE_STEPS = 4


def canonical(written):
    """JSON as something hashable, in which true is not 1."""
    if isinstance(written, dict) and written.get("f") == "job" and isinstance(written.get("value"), dict):
        # It holds handles, whose tickets the interpreter never uses again.
        written = written | {"value": written["value"]["#tup"][:2]}
    if isinstance(written, dict):
        return tuple((key, canonical(part)) for key, part in written.items() if key != "overload")
    if isinstance(written, list):
        return tuple(map(canonical, written))
    return ("truth", written) if isinstance(written, bool) else written


def place_json(model, location):
    function = model.functions[location[0]]
    arguments = location[1][0].items if function.variadic else location[1]
    return {"f": function.name, "args": [to_json(model, argument) for argument in arguments]}


def shown(model, values):
    return {canonical(place_json(model, location) | {"value": to_json(model, value)})
            for location, value in values.items() if model.functions[location[0]].shown}


class Recorded:
    """The world of a traced run. A step that fails may have stopped before it asked all that the interpreter does."""

    def __init__(self, trace, has_virtual_clock):
        self.lines = {line["step"]: line for line in map(json.loads, trace.splitlines())}
        self.has_virtual_clock = has_virtual_clock
        self.time, self.has_read_clock = 0, False
        self.begin(0)

    def begin(self, step):
        self.line = self.lines.get(step, {})
        self.choices = list(self.line.get("choices", []))
        self.time += self.has_read_clock
        self.has_read_clock = False

    def choose(self, count):
        if "updates" in self.line and not (self.choices and self.choices[0] < count):
            raise Finding(f"the interpreter chooses among {count}, and the run has the choices {self.choices} left")
        return self.choices.pop(0) % count if self.choices else 0

    def given(self, machine, location, line, prefix=""):
        wanted = place_json(machine.model, location)
        return [from_json(machine.model, entry["value"]) for entry in line.get("inputs", [])
                if (entry["f"], canonical(entry["args"])) == (prefix + wanted["f"], canonical(wanted["args"]))]

    def input(self, machine, location):
        function = machine.model.functions[location[0]]
        # If the initial state fails, its inputs are on the line of step 0.
        line = self.lines.get(machine.steps + 1, self.line)
        given, members = self.given(machine, location, line), machine.members(function.result)
        if function.is_clock and self.has_virtual_clock:
            self.has_read_clock |= bool(given)
            return self.time
        if not given:
            if "updates" in line:
                raise Finding(f"the interpreter reads {place_json(machine.model, location)}, and the run does not")
            return next(iter(members or ()), None)
        if members is not None and given[0] not in (members or (None,)):
            raise Finding(f"the input {place_json(machine.model, location)} is {given[0]}, which is not in its domain")
        return given[0]

    def initial_input(self, machine, location):
        given = self.given(machine, location, self.line, "initial ") + self.given(machine, location, self.lines[1])
        if machine.model.functions[location[0]].is_clock and self.has_virtual_clock:
            return 0
        return given[0] if given else machine.input(location, is_initial=False)


def require_equal(what, expected, seen):
    if expected != seen:
        if isinstance(expected, set) and isinstance(seen, set):
            expected, seen = expected - seen, seen - expected
        raise Finding(f"{what}:\n  the interpreter: {expected}\n  the run:         {seen}")


def status_when_idle(machine):
    """A run with services ends early if nothing can happen any more: in a deadlock, if some agent waits."""
    later = machine.copy(machine.world)
    later.policy = "allfirst"
    for _ in range(IDLE_STEPS):
        before = later.copy(later.world)
        written, lines = later.step()
        changes = shown(later.model, {place: value for place, value in written.items() if before.read(place) != value})
        require_equal("the run ends, but there is more to do", (changes, lines, later.mail.requests),
                      (set(), [], before.mail.requests))
    return "3" if any(machine.mail.mailbox(agent).frames for agent in machine.active_agents()) else "0"


def take_shared_values(machine, world):
    """The first step also asks for what an initial value may need later, and a shared location keeps that."""
    for number, function in enumerate(machine.model.functions):
        for location in machine.locations(number) if function.role == "shared" else ():
            if world.given(machine, location, world.line):
                machine.input(location, is_initial=False)


def follow(machine, world, steps, output):
    """Gives the exit status."""
    machine.start()
    while machine.steps < steps and machine.active_agents() != []:
        world.begin(machine.steps + 1)
        if not world.line and machine.model.services is not None:
            return status_when_idle(machine)
        if machine.steps == 0:
            take_shared_values(machine, world)
        if "updates" not in world.line:
            # The step failed before the assumptions were checked, so the trace may lack their inputs.
            machine.invariants["assumption"] = []
        written, lines = machine.step()
        output += lines
        require_equal(f"the updates of step {machine.steps}", shown(machine.model, written),
                      set(map(canonical, world.line["updates"])) if "updates" in world.line else "none")
        require_equal(f"the choices left over in step {machine.steps}", [], world.choices)
    return "0"


def compare_state(machine, listed):
    """It has what was written, and may have initial values."""
    model = machine.model
    written = {location: value for location, value in machine.state.items() if value is not None}
    initial = {}
    for number, function in enumerate(model.functions):
        for location in machine.locations(number) if function.initial is not None else ():
            with contextlib.suppress(Failure, Finding):
                initial[location] = machine.read(location) if function.role != "universe" else None
    require_equal("the state", shown(model, written), listed - (shown(model, initial) - shown(model, written)))


def replay(model, run, steps, description, policy=None, has_virtual_clock=True):
    world = Recorded(run["trace"], has_virtual_clock)
    machine, output = Machine(model, world, policy), []
    try:
        try:
            status = follow(machine, world, steps, output)
        except (Failure, Violation) as error:
            status = STATUSES[type(error)]
        state = json.loads(run["state"])
        # A deadlock is found after the step that leads to it.
        if (status, run["status"]) == ("0", "3") and model.services is not None and machine.steps == steps:
            status = status_when_idle(machine)
        require_equal("the exit status and the steps made", (status, machine.steps), (run["status"], state["step"]))
        require_equal("the output", output, run["output"].splitlines())
        compare_state(machine, set(map(canonical, state["state"])))
    except (Finding, Unsupported, Excluded) as error:
        raise Finding(f"{description}, after {machine.steps} steps: {type(error).__name__}: {error}") from error
