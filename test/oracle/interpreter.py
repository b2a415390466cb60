"""Terms and rules. Each kind of node of sema/ir/node.h is a method, which gives a term's value or a rule's updates."""

from contextlib import contextmanager
from dataclasses import dataclass, replace

from .model import Node, Unsupported
from .operations import OPERATIONS, plus
from .text import printed
from .updates import Updates, clashes, composed, merged
from .values import (FALSE, TRUE, Code, Collection, Element, Failure, collection, is_true, kind_of, list_of, members_of,
                     require, truth)

DECISIVE = {"kleene_and": (FALSE, FALSE), "kleene_or": (TRUE, TRUE), "kleene_implies": (FALSE, TRUE)}


@dataclass(frozen=True)
class Scope:
    state: dict
    variables: dict
    # An initial value is being computed, so inputs are those of the initial state.
    is_initial: bool = False

    def with_variables(self, variables):
        return Scope(self.state, variables, self.is_initial)


@dataclass(frozen=True)
class ByName:
    argument: Node
    variables: dict


@dataclass(eq=False)
class Cell:
    """A mutable variable; or, by its identity, the function of a temporary location."""
    value: object = None


class Interpreter:
    """Evaluates within one step. Its machine supplies choices, inputs, fresh elements and the initial state."""

    def __init__(self, machine):
        self.machine = machine
        self.model = machine.model
        self.dynamic = {}
        self.temporaries = set()
        # What the rule that is being evaluated has printed or sent from within its terms.
        self.effects = []

    def term(self, node, scope):
        return getattr(self, f"on_{node.kind}")(node, scope)

    def terms(self, nodes, scope):
        return tuple(self.term(node, scope) for node in nodes)

    def rule(self, node, scope):
        outer, self.effects = self.effects, []
        yielded = self.term(node, scope)
        updates, self.effects = Updates({}, self.effects), outer
        return updates.include(yielded) if isinstance(yielded, Updates) else updates

    def evaluate(self, routine, arguments, scope):
        return self.term(*self.enter(routine, arguments, scope))

    def run(self, routine, arguments, scope):
        return self.rule(*self.enter(routine, arguments, scope))

    def enter(self, routine, arguments, scope):
        routine = self.model.routines[routine]
        return routine.body, scope.with_variables(dict(zip(routine.parameters, arguments, strict=True)))

    # The state.

    def read(self, location, scope):
        if location in scope.state:
            return scope.state[location]
        function, arguments = location
        if isinstance(function, Cell):
            return None
        declared = self.model.functions[function]
        if declared.role == "monitored" or (declared.role == "shared" and declared.initial is None):
            return self.machine.input(location, scope.is_initial)
        if declared.initial is None or declared.role == "universe":
            return None
        return self.evaluate(declared.initial, arguments, self.initial_scope())

    def initial_scope(self):
        return Scope(self.machine.initial_state, {}, is_initial=True)

    def clashing(self, updates, scope):
        return [location for location, each in updates.of.items()
                if clashes(each, lambda: self.read(location, scope))]

    def applied(self, updates, scope):
        changes = {location: merged(each, lambda: self.read(location, scope)) for location, each in updates.of.items()}
        return replace(scope, state=scope.state | changes | self.machine.mail.taken_by(updates.effects))

    def place(self, node, scope):
        match node.kind:
            case "read":
                role = self.model.functions[node.payload].role
                require(role != "monitored" and (role != "static" or self.machine.is_starting))
                return node.payload, self.terms(node.children, scope)
            case "variable" if isinstance(bound := scope.variables.get(node.payload), ByName):
                return self.place(bound.argument, scope.with_variables(bound.variables))
            case "variable" if isinstance(bound, Cell) and bound in self.temporaries:
                return bound, ()
            case "name_argument":
                return self.place(node.children[0], scope)
            case "let":
                with self.binding(node.variables[0], self.term(node.children[0], scope), scope) as inner:
                    return self.place(node.children[1], inner)
            case "if":
                return self.place(self.branch(node, scope), scope)
            case "call":
                return self.place(*self.enter(node.payload, self.terms(node.children, scope), scope))
            case "apply":
                callee, *arguments = self.terms(node.children, scope)
                target = self.target(callee, len(arguments), ("function", "background"))
                require(target is not None)
                return self.place(*self.enter(target[0], [*target[1], *arguments], scope))
        raise Failure

    def on_read(self, node, scope):
        value = self.read((node.payload, self.terms(node.children, scope)), scope)
        return truth(value is TRUE) if self.model.functions[node.payload].role == "universe" else value

    def on_members(self, node, scope):
        return collection("set", [arguments[0] for (function, arguments), value in scope.state.items()
                                  if function == node.payload and value is TRUE])

    def on_entries(self, node, scope):
        return collection("set", [list_of(*arguments, value) for (function, arguments), value in scope.state.items()
                                  if function == node.payload and value is not None])

    def on_fresh(self, node, _):
        self.machine.family_sizes[node.payload] += 1
        return Element(node.payload, self.machine.family_sizes[node.payload] - 1)

    def on_update(self, node, scope):
        value = self.term(node.children[1], scope)
        function, arguments = location = self.place(node.children[0], scope)
        if node.kind != "update":
            return Updates({location: [(node.kind, value)]})
        if not isinstance(function, Cell) and (check := self.model.functions[function].check) is not None:
            self.run(check, (*arguments, value), scope)
        return Updates({location: [("assign" if node.payload is None else "weak", value)]})

    on_add = on_remove = on_update

    # Variables and calls.

    @contextmanager
    def binding(self, variable, value, scope):
        kind = self.model.variables[variable]
        if kind != "dynamic":
            yield scope.with_variables(scope.variables | {variable: Cell(value) if kind == "mutable" else value})
            return
        outer, self.dynamic[variable] = self.dynamic.get(variable), value
        yield scope
        self.dynamic[variable] = outer

    def on_let(self, node, scope):
        with self.binding(node.variables[0], self.term(node.children[0], scope), scope) as inner:
            return self.term(node.children[1], inner)

    def on_variable(self, node, scope):
        if self.model.variables[node.payload] == "dynamic":
            return self.dynamic.get(node.payload)
        bound = scope.variables[node.payload]
        if isinstance(bound, ByName):
            return self.term(bound.argument, scope.with_variables(bound.variables))
        if isinstance(bound, Cell):
            return self.read((bound, ()), scope) if bound in self.temporaries else bound.value
        return bound

    def on_assign(self, node, scope):
        self.assign(node.payload, self.term(node.children[0], scope), scope)

    def assign(self, variable, value, scope):
        if self.model.variables[variable] == "dynamic":
            self.dynamic[variable] = value
        else:
            scope.variables[variable].value = value

    def call(self, routine, captured, arguments, scope):
        parameters = self.model.routines[routine].parameters[len(captured):]
        passed = [ByName(argument, scope.variables) if self.model.variables[parameter] == "name"
                  else self.term(argument, scope) for parameter, argument in zip(parameters, arguments, strict=True)]
        return self.evaluate(routine, [*captured, *passed], scope)

    def on_call(self, node, scope):
        return self.call(node.payload, (), node.children, scope)

    def code_of(self, value):
        code, *captured = value.items if kind_of(value) == "closure" else (value,)
        return (self.model.codes[code.index], captured) if isinstance(code, Code) else (None, [])

    def target(self, callee, arity, kinds):
        """The routine that a rule or function value has for so many arguments, and what it has captured."""
        code, captured = self.code_of(callee)
        return next(((routine, captured) for routine in (code.routines if code and code.kind in kinds else ())
                     if len(self.model.routines[routine].parameters) == len(captured) + arity), None)

    def on_invoke(self, node, scope):
        target = self.target(self.term(node.children[0], scope), len(node.children) - 1, ("rule",))
        require(target is not None)
        return self.call(*target, node.children[1:], scope)

    def on_apply(self, node, scope):
        callee, *arguments = self.terms(node.children, scope)
        code, _ = self.code_of(callee)
        if code is None or code.kind == "rule":
            require(node.payload is not None)
            return OPERATIONS[node.payload](callee, list_of(*arguments))
        target = self.target(callee, len(arguments), (code.kind,))
        return target and self.evaluate(target[0], [*target[1], *arguments], scope)

    def on_closure(self, node, scope):
        captured = self.terms(node.children, scope)
        return Collection("closure", (Code(node.payload), *captured)) if captured else Code(node.payload)

    def on_name_argument(self, node, scope):
        return self.term(node.children[0], scope)

    def on_callee(self, node, scope):
        while node.kind in ("callee", "variable") and isinstance(bound := scope.variables.get(node.payload), ByName):
            node, scope = bound.argument, scope.with_variables(bound.variables)
        if node.kind == "callee":
            return self.on_variable(node, scope)
        return self.term(node.children[1] if node.kind == "name_argument" else node, scope)

    # Terms.

    def on_literal(self, node, _):
        return node.payload

    def on_fail(self, node, scope):
        self.terms(node.children, scope)
        raise Failure

    def on_block(self, node, scope):
        for rule in node.children[:-1]:
            updates = self.rule(rule, scope)
            self.effects += updates.effects
        return self.term(node.children[-1], scope)

    def branch(self, node, scope):
        return node.children[1 if is_true(self.term(node.children[0], scope)) else 2]

    def on_if(self, node, scope):
        return self.term(self.branch(node, scope), scope)

    def on_short_circuit(self, node, scope):
        left = self.term(node.children[0], scope)
        decisive, result = DECISIVE[node.payload]
        return result if left is decisive else OPERATIONS[node.payload](left, self.term(node.children[1], scope))

    def on_operate(self, node, scope):
        name, operands = node.payload, self.terms(node.children, scope)
        if name in OPERATIONS:
            return OPERATIONS[name](*operands)
        if name == "format_all" or (name == "plus" and "string" in map(kind_of, operands)):
            return "".join(printed(self.model, operand) for operand in operands)
        match name.split("."):
            case ["plus"]:
                return plus(*operands)
            case ["print"]:
                return self.effects.append(("print", printed(self.model, operands[0])))
            case ["choose_below"]:
                return self.machine.choose(operands[0])
            case ["services", operation]:
                return self.machine.mail.operate(operation, operands, scope.state, self.effects)
        raise Unsupported(f"the operation {name}")

    # Data.

    def tag(self, constructor):
        return Element(self.model.tags[constructor.type], constructor.variant)

    def on_construct(self, node, scope):
        return list_of(self.tag(node.payload), *self.terms(node.children, scope))

    def on_project(self, node, scope):
        return self.term(node.children[0], scope).items[node.payload + 1]

    def on_switch(self, node, scope):
        subject, (*parts, otherwise) = self.term(node.children[0], scope), node.children[1:]
        for case, guard, body in zip(node.payload.cases, parts[::2], parts[1::2], strict=True):
            fits = case is None or (kind_of(subject) == "list" and len(subject.items) == case.fields + 1
                                    and subject.items[0] == self.tag(case))
            if fits and is_true(self.term(guard, scope)):
                return self.term(body, scope)
        return self.term(otherwise, scope)

    # Queries.

    def on_query(self, node, scope):
        return getattr(self, f"on_{node.payload.kind}")(node, scope)

    def bindings(self, node, scope):
        """The variables of each binding, whether or not it meets the guard."""
        count = len(node.variables)
        ranges = [None if mentions(term, node.variables[:index]) else members_of(self.term(term, scope))
                  for index, term in enumerate(node.children[:count])]

        def extend(index, variables):
            if index == count:
                yield variables
                return
            members = ranges[index]
            if members is None:
                members = members_of(self.term(node.children[index], scope.with_variables(variables)))
            for member in members:
                yield from extend(index + 1, variables | {node.variables[index]: member})

        return extend(0, scope.variables)

    def matches(self, node, scope):
        guard = node.children[len(node.variables)]
        scopes = map(scope.with_variables, self.bindings(node, scope))
        return (inner for inner in scopes if is_true(self.term(guard, inner)))

    def on_collect(self, node, scope):
        items = (self.term(node.children[-1], inner) for inner in self.matches(node, scope))
        return OPERATIONS[node.payload.collection](*items)

    def on_exists(self, node, scope):
        return truth(any(self.matches(node, scope)))

    def on_every(self, node, scope):
        return truth(all(is_true(self.term(node.children[-1], scope.with_variables(variables)))
                         for variables in self.bindings(node, scope)))

    def on_fold(self, node, scope):
        accumulator = node.payload.accumulator
        total = scope.variables[accumulator]
        for inner in self.matches(node, scope):
            total = self.term(node.children[-1], inner.with_variables(inner.variables | {accumulator: total}))
        return total

    def on_choose(self, node, scope):
        candidates = list(self.matches(node, scope))
        if not candidates:
            return self.term(node.children[-1], scope)
        return self.term(node.children[-2], candidates[self.machine.choose(len(candidates))])

    def on_forall(self, node, scope):
        rounds = [self.rule(node.children[-2], inner) for inner in self.matches(node, scope)]
        return together(rounds) if rounds else self.rule(node.children[-1], scope)

    # Rules.

    def on_par(self, node, scope):
        return together(self.rule(rule, scope) for rule in node.children)

    def on_seq(self, node, scope):
        sequence = Sequence(self, scope)
        all(sequence.run(rule, scope.variables) for rule in node.children)
        return sequence.updates

    def on_while(self, node, scope):
        sequence = Sequence(self, scope)
        while is_true(self.term(node.children[0], sequence.now)) and sequence.run(node.children[1], scope.variables):
            pass
        return sequence.updates

    def on_foreach(self, node, scope):
        guard, body, otherwise = node.children[-3:]
        sequence, has_run = Sequence(self, scope), False
        for variables in self.bindings(node, scope):
            if is_true(self.term(guard, sequence.now.with_variables(variables))):
                has_run = True
                if not sequence.run(body, variables):
                    break
        return sequence.updates if has_run else self.rule(otherwise, scope)

    def on_return(self, node, scope):
        updates = self.rule(node.children[0], scope)
        if self.clashing(updates, scope):
            return None
        outer, self.effects = self.effects, []
        value = self.term(node.children[1], self.applied(updates, scope))
        self.effects = outer
        return value

    def on_local(self, node, scope):
        return self.rule(node.children[0], scope).without(lambda location: location[0] == node.payload)

    def on_temporary(self, node, scope):
        function = Cell()
        self.temporaries.add(function)
        updates = self.rule(node.children[0], scope.with_variables(scope.variables | {node.variables[0]: function}))
        return updates.without(lambda location: location[0] is function)

    def on_try(self, node, scope):
        rule, handler, *places = node.children
        whole = [place.payload for place in places if place.kind == "entries"]
        single = [self.place(place, scope) for place in places if place.kind != "entries"]
        updates = self.rule(rule, scope)
        is_caught = any(location[0] in whole or location in single for location in self.clashing(updates, scope))
        return self.rule(handler, scope) if is_caught else updates


class Sequence:
    """Rules that run one after the other, with the state that they have led to and the updates of them all."""

    def __init__(self, interpreter, scope):
        self.interpreter = interpreter
        self.first = self.now = scope
        self.updates = Updates()

    def run(self, rule, variables):
        """False if the rule is inconsistent, which ends the sequence."""
        interpreter, before = self.interpreter, self.now.with_variables(variables)
        part = interpreter.rule(rule.children[0] if rule.kind == "observe" else rule, before)
        self.updates.effects += part.effects
        clashing = interpreter.clashing(part, before)
        self.now = interpreter.applied(part.without(lambda location: location in clashing), self.now)
        for location, later in part.of.items():
            self.updates.of[location] = later if location in clashing else composed(
                self.updates.of.get(location, []), later, self.now.state[location],
                lambda: interpreter.read(location, self.first))
        if rule.kind == "observe" and not clashing:
            interpreter.assign(rule.payload, self.activity(part, before), before)
        return not clashing

    def activity(self, part, before):
        functions = self.interpreter.model.functions
        counted = [location for location in part.of
                   if isinstance(location[0], Cell) or functions[location[0]].role != "hidden"]
        if any(self.now.state[location] != self.interpreter.read(location, before) for location in counted):
            return 2
        return 1 if counted or part.effects else 0


def together(update_sets):
    all_updates = Updates()
    for updates in update_sets:
        all_updates.include(updates)
    return all_updates


def mentions(node, variables):
    return bool(variables) and ((node.kind == "variable" and node.payload in variables)
                                or any(mentions(child, variables) for child in node.children))
