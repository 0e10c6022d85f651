"""The overloads of a .NET member, and which arguments each can take.

They are written as Python parameter lists with .NET's types, separated by semicolons:
`path: String, append: Boolean = False; stream: Stream`.
"""

from __future__ import annotations

import ast
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Final, NamedTuple

from transpiler.library import rows
from transpiler.library.rows import ResourceType, Row
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

OUT: Final = "Out"
DELEGATE: Final = "Delegate"
_NUMBER: Final = t.BOOL | t.NUMBER
_NUMBER_TYPES: Final = ("Int32", "Double", "Decimal", "Boolean")
_NUMBER_WORDS: Final = ("nan", "infinity", "true", "false")
# What each of .NET's own parameter types is converted from, resources apart.
_KINDS: Final = {
    **dict.fromkeys(_NUMBER_TYPES, _NUMBER | t.STRING),
    "Char": t.STRING | t.INTEGER,
    "DateTime": t.DATE | t.STRING,
    "TimeSpan": t.DURATION,
    "Bytes": t.BLOB | t.STRING | t.LIST | t.TUPLE,
    "Array": t.COLLECTION | t.STRING | t.BLOB | t.RESOURCE,
    DELEGATE: t.CLOSURE,
    "MatchEvaluator": t.CLOSURE,  # unlike a `Delegate` it does not escape: its row calls it
    "Null": t.NULL,  # a type that is not supported, for which only null will do
    **dict.fromkeys(("String", "Object", OUT), t.ANY),
}
_ALIASES: Final = {
    "IFormatProvider": ("CultureInfo", "NumberFormatInfo", "DateTimeFormatInfo")
}


class Described(NamedTuple):
    """A type as a parameter sees it."""

    instances: Type  # with those of its subclasses
    members: frozenset[str]  # of an enum


# By short name. `DotnetType` fills these in.
PARAMETER_TYPES: Final[dict[str, Described]] = {}
WITH_TEXT: Final[set[ResourceType]] = set()  # resources that can stand for a string


def is_parameter_type(name: str) -> bool:
    return name in _KINDS or name in _ALIASES or name in PARAMETER_TYPES


def _is_word(value: Type) -> bool:
    """Whether it is surely a name, such as that of an enum's member."""
    text = value.constant
    is_name = isinstance(text, str) and text.isidentifier()
    return is_name and text.lower() not in _NUMBER_WORDS


def _converts(value: Type, type_name: str) -> bool:
    if type_name == "String" and value.within(t.RESOURCE):
        return not WITH_TEXT.isdisjoint(value.refs)
    if type_name in _KINDS:  # before `PARAMETER_TYPES`, which has their static members
        wanted = _KINDS[type_name]
        is_misread = type_name in _NUMBER_TYPES and _is_word(value)
        return wanted.is_unknown or (value.has(wanted) and not is_misread)
    if type_name in _ALIASES:
        return any(_converts(value, each) for each in _ALIASES[type_name])
    instances, members = PARAMETER_TYPES.get(type_name) or (t.NEVER, frozenset())
    if members and isinstance(value.constant, str):
        return members >= {flag.strip() for flag in value.constant.split(",")}
    if members:
        return value.has(t.STRING | t.INTEGER)
    return not value.refs.isdisjoint(instances.refs)


class Parameter(NamedTuple):
    name: str
    types: tuple[str, ...]  # none if it is not declared
    default: str | None
    variadic: bool

    def takes(self, value: Type) -> bool:
        """Whether some value of the type can be given for it."""
        present = value.without(t.NULL)
        is_open = present.is_unknown or (present.has(t.RESOURCE) and not present.refs)
        if is_open or not present or not self.types:
            return True
        return any(_converts(present, name) for name in self.types) or (
            self.variadic and _converts(present, "Array")
        )

    def __str__(self) -> str:
        text = " | ".join(self.types or ["Object"]) + "..." * self.variadic
        return text if self.default is None else f"[{text}]"


@dataclass(frozen=True)
class Overload:
    parameters: tuple[Parameter, ...]

    def placed(self, count: int) -> list[Parameter] | None:
        """The parameter of each of so many arguments, if it takes that many."""
        fixed = [each for each in self.parameters if not each.variadic]
        rest = self.parameters[len(fixed) :] * max(0, count - len(fixed))
        placed = [*fixed[:count], *rest]
        is_enough = all(each.default is not None for each in fixed[count:])
        return placed if is_enough and len(placed) == count else None

    def takes(self, args: Sequence[Type]) -> bool:
        placed = self.placed(len(args))
        return placed is not None and all(map(Parameter.takes, placed, args))

    def __str__(self) -> str:
        return f"({', '.join(map(str, self.parameters))})"


def _parameter(arg: ast.arg, default: ast.expr | None, variadic: bool) -> Parameter:
    types = ast.unparse(arg.annotation).split(" | ") if arg.annotation else []
    written = ast.unparse(default) if default else None
    return Parameter(arg.arg, tuple(types), written, variadic)


def _overload(text: str) -> Overload:
    function = ast.parse(f"def member({text}): ...").body[0]
    assert isinstance(function, ast.FunctionDef)
    declared = function.args
    defaults = [None] * (len(declared.args) - len(declared.defaults))
    pairs = zip(declared.args, [*defaults, *declared.defaults], strict=True)
    found = [_parameter(arg, default, False) for arg, default in pairs]
    found += [_parameter(declared.vararg, None, True)] if declared.vararg else []
    return Overload(tuple(found))


def _merged(overloads: Sequence[Overload]) -> str:
    """One signature that takes what any overload does, with the names of the first."""
    names: list[str] = []
    parts: list[str] = []
    for place in range(max(len(each.parameters) for each in overloads)):
        here = [e.parameters[place] for e in overloads if place < len(e.parameters)]
        name = here[0].name
        while name in names:
            name += "_"
        names.append(name)
        if any(each.variadic for each in here):
            return ", ".join([*parts, f"*{name}"])
        is_optional = any(each.placed(place) is not None for each in overloads)
        if is_optional or any("=" in part for part in parts):
            name += f"={here[0].default}"
        parts.append(name)
    return ", ".join(parts)


@dataclass(frozen=True, eq=False)
class DotnetRow(Row):
    """A member of a .NET type, whose `signature` lists its overloads.

    One Python function serves them all, and chooses among them when it runs.
    """

    owner: str = ""  # the type that declares it, such as "System::IO::Stream"
    gives: Type | None = None  # its result, if the operands do not decide that

    @cached_property
    def byte_parameters(self) -> frozenset[str]:
        """The names of those that some overload declares as `Bytes`."""
        return frozenset(
            own.name
            for overload in self.overloads
            for own, declared in zip(self.parameters, overload.parameters, strict=False)
            if "Bytes" in declared.types and "String" not in declared.types
        )

    @cached_property
    def overloads(self) -> tuple[Overload, ...]:
        return tuple(map(_overload, self.signature.split(";")))

    def leads(self, overload: Overload) -> bool:
        """Whether an overload is the first one, or the start of that."""
        return (
            self.overloads[0].parameters[: len(overload.parameters)]
            == overload.parameters
        )

    @cached_property
    def parameters(self) -> tuple[rows.Parameter, ...]:
        return Row(self.role, self.name, _merged(self.overloads), t.ANY, "").parameters


def out_places(row: Row, count: int) -> list[int]:
    """Which of so many arguments a row assigns."""
    if not row.out or not isinstance(row, DotnetRow):
        return []
    return next(
        (
            [place for place, each in enumerate(placed) if each.name in row.out]
            for overload in row.overloads
            if (placed := overload.placed(count))
            and any(each.name in row.out for each in placed)
        ),
        [],
    )
