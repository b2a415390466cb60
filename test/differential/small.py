"""Random models with so few states that the interpreter can list them all."""

from generator import WEIGHT, Function, Generator, Scope

FUNCTIONS = (Function("a", "int"), Function("b", "int"), Function("row", "int", ("key",)), Function("flag", "bool"),
             Function("members", "set"), Function("door", "bool"), WEIGHT)


class Small(Generator):
    """Only what is written is reduced to a few values, and the clock matters only by its parity."""

    FUNCTIONS = FUNCTIONS
    policy = None
    # Whether verify is to tell states apart exactly as the interpreter does.
    has_exact_count = True


class SmallAsmetaL(Small):
    SUFFIX = ".asm"
    VARIABLE = "$v{}"
    CALL = "{}[<int>, <int_write>]"
    bounds = {"mCurrTimeSecs": [0, 1]}
    SIGNATURE = """asm model
import StandardLibrary
signature:
  domain Key subsetof Integer
  dynamic abstract domain Thing
  controlled a : Integer
  controlled b : Integer
  controlled row : Key -> Integer
  controlled flag : Boolean
  controlled members : Powerset(Integer)
  controlled weight : Thing -> Integer
  shared door : Boolean
  monitored button : Boolean
  monitored dial : Key
  monitored pressed : Key -> Boolean
  monitored chosen : Thing
  monitored mCurrTimeSecs : Integer
definitions:
  domain Key = {0 : 1}"""
    LEAVES = {
        "int": {"<int_read>": 12, "<variable>": 6, "<small>": 8, "dial": 3, "(mCurrTimeSecs mod 2)": 1.5,
                "if isDef(chosen) then weight(chosen) else 0 endif": 2},
        "small": {"0": 5, "1": 5, "2": 5},
        "key": {"0": 5, "1": 5, "(abs(<int>) mod 2)": 5},
        "bool": {"flag": 5, "door": 2, "button": 4, "pressed(<key>)": 2, "(<int_read> = <small>)": 6},
    }
    TEMPLATES = {
        "int": {"(<int> + <int>)": 10, "(<int> - <int>)": 5, "idiv(2, <int>)": 0.3, "size(members)": 2,
                "size(Thing)": 2, "if <bool> then 0 + <int> else 0 + <int> endif": 5},
        "bool": {"(<int> < <int>)": 6, "(<int> = <int>)": 5, "(<bool> and <bool>)": 4, "(<bool> or <bool>)": 4,
                 "(not <bool>)": 3, "contains(members, 0 + <key>)": 2, "(exists <var> in Key with <bool@>)": 2},
        "update": {
            "<int_write> := abs(<int>) mod 3": 30, "<bool_write> := <bool>": 10, "skip": 5, "<call>": 4,
            "<set_write> := including(members, 0 + <key>)": 4, "<set_write> := excluding(members, 0 + <key>)": 4,
            "if size(Thing) < 2 then extend Thing with <var> do <weight>(<var>) := 0 + <key> endif": 6,
            "if size(Thing) < 2 then extend Thing with <var> do <int_write> := 0 endif": 1,
            "if isDef(chosen) then <weight>(chosen) := 0 + <key> endif": 4,
        },
        "rule": {
            "<update>": 5, "par\n<rule|>\n<rule|>\nendpar": 8, "seq\n<rule>\n<rule>\nendseq": 6,
            "if <bool> then\n<rule>\nelse\n<rule>\nendif": 6, "if <bool> then\n<rule>\nendif": 5,
            "forall <var> in Key with <bool@> do\n<rule*>": 2,
            "choose <var> in Key with <bool@> do\n<rule@>\nifnone <update>": 4,
        },
    }

    def model(self):
        self.rules["r_set"] = ()
        main = self.fill("main rule r_main = par\n<rule|>\n<rule|>\nendpar", Scope(self.some_functions(5), depth=3))
        invariants = self.some(("invariant over a : a != 2 or <bool> or <bool>",
                                "invariant over b : a + b + row(0) < 6 or flag",
                                "invariant over button : button or dial = 0",
                                "invariant over row : a + row(0) = 0 or b != <small> or <bool>",
                                "invariant over flag : (not flag and size(members) = 1) or <bool>"), 0.25)
        weight = self.one("0", "mCurrTimeSecs mod 2", "0 + dial")
        self.has_exact_count = weight == "0"
        return "\n".join([
            self.SIGNATURE, "  rule r_set($p in Integer, $q in Integer) = $q := abs($p) mod 3", *invariants, main,
            "default init start:", f"function a = {self.one('0', '0 + dial', 'mCurrTimeSecs mod 2')}",
            f"function b = {self.one('1', 'a', 'if button then 1 else 0 endif', 'if door then 1 else 0 endif')}",
            f"function row($i in Key) = {self.one('$i', 'b', 'if pressed($i) then 1 else 0 endif')}",
            "function flag = false", "function members = {1}", f"function weight($t in Thing) = {weight}",
            self.one("", "function door = true"), ""])


class SmallCoreAsm(Small):
    SUFFIX = ".casm"
    VARIABLE = "v{}"
    CALL = "{}(<int>, <int_write>)"
    bounds = {}
    HEADER = """CoreASM Small
use Standard
use Math
use Property
init Start
universe Things = {one}
universe Others = {guest}
function a : -> NUMBER initially 0
function flag : -> BOOLEAN initially false
function door : -> BOOLEAN initially true
function members : -> SET initially {1}
function monitored button : -> BOOLEAN
function monitored dial : -> [0 .. 1]
function monitored reach : -> [0 .. a]
function monitored chosen : -> Things
rule Set(p, q) = q := abs(p) % 3
derived viaRule(k) = return (r + a) % 3 in seq r := k + a next a := 2"""
    LEAVES = {
        "int": {"<int_read>": 12, "<variable>": 6, "<small>": 8, "dial": 3, "reach": 2,
                "(if chosen = guest then 2 else if weight(chosen) = 1 then 1 else 0)": 3},
        "small": {"0": 5, "1": 5, "2": 5},
        "key": {"0": 5, "1": 5, "(abs(<int>) % 2)": 5},
        "bool": {"<bool_read>": 5, "button": 4, "(chosen = one)": 2, "(<int_read> = <small>)": 6},
    }
    TEMPLATES = {
        "int": {"(<int> + <int>)": 10, "(<int> - <int>)": 5, "head([])": 0.1, "|members|": 2, "|Things|": 2,
                "(if <bool> then <int> else <int>)": 5, "(pick <var> in [0 .. 1])": 1},
        "bool": {"(<int> < <int>)": 6, "(<int> = <int>)": 5, "(<bool> and <bool>)": 4, "(<bool> or <bool>)": 4,
                 "(not <bool>)": 3, "(<key> memberof members)": 2},
        "update": {
            "<int_write> := abs(<int>) % 3": 30, "<bool_write> := <bool>": 10, "skip": 5, "<call>": 4,
            "add <key> to <set_write>": 4, "remove <key> from <set_write>": 4,
            "if |Things| < 2 then extend Things with <var> do <weight>(<var>) := <key> endif": 4,
            "if chosen != undef then { Things(chosen) := undef  <weight>(chosen) := undef } endif": 4,
            "{ Things(guest) := true  <weight>(guest) := 0 }": 3,
            "if self != InitAgent and <bool> then { program(self) := undef  Agents(self) := undef } endif": 1,
        },
        "rule": {
            "<update>": 5, "{\n<rule|>\n<rule|>\n}": 8, "seqblock\n<rule>\n<rule>\nendseqblock": 8,
            "if <bool> then\n<rule>\nelse\n<rule>\nendif": 6, "if <bool> then\n<rule>\nendif": 5,
            "choose <var> in [0 .. 1] with <bool@> do\n<rule@>\nifnone <update> endchoose": 4,
            "do stepwise\n<update>\n<update>\ndoend": 1, "local a in\n<rule>": 1,
        },
    }

    def model(self):
        self.rules["Set"] = ()
        self.policy = self.random.choice(("default", "allfirst", "onebyone", "onebyoneunfair"))
        shares = self.share_out(self.some_functions(6), self.random.choice((1, 1, 2, 3)))
        programs = [self.fill(f"rule Program{number} = <rule>", Scope(share, depth=4 - len(shares) // 2))
                    for number, share in enumerate(shares)]
        setup = [f"extend Agents with agent{number} do program(agent{number}) := @Program{number}"
                 for number in range(1, len(shares))]
        axioms = self.some(("axiom First : a != 2 or <bool> or <bool>", "axiom Second : a + b + row(0) < 6 or flag",
                            "axiom Third : button or dial = 0",
                            "axiom Fourth : a + row(0) = 0 or b != <small> or <bool>",
                            "axiom Fifth : (not flag and |Things| = 1) or <bool>"), 0.25)
        return "\n".join([
            self.HEADER, f"function b : -> NUMBER initialized by {self.one('1', 'dial', 'viaRule(1)')}",
            f"function row : [0 .. 1] -> NUMBER initialized by {self.one('abs(k)', 'viaRule(k)', 'max(k, dial)')}",
            *axioms, *programs, "rule Start = { program(self) := @Program0", *setup, *self.liveness(len(shares)), ""])

    def liveness(self, agents):
        """The end of the init rule, and the properties. The interpreter knows each agent by its program."""
        self.goal, self.justice = self.one(0, 0, 1, 2), self.one(None, None, 0, 1)
        has_rescuer = agents < 3 and self.random.random() < 0.6
        return [*(["extend Agents with rescuer do program(rescuer) := @Rescue"] if has_rescuer else []), "}",
                f"rule Rescue = if a = {self.goal} then a := {(self.goal + 1) % 3}",
                f"property Recurs : G F (a = {self.goal})", f"property Leaves : G F (a != {self.goal})",
                *([] if self.justice is None else [f"justice Often : a != {self.justice}"])]
