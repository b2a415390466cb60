#!/usr/bin/env python3
"""Check `asmc refines` on a random model and a mutant of it, against the graphs that the reference interpreter finds.

Unlike random_pairs.py, these have all that small models do: initial values from inputs, shared locations, schedulers.
The interpreter has no clock, so models with timers are checked against a search that keeps the true times.
"""

import argparse
import random
import re
import shutil
import sys
import tempfile
from collections import Counter
from pathlib import Path

sys.path += [str(Path(__file__).resolve().parents[1] / folder) for folder in ("", "differential")]

from oracle.explore import CheckedOnLeaving, Script, TooLarge, identity
from oracle.machine import Excluded
from oracle.values import Failure
from reference import Comparison
from small import SmallAsmetaL, SmallCoreAsm
from subject import Finding, Subject, Tools
from timers import Timers
from verdicts import scheduler_flags

MOST_INTERPRETED_STEPS = 2500
TIMED_DEPTH = 14
OBSERVABLE = ("a", "b", "row", "flag", "members")
MUTATIONS = ((" and ", " or "), (" or ", " and "), (" + ", " - "), (" < ", " = "), (r"\b1\b", "2"), (r"\b0\b", "1"))


class Explored:
    """A model's graph, as far as reference.py needs one."""

    def __init__(self, model, generator, observed):
        self.starts, self.barred, self.looks, self.edges = set(), set(), {}, {}
        self.bounds, self.tried = generator.bounds, 0
        self.functions = [number for name in observed
                          for number, function in enumerate(model.functions) if function.name == name]
        origin = CheckedOnLeaving(model, None, generator.policy)
        origin.invariants |= {"state": [], "inputs": []}
        pending = [(None, origin)]
        while pending:
            source, origin = pending.pop()
            for machine, look in self.outcomes(origin, is_start=source is None):
                state = identity(machine)
                (self.starts if source is None else self.edges[source]).add(state)
                if state not in self.looks:
                    self.looks[state], self.edges[state] = look, set()
                    pending.append((state, machine))
        self.just = set(self.looks)

    def outcomes(self, origin, is_start):
        script = Script([], self.bounds)
        while script is not None:
            self.tried += 1
            if self.tried > MOST_INTERPRETED_STEPS:
                raise TooLarge
            machine = origin.copy(script)
            try:
                machine.start() if is_start else machine.step()
                if not machine.is_initialized():
                    machine.step()
                look = tuple(machine.read(each) for number in self.functions for each in machine.locations(number))
                machine.state = machine.fetched_shared() | machine.state
                yield machine, look
            except Excluded:
                pass
            script = script.following()

    def shows(self, state):
        return self.looks[state]

    def successors(self, state):
        return self.edges[state]

    def steps(self, state):
        return [(None, None, target) for target in self.edges[state]]


def mutant(text, draw):
    """With one operator or number of its main rule, or of its agents' programs, changed."""
    start, end = re.search(r"main rule|rule Program0", text).end(), re.search(r"default init|rule Start", text).start()
    places = [(found, new) for old, new in MUTATIONS for found in re.finditer(old.replace("+", r"\+"), text)
              if start < found.start() < end]
    if not places:
        return text
    found, new = draw.choice(places)
    return text[:found.start()] + new + text[found.end():]


def compare_graphs(subjects, draw):
    generator, observed = subjects[0].generator, draw.sample(OBSERVABLE, draw.randint(1, 4))
    try:
        graphs = [Explored(subject.checked_model(), generator, observed) for subject in subjects]
    except (TooLarge, Failure):
        return "too large, or failing"
    flags = [f"--observe={','.join(observed)}", *scheduler_flags(subjects[0]), "--complete", draw.choice(("-O0", "-O2")),
             *(f"--bound={name}={','.join(map(str, values))}" for name, values in generator.bounds.items())]
    for one_step in (False, True):
        lines, status = [], 0
        for concrete, abstract in (graphs, graphs[::-1]):
            comparison = Comparison(concrete, abstract, one_step, same_input=False)
            if (steps := comparison.shortest_departure()) is not None:
                lines, status = [*lines, f"counterexample of {steps + isinstance(generator, SmallCoreAsm)} step"], 4
                break
            if getattr(generator, "justice", None) is None:
                lines.append(f"progress {comparison.progress(fair_agents=False)}")
        result = subjects[0].asmc("refines", *(subject.path for subject in subjects), *flags,
                                  *["--one-step"] * one_step, statuses=(status,))
        if not re.search(".*".join(lines), result.stdout, re.DOTALL):
            raise Finding(f"with {flags} the output must have {lines}, and is:\n{result.stdout}")
    return "departs" if status else "refines"


class WatchedTimers(Timers):
    """With a function that tells ages apart which no rule does."""

    def model(self):
        late = f"function late = {' - '.join(self.stamps)} > {self.random.randint(3, 7)}"
        return super().model().replace("definitions:", f"derived late: Boolean\ndefinitions:\n{late}")


def compare_times(subjects, draw):
    def first_fault(*flags):
        """Its number of steps, or else how far the search went."""
        result = subjects[0].asmc("refines", *(subject.path for subject in subjects), "-O0", "--one-step", observed,
                                  f"--max-depth={TIMED_DEPTH}", "--max-states=20000", *subjects[0].generator.flags,
                                  *flags, statuses=(0, 3, 4, 5))
        if result.returncode in (3, 4):
            return int(re.search(r"counterexample of (\d+) step", result.stdout)[1]), TIMED_DEPTH
        return None, int(re.search(r"depth (\d+)", result.stdout)[1]) if result.returncode else TIMED_DEPTH

    observed = draw.choice(("--observe=mode", "--observe=mode,late", "--observe=late"))
    faults, depths = zip(first_fault(), first_fault("--absolute-time"))
    kept, true = (steps if steps is not None and steps < min(depths) else None for steps in faults)
    if kept != true:
        raise Finding(f"with {observed} the first fault is after {kept} steps, but after {true} with the true times")
    return "refines" if kept is None else "departs"


KINDS = ((SmallAsmetaL, compare_graphs), (SmallCoreAsm, compare_graphs), (WatchedTimers, compare_times))


def try_model(tools, number):
    kind, compare = KINDS[number % len(KINDS)]
    draw, generator = random.Random(number), kind(number)
    folder, text = Path(tempfile.mkdtemp(prefix=f"asmc-refinement-{number}-")), generator.model()
    subjects = [Subject(tools, folder / f"{name}{generator.SUFFIX}", generator, draw) for name in ("mutant", "model")]
    for subject, own in zip(subjects, (mutant(text, draw), text)):
        subject.path.write_text(own)
    try:
        outcome = compare(subjects, draw)
    except Finding as finding:
        print(f"model {number}, kept in {folder}: {finding}", flush=True)
        return "findings"
    shutil.rmtree(folder)
    return outcome


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=lambda path: Path(path).resolve(), help="asmc's build folder")
    parser.add_argument("--first", type=int, default=0, help="the number of the first model, which is its seed")
    parser.add_argument("--count", type=int, default=3, help="how many models")
    arguments = parser.parse_args()

    with tempfile.TemporaryDirectory() as scratch:
        tools = Tools(arguments.build, Path(scratch), runtime=None)
        totals = Counter(try_model(tools, number) for number in range(arguments.first, arguments.first + arguments.count))
    print(*(f"{name}: {count}" for name, count in sorted(totals.items())), sep="\n")
    return 1 if totals["findings"] or not totals["refines"] + totals["departs"] else 0


if __name__ == "__main__":
    sys.exit(main())
