"""Random well-typed terms and rules, from weighted templates that each language supplies.

A template is source text with holes:

    <int>, <bool>, <rule>, ...  a term of that type, or a rule
    <int_read>, <int_write>     a location of that type, to read or to update
    <var>                       the integer variable that the template binds
    <counter>                   a location that only this template uses
    <weight>                    the function on fresh elements, where it may be updated
    <call>, <derived>           a call of an earlier rule or derived function

Marks after a hole's name say where it stands: `@` in the scope of <var>, `*` in a parallel loop
over <var>, `|` in parallel with the other holes so marked. Parallel rules are given different
locations to update, except now and then, so that most steps succeed and some clash.
"""

import random
import re
from dataclasses import dataclass, replace

HOLE = re.compile(r"<([a-z_]+)([@*|]*)>")
CARELESSNESS = 0.03


@dataclass(frozen=True)
class Function:
    name: str
    type: str
    keys: tuple[str, ...] = ()


WEIGHT = Function("weight", "weight")


@dataclass(frozen=True)
class Scope:
    writable: tuple[Function, ...] = ()
    variables: tuple[str, ...] = ()
    loop_variables: tuple[str, ...] = ()
    depth: int = 0


class DoesNotFit(Exception):
    """A template needs something that its scope does not offer."""


class Generator:
    # For each kind of hole, templates with their weights. Leaves end the recursion.
    TEMPLATES: dict[str, dict[str, float]]
    LEAVES: dict[str, dict[str, float]]
    FUNCTIONS: tuple[Function, ...]
    VARIABLE: str
    CALL: str
    THRESHOLDS: dict[str, tuple[int, ...]] = {}

    def __init__(self, seed: int):
        self.random = random.Random(seed)
        self.counters: list[str] = []
        self.rules: dict[str, tuple[Function, ...]] = {}  # with what each updates
        self.derived: list[str] = []
        self.variable_count = 0
        # A feature that a model lacks altogether lets the optimiser go further with the others.
        self.templates = {kind: self.thinned(table) for kind, table in self.TEMPLATES.items()}
        self.leaves = {kind: self.thinned(table) for kind, table in self.LEAVES.items()}

    def thinned(self, table: dict[str, float]) -> dict[str, float]:
        return {text: weight for text, weight in table.items()
                if weight >= 5 or self.random.random() < 0.55}

    def careless(self) -> bool:
        return self.random.random() < CARELESSNESS

    def one(self, *texts: str) -> str:
        """The first is the likeliest."""
        return self.random.choices(texts, (len(texts), *[1] * (len(texts) - 1)))[0]

    def some(self, templates: tuple[str, ...], chance: float) -> list[str]:
        return [self.fill(template, Scope(depth=2)) for template in templates if self.random.random() < chance]

    def some_functions(self, count: int) -> tuple[Function, ...]:
        return tuple(self.random.sample(self.FUNCTIONS, count))

    def generate(self, kind: str, scope: Scope) -> str:
        if kind == "rule" and scope.depth <= 0:
            kind, scope = "update", replace(scope, depth=3)
        elif kind in self.leaves and kind != "rule":
            scope = replace(scope, depth=min(scope.depth, 2))
        is_leaf = kind in self.leaves and (scope.depth <= 0 or self.random.random() < 0.3)
        table = self.leaves[kind] if is_leaf or kind not in self.templates else self.templates[kind]
        while True:
            template = self.random.choices(list(table), list(table.values()))[0]
            try:
                return self.fill(template, replace(scope, depth=scope.depth - 1))
            except DoesNotFit:
                continue

    def fill(self, template: str, scope: Scope) -> str:
        self.variable_count += 1
        variable = self.VARIABLE.format(self.variable_count)
        counter = f"counter{self.variable_count}"
        shares = self.share_out(scope.writable, template.count("|>"))

        def fill_hole(hole: re.Match) -> str:
            kind, marks = hole.groups()
            inner = replace(scope, writable=shares.pop()) if "|" in marks else scope
            if "@" in marks or "*" in marks:
                inner = replace(inner, variables=inner.variables + (variable,))
            if "*" in marks:
                inner = replace(inner, loop_variables=inner.loop_variables + (variable,))
            return {"var": variable, "counter": counter}.get(kind) or self.expand(kind, inner)

        text = HOLE.sub(fill_hole, template)
        if "<counter>" in template:
            self.counters.append(counter)
        return text

    def share_out(self, functions: tuple[Function, ...], count: int) -> list[tuple[Function, ...]]:
        if self.careless():
            return [functions] * count
        shuffled = self.random.sample(functions, len(functions))
        return [tuple(shuffled[i::count]) for i in range(count)]

    def pick(self, candidates):
        if not candidates:
            raise DoesNotFit
        return self.random.choice(candidates)

    def expand(self, kind: str, scope: Scope) -> str:
        if kind == "variable":
            return self.pick(scope.variables)
        if kind == "weight":
            return self.pick([WEIGHT.name] if WEIGHT in scope.writable and not scope.loop_variables else [])
        if kind == "derived":
            return self.fill(self.pick(self.derived) + "(<key>)", scope)
        if kind == "call":
            return self.call(scope)
        if kind.endswith("_read"):
            functions = [f for f in self.FUNCTIONS if f.type == kind.removesuffix("_read")]
            return self.location(self.pick(functions), scope, ())
        if kind.endswith("_write"):
            return self.target(kind.removesuffix("_write"), scope)
        return self.generate(kind, scope)

    def location(self, function: Function, scope: Scope, first_keys: tuple[str, ...]) -> str:
        keys = [*first_keys, *(self.generate(key, scope) for key in function.keys[len(first_keys):])]
        return f"{function.name}({', '.join(keys)})" if keys else function.name

    def target(self, type_name: str, scope: Scope) -> str:
        loop = () if self.careless() else scope.loop_variables
        functions = [f for f in scope.writable
                     if f.type == type_name and f.keys[:len(loop)] == ("key",) * len(loop)]
        return self.location(self.pick(functions), scope, loop)

    def call(self, scope: Scope) -> str:
        """Every rule takes an integer and a location, both by name."""
        name = self.pick([name for name, updated in self.rules.items()
                          if not updated or (set(updated) <= set(scope.writable) and not scope.loop_variables)])
        return self.fill(self.CALL.format(name), scope)
