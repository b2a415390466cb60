"""Random models whose collections are large enough to be trees, and whose strings to be ropes.

They also have sums of fractions, and a recursion that may never use its argument.
"""

from asmetal import AsmetaL
from coreasm import CoreAsm
from generator import Function, Scope
from modular import extended

LARGE_FUNCTIONS = (Function("many", "many"), Function("piles", "many", ("enum",)), Function("cells", "cells"),
                   Function("line", "line"), Function("heap", "heap"), Function("index", "index"),
                   Function("text", "text"), Function("y", "real"), Function("field", "real", ("key",)))
LETTERS = "abcdefghé" * 28

COREASM_RULES = f"""rule Enlarge = {{
  many := {{3 * i | i in [0 .. 139]}}  cells := {{[i, i % 7] | i in [0 .. 139]}}  line := toList([1 .. 135])
  heap := << i % 50 | i in [0 .. 139] >>  index := toMap({{[i, i] | i in [0 .. 139]}})  text := "{LETTERS}"
  forall hue in Colour do piles(hue) := {{100 * i | i in [0 .. 129]}}
  y := 0.1  forall i in [0 .. 3] do field(i) := i / 10
}}
derived tenth(n) = n / 10
derived at(pairs, key) = pairs(key)
"""

ASMETAL_SIGNATURE = """  controlled many : Powerset(Integer)
  controlled piles : Colour -> Powerset(Integer)
  controlled cells : Powerset(Prod(Integer, Integer))
  controlled line : Seq(Integer)
  controlled heap : Bag(Integer)
  controlled index : Map(Integer, Integer)
  controlled text : String
  controlled y : Real
  controlled field : Small -> Real
"""

ASMETAL_STATE = f"""  function many = {{$i in {{0 : 139}} | true : 3 * $i}}
  function piles($hue in Colour) = {{$i in {{0 : 129}} | true : 100 * $i}}
  function cells = {{$i in {{0 : 139}} | true : ($i, $i mod 7)}}
  function line = asSequence({{1 : 135}})
  function heap = asBag([$i in asSequence({{0 : 139}}) | true : $i mod 50])
  function index = {{{", ".join(f"{key} -> {key}" for key in range(140))}}}
  function text = "{LETTERS}"
  function y = 0.1
  function field($i in Small) = $i / 10
"""

LEAVES = {
    "spot": {"(<small> * 3)": 5, "(<small> + 136)": 5, "(<small> * 1000)": 5, "64": 5, "<key>": 5},
    **{kind: {f"<{kind}_read>": 5} for kind in ("many", "cells", "line", "heap", "index", "text")},
}


class LargeCoreAsm(CoreAsm):
    FUNCTIONS = CoreAsm.FUNCTIONS + LARGE_FUNCTIONS
    LEAVES = extended(CoreAsm.LEAVES, LEAVES)
    TEMPLATES = extended(CoreAsm.TEMPLATES, {
        "int": {"| <many> |": 2, "sum(<line>)": 2, "heap()(<spot>)": 2, "strlen(<text>)": 2, "at(<index>, <spot>)": 2,
                "|{<var> | <var> in [0 .. 59] with [<var>, <var> % 7] memberof cells}|": 5,
                "(return sum(many) in add <spot> to many)": 2},
        "real": {"sum({<real>, 0.1, 0.2, <real>})": 5, "sum([<real>, 0.1, 0.2])": 2, "sum(<heap>, @tenth)": 2,
                 "(<real> - <real>)": 5, "(<real> / <real>)": 2, "(- <real>)": 2, "abs(<real>)": 2,
                 "min(<real>, <real>)": 2, "(if <bool> then <real> else <int>)": 2},
        "bool": {"(<spot> memberof <many>)": 3, "(<many> = <many>)": 2, "(<text> = <text>)": 2,
                 "([<spot>, <spot>] memberof <index>)": 2, "((<real> < <real>) = true)": 2},
        "many": {"(<many> union {<spot>})": 5, "(<many> diff {<spot>, <spot>})": 5, "(<many> union <many>)": 2},
        "line": {"(tail(<line>) + [<int>])": 5, "cons(<int>, <line>)": 5, "(take(<line>, 70) + take(<line>, 70))": 2,
                 "setnth(<line>, 66, <int>)": 5},
        "heap": {"(<heap> + << <spot> >>)": 5, "(<heap> diff << <spot> >>)": 5},
        "text": {"(<text> + <int>)": 5, '("é" + <text>)': 5, "(substring(<text>, 2, 200) + substring(<text>, 0, 90))": 5},
        "update": {
            **{f"<{kind}_write> := <{kind}>": 8 for kind in ("many", "line", "heap", "text", "real")},
            "add <spot> to <many_write>": 8, "remove <spot> from <many_write>": 8,
            "add [<spot>, <key>] to <cells_write>": 8, "remove [<small>, <small>] from <cells_write>": 8,
            "foreach <var> in [0 .. 11] do add [<var> * <small>, a] to <cells_write> endforeach": 5,
            "enqueue <int> into <line_write>": 5, "dequeue <int_write> from <line_write>": 5,
            "add <spot> to <heap_write>": 5, "remove <spot> from <heap_write>": 5,
            "add {<spot> -> <int>} to <index_write>": 5, "remove <spot> from <index_write>": 5,
            "choose <var> in many do remove <var> from <many_write> endchoose": 5,
            "Carry(<small>, <int>, <int_write>)": 8,
        },
        "rule": {"local many, cells, line, text in\n<rule>": 5,
                 "try {\n<rule>\n<rule>\n} catch many, piles, line, index, text do\n<rule>": 5,
                 "let held = [many, cells, line] in seqblock\n<rule>\nprint held\nendseqblock": 3,
                 "let half = <real> in seqblock\n<update>\nprint [half * half, half]\nendseqblock": 3},
    })

    def helpers(self) -> list[str]:
        carried = self.one("p + n", "p - text", "p * row(n)", "head(p)")
        carry = f"rule Carry(n, p, q) = if n > 0 then Carry(n - 1, {carried}, q) else if <bool> then q := p"
        return [*super().helpers(), COREASM_RULES, self.fill(carry, Scope(depth=1))]

    def model(self) -> str:
        return super().model().replace("\n  Reset\n", "\n  Reset\n  Enlarge\n")


class LargeAsmetaL(AsmetaL):
    FUNCTIONS = AsmetaL.FUNCTIONS + LARGE_FUNCTIONS
    LEAVES = extended(AsmetaL.LEAVES, {**LEAVES, "real": {"<real_read>": 6}})
    TEMPLATES = extended(AsmetaL.TEMPLATES, {
        "int": {"size(<many>)": 2, "sum(<many>)": 2, "at(<line>, 66n)": 2, "size(<text>)": 2, "sum(<heap>)": 2,
                "size({<var> in {0 : 59} | contains(cells, (<var>, <var> mod 7)) : <var>})": 5},
        "real": {"sum(including(including({0.1, 0.2}, <real>), <real>))": 5, "sum(including(<0.1, 0.1>, <real>))": 3},
        "bool": {"contains(<many>, 0 + <spot>)": 3, "isDef(at(<index>, 0 + <spot>))": 3, "(<text> = <text>)": 2},
        "many": {"including(<many>, 0 + <spot>)": 5, "excluding(<many>, 0 + <spot>)": 5, "union(<many>, <many>)": 2,
                 "difference(<many>, <set>)": 2},
        "cells": {"including(<cells>, (0 + <spot>, 0 + <key>))": 5, "excluding(<cells>, (0 + <key>, 0 + <key>))": 5},
        "line": {"append(tail(<line>), 0 + <int>)": 5, "prepend(0 + <int>, <line>)": 5,
                 "replaceAt(<line>, 66n, 0 + <int>)": 5},
        "heap": {"including(<heap>, 0 + <spot>)": 5, "excluding(<heap>, 0 + <spot>)": 5},
        "index": {"assign(<index>, 0 + <spot>, 0 + <int>)": 5, "merge(<index>, <map>)": 2},
        "text": {'(<text> + "xyz")': 5, '("é" + <text>)': 5, "(subString(<text>, 2, 200) + subString(<text>, 0, 90))": 5},
        "update": {**{f"<{kind}_write> := <{kind}>": 10 for kind in ("many", "cells", "line", "heap", "index", "text")},
                   "r_carry[<small>, <int>, <int_write>]": 8},
        "rule": {"try par\n<rule>\n<rule>\nendpar catch many, cells, line, index, text do\n<rule>": 5},
    })

    def model(self) -> str:
        carried = self.one("$p + $n", "idiv($p, $n - 1)", "$p * 4294967296")
        carry = ("rule r_carry($n in Integer, $p in Integer, $q in Integer) = if $n > 0 then\n"
                 f"r_carry[$n - 1, {carried}, $q] else if flag then $q := $p endif endif\n")
        text = super().model().replace("  shared gauge", ASMETAL_SIGNATURE + "  shared gauge")
        return text.replace("rule r_helper", carry + "rule r_helper") + ASMETAL_STATE
