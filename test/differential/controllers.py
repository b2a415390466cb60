"""The symbolic search has the verdicts, the states and the shortest runs of the search that lists states."""

import re
from dataclasses import replace

from generator import Scope
from small import FUNCTIONS, SmallAsmetaL, SmallCoreAsm
from subject import Finding
from timers import Timers
from verdicts import compare_with_brute_force, play_trace

CONTROLLED = tuple(each for each in FUNCTIONS if each.name not in ("door", "weight"))
FORMULAS = {
    "ltl": {"g(<ltl>)": 8, "f(<ltl>)": 8, "x(<ltl>)": 5, "u(<ltl>, <ltl>)": 5, "v(<ltl>, <ltl>)": 5, "(not <ltl>)": 5,
            "(<ltl> or <ltl>)": 5, "(<ltl> and <ltl>)": 5, "g(<bool> implies <ltl>)": 9, "y(<ltl>)": 3, "z(<ltl>)": 3,
            "h(<ltl>)": 2, "o(<ltl>)": 2, "s(<ltl>, <ltl>)": 3, "t(<ltl>, <ltl>)": 3},
    "ctl": {"ag(<ctl>)": 8, "af(<ctl>)": 5, "ax(<ctl>)": 5, "eg(<ctl>)": 5, "ef(<ctl>)": 8, "ex(<ctl>)": 5,
            "au(<ctl>, <ctl>)": 5, "eu(<ctl>, <ctl>)": 5, "(not <ctl>)": 5, "(<ctl> or <ctl>)": 5,
            "ag(<bool> implies <ctl>)": 9},
}


def without(tables, *words):
    """The symbolic search gives up on what these words stand in."""
    return {kind: {text: weight for text, weight in table.items() if not any(word in text for word in words)}
            for kind, table in tables.items()}


class Controller(SmallAsmetaL):
    """A main rule over inputs, with temporal properties, assumptions and fairness conditions."""

    FUNCTIONS = CONTROLLED
    LEAVES = without(SmallAsmetaL.LEAVES, "Thing", "chosen", "door") | dict.fromkeys(FORMULAS, {"<bool>": 5})
    TEMPLATES = without(SmallAsmetaL.TEMPLATES, "Thing", "chosen") | FORMULAS
    flags = ["--bound=mCurrTimeSecs=0,1"]

    def generate(self, kind, scope):
        return super().generate(kind, replace(scope, depth=1) if kind == "bool" and not scope.writable else scope)

    def model(self):
        self.rules["r_set"] = ()
        main = self.fill("main rule r_main = par\n<rule|>\n<rule|>\nendpar", Scope(self.FUNCTIONS, depth=3))
        conditions = self.some(("invariant over b : a + b + row(0) < 6 or flag", "INVAR a != 2 or <bool>",
                                "invariant over a : a != 2 or button or dial = 0 or <bool>",
                                "invariant over button : button or dial = 0", "JUSTICE <bool>", "JUSTICE button",
                                "COMPASSION (<bool>, <bool>)"), 0.2)
        claims = self.some(("LTLSPEC g(<ltl>)", "LTLSPEC <ltl>", "CTLSPEC ag(<ctl>)", "CTLSPEC <ctl>") * 6, 1)
        return "\n".join([
            self.SIGNATURE.replace("signature:", "import CTLLibrary\nimport LTLLibrary\nsignature:"),
            "  rule r_set($p in Integer, $q in Integer) = $q := abs($p) mod 3", *conditions, *claims, main,
            "default init start:", "function a = 0", f"function b = {self.one('1', 'a')}",
            "function row($i in Key) = $i", "function flag = false", "function members = {1}", ""])


class LoneAgent(SmallCoreAsm):
    """It may come to have no program."""

    FUNCTIONS = CONTROLLED
    LEAVES = without(SmallCoreAsm.LEAVES, "chosen", "reach")
    TEMPLATES = without(SmallCoreAsm.TEMPLATES, "Thing", "self", "add ", "remove ", "stepwise", "local", "pick")
    flags = []

    def model(self):
        self.rules["Set"] = ()
        program = self.fill("rule Program = {\n<rule|>\n<rule|>\nif a = 2 and <bool> then program(self) := undef }",
                            Scope(self.FUNCTIONS, depth=3))
        claims = self.some(("property G F <bool>", "property F G <bool>", "property G (<bool> implies X <bool>)") * 3, 1)
        return "\n".join([self.HEADER, "function b : -> NUMBER initially 1", "function row : [0 .. 1] -> NUMBER initialized by abs(k)",
                          *self.some(("axiom Sum : a + b < 4 or button", "axiom Third : button or dial = 0"), 0.25), *claims,
                          program, "rule Start = { program(self) := @Program", *self.liveness(agents=3), ""])


class TimedController(Timers):
    """The list of states tells a first value that comes from the clock from the same value written back."""

    STYLES = ("plain", "absolute", "units")

    def model(self):
        claims = [f"CTLSPEC ag(mode = {mode} implies {kind}(mode != {mode}))" for mode in range(3) for kind in ("af", "ef")]
        text = super().model().replace("main rule", "\n".join([*claims, "main rule"]))
        self.has_exact_count = self.random.random() < 0.7
        return re.sub(r"(function (?:a|start\(.*\))) = .*", r"\1 = 0", text) if self.has_exact_count else text


def summary(result):
    """A loop's stem need not be a shortest one. Which of two faults at one depth comes first is open."""
    text = result.stdout
    if re.search(r"^failure: (a run|an invariant|there is a deadlock)", text, re.MULTILINE):
        return {"fails": True}
    return {"status": result.returncode, "size": re.match(r"(\d+) states?,.* depth (\d+)|", text).groups(),
            "warnings": re.findall(r".*warning: .*", result.stderr),
            **{line: (verdict, length) for line, verdict, length in re.findall(
                r"^\S+?:(\d+):\d+: .*? (holds|does not hold|has no verdict): .*(?:\ncounterexample of (\d+) steps?$)?",
                text, re.MULTILINE)}}


def compare_searches(subject):
    def verify(*flags):
        return subject.asmc("verify", subject.path, *subject.generator.flags, *flags, statuses=(0, 2, 3, 4, 5))

    flags = ["--deadlock"] if subject.random.random() < 0.15 else []
    symbolic = verify("--symbolic", subject.random.choice(("-O0", "-O2")), "--trace=fault.jsonl", *flags)
    if "given up" in symbolic.stderr:
        if "a bug" in symbolic.stderr or not isinstance(subject.generator, Timers):
            raise Finding(symbolic.stderr)
        return subject.totals.update(surrenders=1)
    found, expected = summary(symbolic), summary(verify("--explicit", "-O0", *flags))
    if not subject.generator.has_exact_count:
        found["size"] = expected["size"] = None
    if found != expected:
        raise Finding(str({key: (found.get(key), expected.get(key)) for key in found | expected
                           if found.get(key) != expected.get(key)}) + " are (symbolic, explicit)")
    subject.totals.update({f"symbolic: {name}": symbolic.stdout.count(name) for name in ("holds", "does not hold", "a loop")})
    if flags or isinstance(subject.generator, Timers):
        return None
    model = subject.checked_model()
    if "fails" in found:
        if "counterexample" not in symbolic.stdout.rpartition("\ncounterexample")[0] and "while evaluating" not in symbolic.stderr:
            play_trace(subject, model, subject.folder / "fault.jsonl", symbolic.returncode)
    elif found["size"][0] not in (None, "0") and "INVAR" not in subject.path.read_text():  # The interpreter has none.
        compare_with_brute_force(subject, model, 0, int(found["size"][0]))
    return None
