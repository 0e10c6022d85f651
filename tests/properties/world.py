"""A `World` whose types come from concrete values."""

import math
from dataclasses import dataclass

from addyrt._kinds import kind_of
from tests.properties.values import MEMBERS
from transpiler.types import lattice as t

_SPELT = ("bool", "int", "long", "float", "string")
_CONTAINERS = ("tuple", "list", "set", "queue", "stack")
_BYTE = t.INT.between(0, 255)


@dataclass(eq=False)
class Site:
    """A collection, an anonymous object or a function."""

    kind: int
    items: t.Type = t.NEVER
    keys: t.Type = t.NEVER
    slots: list[t.Type] | None = None  # its items one by one, if their number is known


@dataclass(frozen=True)
class Class:
    python: type
    kind: int = t.INSTANCE.kinds


def type_of(value, *, spelt):
    """A value's type: all that a literal shows if `spelt`, else its kind and sign."""
    name = kind_of(value)
    if name == "instance":
        return t.referring_to(Class(type(value)))
    kind = t.BY_NAME[name]
    if name == "float" and math.isfinite(value):
        kind = t.FLOAT
    if name in _SPELT and spelt:
        return t.constant(kind, int(value) if name == "long" else value)
    if name in ("int", "long"):
        return kind.between(min(value, 1) if value >= 0 else -math.inf, math.inf)
    if name == "closure":
        return t.referring_to(Site(kind.kinds))
    if name not in (*_CONTAINERS, "map", "object"):
        return kind
    entries = vars(value) if name == "object" else value
    items = entries if name in _CONTAINERS else entries.values()
    slots = [type_of(item, spelt=spelt) for item in items]
    keys = t.join(type_of(k, spelt=spelt) for k in entries if name not in _CONTAINERS)
    is_fixed = spelt and name in ("tuple", "list")
    return t.referring_to(
        Site(kind.kinds, t.join(slots), keys, slots if is_fixed else None)
    )


def _sites(source):
    return [ref for ref in source.refs if isinstance(ref, Site)]


def belongs(value, expected):
    """Whether a type admits a value, with all that is inside it."""
    if expected.is_unknown:
        return True
    name = kind_of(value)
    if name in ("int", "long"):
        return expected.has(t.INTEGER) and expected.low <= value <= expected.high
    if name == "instance":
        return Class(type(value)) in expected.refs
    if not expected.has(t.BY_NAME[name]):
        return False
    if name == "float" and not (math.isfinite(value) or expected.has(t.NAN)):
        return False
    if expected.is_constant and name in _SPELT:
        return value == expected.constant or value != value
    sites = _sites(expected.only(t.BY_NAME[name]))
    items, keys = (
        t.join(getattr(s, part) for s in sites) for part in ("items", "keys")
    )
    if name == "map":
        return all(belongs(k, keys) and belongs(v, items) for k, v in value.items())
    return name not in _CONTAINERS or all(belongs(item, items) for item in value)


class ValueWorld:
    """Answers from the sites themselves, as inference does once it has finished."""

    culture = ""
    refuted = frozenset()

    def __init__(self, *, exact, keeps_long):
        self.exact = exact
        self.keeps_long = keeps_long

    def items(self, source):
        found = t.join(site.items for site in _sites(source.only(t.COLLECTION)))
        found |= t.Type(source.only(t.STRING | t.ANY).kinds)
        return found | _BYTE if source.has(t.BLOB) else found

    def keys(self, source):
        found = t.join(site.keys for site in _sites(source.only(t.MAP)))
        found |= self.items(source.only(t.SET | t.ANY))
        if source.has(t.QUEUE | t.STACK):
            found |= t.NULL
        is_indexed = source.has(t.LIST | t.TUPLE | t.STRING | t.BLOB)
        return found | t.COUNT if is_indexed else found

    def item_at(self, source, position):
        return self.items(source)

    def lengths(self, source):
        sites = _sites(source)
        if not source.within(t.LIST | t.TUPLE) or any(s.slots is None for s in sites):
            return None
        return {len(site.slots) for site in sites}

    def fields(self, source):
        return t.join(site.items for site in _sites(source.only(t.OBJECT)))

    field_values = fields

    def new(self, kind, items, keys=t.NEVER, tag=""):
        return t.referring_to(Site(kind.kinds, items, keys))

    def new_tuple(self, items, tag=""):
        return t.referring_to(Site(t.TUPLE.kinds, t.join(items), slots=list(items)))

    def store(self, target, items, keys=t.NEVER):
        for site in _sites(target):
            site.items |= items
            site.keys |= keys

    def overwrite(self, target, items):
        self.store(target, items)

    def shrink(self, target, key=t.ANY):
        for site in _sites(target):
            site.slots = None

    def invoke(self, callback, *args, spare=t.NEVER):
        return t.ANY

    def clone(self, value):
        return value

    def reveal_width(self, value):
        self.keeps_long |= value.may_be(t.LONG) or self.exact

    def defines(self, value, *members):
        own = (MEMBERS[ref.python] for ref in value.refs if isinstance(ref, Class))
        if value.is_unknown or any(names.intersection(members) for names in own):
            return True
        return any(self.defines(s.items | s.keys, *members) for s in _sites(value))

    def all_define(self, value, member):
        classes = value.refs if value.within(t.INSTANCE) else ()
        return bool(classes) and all(member in MEMBERS[c.python] for c in classes)

    def _ignore(self, *types):
        """What is only reported leaves the types of concrete values as they are."""

    show = compare = reveal_signature = escape = _ignore
