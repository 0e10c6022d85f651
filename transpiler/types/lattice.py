"""Types: a union of kinds, what they refer to, and a few facts about the value."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Any, Final, Protocol, TypeAlias

# A type's kinds are bits, because inference spends its time joining and testing them.
KIND_NAMES: Final = (
    *("void", "bool", "int", "long", "float", "decimal", "rational", "complex"),
    *("string", "blob", "date", "duration", "tuple", "list", "set", "map", "queue"),
    *("stack", "object", "instance", "closure", "resource", "nan", "any"),
)
_BIT: Final = {name: 1 << place for place, name in enumerate(KIND_NAMES)}
_INTEGER_BITS: Final = _BIT["int"] | _BIT["long"]
_UNTRACED_BIT: Final = 1 << len(KIND_NAMES)
_FOREIGN_BIT: Final = _UNTRACED_BIT << 1
_STRING_BIT: Final = _BIT["string"]
_NO_REFS: Final[frozenset[Referent]] = frozenset()
_NO_TEXTS: Final[Texts] = frozenset()
_MOST_TEXTS: Final = 16  # beyond that they are data, and no longer a set of names
# A number stands for every string of that length.
Texts: TypeAlias = frozenset[str | int]

NO_CONSTANT: Final[Any] = object()
MIN_INT: Final = -(2**31)
MAX_INT: Final = 2**31 - 1
WIDEST_UNION: Final = 4  # that an annotation spells out


class Referent(Protocol):
    """What a type can point at: an allocation site, a class, a function, a .NET type."""

    @property
    def kind(self) -> int: ...


class Type:
    """An immutable set of possible values.

    `low` and `high` bound its integers. `constant` is its one value, if it is a
    scalar that the script spells out. `texts` lists its strings, if they are few.
    """

    __slots__ = ("kinds", "refs", "low", "high", "constant", "texts")

    def __init__(
        self,
        kinds: int,
        refs: frozenset[Referent] = _NO_REFS,
        low: float = -math.inf,
        high: float = math.inf,
        constant: Any = NO_CONSTANT,
        texts: Texts | None = None,
    ) -> None:
        self.kinds = kinds
        self.refs = refs
        if not kinds & _INTEGER_BITS:
            low, high = math.inf, -math.inf  # the empty range, which joins as nothing
        self.low = low
        self.high = high
        self.constant = constant
        self.texts = texts if kinds & _STRING_BIT else _NO_TEXTS

    def __or__(self, other: Type) -> Type:
        """The join. It is `self` itself when `other` adds nothing."""
        if self is other or not other.kinds:
            return self
        if not self.kinds:
            return other
        kinds = self.kinds | other.kinds
        mine, theirs = self.constant, other.constant
        same_constant = mine is NO_CONSTANT or (
            kinds == self.kinds and type(mine) is type(theirs) and mine == theirs
        )
        texts = self.texts
        if texts is not None and texts is not other.texts:
            texts = _joined_texts(texts, other.texts)
        if (
            kinds == self.kinds
            and same_constant
            and texts is self.texts
            and self.low <= other.low
            and other.high <= self.high
            and other.refs <= self.refs
        ):
            return self
        return Type(
            kinds,
            self.refs | other.refs,
            min(self.low, other.low),
            max(self.high, other.high),
            mine if same_constant else NO_CONSTANT,
            texts,
        )

    def __bool__(self) -> bool:
        """False for `NEVER`, which has no value."""
        return bool(self.kinds)

    def __repr__(self) -> str:
        return " | ".join(self.kind_names) or "never"

    @property
    def kind_names(self) -> list[str]:
        return [name for name, bit in _BIT.items() if self.kinds & bit]

    @property
    def is_unknown(self) -> bool:
        return bool(self.kinds & _ANY_BIT)

    @property
    def is_traced(self) -> bool:
        """Whether it is unknown, and all its unknown values have a referent."""
        return self.is_unknown and not self.kinds & _UNTRACED_BIT

    @property
    def is_constant(self) -> bool:
        return self.constant is not NO_CONSTANT

    @property
    def spellings(self) -> list[str] | None:
        """All its values, if they are strings that the script spells out."""
        if self.kinds != _STRING_BIT or not self.texts:
            return None
        found = sorted(text for text in self.texts if isinstance(text, str))
        return found if len(found) == len(self.texts) else None

    def within(self, allowed: Type) -> bool:
        """Whether there are values, and all are surely of the allowed kinds."""
        if allowed.kinds & _ANY_BIT:
            return True
        return bool(self.kinds) and not self.kinds & ~allowed.kinds

    def may_be(self, kinds: Type) -> bool:
        return bool(self.kinds & (kinds.kinds | _ANY_BIT))

    def has(self, kinds: Type) -> bool:
        """Like `may_be`, but being unknown does not count."""
        return bool(self.kinds & kinds.kinds)

    def only(self, kinds: Type) -> Type:
        """The part that is known to be of these kinds."""
        return self._keeping(self.kinds & kinds.kinds)

    def without(self, kinds: Type) -> Type:
        return self._keeping(self.kinds & ~kinds.kinds)

    def _keeping(self, kinds: int) -> Type:
        if kinds == self.kinds:
            return self
        if not kinds:
            return NEVER
        refs = self.refs and frozenset(ref for ref in self.refs if ref.kind & kinds)
        return Type(kinds, refs, self.low, self.high, texts=self.texts)

    def between(self, low: float, high: float) -> Type:
        """The same kinds, with other bounds on the integers."""
        return Type(self.kinds, self.refs, low, high, texts=self.texts)

    def varying(self) -> Type:
        """The same type, without the claim that it has one value."""
        return (
            Type(self.kinds, self.refs, self.low, self.high, texts=self.texts)
            if self.is_constant
            else self
        )

    def widened(self, newer: Type) -> Type:
        """The join, with a bound that moved pushed to a threshold so that loops settle."""
        joined = self | newer
        if joined is self or self.low > self.high:
            return joined
        low, high = joined.low, joined.high
        if low < self.low:
            low = next((bound for bound in (1, 0, -1) if bound <= low), -math.inf)
        if high > self.high:
            high = math.inf
        return Type(joined.kinds, joined.refs, low, high, joined.constant, joined.texts)


def _joined_texts(mine: Texts, theirs: Texts | None) -> Texts | None:
    if theirs is None:
        return None
    if theirs <= mine:
        return mine
    both = mine | theirs
    return both if len(both) <= _MOST_TEXTS else None


def _kind(name: str) -> Type:
    return Type(_BIT[name])


def join(types: Iterable[Type]) -> Type:
    result = NEVER
    for each in types:
        result |= each
    return result


def families(value: Type) -> list[str]:
    """The kinds that an annotation tells apart, null and the unknown aside."""
    number = ["float"] if value.has(ANY_FLOAT) else ["int"] * value.has(INTEGER)
    return number + value.without(INTEGER | ANY_FLOAT | NULL | ANY).kind_names


def referring_to(ref: Referent) -> Type:
    return Type(ref.kind, frozenset([ref]))


def constant(kind: Type, value: Any) -> Type:
    if kind.kinds & _INTEGER_BITS:
        # Bounds are floats at heart: a huge one is as good as none.
        low, high = (value, value) if abs(value) < 2**200 else (-math.inf, math.inf)
        return Type(kind.kinds, low=low, high=high, constant=value)
    texts = frozenset([value]) if isinstance(value, str) else None
    return Type(kind.kinds, constant=value, texts=texts)


def characters_of(text: Type) -> Type:
    letters = {letter for each in text.only(STRING).spellings or () for letter in each}
    is_few = 0 < len(letters) <= _MOST_TEXTS
    return Type(_STRING_BIT, texts=frozenset(letters if is_few else [1]))


NEVER: Final = Type(0)
NULL: Final = _kind("void")
BOOL: Final = _kind("bool")
# An int, or a long that arithmetic on ints overflowed into: the bounds tell.
INT: Final = _kind("int")
# A value that the script made a long on purpose, or computed from one.
LONG: Final = _kind("long")
FLOAT: Final = _kind("float")
# Beside FLOAT, when the script shows that a NaN can arise. Forms for FLOAT refuse it.
NAN: Final = _kind("nan")
DECIMAL: Final = _kind("decimal")
RATIONAL: Final = _kind("rational")
COMPLEX: Final = _kind("complex")
STRING: Final = _kind("string")
BLOB: Final = _kind("blob")
DATE: Final = _kind("date")
DURATION: Final = _kind("duration")
# From here on a value's type also refers to something, so these constants serve only
# as patterns. A row makes such a type with `Call.new`.
TUPLE: Final = _kind("tuple")
LIST: Final = _kind("list")
SET: Final = _kind("set")
MAP: Final = _kind("map")
QUEUE: Final = _kind("queue")
STACK: Final = _kind("stack")
OBJECT: Final = _kind("object")  # anonymous
INSTANCE: Final = _kind("instance")
CLOSURE: Final = _kind("closure")
RESOURCE: Final = _kind("resource")
# Any scalar, and any value that has escaped the analysis. As a pattern: anything.
ANY: Final = Type(_BIT["any"] | _FOREIGN_BIT | _UNTRACED_BIT)
# An unknown value whose referents say where it came in.
TRACED: Final = Type(_BIT["any"] | _FOREIGN_BIT)
# An unknown value whose referents say what made it.
MARKED: Final = _kind("any")
_ANY_BIT: Final = MARKED.kinds

INTEGER: Final = INT | LONG
ANY_FLOAT: Final = FLOAT | NAN
REAL: Final = INTEGER | ANY_FLOAT | DECIMAL | RATIONAL
NUMBER: Final = REAL | COMPLEX
INDEXED: Final = LIST | TUPLE | STRING | BLOB  # by position
SCALAR: Final = NULL | BOOL | NUMBER | STRING | DATE | DURATION
SEQUENCE: Final = TUPLE | LIST | SET | QUEUE | STACK
COLLECTION: Final = SEQUENCE | MAP
COUNT: Final = INT.between(0, MAX_INT)
POSITION: Final = INT.between(-1, MAX_INT)

BY_NAME: Final = {
    **{name: _kind(name) for name in KIND_NAMES[: KIND_NAMES.index("nan")]},
    "float": ANY_FLOAT,
}
del BY_NAME["instance"]
