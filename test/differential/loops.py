"""Random models of loops over arrays, which often come to rest.

They have guards that leave out the edges, bounds that move, a cell that is treated apart, sets and lists that are
written out, and updates that meet and mostly agree, short lists of candidates, and arrays of reals.
"""

from generator import Generator


class Loops(Generator):
    TEMPLATES = LEAVES = {}
    THRESHOLDS = {"smallest_viewed_domain": (1,),
                  "fewest_split_rounds": (2,), "smallest_second_buffer": (2,), "least_parallel_work": (1, 200000)}
    # Each language spells these, and fills in the rest.
    FORALL: str
    CHOOSE: str
    IF: str
    IF_ELSE: str
    PAR: str
    MODULO: str

    def any(self, *texts: str) -> str:
        return self.random.choice(texts)

    def wrapped(self, term: str, modulus: int = 6) -> str:
        return f"(({term}) {self.MODULO} {modulus})"

    def edge_guard(self) -> str:
        tests = ["$x > 0", "$y != 0", "not ($y = 5 or $x = 5)", "$y < 4", "$x <= 4", "($x > 1 or $y > 1)", "$y >= 2",
                 "tick != 2", "$x != $y", "$y > 7"]
        return " and ".join(self.random.sample(tests, self.random.randint(1, 4)))

    def cell_value(self) -> str:
        return self.wrapped(self.any("plate($y, $x) + $x", "plate($x, $y)", "tick + $y", "plate($x, 5 - $y) * 3"), 7)

    def sweep(self) -> str:
        spot = self.any(self.wrapped("tick"), self.wrapped("tick * 2", 9), "3", "0", "5")
        apart = self.any(f"$y = {spot}", f"$x = {self.wrapped('tick + 1')} and {spot} = $y", f"$x = {spot}",
                         f"$y = {spot} and $x > 2", f"$y = {spot} or $x = 1")
        update = self.IF_ELSE.format(apart, f"plate($x, $y) := {self.any('6', self.cell_value())}",
                                     self.any(f"plate($x, $y) := {self.cell_value()}", "skip"))
        loop = self.FORALL.format(f"$x in {self.SIDE}, $y in {self.SIDE} with {self.edge_guard()}", update)
        edge = f"plate({self.any('0, 3', '3, 0', '5, 5', self.wrapped('tick', 2) + ', 1')}) := {self.wrapped('tick')}"
        return self.any(loop, loop, self.PAR.format(edge + "\n" + loop))

    def written_out(self, variable: str) -> str:
        items = [self.wrapped(self.any(f"{variable} + tick", f"{variable} * 2", "tick", f"plate({variable}, 1)", "2"))
                 for _ in range(self.random.randint(1, 4))]
        return "{" + ", ".join(items) + "}"

    def spread(self) -> str:
        values = ["tick", "mark(K) + 1", "K", "plate(K, K)", "2", "mark(K)"]
        value = self.any(*values)

        def update(key: str, *others: str) -> str:
            term = self.any(*values, *others) if self.random.random() < 0.15 else value
            return f"mark({key}) := {self.wrapped(term.replace('K', key), 5)}"

        items = self.any(self.written_out("$g"), self.CHOICE.format("$g > 3", self.written_out("$g"),
                                                                   self.written_out("$g")))
        inner = self.FORALL.format(f"$h in {items}", update("$h", "$g"))
        loop = self.FORALL.format(f"$g in {self.SIDE} with plate($g, 2) {self.any('<', '>', '!=')} 3", inner)
        return self.any(loop, self.PAR.format(update(self.wrapped("tick")) + "\n" + loop))

    def pick(self) -> str:
        guard = f"plate($r, $c) {self.any('<', '=', '!=')} {self.wrapped('tick')}"
        return self.FORALL.format(f"$r in {self.SIDE}", self.CHOOSE.format(f"$c in {self.SIDE} with {guard}",
                                                                           "picked($r) := $c"))

    def window(self) -> str:
        bounds = ["tick <= $w", "$w < mark(1)", "$w > tick - 3", "mark(2) + 1 >= $w", "$w > 0", "$w <= picked(1)",
                  "spare < $w"]
        guard = " and ".join(self.random.sample(bounds, self.random.randint(1, 3)))
        return self.any(self.FORALL, self.CHOOSE).format(f"$w in {self.SIDE} with {guard}", "seen($w) := tick")

    def main_rule(self) -> str:
        ticking = self.IF.format(f"tick < {self.random.randint(2, 12)}", "tick := tick + 1")
        parts = [self.sweep(), self.spread(), self.fold(), self.any("skip", self.pick()), self.window()]
        busy = self.IF.format(f"tick < {self.random.randint(2, 14)}", self.PAR.format("\n".join(parts)))
        idle = self.any("skip", "spare := spare", self.THERE_AND_BACK, self.IF.format("spare < 9", "spare := spare + 1"))
        return self.PAR.format("\n".join((ticking, busy, idle)))


class CoreAsmLoops(Loops):
    SUFFIX = ".casm"
    SIDE = "[0 .. 5]"
    FORALL = "forall {} do {} endforall"
    CHOOSE = "choose {} do {} endchoose"
    IF = "if {} then {} endif"
    IF_ELSE = "if {} then {} else {} endif"
    CHOICE = "(if {} then {} else {})"
    PAR = "par\n{}\nendpar"
    MODULO = "%"
    THERE_AND_BACK = "seqblock spare := spare + 1 spare := spare - 1 endseqblock"

    def fold(self) -> str:
        items = self.written_out("1")
        items = self.any(items, f"[{items[1:-1]}]")
        return f"foreach $k in {items} do total := (total * 3 + $k) % 11 endforeach"

    def model(self) -> str:
        helper = self.any("", "", "Agents(helper) := true program(helper) := @Help")
        return f"""CoreASM Loops
use Standard
use ForeachRule
init Start
enum Helpers = {{helper}}
rule Start = par
  forall i in [0 .. 5] do par mark(i) := 0 count(i) := 0 forall j in [0 .. 5] do plate(i, j) := (i + j) % 7 endpar
  tick := 0 spare := 0 total := 0 program(self) := @Main {helper}
endpar
rule Help = seqblock count(1) := count(1) + 1 if count(1) > {self.random.randint(1, 9)} then count(1) := count(1) - 1 endseqblock
rule Main = {self.main_rule()}
""".replace("$", "")


class AsmetaLLoops(Loops):
    SUFFIX = ".asm"
    SIDE = "Side"
    FORALL = "forall {} do {}"
    CHOOSE = "choose {} do {}"
    IF = "if {} then {} endif"
    IF_ELSE = "if {} then {} else {} endif"
    CHOICE = "(if {} then {} else {} endif)"
    PAR = "par\n{}\nendpar"
    MODULO = "mod"
    THERE_AND_BACK = "seq spare := spare + 1 spare := spare - 1 endseq"

    def fold(self) -> str:
        level = self.any("level($k) * -0.5", "level($k) - level(5 - $k)", "level($k) / level(1)", "itor(mark($k))")
        return f"total := (total + mark(1)) mod 3\nforall $k in Side do level($k) := {level}"

    def model(self) -> str:
        invariant = self.any("", "invariant over total : total < 3", "invariant over mark : mark(2) != 4",
                             "invariant over tick : idiv(10, 7 - tick) > 0")
        return f"""asm model
import StandardLibrary
signature:
  domain Side subsetof Integer
  controlled plate : Prod(Side, Side) -> Integer
  controlled mark : Side -> Integer
  controlled picked : Side -> Integer
  controlled seen : Side -> Integer
  controlled level : Side -> Real
  controlled tick : Integer
  controlled spare : Integer
  controlled total : Integer
definitions:
  domain Side = {{0 : 5}}
  {invariant}
  main rule r_main = {self.main_rule()}
default init s0:
  function plate($i in Side, $j in Side) = ($i + $j) mod 7
  function mark($i in Side) = 0
  function level($i in Side) = itor($i - 2)
  function tick = 0
  function spare = 0
  function total = 0
"""
