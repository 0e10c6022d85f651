"""The built-in operations of one dialect, as the generic helpers that the table names."""

from __future__ import annotations

from functools import cache, cached_property
from importlib import import_module
from typing import Any

import addyrt
from addyrt._kinds import kind_of
from transpiler.library import names, table_for
from transpiler.library.rows import Role, Row
from transpiler.types.lattice import BY_NAME


class Library:
    def __init__(self, dialect: str) -> None:
        self.table = table_for(dialect)
        self.traits = self.table.traits
        self._helpers: dict[str, Any] = {}
        self._members: dict[tuple[Role, str, str], Row | None] = {}

    def helper(self, name: str) -> Any:
        if name not in self._helpers:
            self._helpers[name] = self.resolve(name)
        return self._helpers[name]

    def resolve(self, expression: str) -> Any:
        """What a row's fallback stands for now: `add`, `dotnet.Math.sqrt`, `os.sep`."""
        namespace: Any = self
        return eval(expression, {}, namespace)

    def __getitem__(self, name: str) -> Any:
        """A free name of a fallback."""
        if name in names.RUNTIME_PACKAGES:
            return import_module(f"addyrt.{name}")
        if name in names.MODULES:
            return import_module(name)
        if name in names.MEMBERS:
            return getattr(import_module(names.MEMBERS[name]), name)
        if name in self.table.replaced:
            return getattr(import_module("addyrt.legacy"), name)
        if hasattr(addyrt, name):
            return getattr(addyrt, name)
        raise KeyError(name)

    def operation(self, role: Role, name: str) -> Any:
        return self.helper(self.table.require(role, name).fallback)

    def member(self, role: Role, name: str, receiver: object) -> Row | None:
        """The method or property that a value has from its built-in type."""
        key = role, name, kind_of(receiver)
        if key not in self._members:
            kind = BY_NAME.get(key[2])
            rows = (
                row
                for row in self.table.named(role, name)
                if row.receiver.is_unknown
                or (kind and key[2] != "resource" and row.receiver.has(kind))
            )
            self._members[key] = next(rows, None)
        return self._members[key]

    @cached_property
    def functions(self) -> list[Row]:
        return [row for row in self.table.rows if row.role is Role.FUNCTION]


library_for = cache(Library)
