"""What goes where in each module: its own level, `main()`, or an import."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable

from transpiler.analysis.resolve.classes import ClassInfo, classes_of
from transpiler.analysis.resolve.ref_arguments import parameter_for
from transpiler.analysis.resolve.symbols import Scope, ScopeKind, Symbol, SymbolKind
from transpiler.analysis.resolve.targets import is_main_test
from transpiler.analysis.typed.effects import OUTSIDE, Effects, combined
from transpiler.analysis.typed.hoisting import Hoisting, needs_module_level
from transpiler.analysis.typed.results import Analysis
from transpiler.library.callbacks import CALLBACK_METHODS
from transpiler.program import Unit
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t


class Layout:
    def __init__(self, analysis: Analysis) -> None:
        self._analysis, self._facts = analysis, analysis.facts
        self._is_quiet: dict[Unit, bool] = {}
        self._hoisted: set[Symbol] = set()
        # The statements of entry scripts that stand outside `main()`.
        self.outside_main: set[n.Stmt] = set()
        # Imports that can move to the top, and the libraries that they make available.
        self.early_imports: set[n.Import] = set()
        self._early: dict[Unit, list[Unit]] = {}
        # The `if (__name == 'main')` that ends a library, which becomes its `main()`.
        self.guards: dict[Unit, n.If] = {}
        for unit in self._facts.units:
            self._find_guard(unit)
            self._place_imports(unit)
        for unit in self._facts.entries if not self._facts.is_snippet else ():
            Hoisting(self, analysis, unit).run(self.top_level(unit))
        for guard in self.guards.values():
            self._lift_functions(guard)
        # Field initialisers run before the arguments of `new`. Where that shows, the
        # instance is allocated first, and its whole hierarchy sets its fields then.
        self.early_allocations: set[n.New] = set()
        self.prefilled: set[ClassInfo] = set()
        self._find_early_allocations()
        self._find_skipped_constructors()
        names = (node.name for node, _ in self._facts.nodes(n.Name))
        self.may_exit = (
            bool(self._facts.evaluating)
            or "exit" in names
            or any(
                each.row and each.row.name == "System::Environment::Exit"
                for each in self._facts.externals.values()
            )
        )
        # Whether some function reads `__name`.
        self.asks_for_script = any(
            use.scope.host.role is not ScopeKind.SCRIPT
            for symbol in self._facts.symbols
            if symbol.name == "__name" and symbol.kind is SymbolKind.BUILTIN
            for use in symbol.reads
        )
        self.unused_results = self._find_unused_results()
        self.scopes: dict[Unit, list[Scope]] = defaultdict(list)
        for scope in self._facts.scope_of.values():
            self.scopes[scope.unit].append(scope)
        modules = {unit.module for unit in self._facts.units}
        self.shared_module = f"{self._facts.entries[0].module}_shared"
        while self.shared_module in modules:
            self.shared_module += "_"

    def can_import(self, unit: Unit, library: Unit | None) -> bool:
        """Whether a script can take a library's names at its top."""
        graph = self._facts.import_graph
        return library is not None and any(
            graph.loads(each, library) for each in self._early[unit]
        )

    def is_at_module_level(self, symbol: Symbol) -> bool:
        """For a global: whether it is one in Python too, and not a local of `main()`."""
        assert symbol.scope
        unit = symbol.scope.unit
        if symbol in self._hoisted or needs_module_level(symbol):
            return True
        if guard := self.guards.get(unit):
            return not all(
                guard.span.start <= use.node.span.start for use in symbol.uses
            )
        return unit not in self._facts.entries

    def top_level(self, unit: Unit) -> list[n.Stmt]:
        """An entry script's statements. A last `if (__name == 'main')` is always taken."""
        *statements, last = unit.tree.block.body or [unit.tree.block]
        match last:
            case n.If(then=n.Block() as block, otherwise=None) if is_main_test(
                self._facts, last.test
            ) and not self._facts.nodes(n.Label):
                start = last.span._replace(end=last.span.start)
                remarks = (
                    [n.Block(start, [], leading=last.leading)] if last.leading else []
                )
                if any(isinstance(x, n.FunctionDecl | n.ClassDecl) for x in block.body):
                    return [*statements, *remarks, *block.body]
        return unit.tree.block.body

    def _lift_functions(self, guard: n.If) -> None:
        """Those of a library's demonstration stand beside its `main()`, not inside."""
        facts = self._facts
        for statement in guard.then.body if isinstance(guard.then, n.Block) else ():
            if isinstance(statement, n.FunctionDecl) and statement not in facts.faults:
                symbol = facts.symbol_of[statement]
                is_plain = not (
                    symbol.is_shared or symbol.is_transient or statement.annotations
                )
                is_inside = all(facts.is_inside(x.node, guard) for x in symbol.uses)
                if is_plain and is_inside and len(symbol.writes) == 1:
                    self.hoist(statement, [symbol])

    def hoist(self, statement: n.Stmt, symbols: Iterable[Symbol]) -> None:
        self.outside_main.add(statement)
        self._hoisted.update(symbols)

    def _find_unused_results(self) -> set[Scope]:
        """Functions of the form `=> x = y` that every caller uses as a statement."""
        facts, solver = self._facts, self._analysis.solver
        called: set[Scope] = set()
        wanted: set[Scope] = set()
        for node, action in solver.actions.items():
            is_statement = isinstance(node, n.Call) and isinstance(
                facts.parent_of[node], n.ExprStmt
            )
            method = (
                node.callee.name
                if isinstance(node, n.Call) and isinstance(node.callee, n.Attribute)
                else ""
            )
            builtin = (
                None if method in facts.member_names else CALLBACK_METHODS.get(method)
            )
            is_ignored = builtin.ignores_result if builtin else is_statement
            (called if is_ignored else wanted).update(action.callees)
        return {
            scope
            for scope in called - wanted
            if not solver.signatures[scope].has_escaped
            and not facts.is_snippet
            and is_lone_assignment(scope.function)
        }

    def _find_early_allocations(self) -> None:
        for node, _ in self._facts.nodes(n.New):
            for cls in classes_of(self._facts, self._facts.symbol_of.get(node)):
                if not cls.is_record and self._is_filled_first(cls, node):
                    self.early_allocations.add(node)
                    self._prefill(cls)
        for cls in self._facts.classes.values():
            if cls.constructor and cls.parent and cls.parent.decl:
                if self._is_filled_first(cls.parent, cls.constructor):
                    self._prefill(cls)

    def _is_filled_first(self, cls: ClassInfo, call: n.New | n.Constructor) -> bool:
        """Whether it shows that fields get their values before a constructor's arguments."""
        effects, failures = self._analysis.effects, self._analysis.failures
        may_raise = self._analysis.raising.may_raise
        filling = effects.of_initialisers(cls)
        if filling.conflicts_with(combined(map(effects.of, call.args))):
            return True
        # An argument that fails must not undo what the initialisers did.
        if failures.outlast_an_error(filling, call):
            if any(map(may_raise, call.args)) or not _takes(cls, call.args):
                return True
        values = (
            field.initialiser for each in cls.lineage() for field in each.fields()
        )
        return any(map(may_raise, filter(None, values))) and any(
            map(failures.is_noticed, call.args)
        )

    def _prefill(self, cls: ClassInfo) -> None:
        *_, root = (each for each in cls.lineage() if each.decl)
        self.prefilled.update(root.family())

    def _find_skipped_constructors(self) -> None:
        """Where a parent's constructor does not run, its fields still get their values."""
        null_fields = self._analysis.null_fields
        for cls in self._facts.classes.values():
            if cls.unit and not cls.calls_parent(self._facts.table(cls.unit).traits):
                _, *above = [each for each in cls.lineage() if each.decl]
                members = (
                    m
                    for each in above
                    for m in each.members.values()
                    if not m.is_static
                )
                if any(
                    m.initialiser or m in null_fields or isinstance(m.node, n.Event)
                    for m in members
                ):
                    self._prefill(cls)

    def _find_guard(self, unit: Unit) -> None:
        match unit.tree.block.body[-1:]:
            case [n.If(otherwise=None) as last] if unit not in self._facts.entries:
                jumps_out = any(
                    isinstance(each, n.Goto)
                    for each in n.walk(last, into_functions=False)
                )
                if (
                    is_main_test(self._facts, last.test)
                    and isinstance(last.then, n.Block)
                    and not jumps_out
                ):
                    self.guards[unit] = last

    def _place_imports(self, unit: Unit) -> None:
        """A library that prints, or that changes another's state, must load in its turn."""
        facts, effects = self._facts, self._analysis.effects
        self._early[unit] = []
        for statement in unit.tree.block.body:
            # A library that is not placed yet is part of a cycle.
            if isinstance(statement, n.Import) and (
                library := unit.imports.get(statement)
            ):
                if self._is_quiet.get(library) and not self._is_awaited(unit, library):
                    self.early_imports.add(statement)
                    self._early[unit].append(library)
        loading = [
            each for each in unit.tree.block.body if each is not self.guards.get(unit)
        ]
        does = combined(
            effects.of(each) for each in loading if not isinstance(each, n.Import)
        )
        nodes = [
            node for each in loading for node in n.walk(each, into_functions=False)
        ]
        called = self._called_from(x for x in nodes if not isinstance(x, n.Import))
        used = {facts.symbol_of[node] for node in nodes if node in facts.symbol_of}
        used.update(symbol for scope in called for symbol in scope.free)
        others = [s for s in used if s.scope and s.scope.unit is not unit]
        foreign = [symbol for symbol in others if symbol.is_value and symbol.is_global]
        has_data = any(
            not self._analysis.solver.variables[symbol].type.within(t.SCALAR)
            for symbol in foreign
        ) or any(
            cls.fields(static=True)
            for symbol in others
            for own in classes_of(facts, symbol)
            for cls in own.lineage()
        )
        libraries = [
            unit.imports[node]
            for node in nodes
            if isinstance(node, n.Import) and node in unit.imports
        ]
        self._is_quiet[unit] = (
            not does.writes & OUTSIDE
            and not (has_data and (does.changes_data or self._is_fed(unit, does)))
            and all(self._is_quiet.get(library, False) for library in libraries)
            and not any(isinstance(node, n.Throw | n.Return) for node in nodes)
            and not any(map(self._always_fails, loading))
            and not any(map(self._is_undefined, map(facts.symbol_of.get, nodes)))
            and not any(
                len({use.scope for use in symbol.writes}) > 1 for symbol in foreign
            )
            and not any(symbol.is_shared for symbol in used)
        )

    def _always_fails(self, statement: n.Stmt) -> bool:
        types = self._analysis.solver.types
        return isinstance(statement, n.ExprStmt) and not types.get(statement.value)

    def _is_undefined(self, symbol: Symbol | None) -> bool:
        is_hosted = bool(self._facts.options.host_module)
        return bool(symbol and symbol.kind is SymbolKind.UNDEFINED and not is_hosted)

    def _is_awaited(self, unit: Unit, library: Unit) -> bool:
        """Whether a script may use a name before the import of this library brings it."""
        graph = self._facts.import_graph
        return any(
            symbol.scope
            and graph.loads(library, symbol.scope.unit)
            and any(use.scope.unit is unit for use in symbol.reads)
            for symbol in self._facts.used_early
        )

    def _is_fed(self, library: Unit, loading: Effects) -> bool:
        """Whether a script that may run before it changes something that it reads."""
        graph, effects = self._facts.import_graph, self._analysis.effects
        return any(
            effects.of_scope(scope).disturbs(loading)
            for unit, scope in self._facts.script_scope.items()
            if not graph.loads(library, unit)
        )

    def _called_from(self, nodes: Iterable[n.Node]) -> set[Scope]:
        actions = (self._analysis.solver.actions.get(node) for node in nodes)
        pending = [scope for action in actions if action for scope in action.callees]
        found: set[Scope] = set()
        while pending:
            if (scope := pending.pop()) not in found:
                found.add(scope)
                pending += self._analysis.effects.callees[scope]
        return found


def _takes(cls: ClassInfo, args: list[n.Item]) -> bool:
    """Whether a class's constructor surely accepts these arguments."""
    if not cls.constructor:
        return not args
    function = cls.constructor.function
    filled = [parameter_for(function, args, item) for item in args]
    has_room = all(filled) or any(each.variadic for each in function.parameters)
    needed = (x for x in function.parameters if not (x.default or x.variadic))
    return has_room and all(each in filled for each in needed)


def is_lone_assignment(function: n.Function) -> bool:
    only = function.body.body[0] if function.is_expression and function.body else None
    return isinstance(only, n.Return) and isinstance(only.value, n.Assign | n.Step)
