"""Records: classes whose text, equality and hash come from their members."""

from __future__ import annotations

from operator import attrgetter

import addyrt
from addyrt._compare import item_equals
from addyrt._copying import default_clone, descend
from addyrt._errors import ScriptError
from addyrt._keys import key_of
from addyrt._objects import class_name, type_name
from addyrt._operands import READY_KINDS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Self, TypeVar

    _T = TypeVar("_T")

__all__ = ["Record", "copy_with", "record_members"]

# For each class met so far that has several members, what reads them all in one call.
_MEMBER_READERS: dict[type, attrgetter[Any]] = {}
# Python compares and hashes these types as a script does, and much faster.
_LEAVES = frozenset({type(None), bool, int, float, str})
# Those among them that have no NaN. Dates and decimals join as they are first met.
_PLAIN: set[type] = {type(None), bool, int, str}
_are_plain = _PLAIN.issuperset


class Record:
    """The base of a `@dataclass(eq=False)` whose members are its constructor's fields.

    A subclass that is no dataclass gives its members in a property `__addy_members__`.
    """

    # Whether the last member collects the constructor's remaining arguments.
    __addy_variadic__ = False

    @property
    def __addy_members__(self) -> Any:
        if read_members := _MEMBER_READERS.get(type(self)):
            return read_members(self)
        names = _member_names(self)
        if len(names) > 1:
            _MEMBER_READERS[type(self)] = attrgetter(*names)
        return tuple([getattr(self, name) for name in names])

    def to_string(self, format: Any = "") -> str:
        """`Name(first, second)`, with the format applied to each member."""
        texts = (addyrt.to_text(member, format) for member in self.__addy_members__)
        return f"{class_name(type(self))}({', '.join(texts)})"

    def __str__(self) -> str:
        return Record.to_string(self)

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)

    def __eq__(self, other: object) -> bool:
        if type(other) is not type(self):
            return False
        if read_members := _MEMBER_READERS.get(type(self)):
            mine, theirs = read_members(self), read_members(other)
            classes = list(map(type, mine))
            if classes == list(map(type, theirs)) and _are_plain(classes):
                return bool(mine == theirs)
        else:
            mine, theirs = self.__addy_members__, other.__addy_members__
        return len(mine) == len(theirs) and _are_equal(mine, theirs)

    def __hash__(self) -> int:
        if read_members := _MEMBER_READERS.get(type(self)):
            if _are_plain(map(type, members := read_members(self))):
                return hash(members)
            for cls in map(type, members):
                if READY_KINDS[cls] in ("date", "duration", "decimal", "rational"):
                    _PLAIN.add(cls)
        return hash(key_of(_leaves(self)))

    def clone(self) -> Self:
        """A new record with the same members, which are not copied."""
        return copy_with(self) if _is_declared(self) else default_clone(self)


def _inherits(value: object, method: str) -> bool:
    return getattr(type(value), method) is getattr(Record, method)


# These two keep a stack of their own: a chain of records may be longer than Python's.


def _are_equal(mine: Any, theirs: Any) -> bool:
    pending = [zip(mine, theirs, strict=True)]
    while pending:
        for a, b in pending[-1]:
            if type(a) is type(b) and type(a) not in _LEAVES:
                if _inherits(a, "__eq__"):
                    a, b = a.__addy_members__, b.__addy_members__
                if type(a) is type(b) and type(a) in (tuple, list):
                    if len(a) != len(b):
                        return False
                    descend(pending, zip(a, b, strict=True))
                    break
            if not item_equals(a, b):
                return False
        else:
            pending.pop()
    return True


def _leaves(record: Record) -> list[Any]:
    """Its members, with those of each nested record in that record's place."""
    found = []
    pending = [iter(record.__addy_members__)]
    while pending:
        for member in pending[-1]:
            if type(member) not in _LEAVES and _inherits(member, "__hash__"):
                descend(pending, iter(member.__addy_members__))
                break
            found.append(member)
        else:
            pending.pop()
    return found


def _is_declared(value: object) -> bool:
    """Whether it comes from a `record` declaration, not a class that extends Record."""
    return isinstance(value, Record) and hasattr(value, "__dataclass_fields__")


def _member_names(record: object) -> tuple[str, ...]:
    return getattr(record, "__match_args__", ())


def record_members(record: Record) -> tuple[Any, ...]:
    """The values of a record's members, in order."""
    return tuple(record.__addy_members__)


def copy_with(record: _T, /, **changes: Any) -> _T:
    """A new record, made by its constructor, with some members replaced."""
    if not (isinstance(record, Record) and _is_declared(record)):
        raise ScriptError(f"a value of type {type_name(record)} is not a record")
    names = _member_names(record)
    values = [changes.pop(n) if n in changes else getattr(record, n) for n in names]
    if changes:
        raise ScriptError(f"{type_name(record)} has no member {', '.join(changes)}")
    cls: Any = type(record)
    copy: _T
    if record.__addy_variadic__:
        *leading, rest = values
        copy = cls(*leading, *(rest if isinstance(rest, list) else [rest]))
        setattr(copy, names[-1], rest)
    else:
        copy = cls(*values)
    return copy
