"""Values and their order. None is undef, and integers and strings are Python's own."""

import enum
import math
from dataclasses import dataclass


class Failure(Exception):
    """The step fails."""


class Truth(enum.Enum):
    """Python's own would equal 0 and 1."""
    FALSE = False
    TRUE = True


FALSE, TRUE = Truth.FALSE, Truth.TRUE


@dataclass(frozen=True, eq=False)
class Real:
    number: float

    def __eq__(self, other):
        return isinstance(other, Real) and order(self) == order(other)

    def __hash__(self):
        return hash(order(self))


@dataclass(frozen=True)
class Element:
    family: int
    index: int


@dataclass(frozen=True)
class Code:
    """A rule or a function."""
    index: int


@dataclass(frozen=True)
class Range:
    first: float
    last: float
    step: float


@dataclass(frozen=True)
class Collection:
    """A map's items are lists of a key and a value. A closure's are its code and what it captured."""
    kind: str
    items: tuple


KINDS = ("undef", "bool", "integer", "real", "element", "code", "char", "complex", "string", "range",
         "list", "tuple", "set", "universe", "bag", "map", "closure")
KIND_OF_CLASS = {type(None): "undef", Truth: "bool", int: "integer", Real: "real", Element: "element", Code: "code",
                 str: "string", Range: "range"}


def kind_of(value):
    return value.kind if isinstance(value, Collection) else KIND_OF_CLASS[type(value)]


def order(value):
    """A key that sorts values in the one order that sets, bags and maps have."""
    rank = KINDS.index(kind_of(value))
    match value:
        case int():
            return rank, False, value
        case Real(number):
            return KINDS.index("integer"), math.isnan(number), 0 if math.isnan(number) else number
        case Truth():
            return rank, value.value
        case Element(family, index):
            return rank, family, index
        case Code(index):
            return rank, index
        case Range(first, last, step):
            return rank, first, last, step
        case Collection(_, items):
            return rank, [order(item) for item in items]
    return rank, value


def truth(condition):
    return TRUE if condition else FALSE


def real(number):
    """There is one zero."""
    return Real(number + 0.0)


def coreasm_number(number):
    """All are doubles, and those that are whole and small count as integers."""
    return int(number) if abs(number) < 2 ** 51 and number == int(number) else Real(number)


def collection(kind, items):
    if kind in ("set", "universe"):
        items = sorted(set(items), key=order)
    elif kind == "bag":
        items = sorted(items, key=order)
    elif kind == "map":
        items = sorted({pair.items[0]: pair for pair in items}.values(), key=order)
    return Collection(kind, tuple(items))


def list_of(*items):
    return Collection("list", items)


def require(condition):
    if not condition:
        raise Failure


def items_of(value, *kinds):
    require(isinstance(value, Collection) and (not kinds or value.kind in kinds))
    return value.items


def members_of(value):
    """The members of anything enumerable, in order."""
    if isinstance(value, str):
        return tuple(value)
    if isinstance(value, Range):
        count = math.floor((value.last - value.first) / value.step) + 1
        return tuple(coreasm_number(value.first + index * value.step) for index in range(count))
    return items_of(value, "list", "tuple", "set", "universe", "bag", "map")


def is_true(guard):
    require(isinstance(guard, Truth))
    return guard.value
