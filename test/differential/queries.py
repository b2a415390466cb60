"""Random models that are mostly queries, in the many wordings that views and fused comprehensions stand for.

Beside the holes of generator.py, <member> is the innermost variable, and <outer> the one around it.
Now and then a location gets undef, a fraction or a huge number, on which a scan may fail.
"""

from generator import DoesNotFit, Function, Generator, Scope

COMPARISONS = {"=": 5, "<": 5, "<=": 5, ">": 5, ">=": 5, "!=": 5}


class Queries(Generator):
    FUNCTIONS = (*(Function(name, name, ("key",)) for name in ("group", "amount", "lit", "link")),
                 Function("a", "int"), Function("b", "int"), Function("top", "top"), Function("members", "set"))
    THRESHOLDS = {"smallest_viewed_domain": (1,), "members_per_row": (0, 0, 0, 1, 4)}

    def expand(self, kind, scope):
        position = {"member": 1, "outer": 2}.get(kind)
        if position is None:
            return super().expand(kind, scope)
        if len(scope.variables) < position:
            raise DoesNotFit
        return scope.variables[-position]

    def reports(self, template):
        return [self.fill(template.format(number), Scope(depth=3)) for number in range(5)]

    def changes(self):
        return self.fill("par\n<rule|>\n<rule|>\n<update|>\nendpar", Scope(self.FUNCTIONS, depth=3))


class CoreAsmQueries(Queries):
    SUFFIX = ".casm"
    VARIABLE = "v{}"
    HEADER = """CoreASM Queries
use Standard
use ForeachRule
use Math
use Bag
init Start
universe Things
function monitored dial : -> [0 .. 2]
derived All = [0 .. 7]
derived Lit = {x | x in All with lit(x)}
derived inGroup(g) = {x | x in All with group(x) = g}
derived total(g) = sum([amount(x) | x in inGroup(g)])
derived twice(x) = 2 * amount(x)
derived before(i, j) = amount(i) < amount(j) or (amount(i) = amount(j) and i <= j)
rule Bump(x, g) = if group(x) = g then print "bump " + x
rule Survey(g) = forall x in All with group(x) = g and lit(x) do print "survey " + x
rule Start = par
  forall x in All do par group(x) := x % 3  amount(x) := (x * 5) % 7  lit(x) := x % 4 != 1  link(x) := (x * 3) % 8 endpar
  a := 1  b := 3  top := 4  members := {1, 2, 6}  tick := 0
  program(self) := @Main
endpar"""
    LEAVES = {
        "key": {"((tick * <small> + <small>) % 8)": 8, "<variable>": 6, "<small>": 5, "link(<small>)": 2},
        "small": {"0": 5, "1": 5, "2": 5, "3": 5, "5": 5},
        "odd": {"(tick % 5)": 60, "undef": 1, "0.25": 2, "2251799813685247": 1, "30000000": 2, "(0 / 0)": 0.3},
        "probe": {"a": 8, "b": 5, "(tick % 3)": 8, "<small>": 5, "group(<outer>)": 6, "amount(<outer>)": 5, "<outer>": 2,
                  "dial": 2, "(a + 1)": 2, "undef": 0.3},
        "of_member": {"group(<member>)": 10, "amount(<member>)": 8, "twice(<member>)": 2, "(<member> % 3)": 2,
                      "group(link(<member>))": 5, "(amount(<member>) + b)": 2, "(tick - amount(<member>))": 2,
                      "total(group(<member>))": 1, "total(<member>)": 1, "<member>": 1},
        "compares": COMPARISONS,
        "guard": {"group(<member>) = <probe>": 10, "lit(<member>)": 6, "<of_member> <compares> <probe>": 10,
                  "<probe> <compares> <of_member>": 5, "lit(link(<member>))": 2, "a <compares> <small>": 1,
                  "<member> != <outer>": 2},
        "range": {"All": 12, "[0 .. top]": 3, "members": 3, "Lit": 3, "inGroup(<probe>)": 2},
        "precedes": {
            "before(<outer>, <member>)": 5, "amount(<outer>) <= amount(<member>)": 5,
            "amount(<outer>) >= amount(<member>)": 2, "not before(<member>, <outer>) or <member> = <outer>": 2,
            "(<member> != <outer> implies amount(<outer>) < amount(<member>))": 2,
            "(lit(<member>) implies before(<outer>, <member>))": 3,
            "(group(<member>) = a implies before(<outer>, <member>))": 2,
            "(group(<member>) = group(<outer>) implies before(<outer>, <member>))": 2,
            "(if group(<outer>) != group(<member>) then group(<outer>) > group(<member>) else before(<outer>, <member>))": 2,
        },
    }
    TEMPLATES = {
        "guard": {"(<guard>) and (<guard>)": 12, "(<guard>) or (<guard>)": 1, "not (<guard>)": 2,
                  "(if <guard> then <guard> else false)": 2, "((<guard>) implies (<guard>))": 1,
                  "(exists <var> in <range> with <guard@>)": 3, "(forall <var> in <range> holds <precedes@>)": 6,
                  "(not (exists <var> in <range> with not (<precedes@>)))": 2,
                  "amount(<member>) = min({amount(<var>) | <var> in <range> with <guard@>})": 2},
        "query": {
            "(exists <var> in <range> with <guard@>)": 5, "(forall <var> in <range> holds <guard@>)": 5,
            "{<var> | <var> in <range> with <guard@>}": 5, "[<of_member@> | <var> in <range> with <guard@>]": 2,
            "size({<var> | <var> in <range> with <guard@>})": 5, "size({<of_member@> | <var> in <range>})": 1,
            "sum([<of_member@> | <var> in <range> with <guard@>])": 5, "sum({<of_member@> | <var> in <range>})": 1,
            "sum(<< <of_member@> | <var> in <range> with <guard@> >>)": 3, "sum(inGroup(<probe>), @twice)": 2,
            "min({<of_member@> | <var> in <range> with <guard@>})": 3, "total(<probe>)": 3,
            "max({amount(<var>) | <var> in <range> with group(<var>) = a})": 3,
            "max([<of_member@> | <var> in <range> with <guard@>])": 3, "(pick <var> in <range> with <guard@>)": 5,
            "({<of_member@> | <var> in <range> with <guard@>} = {})": 2,
            "(<probe> memberof {<of_member@> | <var> in <range> with <guard@>})": 2,
            "size({t | t in Things with group(t) = <probe>})": 3, "group((pick t in Things with group(t) <= <probe>))": 2,
        },
        "update": {
            "<group_write> := (tick + <small>) % 3": 10, "<amount_write> := <odd>": 10, "<lit_write> := tick % 3 != 0": 6,
            "<link_write> := <key>": 4, "<int_write> := (tick + <small>) % 4": 5, "<top_write> := <key>": 3,
            "add <key> to <set_write>": 3, "remove <key> from <set_write>": 3, "print <query>": 8, "Survey(<probe>)": 2,
            "<lit_write> := if tick % 4 = 3 then undef else true": 0.4,
            "extend Things with t do group(t) := tick % 3": 3, "choose t in Things do Things(t) := false endchoose": 1,
        },
        "rule": {
            "<update>": 5, "par\n<rule|>\n<rule|>\nendpar": 5, "seqblock\n<rule>\n<rule>\nprint <query>\nendseqblock": 6,
            "forall <var> in <range> with <guard@> do\n<rule*>\nendforall": 8,
            "forall <var> in <range> do if <guard@> then\n<rule*>\nendif endforall": 4,
            "forall <var> in All do Bump(<var>, a) endforall": 1,
            "forall x in All, <var> in <range> with group(<var>) = group(x) and (<guard@>) do print [x, <var>] endforall": 2,
            "foreach <var> in <range> with <guard@> do\n<rule@>\nendforeach": 3,
            "choose <var> in <range> with <guard@> do\n<rule@>\nifnone <update> endchoose": 6,
            "local group, amount in seqblock\n<update>\nprint <query>\nendseqblock": 1,
            "try par\nseqblock <update> print <query> endseqblock\n<update>\nendpar catch group, amount, lit do print <query>": 2,
            "print (return <query> in <amount_write> := 9)": 2,
        },
    }

    def model(self):
        axioms = self.some(("axiom Bounded : forall g in [0 .. 2] holds total(g) != 17",
                            "axiom Crowded : size(inGroup(1)) < 6"), 0.3)
        return "\n".join([self.HEADER, *axioms, "rule Main = par", "tick := tick + 1", *self.reports("seen({}) := <query>"),
                          self.changes(), "endpar\n"])


class AsmetaLQueries(Queries):
    SUFFIX = ".asm"
    VARIABLE = "$v{}"
    HEADER = """asm model
import StandardLibrary
signature:
  domain All subsetof Integer
  dynamic abstract domain Thing
  controlled group : Integer -> Integer
  controlled amount : Integer -> Integer
  controlled lit : Integer -> Boolean
  controlled link : Integer -> Integer
  controlled kind : Thing -> Integer
  controlled a : Integer
  controlled b : Integer
  controlled top : Integer
  controlled tick : Integer
  controlled mean : Real
  controlled members : Powerset(Integer)
  controlled seen : Integer -> Integer
  monitored dial : All
  derived inGroup : Integer -> Powerset(Integer)
  derived total : Integer -> Integer
  derived before : Prod(Integer, Integer) -> Boolean
definitions:
  domain All = {0 : 7}
  function inGroup($g in Integer) = {$x in All | group($x) = $g : 0 + $x}
  function total($g in Integer) = sum(<$x in asBag({$y in All | group($y) = $g : $y}) : amount($x)>)
  function before($i in Integer, $j in Integer) =
    if amount($i) = amount($j) then $i <= $j else amount($i) < amount($j) endif
  rule r_survey($g in Integer) = forall $x in All with lit($x) and group($x) = $g do seen(20 + $x) := tick"""
    MEAN = "mean := sum(< <var> in asBag(All) | <guard@> : itor(0 + <of_member@>) / 3.0 >)"
    INITIAL = """default init s0:
  function group($x in Integer) = $x mod 3
  function amount($x in Integer) = ($x * 5) mod 7
  function lit($x in Integer) = $x mod 4 != 1
  function link($x in Integer) = ($x * 3) mod 8
  function a = 1
  function b = 3
  function top = 4
  function tick = 0
  function members = {1, 2, 6}
"""
    LEAVES = {
        "key": {"((tick * <small> + <small>) mod 8)": 8, "<variable>": 6, "<small>": 5},
        "small": CoreAsmQueries.LEAVES["small"],
        "odd": {"(tick mod 5)": 60, "undef": 1, "4611686018427387904": 1, "30000000": 2, "(-2251799813685247)": 1},
        "probe": {"a": 8, "b": 5, "(tick mod 3)": 8, "<small>": 5, "group(<outer>)": 6, "amount(<outer>)": 5,
                  "(0 + dial)": 1, "dial": 2, "idiv(2, a)": 0.5},
        "of_member": {"group(<member>)": 10, "amount(<member>)": 8, "(<member> mod 3)": 2, "group(link(<member>))": 5,
                      "(amount(<member>) + b)": 2, "(tick - amount(<member>))": 2, "total(group(<member>))": 1,
                      "total(<member>)": 1},
        "compares": COMPARISONS,
        "guard": {**CoreAsmQueries.LEAVES["guard"], "isDef(amount(<member>))": 2},
        "range": {"All": 12, "{0 : top}": 3, "members": 3, "inGroup(<probe>)": 2, "{$z in All | lit($z) : $z}": 3},
        "precedes": {text.replace(" else before(<outer>, <member>))", " else before(<outer>, <member>) endif)"): weight
                     for text, weight in CoreAsmQueries.LEAVES["precedes"].items()},
    }
    TEMPLATES = {
        "guard": {"(<guard>) and (<guard>)": 12, "(<guard>) or (<guard>)": 1, "not (<guard>)": 2,
                  "if <guard> then <guard> else false endif": 2, "((<guard>) implies (<guard>))": 1,
                  "(exists <var> in <range> with <guard@>)": 3, "(forall <var> in <range> with <precedes@>)": 6,
                  "(not (exists <var> in <range> with not (<precedes@>)))": 2},
        "test": {"(exists <var> in <range> with <guard@>)": 5, "(forall <var> in <range> with <guard@>)": 5,
                 "(exists unique <var> in <range> with <guard@>)": 1,
                 "isEmpty({<var> in <range> | <guard@> : <of_member@>})": 2,
                 "contains({<var> in <range> | <guard@> : 0 + <of_member@>}, 0 + <probe>)": 2},
        "query": {
            "if <test> then 1 else 0 endif": 10, "size({<var> in <range> | <guard@> : <var>})": 5, "total(<probe>)": 3,
            "size({<var> in <range> | <guard@> : <of_member@>})": 1,
            "sum(< <var> in asBag(<range>) | <guard@> : 0 + <of_member@> >)": 5,
            "sum(asBag([<var> in asSequence(<range>) | <guard@> : 0 + <of_member@>]))": 2,
            "size({$t in Thing | kind($t) = <probe> : $t})": 3,
        },
        "update": {
            "<group_write> := (tick + <small>) mod 3": 10, "<amount_write> := <odd>": 10, "<lit_write> := tick mod 3 != 0": 6,
            "<link_write> := 0 + <key>": 4, "<int_write> := <query> mod 4": 8, "<top_write> := 0 + <key>": 3,
            "<set_write> := including(members, 0 + <key>)": 3, "<set_write> := excluding(members, 0 + <key>)": 3,
            "r_survey[0 + <probe>]": 2, "<lit_write> := undef": 0.3, "skip": 5,
            "extend Thing with $t do kind($t) := tick mod 3": 3,
        },
        "rule": {
            "<update>": 5, "par\n<rule|>\n<rule|>\nendpar": 5, "seq\n<rule>\n<rule>\n<int_write> := <query> mod 4\nendseq": 6,
            "forall <var> in <range> with <guard@> do\n<rule*>": 8,
            "forall <var> in <range> do if <guard@> then\n<rule*>\nendif": 4,
            "choose <var> in <range> with <guard@> do\n<rule@>\nifnone <update>": 6,
        },
    }

    def model(self):
        invariants = self.some(("invariant over group : (forall $g in All with total($g) != 17)",
                                "invariant over amount : (exists <var> in All with lit(<var>) or (<guard@>))"), 0.3)
        return "\n".join([self.HEADER, *invariants, "main rule r_main = par", "tick := tick + 1",
                          self.fill(self.MEAN, Scope(depth=3)), *self.reports("seen({}) := <query>"),
                          self.changes(), "endpar", self.INITIAL])
