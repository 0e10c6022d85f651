"""Key equality: which values are the same item of a set, or the same key of a map."""

from __future__ import annotations

import addyrt
from addyrt._errors import EXHAUSTION
from addyrt._kinds import KINDS, is_foreign, native

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

# Python's own hashing is right for these types. Others join as they are first met.
PLAIN_KEYS: set[type] = {type(None), bool, int, str}
_NAN = object()
_IDENTITY = object()
# Engine-made methods, which never raise and always give a bool or an int.
_TRUSTED = {"object.__eq__", "object.__hash__", "Record.__eq__", "Record.__hash__"}


class _ByOwnMethods:
    """An instance whose class defines `equals` or `hashCode`."""

    __slots__ = ("code", "instance")

    def __init__(self, instance: Any) -> None:
        self.instance = instance
        hash_code: Any = type(instance).__hash__
        self.code = hash(id(instance) if hash_code is None else hash_code(instance))

    def __hash__(self) -> int:
        return self.code

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, _ByOwnMethods):
            return False
        try:
            same = self.instance.__eq__(other.instance)
            if same is NotImplemented:
                return self.instance is other.instance
            return addyrt.truth(same)
        except EXHAUSTION:
            raise
        except Exception:  # an error in `equals` counts as "different"
            return False


def _by_items(sequence: Any) -> tuple[Any, ...]:
    if PLAIN_KEYS.issuperset(map(type, sequence)):
        return tuple(sequence)
    keys = tuple(map(key_of, sequence))
    unchanged = all(key is item for key, item in zip(keys, sequence, strict=True))
    return tuple(sequence) if unchanged else keys


def _by_identity(value: object) -> object:
    return _IDENTITY, id(value)


_BY_KIND: dict[str, Callable[[Any], Any]] = {
    "float": lambda number: number if number == number else _NAN,
    "blob": bytes,
    "tuple": _by_items,
    "list": _by_items,
    "set": _by_identity,
    "map": _by_identity,
    "queue": _by_identity,
}


def _rule_for(cls: Any) -> Callable[[Any], Any] | None:
    if is_foreign(cls):
        return lambda value: key_of(native(value))
    kind = KINDS[cls]
    if kind == "instance":
        methods = (cls.__eq__, cls.__hash__)
        trusted = all(getattr(m, "__qualname__", "") in _TRUSTED for m in methods)
        return None if trusted else _ByOwnMethods
    if kind in ("closure", "object") and cls.__hash__ is not object.__hash__:
        return _by_identity
    return _BY_KIND.get(kind, None if cls.__hash__ else _by_identity)


_RULES: dict[type, Callable[[Any], Any]] = {}


def key_of(value: Any) -> Any:
    """A hashable stand-in: two are equal when the values are the same key.

    It is the value itself wherever that will do.
    """
    cls = type(value)
    if cls in PLAIN_KEYS:
        return value
    if rule := _RULES.get(cls) or _rule_for(cls):
        _RULES[cls] = rule
        return rule(value)
    PLAIN_KEYS.add(cls)
    return value


class Boxed:
    """What a dict holds in place of a key that needs a stand-in."""

    __slots__ = ("key", "value")

    def __init__(self, value: Any, key: Any) -> None:
        self.value = value
        self.key = key

    def __hash__(self) -> int:
        return hash(self.key)

    def __eq__(self, other: object) -> bool:
        return bool(self.key == (other.key if type(other) is Boxed else other))

    def __str__(self) -> str:
        return addyrt.to_text(self.value)

    def __repr__(self) -> str:
        return repr(self.value)


def box(value: Any) -> Any:
    """The value in a form that any dict can hold, and from which it can be got back."""
    if type(value) in PLAIN_KEYS:
        return value
    key = key_of(value)
    return value if key is value else Boxed(value, key)


def unbox(stored: Any) -> Any:
    """The inverse of `box`."""
    return stored.value if type(stored) is Boxed else stored
