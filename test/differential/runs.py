"""A model's runs are the interpreter's: at both levels, traced or not, on two threads, and saved and resumed.

A run that is to stop when nothing changes stops at the same step, traced or not.
"""

import json

from logs import monitor_trace
from optimizer import note_optimizations, threshold_flags
from replay import replay
from subject import Finding

RUNS = 4
STEPS = 12
STOPS = ("fixpoint", "empty")
PROPER_ENDS = (0, 3, 4)  # success, a failed step, a broken invariant


def build(subject, level, *flags):
    folder = subject.folder / level
    folder.mkdir()
    return folder, subject.asmc("compile", subject.path, f"-{level}", *flags, "-o", folder / "model")


def run(subject, folder, seed, *flags):
    return subject.command("./model", "--seed", str(seed), "--inputs", "random", "--show", "none", *flags,
                           folder=folder, statuses=PROPER_ENDS)


def observe(subject, folder, seed, written, *flags):
    result = run(subject, folder, seed, "--steps", str(STEPS), *flags, *(f"--{name}={name}" for name in written))
    error = [line for line in result.stderr.splitlines() if "to repeat this run" not in line]
    return {**{name: (folder / name).read_text() for name in written},
            "output": result.stdout, "error": "\n".join(error), "status": str(result.returncode)}


def require_same(reference, other, description):
    for aspect, seen in other.items():
        pairs = zip([*reference[aspect].splitlines(), "(the end)"], [*seen.splitlines(), "(the end)"])
        for left, right in pairs:
            if left != right:
                raise Finding(f"the {aspect} differs {description}:\n  -O0, traced: {left}\n  this run:    {right}")


def relayed_state(subject, first, second, seed):
    run(subject, first, seed, "--steps", str(seed), "--save", first / "saved")
    run(subject, second, seed, "--steps", str(STEPS - seed), "--resume", first / "saved", "--state", "state")
    return {"state": (second / "state").read_text()}


def compare_runs(subject):
    model = subject.checked_model()
    plain, _ = build(subject, "O0")
    optimized, built = build(subject, "O2", "--explain", "--time-passes", *threshold_flags(subject))
    note_optimizations(subject, built)
    for seed in range(1, RUNS + 1):
        reference = observe(subject, plain, seed, ("trace", "state"))
        replay(model, reference, STEPS, f"with --seed {seed}")
        monitor_trace(subject, plain if seed % 2 else optimized, reference["trace"])
        # A run without a trace keeps fewer records, and so takes other paths.
        for folder, written, *flags in ((optimized, ("trace", "state")), (plain, ("state",)), (optimized, ("state",)),
                                        (optimized, ("state",), "--threads=2")):
            require_same(reference, observe(subject, folder, seed, written, *flags),
                         f"at -{folder.name} {' '.join(flags)} with --seed {seed}, writing {written}")
        until = f"--until={STOPS[seed % len(STOPS)]}"
        require_same(observe(subject, plain, seed, ("trace", "state"), until),
                     observe(subject, optimized, seed, ("state",), until), f"with {until} and --seed {seed}")
        if reference["status"] == "0":
            first, second = (plain, optimized) if seed % 2 else (optimized, plain)
            require_same(reference, relayed_state(subject, first, second, seed), f"when resumed, with --seed {seed}")
        subject.totals.update(runs=1, steps=json.loads(reference["state"])["step"])
