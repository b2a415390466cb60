"""The built-in operations that depend on nothing but their operands, by the names that sema gives them.

Only those that random models use are here.
"""

import math
import operator
from collections import Counter
from fractions import Fraction
from functools import reduce

from .values import (FALSE, KINDS, TRUE, Collection, Element, Range, Real, Truth, collection, coreasm_number, is_true,
                     items_of, kind_of, list_of, members_of, order, real, require, truth)

COMPARISONS = {"less": operator.lt, "less_equal": operator.le, "greater": operator.gt, "greater_equal": operator.ge}


def integer(value):
    require(isinstance(value, int) and -2 ** 63 <= value < 2 ** 63)
    return value


def double(value):
    require(isinstance(value, (int, Real)))
    return value.number if isinstance(value, Real) else float(value)


def divide(left, right):
    if right != 0:
        return left / right
    return math.nan if left == 0 or math.isnan(left) else math.copysign(math.inf, left)


def floor(number):
    return float(math.floor(number)) if math.isfinite(number) else number


def round_half_up(number):
    """As Java's, which gives a 64-bit integer."""
    number = 0.0 if math.isnan(number) else min(max(number, -2.0 ** 63), 2.0 ** 63)
    return floor(number) + (number - floor(number) >= 0.5)


def remainder(left, right):
    return math.nan if right == 0 or math.isinf(left) else math.fmod(left, right)


def square(base, exponent):
    assert exponent == 2, "Python's power is not Java's in the corners"
    return base * base


def extreme(pick):
    return lambda left, right: math.nan if math.isnan(left) or math.isnan(right) else pick(left, right)


def quotient(left, right):
    require(right != 0)
    return abs(left) // abs(right) * (1 if (left < 0) == (right < 0) else -1)


def whole(number):
    require(math.isfinite(number))
    return integer(int(number))


def on_integers(function, result=integer):
    return lambda *operands: result(function(*map(integer, operands)))


def on_reals(function, result=real):
    return lambda *operands: result(function(*map(double, operands)))


def lifted(function, *kinds):
    """As CoreASM's operators: an undef operand gives undef, and one of any other kind fails."""
    def operation(*operands):
        require(all(operand is None or kind_of(operand) in kinds for operand in operands))
        return None if None in operands else function(*operands)
    return operation


def on_numbers(function, result=coreasm_number):
    return lifted(on_reals(function, result), "integer", "real")


def math_function(function):
    return lambda *operands: (on_reals(function, coreasm_number)(*operands)
                              if all(isinstance(operand, (int, Real)) for operand in operands) else None)


def on_truths(function):
    return lambda *operands: truth(function(*map(is_true, operands)))


def kleene(decisive):
    def operation(left, right):
        require(all(operand is None or isinstance(operand, Truth) for operand in (left, right)))
        return decisive if decisive in (left, right) else None if None in (left, right) else left
    return operation


def on_counts(function, kind=None):
    """Of two sets or two bags."""
    def operation(left, right):
        require(kind_of(left) == kind_of(right))
        return collection(kind or left.kind, function(Counter(items_of(left)), Counter(items_of(right))).elements())
    return operation


def item_at(value, index):
    require(0 <= integer(index) < len(items_of(value)))
    return value.items[index]


def sublist(value, start, end):
    require(0 <= start <= end <= len(items_of(value)))
    return list_of(*value.items[start:end])


def replace_at(value, index, item):
    item_at(value, index)
    return list_of(*value.items[:index], item, *value.items[index + 1:])


def text_of(value):
    """Random models keep to the characters that are one unit of UTF-16."""
    require(isinstance(value, str))
    return value


def part_of_text(value, start, end):
    require(0 <= start <= end <= len(text_of(value)))
    return value[start:end]


def without_one(value, item):
    items = list(items_of(value))
    if item in items:
        items.remove(item)
    return collection(value.kind, items)


def split_text(value, mark):
    """Only at a plain character. As in Java, the empty parts at the end are left out."""
    text = text_of(value).rstrip(mark)
    return list_of(*(text.split(mark) if text or not value else ()))


def look_up(pairs, key):
    return next((pair.items[1] for pair in items_of(pairs, "map") if pair.items[0] == key), None)


def number_range(*bounds):
    first, last, step = map(double, bounds)
    require(first <= last and step > 0)
    return Range(first, last, step)


def plus(left, right):
    """Of operands that are no strings."""
    if isinstance(left, Collection) or isinstance(right, Collection):
        kind = (left or right).kind
        require(kind in ("list", "bag"))
        return lifted(lambda *both: collection(kind, both[0].items + both[1].items), kind)(left, right)
    return on_numbers(operator.add)(left, right)


def is_enumerable(value):
    return kind_of(value) in ("string", "range", "list", "set", "universe", "bag", "map")


def add_up(value):
    """Of something enumerable that has only numbers. Only what has an order is rounded more than once."""
    terms = [double(member) for member in members_of(value)]
    if kind_of(value) in ("list", "range"):
        return reduce(operator.add, terms, 0.0)
    if not all(map(math.isfinite, terms)):
        return sum(term for term in terms if not math.isfinite(term))
    exact = sum(map(Fraction, terms))
    try:
        return float(exact)
    except OverflowError:
        return math.inf if exact > 0 else -math.inf


def exact_sum(value):
    has_numbers = is_enumerable(value) and all(isinstance(member, (int, Real)) for member in members_of(value))
    return coreasm_number(add_up(value)) if has_numbers else None


def extreme_member(better):
    def of(value):
        members = list(members_of(value)) if is_enumerable(value) else []
        return reduce(math_function(extreme(better)), members, members[0]) if members else None
    return of


def apply_collection(value, key):
    match kind_of(value):
        case "list":
            return value.items[key - 1] if isinstance(key, int) and 1 <= key <= len(value.items) else None
        case "map":
            return look_up(value, key)
        case "bag":
            return value.items.count(key)
    return truth(key in value.items) if isinstance(value, Collection) else None


def apply_other(callee, arguments):
    require(isinstance(callee, Collection))
    return apply_collection(callee, arguments.items[0]) if len(arguments.items) == 1 else None


def tabulate(table, arity):
    assert arity == 1
    pairs = table.items if table.kind == "map" else (list_of(at + 1, item) for at, item in enumerate(table.items))
    return collection("map", pairs)


def is_list_of(value, size):
    return kind_of(value) == "list" and len(value.items) == size


def variant_of(value, family, stride):
    tag, *fields = value.items if kind_of(value) == "list" and value.items else (None,)
    fits = isinstance(tag, Element) and tag.family == family and len(fields) < stride
    return tag.index * stride + len(fields) if fits else -1


def unless_empty(function):
    return lambda value: function(value.items) if items_of(value, "list") else None


CORE = {
    "equal": lambda left, right: truth(left == right),
    "is_true": lambda value: truth(value is TRUE),
    "has_kind": lambda value, mask: truth(mask >> KINDS.index(kind_of(value)) & 1),
    "in_family": lambda value, family: truth(isinstance(value, Element) and value.family == family),
    "logical_not": on_truths(operator.not_),
    "logical_and": on_truths(operator.and_),
    "logical_or": on_truths(operator.or_),
    "logical_xor": on_truths(operator.xor),
    "lifted_not": lifted(on_truths(operator.not_), "bool"),
    "kleene_and": kleene(FALSE),
    "kleene_or": kleene(TRUE),
    "kleene_implies": lambda left, right: kleene(TRUE)(truth(not is_true(left)), right),
    "strict_and": lifted(on_truths(operator.and_), "bool"),
    "strict_or": lifted(on_truths(operator.or_), "bool"),
    "strict_xor": lifted(on_truths(operator.xor), "bool"),
    "strict_implies": lifted(on_truths(operator.le), "bool"),

    "int_add": on_integers(operator.add),
    "int_subtract": on_integers(operator.sub),
    "int_multiply": on_integers(operator.mul),
    "int_divide": on_integers(quotient),
    "int_remainder": on_integers(lambda left, right: left - right * quotient(left, right)),
    "int_negate": on_integers(operator.neg),
    "int_abs": on_integers(abs),
    "int_min": on_integers(min),
    "int_max": on_integers(max),
    "int_identity": integer,
    **{f"int_{name}": on_integers(test, truth) for name, test in COMPARISONS.items()},
    "lifted_less": lambda left, right: None if left is None else truth(integer(left) < integer(right)),
    "lifted_at_least": lambda left, right: (None if left is None and right is not None
                                            else truth(integer(left) >= integer(right))),

    "real_identity": on_reals(float),
    "real_add": on_reals(operator.add),
    "real_subtract": on_reals(operator.sub),
    "real_multiply": on_reals(operator.mul),
    "real_divide": on_reals(divide),
    "real_negate": on_reals(operator.neg),
    **{f"real_{name}": on_reals(test, truth) for name, test in COMPARISONS.items()},

    "number_subtract": on_numbers(operator.sub),
    "number_multiply": on_numbers(operator.mul),
    "number_divide": on_numbers(divide),
    "number_floor_divide": on_numbers(lambda left, right: floor(divide(left, right))),
    "number_remainder": on_numbers(remainder),
    "number_power": on_numbers(square),
    "number_negate": on_numbers(operator.neg),
    **{f"number_{name}": on_numbers(test, truth) for name, test in COMPARISONS.items()},

    "int_range": on_integers(lambda first, last, step: range(first, last + 1, step),
                             lambda members: collection("set", members)),
    "number_range": number_range,
    **{f"make_{kind}": lambda *items, kind=kind: collection(kind, items)
       for kind in ("list", "tuple", "set", "bag", "map")},
    **{f"to_{kind}": lambda value, kind=kind: collection(kind, members_of(value))
       for kind in ("list", "set", "bag", "map")},
    "item_count": lambda value: len(items_of(value)),
    "item_at": item_at,
    "has_item": lambda value, item: truth(value is not None and item in items_of(value)),
    "append_item": lambda value, item: list_of(*items_of(value), item),
    "regex_split": split_text,
    "into_conduit": lambda _, value: value,
    "out_of_conduit": lambda _, value: value,
}

ASMETAL = {
    "round_down": on_reals(floor, whole),
    "int_sum": lambda value: integer(sum(map(integer, items_of(value)))),
    "real_sum": lambda value: real(add_up(value)),
    "tail": lambda value: sublist(value, 1, len(items_of(value))),
    "prepend": lambda item, value: list_of(item, *items_of(value)),
    "replace_at": replace_at,
    "occurrences": lambda value, item: items_of(value).count(item),
    "including": lambda value, item: collection("set", [*items_of(value), item]),
    "excluding": without_one,
    "unite": on_counts(operator.or_),
    "intersect": on_counts(operator.and_),
    "subtract": on_counts(operator.sub),
    "bag_including": lambda value, item: collection("bag", [*items_of(value), item]),
    "bag_excluding": without_one,
    "bag_intersect": on_counts(operator.and_),
    "join": lambda left, right: text_of(left) + text_of(right),
    "string_size": lambda value: len(text_of(value)),
    "string_slice": part_of_text,
    "to_upper": lambda value: text_of(value).upper(),
    "look_up": look_up,
    "assign": lambda pairs, key, value: collection("map", [*items_of(pairs), list_of(key, value)]),
    "merge": lambda left, right: collection("map", items_of(left) + items_of(right)),
}

COREASM = {
    "unite": lifted(on_counts(operator.or_), "set", "bag"),
    "intersect": lifted(on_counts(operator.and_), "set", "bag"),
    "subtract": lifted(on_counts(operator.sub), "set", "bag"),
    "member_of": lambda item, value: None if value is None else truth(item in members_of(value)),
    "cardinality": lambda value: len(members_of(value)) if is_enumerable(value) else None,
    "size": lambda value: len(members_of(value)),
    "apply_collection": apply_collection,
    "apply_other": apply_other,
    "tabulate": tabulate,
    "as_universe": lambda value: Collection("universe", value.items),
    "add_to_sum": math_function(operator.add),
    "exact_sum": exact_sum,
    "least": extreme_member(min),
    "greatest": extreme_member(max),
    "cons": lambda item, value: list_of(item, *items_of(value, "list")),
    "enqueue": lambda value, item: list_of(*items_of(value, "list"), item),
    "head": unless_empty(lambda items: items[0]),
    "last": unless_empty(lambda items: items[-1]),
    "tail": lambda value: list_of(*items_of(value, "list")[1:]),
    "take": lambda value, count: list_of(*items_of(value, "list")[:count]),
    "set_nth": lambda value, position, item: replace_at(value, position - 1, item),
    "length": lambda value: len(value) if isinstance(value, str) else None,
    "cut_string": lambda value, start, end: part_of_text(value, start, end) if isinstance(value, str) else None,
    "pairs_to_map": lambda pairs: collection("map", items_of(pairs)),
    "reverse": lambda value: list_of(*reversed(items_of(value, "list"))),
    "remove_first": without_one,
    "add_pairs": lambda pairs, more: collection("map", items_of(pairs, "map") + items_of(more, "map")),
    "remove_pairs": lambda pairs, key: collection("map", [pair for pair in pairs.items if pair.items[0] != key]),
    "abs": math_function(abs),
    "floor": math_function(floor),
    "round": math_function(round_half_up),
    "sqrt": math_function(lambda number: math.sqrt(number) if number >= 0 else math.nan),
    "min": math_function(extreme(min)),
    "max": math_function(extreme(max)),
    "construct": lambda _, *parts: list_of(*parts),
    # A value may remember that it has been checked. Here it is checked each time.
    "has_known_type": lambda value, _: FALSE,
    "remember_type": lambda value, _: None,
    "field": lambda value, _, position: item_at(value, position),
    "variant_of": variant_of,
    "is_list_of": lambda value, size: truth(is_list_of(value, size)),
    "is_tagged": lambda value, size, tag: truth(is_list_of(value, size) and value.items[0] == tag),
}


def ambient_values(ambient):
    """An ambient is undef if it is empty, false if it is pinned, or else a count of inserted values and the values."""
    return ambient.items[1:] if isinstance(ambient, Collection) else ()


def unless_pinned(change):
    return lambda outer, *values: outer if outer is FALSE else change(outer, *values)


def insert_into_ambient(outer, value):
    values = ambient_values(outer)
    pushed = len(values) - (outer.items[0] if values else 0)
    inserted = sorted({*values[pushed:], value}, key=order)
    return list_of(len(inserted), *values[:pushed], *inserted)


AMBIENTS = {
    "set": unless_pinned(lambda _, *values: list_of(0, *values) if values else None),
    "push": unless_pinned(lambda outer, value: list_of(0, *ambient_values(outer), value)),
    "insert": unless_pinned(insert_into_ambient),
    "size": lambda ambient: len(ambient_values(ambient)),
    "at": lambda ambient, index: next(iter(ambient_values(ambient)[index:]), None),
    "key": lambda before, ambient, after: list_of(*before.items, *ambient_values(ambient), *after.items),
}

OPERATIONS = CORE | {f"{prefix}.{name}": operation
                     for prefix, table in (("asmetal", ASMETAL), ("coreasm", COREASM), ("ambients", AMBIENTS))
                     for name, operation in table.items()}
