"""The imports of a generated module, in isort's order."""

from __future__ import annotations

import builtins
import re
import sys
from collections import defaultdict
from functools import cache

import libcst as cst

import addyrt
from transpiler.emit.python import ir, py
from transpiler.library.formats import CULTURE_DEPENDENT
from transpiler.library.names import MEMBERS, MODULES, RUNTIME_PACKAGES
from transpiler.library.table import Table

# What is imported: a module, the name taken from it if any, and its local name.
_Import = tuple[str, str, str]


@cache
def _runtime_names() -> frozenset[str]:
    return frozenset(dir(addyrt))


def is_external_name(name: str) -> bool:
    return name in MODULES or name in MEMBERS or name in _runtime_names()


class Imports:
    def __init__(self, table: Table) -> None:
        self._table = table
        # For names that the script must keep for itself: what ours go by instead.
        self.aliases: dict[str, str] = {}
        self._needed: dict[_Import, bool] = {}  # and whether annotations alone need it
        self.defers_annotations = False
        # The comments on a library's import.
        self.remarks: dict[str, list[ir.Stmt]] = {}

    def mark(self) -> int:
        return len(self._needed)

    def rewind(self, mark: int) -> None:
        while len(self._needed) > mark:
            self._needed.popitem()

    def add(
        self, module: str, name: str = "", alias: str = "", *, for_types: bool = False
    ) -> None:
        key = (module, name, alias)
        self._needed[key] = for_types and self._needed.get(key, True)
        self.defers_annotations |= for_types

    def external(self, dotted: str) -> str:
        """Import what a template's name needs, and give the code for it."""
        first, dot, rest = dotted.partition(".")
        module = ""
        if first in RUNTIME_PACKAGES and rest:
            module = f"addyrt.{first}"
            first, dot, rest = rest.partition(".")
        module = module or self._source(first)
        alias = self.aliases.get(first, "")
        if not module:
            self.add(first, alias=alias)
        elif module != "builtins" or alias:
            self.add(module, first, alias)
        return f"{alias or first}{dot}{rest}"

    def _source(self, name: str) -> str:
        """The module that has a name; nothing if the name is a module itself."""
        if name in self._table.replaced:
            return "addyrt.legacy"
        if name in MODULES or name in MEMBERS:
            return "" if name in MODULES else MEMBERS[name]
        if name in _runtime_names():
            return "addyrt"
        if not hasattr(builtins, name):
            raise LookupError(f"no source for the name {name}")
        return "builtins"

    def keep_only(self, used: set[str]) -> None:
        self._needed = {
            key: for_types
            for key, for_types in self._needed.items()
            if (key[2] or key[1] or key[0]) in used
        }

    def depends_on_culture(self, name: str) -> bool:
        return name in CULTURE_DEPENDENT or name.startswith(("dotnet.", "legacy."))

    def runtime_names(self) -> frozenset[str]:
        found = (f"{module}.{name}" for module, name, _ in self._needed)
        return frozenset(name for name in found if name.startswith("addyrt."))

    def statements(self) -> list[ir.Stmt]:
        for_types = [key for key, is_deferred in self._needed.items() if is_deferred]
        if for_types:
            self.external("TYPE_CHECKING")
        if self.defers_annotations:
            self.add("__future__", "annotations")
        found = _sorted(
            [key for key, is_deferred in self._needed.items() if not is_deferred]
        )
        for module, remarks in self.remarks.items():
            lines = (
                i
                for i, each in enumerate(found)
                if isinstance(each, ir.Simple) and _imports(each, module)
            )
            place = next(lines, len(found))
            if place < len(found):
                remarks[0].blank_before, found[place].blank_before = (
                    found[place].blank_before,
                    False,
                )
            found[place:place] = remarks
        if for_types:
            found.append(
                ir.If(_sorted(for_types), py.name("TYPE_CHECKING"), blank_before=True)
            )
        return found


def import_statement(
    module: str, names: list[tuple[str, str]], alias: str = ""
) -> ir.Simple:
    def aliased(path: str, local: str) -> cst.ImportAlias:
        is_renamed = local and local != path
        return cst.ImportAlias(
            py.dotted(path), cst.AsName(py.name(local)) if is_renamed else None
        )

    if not names:
        return ir.Simple(cst.Import([aliased(module, alias)]))
    return ir.Simple(
        cst.ImportFrom(py.dotted(module), [aliased(*each) for each in names])
    )


def _imports(statement: ir.Simple, module: str) -> bool:
    return py.code(statement.node).split()[1] == module


def _section(module: str) -> int:
    root = module.partition(".")[0]
    if root in sys.stdlib_module_names:
        return 0 if root == "__future__" else 1
    return 2 if root == "addyrt" else 3


def _naturally(text: str) -> list[str]:
    return [
        part.zfill(12) if part.isdigit() else part
        for part in re.split(r"(\d+)", text.lower())
    ]


def _member_order(imported: tuple[str, str]) -> tuple[int, list[str], str]:
    name = imported[0]
    kind = 0 if name.isupper() and len(name) > 1 else 1 if name[0].isupper() else 2
    return kind, _naturally(name), name


def _sorted(needed: list[_Import]) -> list[ir.Stmt]:
    lines: dict[tuple[str, bool, str], list[tuple[str, str]]] = defaultdict(list)
    for module, name, alias in needed:
        lines[module, bool(name), alias].extend([(name, alias)] if name else [])
    found: list[ir.Stmt] = []
    previous = None
    for key in sorted(lines, key=lambda k: (_section(k[0]), k[1], _naturally(k[0]), k)):
        module, _, alias = key
        found.append(
            import_statement(module, sorted(lines[key], key=_member_order), alias)
        )
        found[-1].blank_before = _section(module) != previous
        previous = _section(module)
    return found
