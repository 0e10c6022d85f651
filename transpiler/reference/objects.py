"""Classes, their members, and where an object keeps its fields."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

import addyrt
from addyrt._spelling import to_python, to_script
from transpiler.reference.functions import Function
from transpiler.syntax import nodes as n

INDEXER = "[]"
# Keys that no field can have. An error keeps the script and line that raised it, and a
# mark if that was no `throw`.
ORIGIN, ENGINE_MADE = "_ origin", "_ engine"
# `addyrt` looks for these on an instance, so a field of such a name is stored escaped.
_PROTOCOL = frozenset(
    "to_string compare_to hash_code op_matches args with_traceback".split()
)


@dataclass(eq=False)
class Member:
    name: str
    holder: Class
    scope: str = "public"
    is_static: bool = False


@dataclass(eq=False)
class Field(Member):
    is_final: bool = False
    initial: Callable[[], Any] = lambda: None
    shared: Any = None  # the value of a static one


@dataclass(eq=False, kw_only=True)
class Method(Member):
    """Also an operator, an accessor or a constructor."""

    bound: Callable[[Any], Function]  # takes `this`
    is_abstract: bool = False


@dataclass(eq=False)
class Property(Member):
    reader: Method | None = None
    writer: Method | None = None


@dataclass(eq=False)
class Class:
    name: str
    python: Any = object  # the class of its instances
    parent: Class | None = None
    modifier: str | None = None
    members: dict[str, Member] = field(default_factory=dict)
    constructor: Method | None = None
    record_parameters: list[n.Parameter] | None = None

    def lineage(self) -> Iterator[Class]:
        yield self
        if self.parent:
            yield from self.parent.lineage()

    def find(self, name: str, user: Class | None = None) -> Member | None:
        """The member that code of the class `user` reaches under a name."""
        own = user.members.get(name) if user else None
        if own and own.scope == "private" and own.holder in self.lineage():
            return own
        found = (cls.members[name] for cls in self.lineage() if name in cls.members)
        return next(found, None)

    def add(self, member: Member) -> None:
        self.members[member.name] = member


def is_accessible(member: Member, user: Class | None) -> bool:
    if member.scope == "public" or user is member.holder:
        return True
    if member.scope == "private" or user is None:
        return False
    parent = member.holder.parent
    return member.holder in user.lineage() or bool(parent and parent.find(member.name))


def operator_name(symbol: str, operands: int) -> str:
    """`operands` leaves out the instance. A postfix operator has a dummy one."""
    return f"operator {symbol} {operands}"


def class_of(value: object) -> Class | None:
    """The class of an instance, unless it is one of reflection or of the host."""
    found: Class | None = getattr(type(value), "__script_class__", None)
    return found


def slot(name: str) -> str:
    """The key of an instance's field in its `__dict__`."""
    if name in _PROTOCOL:
        return f"x_{name.replace('_', '_u005f_')}_"
    return to_python(name)


def fields_of(value: object) -> dict[str, Any]:
    return {to_script(key): it for key, it in vars(value).items() if " " not in key}


def is_instance(value: object) -> bool:
    return addyrt.is_object(value) and not isinstance(value, addyrt.Object)
