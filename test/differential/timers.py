"""Models with timers have the same shortest runs, whether or not a search keeps the true times."""

import random
import re

from subject import Finding

DEPTH = 22
MODES = 5
STAMPS = ("a", "b", "start(t1)", "start(t2)")


class Timers:
    """A control state that moves by comparisons of time. Each style adds a use that needs more of the analysis."""

    SUFFIX = ".asm"
    STYLES = ("plain", "gaps", "absolute", "units", "counting")

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.style = self.STYLES[seed % len(self.STYLES)]
        self.stamps = self.random.sample(STAMPS[:2], 1) + self.random.sample(STAMPS[2:], 1)
        if self.style == "gaps":
            self.stamps = list(STAMPS[:2])
        self.flags = ["--tick=500ms"] if self.style == "units" else []

    def pick(self, *options):
        return self.random.choice(options)

    def small(self):
        return self.random.randint(0, 4)

    def guard(self):
        stamp, other = self.random.sample(self.stamps, 2)
        order = self.pick("<", "<=", "=", ">=", ">", ">", "!=")
        common = [f"now - {stamp} {order} {self.small()}", f"{stamp} + wait {order} now",
                  f"abs({stamp} - now) {order} {self.small()}", f"min(now - {stamp}, 3) {order} 2",
                  *(f"expired({each[6:8]})" for each in self.stamps if each.startswith("start"))]
        special = {"gaps": [f"{stamp} - {other} {order} {self.small()}"],
                   "absolute": [f"now {order} {self.small() + 2}", f"{stamp} {order} {self.small()}"],
                   "units": [f"mCurrTimeMillisecs - fine {order} {500 * self.small()}", "expired(t3)",
                             f"now mod 3 = {self.small() % 3}", f"mCurrTimeMillisecs {order} now * 1000"],
                   "counting": [f"(now - {stamp}) * 2 {order} 5"]}.get(self.style, [])
        return self.pick(*common, *special, *special, *special)

    def update(self):
        stamp, other = self.random.sample(self.stamps, 2)
        common = [f"{stamp} := now", f"{stamp} := now", f"{stamp} := now + {self.small()}",
                  f"{stamp} := now - {self.small()}", f"wait := {self.small()}", "skip"]
        special = {"gaps": [f"{stamp} := {other}", f"par {stamp} := {other} {stamp} := max({stamp}, {other}) endpar"],
                   "absolute": [f"{stamp} := {self.small()}"],
                   "units": ["fine := mCurrTimeMillisecs", "r_reset_timer[t3]"],
                   "counting": [f"{stamp} := {stamp} + 2"]}.get(self.style, [])
        return self.pick(*common, *special, *special)

    def case(self, mode):
        onward = f"par mode := {(mode + 1) % MODES} {self.update()} endpar"
        aside = f"par mode := {self.random.randrange(mode + 1)} {self.update()} endpar"
        return f"case {mode}: if {self.guard()} and go then {onward} else if {self.guard()} then {aside} endif endif"

    def model(self):
        claims = [f"CTLSPEC ag(not (mode = {mode} and {self.guard()} and {self.guard()}))"
                  for mode in range(MODES) for _ in range(5)]
        first = self.pick("0", "now", "now + 2", "-1")
        return "\n".join([
            "asm model", "import StandardLibrary", "import CTLLibrary", "import TimeLibrary", "signature:",
            *(f"static {name}: Timer" for name in ("t1", "t2", "t3")), "monitored go: Boolean", "derived now: Integer",
            *(f"controlled {name}: Integer" for name in ("mode", "wait", "a", "b", "fine")),
            "definitions:", "function now = mCurrTimeSecs", *claims,
            "main rule r_main = switch mode", *map(self.case, range(MODES)), "endswitch",
            "default init s0:", "function mode = 0", "function wait = 2", "function fine = 0",
            f"function a = {first}", "function b = 0", "function start($t in Timer) = currentTime($t)",
            "function timerUnit($t in Timer) = if $t = t3 then MILLISEC else SEC endif",
            f"function duration($t in Timer) = if $t = t3 then 1000 else {self.small()} endif", ""])


def shortest_runs(output):
    """For each refuted claim, by its line, and for a failure, as line 0: the length of the counterexample."""
    found = re.findall(r"^(?:\S+?:(\d+):\d+: .* does not hold: .*\n)?counterexample of (\d+) step", output, re.MULTILINE)
    return {int(line or 0): int(steps) for line, steps in found}


def compare_times(subject):
    def verify(*flags):
        return subject.asmc("verify", subject.path, level, *subject.generator.flags, *flags, statuses=(0, 3, 4, 5))

    level = subject.random.choice(("-O0", "-O2"))
    kept = verify("--max-states=30000", "--trace=fault.jsonl")
    is_finite = "time cannot be kept finite" not in kept.stderr
    if not is_finite and subject.generator.style != "counting":
        raise Finding(f"the time is not kept finite:\n{kept.stderr}")
    true = verify("--absolute-time", f"--max-depth={DEPTH}", "--max-states=100000")
    # Neither search need have finished its last level.
    depth = min(int(re.search(r"depth (\d+)", each.stdout)[1]) if "stopped after" in each.stdout else DEPTH
                for each in (kept, true))
    runs = [{line: steps for line, steps in shortest_runs(each.stdout).items() if steps < depth} for each in (kept, true)]
    if runs[0] != runs[1] or (kept.returncode == 3) < (true.returncode == 3) and is_finite:
        raise Finding(f"the shortest runs are {runs[0]}, but {runs[1]} with the true times")
    subject.totals.update({"timed claims refuted": len(runs[0]), "timed claims held": kept.stdout.count(" holds: ")})
