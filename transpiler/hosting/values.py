"""From the values of a Python application to those that scripts compute with."""

import decimal
from collections.abc import Callable, Mapping
from datetime import date, datetime
from fractions import Fraction
from functools import wraps
from inspect import isroutine
from typing import Any

import addyrt
from addyrt._kinds import KINDS
from addyrt._spelling import snake_case

_READY = frozenset({type(None), bool, int, float, complex, str, datetime})
_SCALARS: dict[type, Callable[[Any], Any]] = {
    decimal.Decimal: addyrt.Decimal,
    Fraction: lambda value: addyrt.Rational(value.numerator, value.denominator),
    date: lambda value: datetime(value.year, value.month, value.day),
    bytes: bytearray,
}
# By a binding's declared type: the other types that it accepts, and how.
_WIDENINGS: dict[str, tuple[tuple[str, ...], Callable[[Any], Any]]] = {
    "long": (("int",), int),
    "float": (("int",), float),
    "decimal": (("int", "float"), lambda value: addyrt.Decimal(str(value))),
    "rational": (("int",), lambda value: addyrt.Rational(value, 1)),
    "complex": (("int", "float"), complex),
    "object": (("instance",), lambda value: value),
}


def adopt(value: Any, around: tuple[int, ...] = ()) -> Any:
    """A value as scripts need it. A collection is copied only if an item must change."""
    cls = type(value)
    if cls in _READY:
        return value
    if cls in _SCALARS:
        return _SCALARS[cls](value)
    if cls in (set, frozenset):
        return addyrt.Set(map(adopt, value))
    if cls not in (list, tuple, dict) or id(value) in around:
        return value
    items = [*value, *value.values()] if cls is dict else value
    if _READY.issuperset(map(type, items)):
        return value
    adopted = [adopt(item, (*around, id(value))) for item in items]
    if all(new is old for new, old in zip(adopted, items, strict=True)):
        return value
    if cls is dict:
        return dict(zip(adopted, adopted[len(value) :], strict=False))
    return cls(adopted)


def converter(name: str, declared: str) -> Callable[[Any], Any]:
    """What prepares a binding's values. Generated code relies on a declared type."""
    if not declared:
        return adopt
    narrower, widen = _WIDENINGS.get(declared, ((), adopt))

    def convert(given: Any) -> Any:
        value = given if type(given) in _READY else adopt(given)
        kind = KINDS[type(value)]
        if kind == declared:
            return value
        if kind in narrower:
            return widen(value)
        found = type(given).__name__
        raise TypeError(f"the binding {name} must be of type {declared}, not {found}")

    return convert


class Host:
    """An application's functions and classes, from a mapping or a module."""

    def __init__(self, members: object) -> None:
        if not isinstance(members, Mapping):
            members = {name: getattr(members, name) for name in dir(members)}
        public = {n: m for n, m in members.items() if not n.startswith("__")}
        self._members = {snake_case(name): each for name, each in public.items()}
        self._members |= public

    def find(self, name: str) -> Any:
        """A member by the script's spelling or by Python's; `KeyError` if there is none."""
        word = snake_case(name)
        spellings = (name, word, f"{word}_", word.rstrip("_"))
        member = self._members[next((s for s in spellings if s in self._members), name)]
        if not isroutine(member):
            return adopt(member)

        @wraps(member)
        def call(*args: Any, **named: Any) -> Any:
            return adopt(member(*args, **named))

        return call
