"""Update sets. A state maps locations, which are pairs of a function and its arguments, to values."""

from collections import Counter
from dataclasses import dataclass, field

from .values import collection, items_of, kind_of


@dataclass
class Updates:
    # For each location, pairs of a kind and a value. The kinds are "assign", "weak", "add", "remove", and
    # "keep", for the partial updates of a bag that have cancelled out.
    of: dict = field(default_factory=dict)
    # Lines to print and messages between agents, in order.
    effects: list = field(default_factory=list)

    def include(self, parallel):
        for location, updates in parallel.of.items():
            self.of[location] = self.of.get(location, []) + updates
        self.effects += parallel.effects
        return self

    def without(self, is_dropped):
        return Updates({location: updates for location, updates in self.of.items() if not is_dropped(location)},
                       self.effects)


def values_of(updates, wanted):
    return [value for kind, value in updates if kind == wanted]


def is_partial(updates):
    return any(kind in ("add", "remove", "keep") for kind, _ in updates)


def clashes(updates, read_old):
    """Whether the updates of one location disagree."""
    assigned, added, removed = (set(values_of(updates, kind)) for kind in ("assign", "add", "remove"))
    if len(assigned) > 1:
        return True
    if not is_partial(updates):
        return False
    if assigned:
        (value,) = assigned
        return kind_of(value) != "set" or not added <= set(value.items) or bool(removed & set(value.items))
    return bool(added & removed) and kind_of(read_old()) != "bag"


def merged(updates, read_old):
    """The value that updates which agree give their location."""
    if assigned := values_of(updates, "assign"):
        return assigned[0]
    if not is_partial(updates):
        return updates[0][1]
    old = read_old()
    kept = Counter(items_of(old, "set", "bag")) - Counter(values_of(updates, "remove"))
    return collection(old.kind, [*kept.elements(), *values_of(updates, "add")])


def composed(earlier, later, value, read_first):
    """The updates of one location in sequence. They leave the value, and stay partial if both are."""
    if values_of(earlier + later, "assign"):
        return [("assign", value)]
    if not is_partial(later):
        return later
    if value.kind == "set":
        touched = dict.fromkeys(item for _, item in earlier + later)
        return [("add" if item in value.items else "remove", item) for item in touched]
    before, after = Counter(read_first().items), Counter(value.items)
    return [*(("add", item) for item in (after - before).elements()),
            *(("remove", item) for item in (before - after).elements())] or [("keep", None)]
