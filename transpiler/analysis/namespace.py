"""The one global namespace of a program: who defines each name, and when it exists."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable
from enum import Enum, auto

from transpiler.analysis.facts import Facts
from transpiler.analysis.reach import Reach
from transpiler.analysis.symbols import Scope, ScopeKind, Symbol, SymbolKind
from transpiler.library.reflection import CLASS_NAMES
from transpiler.library.rows import Role
from transpiler.program import Unit
from transpiler.syntax import nodes as n


class Existence(Enum):
    """Whether a global exists while some function runs."""

    NEVER = auto()
    SOMETIMES = auto()
    ALWAYS = auto()


class Namespace:
    def __init__(self, facts: Facts) -> None:
        self._facts = facts
        self.reach = Reach(facts)
        # What each script gets from its imports, and what it passes on.
        self.imported: dict[Unit, dict[str, Symbol]] = defaultdict(dict)
        self.exported: dict[Unit, dict[str, Symbol]] = defaultdict(dict)
        self._by_name: dict[str, list[Symbol]] = defaultdict(list)
        self._outside: dict[tuple[SymbolKind, str], Symbol] = {}
        # The moments at which a script's top level gains and loses each name, in turn.
        self._changes: dict[tuple[Unit, str], list[float]] = defaultdict(list)
        self._entries_of: dict[Unit, set[Unit]] = defaultdict(set)
        for entry in facts.entries:
            for unit in imported_by(entry):
                self._entries_of[unit].add(entry)

    def define(self, unit: Unit, name: str, kind: SymbolKind) -> Symbol:
        scope = self._facts.script_scope[unit]
        if name not in scope.symbols:
            scope.symbols[name] = symbol = Symbol(name, kind, scope)
            self._facts.symbols.append(symbol)
            self._by_name[name].append(symbol)
        return scope.symbols[name]

    def mark_change(self, unit: Unit, name: str, moment: int) -> None:
        self._changes[unit, name].append(moment)

    def builtin(self, unit: Unit, name: str) -> Symbol | None:
        if self.builtin_role(unit, name) is None:
            return None
        return self._outside_symbol(SymbolKind.BUILTIN, name)

    def builtin_role(self, unit: Unit, name: str) -> Role | None:
        """FUNCTION, CONSTANT, or CONSTRUCTOR for a class."""
        table = self._facts.table(unit)
        if name in table.classes or name in CLASS_NAMES:
            return Role.CONSTRUCTOR
        if name == "eval" or table.find(Role.FUNCTION, name):
            return Role.FUNCTION
        if name == "__name" or table.find(Role.CONSTANT, name):
            return Role.CONSTANT
        return None

    def undefined(self, name: str) -> Symbol:
        return self._outside_symbol(SymbolKind.UNDEFINED, name)

    def _outside_symbol(self, kind: SymbolKind, name: str) -> Symbol:
        if (kind, name) not in self._outside:
            self._outside[kind, name] = symbol = Symbol(name, kind)
            self._facts.symbols.append(symbol)
        return self._outside[kind, name]

    def own_or_imported(self, unit: Unit, name: str) -> Symbol | None:
        own = self._facts.script_scope[unit].symbols.get(name)
        imported = self.imported[unit].get(name)
        return imported if imported and not (own and own.is_exported) else own

    def lookup(self, unit: Unit, name: str) -> Symbol | None:
        """The global that a function of a script finds under a name."""
        if symbol := self.own_or_imported(unit, name):
            return symbol
        others = [
            each for each in self._by_name.get(name, ()) if self.meets(each, unit)
        ]
        return max(others, key=lambda each: each.is_exported, default=None)

    def meets(self, symbol: Symbol, unit: Unit) -> bool:
        """Whether some run loads both this script and the one that defines the global."""
        assert symbol.scope
        return not self._entries_of[unit].isdisjoint(
            self._entries_of[symbol.scope.unit]
        )

    def namesakes(self) -> Iterable[list[Symbol]]:
        return (symbols for symbols in self._by_name.values() if len(symbols) > 1)

    def exists_at(self, unit: Unit, name: str, moment: float) -> bool:
        return bisect_right(self._changes.get((unit, name), ()), moment) % 2 == 1

    def existence(self, scope: Scope, symbol: Symbol) -> Existence:
        unit = scope.unit
        if symbol.scope is None or symbol.scope.unit is not unit:
            return Existence.ALWAYS
        moments: list[float] = [*self.reach.moments_running(code_of(scope), unit)]
        if not moments or unit not in self._facts.entries:
            moments.append(math.inf)  # called by an importer, or from Python
        answers = {self.exists_at(unit, symbol.name, moment) for moment in moments}
        if len(answers) == 2:
            return Existence.SOMETIMES
        return Existence.ALWAYS if True in answers else Existence.NEVER


def code_of(scope: Scope) -> n.Node:
    """A scope's vertex in the graph of `Reach`."""
    if scope.role is ScopeKind.INITIALISER and scope.owner and scope.owner.decl:
        return scope.owner.decl
    return scope.function


def imported_by(unit: Unit) -> list[Unit]:
    """A script, and all that it imports anywhere and at any depth."""
    found = {unit: None}
    pending = [unit]
    while pending:
        for library in pending.pop().imports.values():
            if library not in found:
                found[library] = None
                pending.append(library)
    return list(found)
