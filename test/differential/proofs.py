"""prove never contradicts verify, and never proves that a state which brute force has reached does not occur."""

from oracle.text import printed

SCALARS = ("a", "b", "flag", "row")
NO_VERDICT = 5
PLANTED_SHARE = 0.6


def excluding_deepest_state(model, found):
    """A claim that only the written locations of the last state that was found go against."""
    *_, machine = found.machines.values()
    facts = ["true"]
    for (function, arguments), value in machine.state.items():
        if (name := model.functions[function].name) in SCALARS:
            place = name + "".join(f"({printed(model, argument)})" for argument in arguments)
            facts.append(f"{place} = {printed(model, value)}")
    return f"not ({' and '.join(facts)})"


def with_claim(text, model, claim):
    if model.is_coreasm:
        return f"{text}axiom Planted : {claim}\n"
    return text.replace("main rule", f"invariant over a : {claim}\nmain rule")


def prove(subject, path, flags, statuses, outcome):
    status = subject.asmc("prove", path, "--safety", "--max-seconds=4", "--trace=proof.jsonl", *flags,
                          statuses=(*statuses, NO_VERDICT)).returncode
    subject.totals.update(["no proof" if status == NO_VERDICT else outcome])
    return status


def compare_proofs(subject, model, flags, verified_status, found):
    """`found` is what brute force has found, if it has come to an end."""
    if verified_status == 0:
        prove(subject, subject.path, flags, (0,), "proved")
        if found and found.states and subject.random.random() < PLANTED_SHARE:
            planted = subject.path.with_stem("planted")
            planted.write_text(with_claim(subject.path.read_text(), model, excluding_deepest_state(model, found)))
            prove(subject, planted, flags, (4,), "disproved")
    elif verified_status != NO_VERDICT:
        status = prove(subject, subject.path, flags, found.faults if found else (3, 4), "disproved")
        if status != NO_VERDICT:
            subject.asmc("run", subject.path, "-O0", "--inputs=proof.jsonl", statuses=(status,))
