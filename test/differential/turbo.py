"""Random models that are mostly local functions, results, and recursion over the parts of an array.

Now and then a rule reaches one place beyond its part, or two updates of a local function meet.
"""

from generator import Function, Generator, Scope

LOCALS = (Function("i", "int"), Function("j", "int"), Function("t", "cell", ("key",)),
          Function("grid", "cell", ("key", "key")))
GLOBALS = (Function("a", "int"), Function("b", "int"))

LEAVES = {
    "small": {"0": 5, "1": 5, "2": 5, "3": 5},
    "int": {"<small>": 5, "<int_read>": 15, "<variable>": 5, "tick": 5},
    "key": {"<small>": 10, "<int_read>": 5, "(<small> * 15)": 5, "(<small> * 1000)": 2, "(0 - <small>)": 2},
    "slip": {"": 25, " + 1": 1, " - 1": 1},
    "below": {"<": 15, "<=": 1},
}


class Turbo(Generator):
    FUNCTIONS = LOCALS + GLOBALS
    HEADER: str
    PROGRAM: str

    def model(self) -> str:
        return self.HEADER + self.fill(self.PROGRAM, Scope(self.FUNCTIONS, depth=3))


class TurboAsmetaL(Turbo):
    SUFFIX = ".asm"
    VARIABLE = "$v{}"
    HEADER = """asm model
import StandardLibrary
signature:
  controlled item : Integer -> Integer
  controlled a : Integer
  controlled b : Integer
  controlled tick : Integer
  controlled seen : Integer -> Integer
  controlled text : String
definitions:
"""
    LOCAL = """local i : Integer [i := <small>] local j : Integer [j := tick] local t : Integer -> Integer [skip]
local grid : Prod(Integer, Integer) -> Integer [skip]"""
    PROGRAM = f"""turbo rule r_leaf($n in Integer) in Integer = {LOCAL}
seq
<leaf>
result := i + $n
endseq
turbo rule r_down($n in Integer) in Integer = {LOCAL}
seq
<rule>
if $n > 0 then j <- r_down($n - 1) endif
<rule>
<answer>
endseq
turbo rule r_split($lo in Integer, $hi in Integer) in Integer =
if $hi - $lo < 2 then seq item($lo<slip>) := (item($lo<slip>) + tick) mod 97 result := 1 endseq
else let ($mid = <middle>) in
local x : Integer [skip] local y : Integer [skip] local spare : Integer -> Integer [skip]
seq
par x <- r_split($lo, $mid) y <- r_split($mid, $hi) endpar
result := x + y + item($lo<slip>)
<sweep>
endseq endlet endif
main rule r_main = seq
seen(1) <- r_split(0, 5 + abs(tick) mod 3)
{LOCAL}
seq
<rule>
seen(0) <- r_down(2)
<rule>
seen(2) := <int> + <int>
text := subString(toUpper(text + "a-z" + toString(i) + <word>), 2, 8)
seen(3) := size(asSet(split(text + "-" + <word> + "-" + text, "-")))
endseq
tick := tick + 1
endseq
default init s0:
  function item($k in Integer) = $k
  function a = 1
  function b = 2
  function tick = 0
  function text = "Start"
"""
    LEAVES = {
        **LEAVES,
        "word": {'"é"': 5, '"--x"': 5, '"rather a long piece of text"': 5},
        "letter": {'"A"': 5, '"-"': 5, '""': 5, "subString(text, 4, 5)": 5, 'subString("é-A", <small>, 3)': 5},
        "middle": {"idiv($lo + $hi, 2)": 5, "$lo + idiv($hi - $lo, 2)": 5},
        "leaf": {"i := (j + $n) mod 5": 5, "while i < 4 do i := i + 1": 5},
        "answer": {"result := i + j": 10, "if j > 1 then result := j else result := i endif": 5,
                   "seq result := i if j > 1 then result := result + j endif endseq": 5,
                   "par result := i a := if isDef(result) then 1 else 2 endif endpar": 2},
        "sweep": {
            "seq x := $lo while x <below> $hi do\n"
            "par item(x<slip>) := (item(x) + item($lo)) mod 97 x := x + 1 endpar endseq": 5,
            "seq y := $hi - 1 while $lo <below> y do par item(y) := item(y - 1<slip>) y := y - 1 endpar endseq": 5,
            "seq forall $k in {$lo : $hi - 1} do spare($k) := item($k<slip>) + 1\n"
            "forall $k in {$lo : $hi - 1} do item($k<slip>) := spare($lo + $hi - 1 - $k) mod 97 endseq": 15,
            "par item($lo) := item($hi - 1<slip>) item($hi - 1) := item($lo<slip>) endpar": 5,
        },
    }
    TEMPLATES = {
        "int": {"((<int> + <int>) mod 7)": 5, "(if <bool> then <int> else <int> endif)": 2,
                "(let (<var> = <cell_read>) in if isDef(<var>) then <var> else 5 endif endlet)": 6},
        "bool": {"(<int> < <int>)": 5, "(<int> = <int>)": 5, "isDef(<cell_read>)": 5,
                 "(subString(text, <small>, 3) = <letter>)": 5},
        "update": {"<int_write> := <int>": 10, "<cell_write> := <int>": 6, "skip": 5,
                   "<int_write> <- r_leaf(<small>)": 3},
        "rule": {
            "<update>": 5, "par\n<rule|>\n<rule|>\nendpar": 8, "seq\n<rule>\n<rule>\nendseq": 6,
            "if <bool> then\n<rule>\nelse\n<rule>\nendif": 5, "forall <var> in {1 : 20} do\n<update*>": 3,
            "local c : Integer [c := 0] while c < 3 do par c := c + 1\n<rule>\nendpar": 5,
            "local c : Integer [c := 0] iterate if c < 2 then par c := c + 1\n<rule>\nendpar endif enditerate": 3,
            "local c : Integer [skip] seq\n<rule>\npar c := 1 c := <small> endpar\n<update>\nendseq": 1,
            "local i : Integer [i := j]\n<rule>": 2, "try par\n<rule>\na := 1\nendpar catch a do\n<update>": 0.5,
        },
    }


class TurboCoreAsm(Turbo):
    SUFFIX = ".casm"
    VARIABLE = "v{}"
    HEADER = """CoreASM Turbo
use Standard
init Start
data Tree is Leaf | Node of Tree, NUMBER, Tree
derived with_key(tree, k) = match tree with {
  | Node(l, x, r) -> if k < x then Node(with_key(l, k), x, r) else Node(l, x, with_key(r, k))
  | Leaf() -> Node(Leaf(), k, Leaf())
}
derived weight(tree) = match tree with { | Node(l, x, r) -> (2 * weight(l) + x + weight(r)) % 101 | _ -> 1 }
derived peek(n) = i + n
rule Bump = j := j + 1
rule Start = { a := 1  b := 2  tick := 0  grove := Leaf()  forall k in [-1 .. 8] do item(k) := k
  program(self) := @Main }
"""
    LOCAL = "local i := <small>, j := tick, t, grid in"
    PROGRAM = f"""rule Down(n) = {LOCAL}
seqblock
<rule>
if n > 0 then let m <- Down(n - 1) in j := m
<rule>
<answer>
endseqblock
rule Split(lo, hi) =
if hi - lo < 2 then seqblock item(lo<slip>) := (item(lo<slip>) + tick) % 97 result := 1 endseqblock
else let mid = (lo + hi) div 2 in let x <- Split(lo, mid), y <- Split(mid, hi) in local p in
seqblock
result := x + y + item(lo<slip>)
<sweep>
endseqblock
rule Plant(n, tree) = if n = 0 then seen(2) := weight(tree) else Plant(n - 1, Node(tree, <label>, Leaf()))
rule Main = seqblock
let m <- Split(0, if tick = 2 then 7 else 5) in seen(1) := m
Plant(tick % 3, grove)
forall k in [0 .. tick] with k != <small> do mark(k) := k + <neighbour>
{LOCAL}
seqblock
<rule>
let m <- Down(2) in seen(0) := m
<rule>
grove := with_key(<tree>, <int>)
print "at " + tick + ": " + weight(grove) + " " + [<int>, <int>]
endseqblock
tick := tick + 1
endseqblock
"""
    LEAVES = {
        **LEAVES,
        "label": {"n": 10, "a": 5, "(if tick = 7 then undef else n)": 3},
        "neighbour": {"a": 10, "(if mark(k - 1) = undef then 0 else mark(k - 1))": 5},
        "tree": {"grove": 10, "Node(grove, 0.5, Leaf())": 5, "(if tick = 3 then [Leaf] else grove)": 5},
        "answer": {"result := i + j": 10, "if j > 1 then result := j else result := i": 5,
                   "{ result := i  if tick > 8 then result := j }": 1},
        "sweep": {
            "seqblock p := lo while (p <below> hi) { item(p<slip>) := (item(p) + item(lo)) % 97  p := p + 1 }\n"
            "endseqblock": 5,
            "seqblock p := hi - 1 while (lo <below> p) { item(p) := item(p - 1<slip>)  p := p - 1 } endseqblock": 5,
            "forall k in [lo .. hi - 1] do item(k<slip>) := item(lo + hi - 1 - k) + 1": 5,
        },
    }
    TEMPLATES = {
        "int": {"((<int> + <int>) % 7)": 5, "(if <bool> then <int> else <int>)": 2, "peek(<small>)": 2,
                "(match [<int>, <int>] with { | [0, m] -> m | [_, _, _] -> 9 | [_, 1] -> 2 | pair -> head(pair) })": 5,
                "(let <var> = <cell_read> in if <var> = undef then 5 else <var>)": 6,
                "(return i in seqblock i := i + <small> j := i endseqblock)": 2,
                "(return c in seqblock c := [] while (| c | < 3) c := c + [j] c := sum(c) endseqblock)": 2},
        "bool": {"(<int> < <int>)": 5, "(<int> = <int>)": 5, "(<cell_read> = undef)": 5,
                 '(let c = substring("" + 100 + tick, <small>, 3) in c = "0" or c = "" + <int>)': 5},
        "update": {"<int_write> := <int>": 10, "<cell_write> := <int>": 6, "skip": 5},
        "rule": {
            "<update>": 5, "{\n<rule|>\n<rule|>\n}": 8, "seqblock\n<rule>\n<rule>\nendseqblock": 6,
            "if <bool> then {\n<rule>\n} else {\n<rule>\n}": 5, "forall <var> in [0 .. 20] do {\n<update*>\n}": 3,
            "local <counter> := 0 in while (<counter> < 3) { <counter> := <counter> + 1\n<rule>\n}": 5,
            "local d in seqblock\n<rule>\n{ d := 1  d := <small> }\n<update>\nendseqblock": 1,
            "local i in {\n<rule>\n}": 2, "local j in seqblock Bump\n<rule>\nendseqblock": 2,
            "try {\n<rule>\na := 1\n} catch a do {\n<update>\n}": 0.5,
        },
    }
