"""Random AsmetaL models."""

from generator import WEIGHT, Function, Generator, Scope

SIGNATURE = """asm model
import StandardLibrary
signature:
  enum domain Colour = {RED | GREEN | BLUE}
  domain Small subsetof Integer
  dynamic abstract domain Thing
  controlled a : Integer
  controlled b : Integer
  controlled c : Integer
  controlled level : Small
  controlled row : Small -> Integer
  controlled lazy : Integer -> Integer
  controlled grid : Prod(Small, Small) -> Integer
  controlled stock : Colour -> Integer
  controlled x : Real
  controlled flag : Boolean
  controlled marked : Small -> Boolean
  controlled colour : Colour
  controlled shade : Small -> Colour
  controlled numbers : Seq(Integer)
  controlled members : Powerset(Integer)
  controlled weight : Thing -> Integer
  controlled tint : Thing -> Colour
  controlled pouch : Bag(Integer)
  controlled book : Map(Integer, Integer)
  controlled pair : Prod(Integer, Boolean)
  controlled light : Colour
  controlled cars : Integer
  controlled peak : Integer
  controlled seen : Powerset(Integer)
  controlled waiting : Seq(Integer)
  controlled tokens : Bag(Integer)
  controlled taken : Small -> Boolean
  controlled found : Integer
  controlled heat : Small -> Integer
  controlled rank : Small -> Integer
  controlled lead : Small
  shared gauge : Small
  monitored button : Boolean
  monitored pressed : Small -> Boolean
  monitored chosen : Thing
  monitored mCurrTimeSecs : Integer
  monitored dial : Small
  static triangle : Integer -> Integer
  static divisors : Integer -> Integer
  derived one : Integer -> Integer
  derived two : Integer -> Integer
"""

DEFINITIONS = """definitions:
  domain Small = {0 : 3}
  function triangle($n in Integer) = if $n > 0 then $n + triangle($n - 1) else 0 endif
  function divisors($n in Integer) = size({$d in {1 : 6} | $n mod $d = 0 : $d})
  turbo rule r_count($n in Integer) in Integer =
    if $n > 0 then r_count($n - 1) else result := a endif
"""

INITIAL_STATE = """default init start:
  function a = 1
  function b = 2
  function c = {c}
  function level = 0
  function row($i in Small) = {row}
  function lazy($i in Integer) = {lazy} + $i mod 10
  function grid($i in Small, $j in Small) = $i - $j
  function stock($hue in Colour) = 2
  function x = 0.5
  function flag = true
  function marked($i in Small) = $i = 1
  function colour = RED
  function shade($i in Small) = GREEN
  function numbers = [1, 2]
  function members = {{1}}
  function weight($t in Thing) = {weight}
  function pouch = <1, 1, 2>
  function book = {{1 -> 2}}
  function pair = (1, true)
  function light = RED
  function cars = 1
  function seen = {{}}
  function waiting = [1]
  function tokens = <0>
  function taken($i in Small) = false
  function heat($i in Small) = $i
  function rank($i in Small) = $i
"""

# What modellers often write and some pass looks for, but chance seldom puts together. Each has functions of its own.
IDIOMS = (
    "par if light = RED and cars > 0 then light := <enum> endif\n"
    "if light = GREEN then par light := BLUE  cars := <int> endpar endif\n"
    "if light = BLUE then light := RED endif endpar",
    "seq peak := cars + <small>  if <bool> then peak := <small> endif  if peak > 2 then peak := peak - 1 endif endseq",
    "if <bool> then seen := including(seen, 0 + <key>) else seen := excluding(seen, 0 + <key>) endif",
    "if length(waiting) < 3 then waiting := append(waiting, 0 + <int>) else waiting := tail(waiting) endif",
    "tokens := including(tokens, 0 + <key>)",
    "choose <var> in Small with not taken(<var>) do taken(<var>) := <bool@>",
    # Only a large set is searched by a column.
    "par found := size({<var> in Thing | tint(<var>) = colour : <var>})\n"
    "if size(Thing) < 64 then forall <var>n in {1 : 64} do extend Thing with <var>t do\n"
    "tint(<var>t) := if <var>n mod 9 = <small> then RED else BLUE endif endif endpar",
    "forall <var> in Small do heat(<var>) := (heat((<var> + 1) mod 4) + <int@>) mod 100",
)
# Every model has this one, since a short run has too few models to leave it to chance.
CONTEST = "seq lead := 0  if rank(0) < rank(1) then lead := 1 endif  rank(lead) := (rank(lead) + 3) mod 5 endseq"


class AsmetaL(Generator):
    SUFFIX = ".asm"
    VARIABLE = "$v{}"
    CALL = "{}[<int>, <int_write>]"
    FUNCTIONS = (
        *(Function(name, "int") for name in "abc"), Function("level", "bounded"),
        Function("row", "int", ("key",)), Function("lazy", "int", ("key",)),
        Function("grid", "int", ("key", "key")), Function("stock", "int", ("enum",)),
        Function("x", "real"), Function("flag", "bool"), Function("marked", "bool", ("key",)),
        Function("colour", "enum"), Function("shade", "enum", ("key",)),
        Function("numbers", "list"), Function("members", "set"), Function("pouch", "bag"),
        Function("book", "map"), Function("pair", "tuple"), Function("gauge", "bounded"), WEIGHT,
    )
    LEAVES = {
        "int": {"<int_read>": 12, "<variable>": 8, "<small>": 8, "level": 2, "dial": 2, "<huge>": 1,
                "gauge": 1, "mCurrTimeSecs": 1, "first(pair)": 1,
                "if isDef(chosen) then weight(chosen) else 0 endif": 1},
        "small": {"0": 5, "1": 5, "2": 5, "3": 5},
        "huge": dict.fromkeys(["2147483647", "(-2147483648)", "4294967296", "2251799813685247", "(-1)",
                               "9007199254740993", "4611686018427387904", "9223372036854775807"], 5),
        "key": {"<small>": 10, "<variable>": 6, "level": 3, "(abs(<int>) mod 4)": 5, "(<int> mod 4)": 0.5, "<int>": 0.5},
        "real": {"x": 6, "0.5": 5, "(-2.25)": 2, "(0.0 / 0.0)": 0.5, "(1.0 / 0.0)": 0.5},
        "bool": {"<bool_read>": 6, "button": 3, "true": 5, "(<int_read> = <small>)": 5,
                 "pressed(<key>)": 2, "second(pair)": 1},
        "enum": {"<enum_read>": 5, "RED": 5, "GREEN": 5, "BLUE": 5},
        "list": {"numbers": 8, "[0 + <int>, 0 + <int>]": 5},
        "set": {"members": 8, "{0 + <key>}": 5},
        "bag": {"pouch": 8, "asBag(<list>)": 2},
        "map": {"book": 8, "{0 + <key> -> 0 + <int>}": 2},
        "tuple": {"pair": 5, "(0 + <int>, <bool>)": 8},
        "range": {"Small": 8, "{1 : 2}": 3, "{0 : 4, 2}": 1, "members": 3},
    }
    TEMPLATES = {
        "int": {
            "(<int> + <int>)": 10, "(<int> - <int>)": 6, "(<int> * <int>)": 3, "(<int> mod 7)": 6, "(- <int>)": 2,
            "(<int> mod <int>)": 0.3, "idiv(<int>, <int>)": 0.3, "idiv(<int>, 2)": 2, "abs(<int>)": 1,
            "idiv(6, <variable>)": 1.5,
            "min(<int>, <int>)": 1, "max(<int>, <int>)": 1, "floor(<real>)": 1, "<derived>": 4,
            "if <bool> then 0 + <int> else 0 + <int> endif": 5, "if <bool> then 0 + <int> endif": 0.2,
            "let (<var> = <int>) in <int@> endlet": 1, "triangle(<small>)": 1,
            "switch <enum> case RED : 0 + <int> otherwise 0 + <int> endswitch": 1,
            "length(<list>)": 2, "size(<set>)": 2, "size(Thing)": 1, "first(<list>)": 1, "sum(<set>)": 0.5,
            "count(<bag>, 0 + <key>) * 1": 1, "sum(<bag>)": 0.5, "at(assign(<map>, 1, 3), 1)": 1, "first(<tuple>)": 1,
            "divisors(<small>)": 2,
        },
        "real": {"(<real> + itor(<int>))": 5, "(<int> / <int>)": 4, "(<real> * <real>)": 3},
        "bool": {
            "(<int> < <int>)": 8, "(<real> >= <real>)": 2, "(<int> = <int>)": 5, "isDef(<int>)": 1,
            "(<enum> = <enum>)": 4, "(<bool> and <bool>)": 4, "(<bool> or <bool>)": 4, "(not <bool>)": 3,
            "(<bool> implies <bool>)": 1, "(<bool> xor <bool>)": 1, "contains(<set>, 0 + <key>)": 3,
            "(exists <var> in <range> with <bool@>)": 3, "(forall <var> in <range> with <bool@>)": 2,
            "contains(<bag>, 0 + <key>)": 1, "isDef(at(<map>, 0 + <key>))": 1, "eq(<tuple>, <tuple>)": 1,
        },
        "enum": {"if <bool> then <enum> else <enum> endif": 5},
        "list": {"append(tail(<list>), 0 + <int>)": 5, "append(numbers, 0 + <int>)": 5, "tail(numbers)": 2,
                 "prepend(0 + <int>, <list>)": 2,
                 "replaceAt(<list>, 1n, 0 + <int>)": 2},
        "set": {"including(<set>, 0 + <key>)": 5, "excluding(<set>, 0 + <key>)": 4, "union(<set>, <set>)": 2,
                "{<var> in <range> | <bool@> : 0 + <key@>}": 3},
        "bag": {"including(<bag>, 0 + <key>)": 5, "excluding(<bag>, 0 + <key>)": 5, "intersection(<bag>, <bag>)": 1},
        "map": {"assign(<map>, 0 + <key>, 0 + <int>)": 5, "merge(<map>, <map>)": 2},
        "update": {
            "<int_write> := <int>": 30, "<bounded_write> := <key>": 6, "<real_write> := <real>": 5,
            "<bool_write> := <bool>": 8, "<enum_write> := <enum>": 5, "<list_write> := <list>": 4,
            "if length(numbers) > 1 then <list_write> := tail(numbers) endif": 2,
            "<set_write> := <set>": 4, "<call>": 20, "<int_write> := undef": 0.3, "skip": 5,
            "extend Thing with <var> do <weight>(<var>) := <int>": 3,
            "forall <var> in Thing do <weight>(<var>) := weight(<var>) + <int>": 3,
            "<bag_write> := <bag>": 4, "<map_write> := <map>": 4, "<tuple_write> := <tuple>": 4,
            "forall <var> in Small do <int_write*> := <int@>": 6,
            "forall <var> in members with shade(<var>) = <enum> do <int_write*> := <int@>": 2,
        },
        "rule": {
            "<update>": 5, "par\n<rule|>\n<rule|>\nendpar": 8, "par\n<rule|>\n<update|>\n<update|>\nendpar": 5,
            "seq\n<rule>\n<rule>\nendseq": 8, "seq\n<update>\n<rule>\n<update>\nendseq": 4,
            "if <bool> then\n<rule>\nelse\n<rule>\nendif": 6, "if <bool> then\n<rule>\nendif": 5,
            "par\nif colour = RED then <rule> endif\nif colour = <enum> and <bool> then <rule> endif\nendpar": 2,
            "switch <enum> case RED :\n<rule>\ncase GREEN :\n<rule>\notherwise <update> endswitch": 2,
            "forall <var> in <range> do\n<rule*>": 5, "forall <var> in <range> with <bool@> do\n<rule*>": 3,
            "choose <var> in <range> with <bool@> do\n<rule@>\nifnone <update>": 4,
            "let (<var> = <int>) in if <var> > 0 and <var> < 4 then\n<rule@>\nendif endlet": 4,
            "let (<var> = <int>) in\n<rule@>\nendlet": 4, "<int_write> <- r_count(<small>)": 1,
            "seq <counter> := 0 while <counter> < 3 do par\n<counter> := <counter> + 1\n<rule>\nendpar endseq": 4,
            "try par\n<rule>\n<rule>\nendpar catch a, b, c, row(1) do\n<rule>": 2,
        },
    }

    def model(self) -> str:
        parts = [DEFINITIONS]
        for name in ("one", "two"):
            parts.append(self.fill(f"function {name}($k in Integer) = b + <int>", Scope(variables=("$k",), depth=2)))
            self.derived.append(name)
        for count, name in enumerate(("r_helper", "r_other")):
            scope = Scope(self.some_functions(count), ("$p",), depth=2)
            parts.append(self.fill(f"rule {name}($p in Integer, $q in Integer) = "
                                   "seq\n$q := <int>\n<rule>\n$q := $q + $p\nendseq", scope))
            self.rules[name] = scope.writable
        parts += self.some(("invariant over a : a != 5 or <bool>", "invariant over button : button or dial != 1",
                            "invariant over row : (forall <var> in Small with row(<var>) != 7 or <bool@>)"), 0.15)
        parts.append(self.fill("main rule r_main = par\n<rule|>\n<rule|>", Scope(self.FUNCTIONS, depth=4)))
        parts += [*self.some(IDIOMS, 0.4), CONTEST, "endpar"]
        counters = [f"  controlled {counter} : Integer" for counter in self.counters]
        initial_state = INITIAL_STATE.format(
            c=self.one("a + b", "a + dial", "mCurrTimeSecs", "0 + gauge"),
            row=self.one("$i", "$i", "if pressed($i) then 1 else 0 endif"),
            lazy=self.one("a", "c", "(if pressed(abs($i mod 4)) then 1 else 0 endif)"),
            weight=self.one("0", "mCurrTimeSecs", "0 + dial"))
        return "\n".join([SIGNATURE, *counters, *parts, initial_state])
