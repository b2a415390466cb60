"""Values as CoreASM prints them, and as traces hold them."""

import math
from decimal import Decimal

from .model import Unsupported
from .values import Code, Collection, Element, Real, Truth, collection, coreasm_number, list_of, real, truth

BRACKETS = {"list": ("[", "]"), "set": ("{", "}"), "bag": ("<<", ">>"), "universe": ("[", "]")}
TAGS = {"tuple": "#tup", "set": "#set", "bag": "#bag", "map": "#map"}


def printed_number(number):
    if not math.isfinite(number):
        return "NaN" if math.isnan(number) else "Infinity" if number > 0 else "-Infinity"
    if number == int(number) and -2 ** 63 <= number < 2 ** 63:
        return str(int(number))
    if 1e-3 <= abs(number) < 1e7:
        return repr(number)
    shortest = Decimal(repr(abs(number)))
    digits = "".join(map(str, shortest.as_tuple().digits)).rstrip("0")
    return f"{'-' * (number < 0)}{digits[0]}.{digits[1:] or 0}E{shortest.adjusted()}"


def printed(model, value):
    match value:
        case None:
            return "undef"
        case Truth():
            return value.name.lower()
        case int() | str():
            return str(value)
        case Real(number) if model.is_coreasm:
            return printed_number(number)
        case Element(family, index) if index < len(model.families[family].named):
            return model.families[family].named[index]
        case Collection("map", pairs) if model.is_coreasm:
            return "{" + (", ".join("->".join(printed(model, part) for part in pair.items) for pair in pairs)
                          or " -> ") + "}"
        case Collection(kind, items) if model.is_coreasm and kind in BRACKETS:
            return ", ".join(printed(model, item) for item in items).join(BRACKETS[kind])
    raise Unsupported(f"printing {value}")


def to_json(model, value):
    match value:
        case None | int() | str():
            return value
        case Truth():
            return value.value
        case Real(number):
            return number if math.isfinite(number) else {"#real": printed_number(number)}
        case Element(family, index):
            name, named = model.families[family].name, model.families[family].named
            return named[index] if index < len(named) else {"#fresh": f"{name}!{index - len(named) + 1}"}
        case Code(index):
            return {f"#{model.codes[index].kind}": model.codes[index].name}
        case Collection("closure", items):
            return to_json(model, items[0])
        case Collection(kind, items):
            listed = [to_json(model, item) for item in items]
            return {TAGS[kind]: listed} if kind in TAGS else listed
    raise Unsupported(f"writing {value}")


def from_json(model, written):
    """An input. No random model has one that is a string, so a string names an element."""
    match written:
        case None:
            return None
        case bool():
            return truth(written)
        case int():
            return written
        case float():
            return coreasm_number(written) if model.is_coreasm else real(written)
        case list():
            return list_of(*(from_json(model, item) for item in written))
        case str():
            return next(Element(number, family.named.index(written))
                        for number, family in enumerate(model.families) if written in family.named)
        case {"#fresh": text}:
            name, count = text.split("!")
            return next(Element(number, len(family.named) + int(count) - 1)
                        for number, family in enumerate(model.families) if family.name == name)
    kind = next(kind for kind, tag in TAGS.items() if tag in written)
    return collection(kind, [from_json(model, item) for item in written[TAGS[kind]]])
