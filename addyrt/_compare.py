"""The members that every value has: `equals`, `compareTo` and `hashCode`."""

from __future__ import annotations

import addyrt
from addyrt._bitwise import wrap_to_int
from addyrt._convert import RANKS, REALS, to_int, truth
from addyrt._errors import EXHAUSTION, ScriptError
from addyrt._keys import key_of
from addyrt._kinds import KINDS, kind_of
from addyrt._operands import SELF_COMPARING, as_kind, deciding_kind, overload

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from addyrt._operands import Rule

__all__ = ["compare_to", "equals", "hash_code", "hash_of"]

_INTEGERS = ("int", "long")
_MISSING = object()


def _same_value(a: Any, b: Any) -> bool:
    return bool(a == b)


def _same_items(a: Any, b: Any) -> bool:
    return len(a) == len(b) and all(map(item_equals, a, b))


def _same_entries(a: Any, b: Any) -> bool:
    if len(a) != len(b):
        return False
    theirs = {key_of(key): value for key, value in b.items()}
    pairs = ((value, theirs.get(key_of(key), _MISSING)) for key, value in a.items())
    return all(other is not _MISSING and item_equals(v, other) for v, other in pairs)


# These get two values of their type. Any other type equals only itself.
_EQUALITY: dict[str, Rule] = {
    **dict.fromkeys(("bool", *REALS, "complex"), _same_value),
    **dict.fromkeys(("string", "blob", "date", "duration", "set"), _same_value),
    "float": lambda a, b: a == b or (a != a and b != b),
    "tuple": _same_items,
    "list": _same_items,
    "map": _same_entries,
}


def equal_as(kind: str, a: Any, b: Any) -> bool:
    """Whether two values are equal once converted to a type. False if one cannot be."""
    if kind == "instance":
        try:
            return truth(equals(a, b))
        except EXHAUSTION:
            raise
        except Exception:  # the engine takes an error in `equals` for a "no"
            return False
    if rule := _EQUALITY.get(kind):
        try:
            a, b = as_kind(kind, a), as_kind(kind, b)
        except ScriptError:
            return False
        return bool(rule(a, b))
    return bool(a == b) if kind == "resource" else a is b


def _receiver_kind(receiver: object, other: object) -> str:
    """The receiver's type, or a wider one if an integer would cut the other value."""
    kind = kind_of(receiver)
    if kind in _INTEGERS and KINDS[type(other)] in REALS:
        return deciding_kind(receiver, other)
    return kind


def item_equals(item: Any, sought: Any) -> bool:
    """Whether a collection's item matches a value, as in `contains` and `indexOf`."""
    cls = type(item)
    if cls is type(sought) and cls in SELF_COMPARING:
        if cls is not float or item == item:
            return item == sought  # type: ignore[no-any-return]
    if cls is bool and KINDS[type(sought)] in REALS:
        return equal_as(kind_of(sought), item, sought)
    return equal_as(_receiver_kind(item, sought), item, sought)


def first_place(items: Any, sought: Any) -> int:
    """The position of the first item of a list or tuple that matches a value, or -1."""
    cls = type(sought)
    is_plain = cls is str or cls is int
    for place, item in enumerate(items):
        if is_plain and type(item) is cls:
            if item == sought:
                return place
        elif item_equals(item, sought):
            return place
    return -1


def equals(receiver: Any, other: Any) -> Any:
    """`receiver.equals(other)`: `other` is converted to the receiver's type first."""
    if KINDS[type(receiver)] != "instance":
        return equal_as(_receiver_kind(receiver, other), receiver, other)
    result = receiver.__eq__(other)
    return receiver is other if result is NotImplemented else result


def _order_values(a: Any, b: Any) -> int:
    return 1 if a > b else -1 if a < b else 0


def _order_floats(a: float, b: float) -> int:
    """NaN is below everything else."""
    return _order_values(a, b) or (a == a) - (b == b)


def _order_texts(a: str, b: str) -> int:
    """The difference between the first codes that differ, or else between the lengths."""
    if a == b:
        return 0
    place = 0
    try:
        while a[place] == b[place]:
            place += 1
    except IndexError:
        return len(a) - len(b)
    return ord(a[place]) - ord(b[place])


def _order_items(a: Any, b: Any) -> int:
    return next(filter(None, map(order, a, b)), 0) or _order_values(len(a), len(b))


# Values of any other type are all tied.
_ORDERS: dict[str, Rule] = {
    **dict.fromkeys(("bool", *REALS, "blob", "date", "duration"), _order_values),
    "float": _order_floats,
    "string": _order_texts,
    "tuple": _order_items,
    "list": _order_items,
}


def _order_as_texts(a: object, b: object) -> int:
    return _order_texts(addyrt.to_text(a), addyrt.to_text(b))


def compare_to(receiver: Any, other: Any) -> Any:
    """`receiver.compareTo(other)`: negative, zero or positive.

    Values that cannot be converted to one type are ordered by their text. `None`, and a
    value whose type has no order, is tied with everything.
    """
    if (cls := type(receiver)) is type(other):
        if cls is str:
            return _order_texts(receiver, other)
        if cls is float:
            return _order_floats(receiver, other)
        if cls in SELF_COMPARING:
            return 1 if receiver > other else -1 if receiver < other else 0
    if KINDS[cls] == "instance":
        own = getattr(receiver, "compareTo", None) or getattr(
            receiver, "compare_to", None
        )
        return own(other) if own else 0
    kind = _receiver_kind(receiver, other)
    if not (rule := _ORDERS.get(kind)):
        return 0
    try:
        a, b = as_kind(kind, receiver), as_kind(kind, other)
    except ScriptError:
        return _order_as_texts(receiver, other)
    return rule(a, b)


def order(a: Any, b: Any) -> int:
    """`compare_to` as the engine calls it: an error falls back on the two texts."""
    try:
        return to_int(compare_to(a, b))
    except EXHAUSTION:
        raise
    except Exception:
        return _order_as_texts(a, b)


def hash_code(receiver: Any) -> Any:
    """`receiver.hashCode()`: an int that is the same for values that are the same key."""
    if own := overload(receiver, "__hash__"):
        code = own(receiver)
        return wrap_to_int(code) if type(code) is int else code
    if KINDS[type(receiver)] in RANKS and receiver == -1:
        return -1  # the one small integer that is not its own hash in Python
    return wrap_to_int(hash(key_of(receiver)))


def hash_of(first: Any, *more: Any) -> int:
    """One 32-bit hash code for several values."""
    return wrap_to_int(hash(key_of((first, *more))))
