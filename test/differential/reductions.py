"""--symmetry and --partial-order keep each verdict of the plain search and of brute force, and their runs are real."""

import re
from itertools import permutations

from oracle.explore import TooLarge, explore
from oracle.values import Collection, Element, collection

from replay import replay
from subject import Finding

MOST_STATES = 6000
MOST_INTERPRETED_STEPS = 1500
CLAIMS = 6
NO_VERDICT = 5
REDUCTIONS = (("--symmetry",), ("--partial-order",), ("--symmetry", "--partial-order", "--threads=2"))


class Search:
    def __init__(self, subject, *flags):
        self.flags = flags
        result = subject.command("./model", "verify", f"--max-states={MOST_STATES}", *scheduler_flags(subject), *flags,
                                 statuses=(0, 2, 3, 4, NO_VERDICT))
        self.status, self.notes = result.returncode, result.stderr
        size = re.findall(r"^(stopped after )?(\d+) states?,", result.stdout, re.MULTILINE)
        if not size:
            raise Finding(f"{flags}: {result.stderr}")
        self.is_complete, self.states = not size[-1][0], int(size[-1][1])
        # It stops at the first of those, and which that is depends on the order of the search.
        self.has_fault = bool(re.search(r"^failure: (an invariant|there is a deadlock|a run fails)", result.stdout, re.MULTILINE))
        self.refutes_claim = bool(re.search(r"property .* does not hold: ", result.stdout))
        self.verdict = "fault" if self.has_fault else self.status


def scheduler_flags(subject):
    return [f"--scheduler={subject.generator.policy}"] if subject.generator.policy else []


def count_orbits(states, family):
    def renamed(value, images):
        if isinstance(value, Collection):
            return collection(value.kind, [renamed(item, images) for item in value.items])
        return Element(family, images[value.index]) if isinstance(value, Element) and value.family == family else value

    return len({frozenset(frozenset(renamed(fact, images) for fact in state) for images in permutations(range(3)))
                for state in states})


def compare_with_brute_force(subject, model, searches):
    try:
        found = explore(model, subject.generator.policy, {}, MOST_INTERPRETED_STEPS)
    except TooLarge:
        return
    subject.totals.update(["reduced searches checked by brute force"])
    for search in searches:
        if search.status not in (found.faults or {0}):
            raise Finding(f"{search.flags} gives status {search.status}, and brute force {found.faults or 'no fault'}")
    symmetric = searches[0]
    if symmetric.status == 0 and not model.is_coreasm and "permutes 3 elements of Proc\n" in symmetric.notes:
        family = next(number for number, each in enumerate(model.families) if "p1" in each.named)
        if symmetric.states != (orbits := count_orbits(found.states, family)):
            raise Finding(f"--symmetry finds {symmetric.states} states, and brute force {orbits}")


def play(subject, model, search):
    """The interpreter makes the run that the search has written. That is the first counterexample."""
    trace = subject.folder / "fault.jsonl"
    if not trace.exists():
        return
    ends_at_fault = search.has_fault and not search.refutes_claim and "--deadlock" not in search.flags
    statuses = (search.status,) if ends_at_fault else (0, 3, 4)
    result = subject.command("./model", "--inputs", trace, "--show=none", "--trace=played", "--state=state", statuses=statuses)
    run = {"status": str(result.returncode), "output": result.stdout,
           **{name: (subject.folder / file).read_text() for name, file in (("trace", "played"), ("state", "state"))}}
    replay(model, run, len(run["trace"].splitlines()), f"playing the run of {search.flags}", subject.generator.policy,
           has_virtual_clock=False)
    trace.unlink()
    subject.totals.update(["reduced runs played"])


def compare_on(subject, model, *question):
    plain, searches = Search(subject, *question), []
    if plain.status == NO_VERDICT:
        return []
    for reduction in REDUCTIONS:
        search = Search(subject, *question, *reduction, "--trace=fault.jsonl")
        # A search that has refuted its claim may stop before a fault.
        is_open = search.status == NO_VERDICT or {plain.verdict, search.verdict} == {4, "fault"}
        if search.verdict != plain.verdict and (not is_open or (plain.is_complete and search.status == NO_VERDICT)):
            raise Finding(f"{search.flags} gives {search.verdict}, and the plain search {plain.verdict}")
        if plain.is_complete and search.is_complete and len(reduction) == 1:
            subject.totals.update({f"searches that {reduction[0]} shortens": int(search.states < plain.states)})
        play(subject, model, search)
        searches.append(search)
    return searches


def compare_reductions(subject):
    model = subject.checked_model()
    subject.asmc("compile", subject.path, subject.random.choice(("-O0", "-O2")), "--reductions", "-o", "model")
    searches = compare_on(subject, model, "--safety")
    if not searches:
        return
    if not subject.generator.has_services:
        compare_with_brute_force(subject, model, searches)
    compare_on(subject, model, "--safety", "--deadlock")
    for claim in range(CLAIMS):
        compare_on(subject, model, f"--property=claim{claim}", *(["--fair-agents"] if subject.random.random() < 0.1 else []))
