"""verify finds what brute force and random runs find, and what it writes has the same outcome when it is played."""

import json
import re

from oracle.explore import TooLarge, explore, has_fair_loop

from logs import compare_logs
from optimizer import threshold_flags
from proofs import compare_proofs
from replay import replay
from reviews import compare_review
from subject import Finding

MOST_INTERPRETED_STEPS = 2500
MOST_STATES = 20_000
VERDICTS = (0, 3, 4, 5)


def verify(subject, flags, *more):
    result = subject.asmc("verify", subject.path, f"--max-states={MOST_STATES}", *flags, *more, statuses=VERDICTS)
    return result.returncode, int(re.search(r"(\d+) states?\b", result.stdout + result.stderr)[1])


def compare_liveness(subject, model, found):
    """Only where every step leads on, so that no assumption comes into it."""
    generator = subject.generator
    if "axiom Third" in subject.path.read_text():
        return
    function = next(number for number, each in enumerate(model.functions) if each.name == "a")
    values = {state: machine.read((function, ())) for state, machine in found.machines.items() if state[0]}
    just = {state for state, value in values.items() if value != generator.justice}
    for name, avoids in (("Recurs", lambda value: value != generator.goal), ("Leaves", lambda value: value == generator.goal)):
        avoiding = {state for state, value in values.items() if avoids(value)}
        verdicts = set()
        for fairness in ([], ["--fair-agents"]):
            expected = (4 if has_fair_loop(found, avoiding, just, bool(fairness))
                        else 0 if has_fair_loop(found, set(values), just, bool(fairness)) else 2)
            subject.asmc("verify", subject.path, "-O0", f"--property={name}", *fairness, *scheduler_flags(subject),
                         statuses=(expected,))
            verdicts.add(expected)
        subject.totals.update(["liveness" if len(verdicts) == 1 else "liveness by fair agents"])


def compare_with_brute_force(subject, model, status, states, checks_liveness=True):
    generator = subject.generator
    try:
        found = explore(model, generator.policy, generator.bounds, MOST_INTERPRETED_STEPS)
    except TooLarge:
        return subject.totals.update(["too large to count"])
    if status not in (found.faults or {0}):
        raise Finding(f"verify ends with status {status}, and brute force finds {found.faults or 'no fault'}")
    if status == 0 and generator.has_exact_count:
        if states != len(found.states):
            raise Finding(f"verify finds {states} states, and brute force {len(found.states)}")
        subject.totals.update(counted=1)
        if model.is_coreasm and checks_liveness:
            compare_liveness(subject, model, found)
    return found


def play_trace(subject, model, trace, status):
    policy = subject.generator.policy
    result = subject.asmc("run", subject.path, "-O0", "--inputs", trace, *scheduler_flags(subject), "--show=none",
                          "--trace=played", "--state=state", statuses=(status,))
    run = {"status": str(status), "output": result.stdout,
           **{name: (subject.folder / file).read_text() for name, file in (("trace", "played"), ("state", "state"))}}
    written, played = ([json.loads(line).get("updates") for line in text.splitlines()]
                       for text in (trace.read_text(), run["trace"]))
    if [*filter(None, written)] != [*filter(None, played)]:
        raise Finding(f"{trace} is played with other updates")
    replay(model, run, len(played), f"playing {trace}", policy, has_virtual_clock=False)


def play_counterexample(subject, model, status):
    play_trace(subject, model, subject.folder / "fault.jsonl", status)
    if (scenario := subject.folder / "fault.avalla").exists():
        subject.asmc("test", scenario, "-O0", statuses=(status,))
        subject.totals.update(scenarios=1)


def play_generated_tests(subject, model, flags):
    subject.asmc("verify", subject.path, "-O0", f"--max-states={MOST_STATES}", *flags, "--tests=suite",
                 statuses=VERDICTS)
    scenarios, traces = (sorted(subject.folder.glob(f"suite/*.{suffix}")) for suffix in ("avalla", "jsonl"))
    if scenarios:
        subject.asmc("test", *scenarios, "-O0")
    for trace in traces:
        play_trace(subject, model, trace, 0)
    subject.totals.update(tests=len(scenarios) + len(traces))


def scheduler_flags(subject):
    return [f"--scheduler={subject.generator.policy}"] if subject.generator.policy else []


def bound_flags(subject):
    return [f"--bound={name}={','.join(map(str, values))}" for name, values in subject.generator.bounds.items()]


def compare_verdicts(subject):
    model = subject.checked_model()
    flags = [*scheduler_flags(subject), *bound_flags(subject)]
    written = ["--trace=fault.jsonl", *([] if model.is_coreasm else ["--scenario=fault.avalla"])]
    status, states = verify(subject, flags, "-O0", *written, "--safety")
    optimized = verify(subject, flags, "-O2", "--threads=2", "--safety", *threshold_flags(subject))
    if optimized[0] != status or (status == 0 and optimized[1] != states):
        raise Finding(f"verify gives the status and the states {status, states} at -O0, and {optimized} at -O2")
    found = compare_with_brute_force(subject, model, status, states)
    subject.totals.update([{0: "verified", 5: "undecided"}.get(status, "refuted")])
    if status == 0:
        subject.asmc("run", subject.path, "-O0", "--inputs=random", "--runs=40", "--jobs=1", "--steps=15", "--seed=1",
                     *scheduler_flags(subject))
    elif status != 5:
        play_counterexample(subject, model, status)
    if subject.random.random() < 0.3:
        play_generated_tests(subject, model, flags)
    compare_logs(subject, model, flags)
    if found:
        compare_review(subject, model, flags, found)
    compare_proofs(subject, model, flags, status, found)
