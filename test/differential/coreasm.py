"""Random CoreASM specifications."""

from generator import WEIGHT, Function, Generator, Scope

HEADER = """CoreASM Random
use Standard
use ForeachRule
use Math
use Queue
use Bag
use Time
use SchedulingPolicies
init Start
enum Colour = {Red, Green, Blue}
universe Things
function table : NUMBER -> NUMBER initially {0 -> 5, 1 -> 3, 2 -> 8, 3 -> 1}
function monitored button : -> BOOLEAN
function monitored dial : -> [0 .. 3]
function monitored chosen : -> Things
function static fixed : NUMBER -> NUMBER initially [4, 9, 2]
derived twice(k) = k * 2
derived withInput(k) = k + dial + now
derived viaRule(k) = return r + table(0) + |Things| in
  seq { r := k + table(1)  Things(k) := true } next table(0) := r
derived divisors(n) = |{d | d in [1 .. 6] with n % d = 0}|
derived triangle(n : NUMBER) : NUMBER = if n > 0 then n + triangle(n - 1) else 0
derived added(items : LIST(NUMBER)) : NUMBER = if items = [] then 0 else head(items) + added(tail(items))
derived padded(items : LIST(T), item : T) : LIST(T) = take(cons(item, items), 4)
derived breadth(keys : SET(NUMBER), pairs : MAP(NUMBER, NUMBER)) = let n = |keys| in n + |pairs|
derived digit(d : [0 .. 3]) = d
"""

RESET = """rule Reset = {
  a := 1  b := 2  c := 0  x := 0.5  flag := true  colour := Red  numbers := [1, 2]  members := {1}
  pouch := <<1, 1, 2>>  book := {1 -> 2}
  forall i in [0 .. 3] do {
    row(i) := i  marked(i) := i = 1  shade(i) := Green  groups(i) := {}
    forall j in [0 .. 3] do grid(i, j) := i - j
  }
  forall hue in Colour do stock(hue) := 2
}
"""


class CoreAsm(Generator):
    SUFFIX = ".casm"
    VARIABLE = "v{}"
    CALL = "{}(<int>, <int_write>)"
    FUNCTIONS = (
        *(Function(name, "int") for name in "abc"),
        *(Function(name, "int", ("key",)) for name in ("row", "table", "lazy")),
        Function("grid", "int", ("key", "key")), Function("stock", "int", ("enum",)),
        Function("x", "real"), Function("flag", "bool"), Function("marked", "bool", ("key",)),
        Function("colour", "enum"), Function("shade", "enum", ("key",)),
        Function("numbers", "list"), Function("members", "set"), Function("groups", "set", ("key",)),
        Function("pouch", "bag"), Function("book", "map"), WEIGHT,
    )
    LEAVES = {
        "int": {"<int_read>": 12, "<variable>": 8, "<small>": 8, "<huge>": 1.5, "undef": 0.3, "<real>": 0.7,
                "dial": 2, "now": 1, "(if chosen = undef then 0 else weight(chosen))": 1},
        "small": {"0": 5, "1": 5, "2": 5, "3": 5},
        "huge": dict.fromkeys(["2147483647", "(-2147483648)", "4294967296", "2251799813685247", "(-1)",
                               "9007199254740991", "(-9007199254740992)", "9223372036854775807"], 5),
        "key": {"<small>": 10, "<variable>": 8, "(abs(<int>) % 4)": 4, "(<int> % 4)": 1, "<int>": 1},
        "real": {"<real_read>": 6, "0.5": 5, "(-2.25)": 2, "(0 / 0)": 0.5, "(1 / 0)": 0.5, "(0 * -1)": 1},
        "bool": {"(<bool_read> = true)": 6, "flag": 3, "true": 5, "(<int_read> = <small>)": 5, "button": 2},
        "enum": {"<enum_read>": 5, "Red": 5, "Green": 5, "Blue": 5},
        "list": {"<list_read>": 8, "[]": 1, "[<int>, <int>]": 5},
        "set": {"members": 8, "<set_read>": 1, "{}": 1, "{<key>, <key>}": 5},
        "bag": {"pouch": 8, "<< <key>, <key> >>": 2},
        "map": {"book": 8, "{<small> -> <int_read>}": 4},
        "range": {"[0 .. 3]": 8, "[1 .. 2]": 3, "[0 .. 5 step 2]": 1, "members": 3, "{0, 2, 3}": 2, "numbers": 1},
    }
    TEMPLATES = {
        "int": {
            "(<int> + <int>)": 10, "(<int> - <int>)": 6, "(<int> * <int>)": 5, "(<int> % 7)": 5, "(- <int>)": 2,
            "(<int> % <int>)": 1, "(<int> div <int>)": 1, "(<int> div 2)": 2, "(<int> ^ 2)": 1, "abs(<int>)": 1,
            "min(<int>, <int>)": 1, "max(<int>, <int>)": 1, "floor(<real>)": 2, "round(<real>)": 1,
            "(if <bool> then <int> else <int>)": 5, "<derived>": 4, "triangle(<small>)": 1, "fixed(<key>)": 1,
            "| <list> |": 2, "| <set> |": 2, "|Things|": 1, "head(<list>)": 1, "sum(<set>)": 0.5,
            "(pick <var> in <range> with <bool@>)": 1, "(return <int> in a := <int>)": 1,
            "divisors(<small>)": 2, "pouch()(<key>)": 1, "| <bag> |": 1, "| <map> |": 1, "book()(1)": 0.5,
            "(let <var> = <int> in <int@>)": 3, "(let <var> : NUMBER = <int> in <int@>)": 2,
            "added(<list>)": 1, "breadth(<set>, <map>)": 1, "digit(abs(<int>) % 4)": 0.5,
        },
        "real": {"(<real> + <int>)": 5, "(<int> / <int>)": 4, "(<real> * <real>)": 3, "sqrt(<int>)": 1},
        "bool": {
            "((<int> < <int>) = true)": 8, "(<int> <= <int>)": 1, "((<real> >= <int>) = true)": 2,
            "(<int> = <int>)": 5, "(<int> != undef)": 1, "(<enum> = <enum>)": 4, "(<set> = <set>)": 1,
            "(<bool> and <bool>)": 4, "(<bool> or <bool>)": 4, "(not <bool>)": 3, "(<key> memberof <set>)": 3,
            "(exists <var> in <range> with <bool@>)": 3, "(forall <var> in <range> holds <bool@>)": 2,
        },
        "enum": {"(if <bool> then <enum> else <enum>)": 5},
        "list": {"take(cons(<int>, <list>), 5)": 5, "tail(<list>)": 2, "cons(<small>, numbers)": 2, "reverse(<list>)": 1,
                 "padded(<list>, <int>)": 2,
                 "[<int@> | <var> in <range> with <bool@>]": 3},
        "set": {"(<set> union <set>)": 5, "(<set> diff <set>)": 3, "toSet(<list>)": 1,
                "{<key@> | <var> in <range> with <bool@>}": 3},
        "bag": {"(<bag> union <bag>)": 5, "(<bag> diff <bag>)": 3, "(<bag> + << <key> >>)": 3},
        "update": {
            "<int_write> := <int>": 30, "<real_write> := <real>": 5, "<bool_write> := <bool>": 8,
            "<enum_write> := <enum>": 5, "<list_write> := <list>": 3, "<set_write> := <set>": 3,
            "add <key> to <set_write>": 4, "remove <key> from <set_write>": 3, "enqueue <int> into <list_write>": 3,
            "if |numbers| > 0 then dequeue <int_write> from <list_write> endif": 2, "<call>": 20,
            "<int_write> <- Count(<small>)": 2, 'print "" + <int>': 5,
            "extend Things with <var> do <weight>(<var>) := <int>": 3,
            "forall <var> in Things do <weight>(<var>) := weight(<var>) + <int> endforall": 3,
            "if chosen != undef then { Things(chosen) := false  <weight>(chosen) := undef } endif": 2,
            "<bag_write> := <bag>": 2, "add <key> to <bag_write>": 3, "remove <key> from <bag_write>": 3,
            "add <map> to <map_write>": 3, "remove <small> from <map_write>": 1, "print [<bag>, <map>]": 1,
            "forall <var> in [0 .. 3] do <int_write*> := <int@> endforall": 4,
        },
        "rule": {
            "<update>": 5, "{\n<rule|>\n<rule|>\n}": 8, "{\n<rule|>\n<update|>\n<update|>\n}": 5,
            "seqblock\n<rule>\n<rule>\nendseqblock": 8, "seqblock\n<update>\n<rule>\n<update>\nendseqblock": 4,
            "if <bool> then\n<rule>\nelse\n<rule>\nendif": 6, "if <bool> then\n<rule>\nendif": 5,
            "{\nif a = <small> then <rule> endif\nif a = 4 then <rule> endif\n}": 2,
            "case <enum> of Red : {\n<rule>\n} Green : {\n<rule>\n} endcase": 2,
            "forall <var> in <range> do\n<rule*>\nendforall": 5,
            "forall <var> in <range> with <bool@> do\n<rule*>\nifnone <update> endforall": 3,
            "foreach <var> in <range> do\n<rule@>\nendforeach": 3,
            "choose <var> in <range> with <bool@> do\n<rule@>\nifnone <update> endchoose": 4,
            "let <var> = <int> in if (<var> > 0) = true and (<var> < 4) = true then\n<rule@>\nendif": 4,
            "let held = members in seqblock\n<rule>\nprint held\nendseqblock": 2,
            "let <var> = <int> in\n<rule@>": 4, "let <var> : NUMBER <- Count(<small>) in\n<rule@>": 1,
            "let <var> <- Count(<small>) in\n<rule@>": 1,
            "seqblock <counter> := 0 while <counter> < 3 do {\n<counter> := <counter> + 1\n<rule>\n} endseqblock": 4,
            "seqblock <counter> := 0 iterate if <counter> < 2 then {\n<counter> := <counter> + 1\n<rule>\n} endif endseqblock": 1,
            "local a, row in\n<rule>": 2, "local b := <int> in\n<rule>": 1,
            "try {\n<rule>\n<rule>\n} catch a, b, c, row(1), grid, table, lazy do\n<rule>": 2,
        },
    }

    def helpers(self) -> list[str]:
        parts = [f"function lazy : NUMBER -> NUMBER initialized by {self.one('twice', 'withInput', 'viaRule')}(k)"]
        for name in ("first", "second"):
            parts.append(f"derived {name}(k) = {self.generate('int', Scope(variables=('k',), depth=2))}")
            self.derived.append(name)
        parts += self.some(("function numbers : -> LIST(NUMBER)", "function groups : NUMBER -> SET(NUMBER)",
                            "function book : -> MAP(NUMBER, NUMBER)", "function pouch : -> BAG(NUMBER)"), 0.3)
        number = self.one("", " : NUMBER")
        parts.append(f"rule Count(n{number}){number} = "
                     "if n > 0 then let m <- Count(n - 1) in result := m + a else result := 0")
        for count, name in enumerate(("Helper", "Other")):
            scope = Scope(self.some_functions(count), ("p",), depth=2)
            body = self.fill("seqblock\nq := <int>\n<rule>\nq := q + p\nendseqblock", scope)
            parts.append(f"rule {name}(p{number}, q{number}) = {body}")
            self.rules[name] = scope.writable
        return parts

    def model(self) -> str:
        policy = self.one("default", "allfirst", "onebyone", "onebyoneunfair")
        parts = [f"{HEADER}option SchedulingPolicies.policy {policy}", *self.helpers()]
        parts += self.some(("axiom Small : a != 5 or <bool>", "axiom Sensible : button or dial != 1"), 0.15)
        agents = self.random.choice((1, 1, 1, 2, 3))
        setup = ["  program(self) := @Program0"]
        for number, share in enumerate(self.share_out(self.FUNCTIONS, agents)):
            scope = Scope(share, depth=4 if agents == 1 else 3)
            parts.append(self.fill(f"rule Program{number} = {{\n<rule|>\n<rule|>\n}}", scope))
            if number > 0:
                setup.append(f"  extend Agents with agent{number} do program(agent{number}) := @Program{number}")
        return "\n".join([*parts, RESET, "rule Start = {\n  Reset", *setup, "}\n"])
