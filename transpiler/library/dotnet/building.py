"""A short way to write the rows of one .NET type."""

import re
from collections.abc import Callable
from copy import copy
from dataclasses import replace
from typing import Final

from addyrt._spelling import snake_case
from transpiler.library.containers import as_keys
from transpiler.library.dotnet.overloads import (
    DELEGATE,
    OUT,
    PARAMETER_TYPES,
    WITH_TEXT,
    Described,
    DotnetRow,
)
from transpiler.library.rows import Call, Effect, Form, ResourceType, Role, Row
from transpiler.types.lattice import (
    BLOB,
    BOOL,
    CLOSURE,
    COUNT,
    INT,
    LIST,
    LONG,
    MAX_INT,
    MIN_INT,
    NEVER,
    NULL,
    SCALAR,
    STRING,
    Type,
    constant,
    referring_to,
)

Result = Type | Callable[[Call], Type]

INT32: Final = INT.between(MIN_INT, MAX_INT)
SIZE: Final = LONG.between(0, 2**63)
MAYBE_STRING: Final = STRING | NULL


def list_of(item: Type) -> Callable[[Call], Type]:
    return lambda c: c.world.new(LIST, item)


def only(*names: str) -> Callable[[Call], bool]:
    """The condition that just these arguments are given, and no variadic ones."""
    return lambda c: c.given == {*names} and c.rest is not None and not c.rest


def keeping(result: Type) -> Callable[[Call], Type]:
    """A resource holds, compares and hands back its arguments out of our sight."""

    def report(c: Call) -> Type:
        for name, value in c.args.items():
            if name != "self":
                c.world.escape(as_keys(c, value))
        return result

    return report


def _showing(result: Result) -> Callable[[Call], Type]:
    """.NET takes the text of whatever is given where it wants a string."""

    def report(c: Call) -> Type:
        for name, value in c.args.items():
            if name != "self" and value and not value.within(SCALAR | BLOB):
                c.world.show(value)
        return result if isinstance(result, Type) else result(c)

    return report


def _calling_back(result: Result) -> Callable[[Call], Type]:
    def report(c: Call) -> Type:
        for value in c.args.values():
            c.world.escape(value.only(CLOSURE))
        return result if isinstance(result, Type) else result(c)

    return report


def _for_first_overload(form: Form, row: DotnetRow) -> Form:
    """A template names the parameters of one overload, and would misread another's."""

    def when(c: Call) -> bool:
        fixed = (each.name for each in row.parameters if not each.variadic)
        args = [*(c[name] for name in fixed if name in c.given), *(c.rest or ())]
        is_alike = any(each.takes(args) for each in row.overloads if row.leads(each))
        return is_alike and (not form.when or form.when(c))

    limited = copy(form)
    vars(limited)["when"] = when
    return limited


class DotnetType:
    """Collects the rows of a type, whose class in `addyrt.dotnet` has the same name, or `python`.

    `effect` is that of its members, unless a row says otherwise. A collection `keeps`
    its arguments; other types may turn theirs into text. One that `has_text` can be
    given for a string. A signature lists overloads, as `overloads.py` describes.
    """

    def __init__(
        self,
        name: str,
        effect: Effect = Effect.NONE,
        *,
        keeps: bool = False,
        has_text: bool = False,
        members: str = "",
        python: str = "",
    ) -> None:
        self.name = f"System::{name}"
        self.short_name = name.rpartition("::")[2].partition("{")[0]
        self.python = f"dotnet.{python or self.short_name}"
        self.referent = ResourceType(self.name, self.python)
        self.type = referring_to(self.referent)
        self.receiver = self.type  # with those of its subclasses
        self.effect = effect
        self.keeps = keeps
        self.rows: list[Row] = []
        self.members = members.split()  # of an enum
        self._family = [self]
        self._register()
        if has_text:
            WITH_TEXT.add(self.referent)

    def _register(self) -> None:
        described = Described(self.receiver, frozenset(self.members))
        PARAMETER_TYPES[self.short_name] = described

    def _add(
        self,
        role: Role,
        name: str,
        signature: str,
        result: Result,
        fallback: str,
        forms: tuple[Form, ...],
        effect: Effect | None,
        out: tuple[str, ...] = (),
        out_type: Type = NEVER,
    ) -> None:
        is_member = role in (Role.METHOD, Role.PROPERTY)
        gives = result if isinstance(result, Type) else None
        if signature and not self.keeps:
            result = _showing(result)
        row = DotnetRow(
            role,
            name,
            signature,
            _calling_back(result) if DELEGATE in signature else result,
            fallback,
            forms,
            self.receiver if is_member else NEVER,
            effect or self.effect,
            out=out or tuple(re.findall(rf"(\w+): {OUT}\b", signature)),
            out_type=out_type,
            owner=self.name,
            gives=gives,
        )
        if forms and ";" in signature:
            row = replace(row, forms=[_for_first_overload(f, row) for f in forms])
        self.rows.append(row)

    def new(
        self,
        signature: str,
        *forms: Form,
        result: Result | None = None,
        fallback: str = "",
    ) -> None:
        made, maker = result or self.type, fallback or self.python
        self._add(Role.CONSTRUCTOR, self.name, signature, made, maker, forms, None)

    def static(
        self,
        names: str,
        signature: str,
        result: Result,
        *forms: Form,
        fallback: str = "",
        effect: Effect | None = None,
        out_type: Type = NEVER,
    ) -> None:
        for name in names.split():
            function = fallback or f"{self.python}.{snake_case(name)}"
            full = f"{self.name}::{name}"
            self._add(
                Role.STATIC,
                full,
                signature,
                result,
                function,
                forms,
                effect,
                (),
                out_type,
            )

    def try_parse(
        self, parsed: Type, signature: str = "text: String, result: Out"
    ) -> None:
        self.static("TryParse", signature, BOOL, effect=Effect.MUTATES, out_type=parsed)

    def constant(
        self, names: str, result: Type, value: str = "", effect: Effect | None = None
    ) -> None:
        """A static field or property."""
        for name in names.split():
            template = value or f"{self.python}.{snake_case(name)}"
            full = f"{self.name}::{name}"
            self._add(Role.CONSTANT, full, "", result, template, (), effect)

    def instances(self, names: str) -> None:
        """Static fields that hold objects of the type itself."""
        for name in names.split():
            self.constant(name, self.type, f"{self.python}.{snake_case(name).upper()}")

    def method(
        self,
        names: str,
        signature: str,
        result: Result,
        effect: Effect | None = None,
        out: tuple[str, ...] = (),
        out_type: Type = NEVER,
    ) -> None:
        for name in names.split():
            self._add(
                Role.METHOD, name, signature, result, "", (), effect, out, out_type
            )

    def property(self, names: str, result: Result) -> None:
        effect = Effect.NONE if self.effect is Effect.MUTATES else self.effect
        for name in names.split():
            self._add(Role.PROPERTY, name, "", result, "", (), effect)

    def inherited_by(self, *subclasses: "DotnetType") -> None:
        """Call this before adding members."""
        for subclass in subclasses:
            self.receiver |= subclass.type
        self._family += subclasses
        self._register()

    def yields(self, items: Type, keys: Type = COUNT) -> None:
        """What `foreach` gives."""
        for each in self._family:
            each.referent.contents.items, each.referent.contents.keys = items, keys

    def indexer(self, result: Type) -> None:
        """What `value[key]` gives."""
        for each in self._family:
            each.referent.contents.indexed = result


def enum(name: str, members: str) -> DotnetType:
    """An enum, whose members are their own names."""
    described = DotnetType(name, members=members)
    for member in members.split():
        described.constant(member, constant(STRING, member), repr(member))
    return described


def sequence(name: str, item: Type) -> DotnetType:
    """A collection that a script can only loop over, count and index."""
    described = DotnetType(name, python="Enumerable")
    described.yields(item)
    described.indexer(item)
    described.property("Count", COUNT)
    return described
