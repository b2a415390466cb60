"""review meets the faults that brute force does, calls nothing idle that is not, and has verify's dead branches."""

import re

from oracle.values import FALSE, TRUE

from subject import Finding

# A review needs a build of its own.
SHARE_OF_MODELS = 0.3


def compare_functions(model, found, warnings):
    """Of these two, no initial value depends on an input."""
    for number, function in enumerate(model.functions):
        if function.name not in ("flag", "members"):
            continue
        values = {state: machine.read((number, ())) for state, machine in found.machines.items() if state[0]}
        changes = any(values[source] != values[target] for source in values for _, target in found.steps[source])
        if changes and re.search(rf"warning: {function.name} (never changes|is never updated)", warnings):
            raise Finding(f"{function.name} changes, and review says:\n{warnings}")
        for word, value in (("false", FALSE), ("true", TRUE)):
            if value in values.values() and f"warning: {function.name} never holds {word}" in warnings:
                raise Finding(f"{function.name} can be {word}, and review says:\n{warnings}")


def compare_branches(subject, flags, warnings):
    """verify counts them in another way."""
    verified = subject.asmc("verify", subject.path, "-O0", "--safety", *flags).stderr
    unfired = set(re.findall(r":(\d+:\d+): warning: (then|else) branch never fired", verified))
    untaken = set(re.findall(r":(\d+:\d+): warning: the (then|else) branch is never taken", warnings))
    if not untaken <= unfired or (unfired and not re.search(r"\[(branch|choose|forall|unreached|unused)\]", warnings)):
        raise Finding(f"verify finds other dead branches:\n{verified}\nthan review:\n{warnings}")


def compare_review(subject, model, flags, found):
    if subject.random.random() > SHARE_OF_MODELS:
        return
    result = subject.asmc("review", subject.path, "--skip=vacuous", *flags, statuses=(min(found.faults, default=0),))
    compare_functions(model, found, result.stderr)
    if not found.faults:
        compare_branches(subject, flags, result.stderr)
        states = int(re.match(r"(\d+) states?\b", result.stdout)[1])
        if subject.generator.has_exact_count and states != len(found.states):
            raise Finding(f"review finds {states} states, and brute force {len(found.states)}")
    subject.totals.update(reviews=1)
