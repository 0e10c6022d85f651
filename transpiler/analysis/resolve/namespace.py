"""The one global namespace of a program: who defines each name, and when it exists."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Sequence
from enum import Enum, auto

from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.reach import Moment
from transpiler.analysis.resolve.symbols import Scope, ScopeKind, Symbol, SymbolKind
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
        self.reach = facts.reach
        # The names that each script spells out, and those that its imports define.
        self.mentioned: dict[Unit, dict[str, None]] = defaultdict(dict)
        for kind in (
            n.Name,
            n.Path,
            n.New,
            n.TypeOf,
            n.TypePattern,
            n.ObjectPattern,
            n.ClassDecl,
            n.Function,
        ):
            for node, unit in facts.nodes_by_type.get(kind, ()):
                self.mentioned[unit].update(dict.fromkeys(global_names_in(node)))
        self.imported: dict[Unit, dict[str, Symbol]] = defaultdict(dict)
        # Globals that some path through their block may not create.
        self.doubted: set[Symbol] = set()
        self._by_name: dict[str, list[Symbol]] = defaultdict(list)
        self._outside: dict[tuple[SymbolKind, str], Symbol] = {}
        # The moments at which a script's top level gains and loses each name, in turn.
        self._changes: dict[tuple[Unit, str], list[float]] = defaultdict(list)

    def define(self, unit: Unit, name: str, kind: SymbolKind) -> Symbol:
        scope = self._facts.script_scope[unit]
        if name not in scope.symbols:
            scope.symbols[name] = symbol = Symbol(name, kind, scope)
            self._facts.symbols.append(symbol)
            self._by_name[name].append(symbol)
        return scope.symbols[name]

    def take_imports(self, unit: Unit) -> None:
        for name in self.mentioned[unit]:
            for library in unit.imports.values() if name in self._by_name else ():
                if symbol := self.exported(library, name):
                    self.imported[unit][name] = symbol

    def exported(self, library: Unit, name: str) -> Symbol | None:
        """The global that importing a library brings under a name: the last one loaded."""
        graph = self._facts.import_graph
        found = [
            symbol
            for symbol in self._by_name.get(name, ())
            if symbol.is_exported
            and symbol.scope
            and graph.may_load(library, symbol.scope.unit)
        ]
        return max(
            found,
            key=lambda each: graph.turn(each.scope.unit) if each.scope else 0,
            default=None,
        )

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
        others = self.defined_elsewhere(unit, name)
        return max(others, key=lambda each: each.is_exported, default=None)

    def lent_to(self, scope: Scope, name: str) -> Symbol | None:
        """An importer's variable that a function finds once its own script's has ended."""
        facts, own = self._facts, self.own_or_imported(scope.unit, name)
        if not own or own.is_exported or scope.host.role is ScopeKind.SCRIPT:
            return None
        for other in self._by_name[name]:
            assert other.scope
            unit = other.scope.unit
            if other is not own and facts.import_graph.may_load(unit, scope.unit):
                moments = self.reach.moments_running(code_of(scope), unit)
                if self.existence_at(unit, other, moments) is not Existence.NEVER:
                    return other if other.is_value else None
        return None

    def defined_elsewhere(self, unit: Unit, name: str) -> list[Symbol]:
        """The globals of a name in the scripts that run together with one."""
        return [each for each in self._by_name.get(name, ()) if self.meets(each, unit)]

    def meets(self, symbol: Symbol, unit: Unit) -> bool:
        """Whether some run loads both this script and the one that defines the global."""
        assert symbol.scope
        graph, home = self._facts.import_graph, symbol.scope.unit
        return any(
            graph.may_load(each, unit) and graph.may_load(each, home)
            for each in self._facts.entries
        )

    def namesakes(self) -> Iterable[list[Symbol]]:
        return (symbols for symbols in self._by_name.values() if len(symbols) > 1)

    def exists_at(self, unit: Unit, name: str, moment: float) -> bool:
        return bisect_right(self._changes.get((unit, name), ()), moment) % 2 == 1

    def existence(self, scope: Scope, symbol: Symbol) -> Existence:
        unit = scope.unit
        is_brought = (
            unit in self._facts.entries and (unit, symbol.name) in self._changes
        )
        if symbol.scope is None or (symbol.scope.unit is not unit and not is_brought):
            return Existence.ALWAYS
        moments = self.reach.moments_running(code_of(scope), unit)
        if not moments or unit not in self._facts.entries:
            # Called by an importer, or from Python.
            moments.append(Moment(unit.tree, math.inf))
        return self.existence_at(unit, symbol, moments)

    def existence_at(
        self, unit: Unit, symbol: Symbol, moments: Sequence[Moment]
    ) -> Existence:
        found = _existence(self.exists_at(unit, symbol.name, x.clock) for x in moments)
        if found is Existence.ALWAYS and symbol in self.doubted:
            facts, top = self._facts, self._facts.script_scope[unit]
            steps = [each.node for each in moments]
            if symbol.scope is top and facts.liveness.may_be_missing(symbol, steps):
                return Existence.SOMETIMES
        return found

    def existence_elsewhere(self, scope: Scope, name: str) -> Existence:
        """For a library's function, and a name that only its importers may have."""
        graph, code = self._facts.import_graph, code_of(scope)
        symbols = self.defined_elsewhere(scope.unit, name)
        homes = {
            s.scope.unit
            for s in symbols
            if s.scope and s.kind is SymbolKind.VARIABLE and s.is_exported
        }
        answers = []
        for unit in self._facts.units:
            moments = graph.may_load(unit, scope.unit) and self.reach.moments_running(
                code, unit
            )
            own = self._facts.script_scope[unit].symbols.get(name)
            for moment in moments or ():
                if own and own.kind is SymbolKind.VARIABLE:
                    found = self.existence_at(unit, own, [moment])
                    answers += [found is not Existence.NEVER, found is Existence.ALWAYS]
                else:  # it may arrive with an import, at a moment that is not recorded
                    answers += [False, any(graph.may_load(unit, x) for x in homes)]
        return _existence(answers)


def _existence(answers: Iterable[bool]) -> Existence:
    found = set(answers)
    if len(found) == 2:
        return Existence.SOMETIMES
    return Existence.ALWAYS if True in found else Existence.NEVER


def code_of(scope: Scope) -> n.Node:
    """A scope's vertex in the graph of `Reach`."""
    if scope.role is ScopeKind.INITIALISER and scope.owner and scope.owner.decl:
        return scope.owner.decl
    return scope.function


def global_names_in(node: n.Node) -> list[str]:
    """The names in one node that could stand for a global."""
    match node:
        case n.Name(name=name) | n.TypeOf(name=name) | n.Function(name=name):
            return [name]
        case n.Path(parts=[name, *_]) | n.New(path=[name, *_]):
            return [name]
        case n.TypePattern(type_name=str(name)) | n.ObjectPattern(type_name=str(name)):
            return [name]
        case n.ClassDecl(name=name, parent=parent):
            return [name, parent] if parent else [name]
    return []
