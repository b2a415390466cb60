"""A model in the typed IR, as export_model writes it."""

import json
import struct
from types import SimpleNamespace
from typing import NamedTuple

from .values import Code, Element, Real, truth


class Node(NamedTuple):
    kind: str
    payload: object
    variables: list
    children: list


class Unsupported(Exception):
    """The interpreter lacks something that the model uses."""


def constant(kind, *parts):
    makers = {"undef": lambda: None, "truth": truth, "integer": int, "string": str, "code": Code, "element": Element,
              "real": lambda bits: Real(struct.unpack("d", struct.pack("Q", bits))[0])}
    if kind not in makers:
        raise Unsupported(f"a constant of the kind {kind}")
    return makers[kind](*parts)


def node(kind, payload, variables, children):
    return Node(kind, constant(*payload) if isinstance(payload, list) else payload, variables,
                [node(*child) for child in children])


def load(text):
    model = json.loads(text, object_hook=lambda fields: SimpleNamespace(**fields))
    for routine in model.routines:
        routine.body = node(*routine.body)
    return model


def nodes_reached(model, routine):
    """Those of the routine and of all that it calls. Initial values are no calls."""
    seen, pending = {routine}, [model.routines[routine].body]
    while pending:
        current = pending.pop()
        yield current
        pending += current.children
        if current.kind == "call" and current.payload not in seen:
            seen.add(current.payload)
            pending.append(model.routines[current.payload].body)
