"""monitor takes the logs that brute force can explain, and refuses the others at the same step."""

import json
import random
import re

from oracle.explore import Script, TooLarge, identity
from oracle.machine import Excluded, Machine, Violation
from oracle.text import to_json
from oracle.values import FALSE, TRUE, Failure

from replay import place_json
from subject import Finding

LOGS = 3
STEPS = 5
MOST_INTERPRETED_STEPS = 1500
OBSERVABLE = ("a", "b", "row", "flag")


def write_log(subject, lines):
    path = subject.folder / "log.jsonl"
    path.write_text("".join(json.dumps(line) + "\n" for line in lines))
    return path


def require_departure(subject, result, step):
    found = re.search(r"step (\d+): the log departs", result.stderr)
    if (found and int(found[1])) != step:
        raise Finding(f"log.jsonl departs at step {step}, and monitor says:\n{result.stderr}")
    subject.totals.update(["logs that depart" if step else "logs that fit"])


def monitor_trace(subject, folder, trace):
    """With all its inputs and choices a trace leaves one run, so it cannot have another value anywhere."""
    def monitor(status, step):
        result = subject.command("./model", "monitor", write_log(subject, lines), "--exact", folder=folder,
                                 statuses=(status,))
        require_departure(subject, result, step)

    lines = [line for line in map(json.loads, trace.splitlines()) if "updates" in line or line["step"] == 0]
    if not any("updates" in line for line in lines):
        return
    monitor(0, None)
    truths = [(line["step"], update) for line in lines for update in line.get("updates", ())
              if isinstance(update["value"], bool)]
    if truths:
        step, update = random.Random(trace).choice(truths)
        update["value"] = not update["value"]
        monitor(4, step)


class AnyWorld(Script):
    """CoreASM's inputs may also have no value."""

    def input(self, machine, location):
        return None if machine.model.is_coreasm and self.choose(2) else super().input(machine, location)

    initial_input = input

    def following(self):
        script = super().following()
        return script and AnyWorld(script.answers, self.bounds)


class BruteForce:
    def __init__(self, subject, model, observed):
        self.model, self.generator = model, subject.generator
        self.locations = [(number, arguments) for number, function in enumerate(model.functions)
                          if function.name in observed
                          for arguments in ([(0,), (1,)] if function.parameters else [()])]
        self.steps = 0

    def outcomes(self, origins, advance):
        """Each machine that can come of these, with what `advance` has given."""
        for origin in origins:
            script = AnyWorld([], self.generator.bounds)
            while script is not None:
                self.steps += 1
                if self.steps > MOST_INTERPRETED_STEPS:
                    raise TooLarge
                machine = origin.copy(script)
                try:
                    result = advance(machine)
                except (Failure, Violation, Excluded):
                    pass
                else:
                    yield machine, result
                script = script.following()

    def starts(self):
        return [machine for machine, _ in self.outcomes([Machine(self.model, None, self.generator.policy)], Machine.start)]

    def values(self, machine):
        return tuple(machine.read(location) for location in self.locations)

    def step(self, machine):
        """Gives the observed values before and after it."""
        before = machine.state
        machine.step()
        after, machine.state = machine.state, before
        old = self.values(machine)
        machine.state = after
        return old, self.values(machine)


def make_log(subject, model, observed):
    """Some steps, each as the new values by position, and the number of the last if no run can make it."""
    force, log = BruteForce(subject, model, observed), []
    machines = force.starts()
    while machines and len(log) < STEPS:
        steps = list(force.outcomes(machines, force.step))
        old, new = subject.random.choice(steps)[1] if steps else ((), ())
        logged = {position: value for position, value in enumerate(new) if value != old[position]}
        if new and subject.random.random() < 0.3:
            position = subject.random.randrange(len(new))
            logged[position] = subject.random.choice((0, 1, 2) if isinstance(new[position], int) else (FALSE, TRUE))
        log.append([place_json(model, force.locations[position]) | {"value": to_json(model, value)}
                    for position, value in logged.items()])
        machines = {identity(machine): machine for machine, (old, new) in steps
                    if new == tuple(logged.get(position, value) for position, value in enumerate(old))}.values()
    return log, None if machines else len(log)


def compare_logs(subject, model, flags):
    """These have no inputs or choices, and only some functions."""
    for _ in range(LOGS):
        observed = subject.random.sample(OBSERVABLE, subject.random.randint(1, 3))
        try:
            log, departure = make_log(subject, model, observed)
        except TooLarge:
            return
        if log:
            path = write_log(subject, [{"updates": updates} for updates in log])
            result = subject.asmc("monitor", subject.path, path, "-O0", "--observe", ",".join(observed), *flags,
                                  statuses=(4 if departure else 0,))
            require_departure(subject, result, departure)
