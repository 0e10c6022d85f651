"""What analysis knows about a program, before types."""

from __future__ import annotations

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Collection, Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, TypeVar, cast

from transpiler.analysis.resolve.import_graph import ImportGraph
from transpiler.analysis.resolve.liveness import Liveness
from transpiler.analysis.resolve.reach import Reach
from transpiler.analysis.resolve.symbols import EVAL_BODY, Scope, Symbol, Uses
from transpiler.codes import notes
from transpiler.codes.base import Code
from transpiler.diagnostics import Diagnostic
from transpiler.library import table_for
from transpiler.library.table import Table
from transpiler.options import Options
from transpiler.program import Unit
from transpiler.syntax import nodes as n

if TYPE_CHECKING:
    from transpiler.analysis.resolve.classes import ClassInfo
    from transpiler.analysis.resolve.dotnet import External

_N = TypeVar("_N", bound=n.Node)


@dataclass(eq=False)
class Facts:
    units: Sequence[Unit]  # libraries before their importers
    entries: Sequence[Unit]
    options: Options
    diagnostics: dict[Unit, list[Diagnostic]] = field(
        default_factory=lambda: defaultdict(list)
    )
    parent_of: dict[n.Node, n.Node] = field(default_factory=dict)
    nodes_by_type: dict[type, list[tuple[n.Node, Unit]]] = field(
        default_factory=lambda: defaultdict(list)
    )
    # Every name under which a class or an object of the program has a member.
    member_names: set[str] = field(default_factory=set)

    # For names, parameters, declarations, the `__value` of a switch expression, and the
    # nodes that name a class.
    symbol_of: dict[n.Node, Symbol] = field(default_factory=dict)
    scope_of: dict[n.Function, Scope] = field(default_factory=dict)
    script_scope: dict[Unit, Scope] = field(default_factory=dict)
    symbols: list[Symbol] = field(default_factory=list)
    classes: dict[n.ClassDecl, ClassInfo] = field(default_factory=dict)
    parent_symbol: dict[n.ClassDecl, Symbol] = field(default_factory=dict)
    builtin_classes: dict[str, ClassInfo] = field(default_factory=dict)
    externals: dict[n.Node, External] = field(default_factory=dict)
    # A label, case, loop or switch; or the `try` whose `finally` block a jump only ends.
    jump_target: dict[n.Stmt, n.Node] = field(default_factory=dict)
    jumped_to: dict[n.Node, list[n.Stmt]] = field(default_factory=dict)
    # Names that are read where no such variable exists, and where one surely does.
    unset: set[n.Name] = field(default_factory=set)
    surely_set: set[n.Name] = field(default_factory=set)
    # Names whose assignment creates their variable, and what each block takes with it.
    creations: set[n.Name] = field(default_factory=set)
    ends_with: dict[n.Node, list[Symbol]] = field(default_factory=dict)
    doubtful_reads: set[n.Name] = field(default_factory=set)  # it may have no value yet
    # Names that an inner block assigns, and so creates unless an outer one has by then.
    doubtful_creations: dict[n.Node, n.Node] = field(default_factory=dict)
    # Names in a `var` that an earlier branch may have created.
    doubtful_declarations: list[n.Name] = field(default_factory=list)
    # Functions and classes that may be used before their declaration has run.
    used_early: set[Symbol] = field(default_factory=set)
    # Arguments that may meet a `&` or `out` parameter.
    by_reference: set[n.Item] = field(default_factory=set)
    # Nodes that raise when they are reached, with the message.
    faults: dict[n.Node, str] = field(default_factory=dict)
    # The scripts that some run loads together with one that has `eval`, or reflection.
    evaluating: set[Unit] = field(default_factory=set)
    reflecting: set[Unit] = field(default_factory=set)
    # For text translated while a program runs: its globals live outside it.
    is_snippet: bool = False
    meets_references: bool = False  # and one of them has a `&` parameter
    _reported: set[Diagnostic] = field(default_factory=set)

    @cached_property
    def import_graph(self) -> ImportGraph:
        return ImportGraph(self.units)

    @cached_property
    def reach(self) -> Reach:
        return Reach(self)

    @cached_property
    def liveness(self) -> Liveness:
        return Liveness(self)

    def table(self, unit: Unit) -> Table:
        return table_for(unit.dialect)

    def nodes(self, kind: type[_N]) -> list[tuple[_N, Unit]]:
        """Every node of one class, in the order of the source."""
        return cast("list[tuple[_N, Unit]]", self.nodes_by_type.get(kind, []))

    def ancestors(self, node: n.Node) -> Iterator[n.Node]:
        """The nodes around one, innermost first, up to its function."""
        while not isinstance(node, n.Function) and node in self.parent_of:
            node = self.parent_of[node]
            yield node

    def scope_around(self, node: n.Node, unit: Unit) -> Scope:
        for outer in self.ancestors(node):
            if isinstance(outer, n.Function):
                return self.scope_of[outer]
            if isinstance(outer, n.Constructor):
                return self.scope_of[outer.function]
            if isinstance(outer, n.Field):
                decl = self.parent_of[outer]
                assert isinstance(decl, n.ClassDecl)
                cls = self.classes[decl]
                scope = cls.static_initialiser if outer.is_static else cls.initialiser
                assert scope
                return scope
        return self.script_scope[unit]

    def following(self, statement: n.Stmt, count: int) -> list[n.Stmt]:
        """The next few statements of its block."""
        block = self.parent_of.get(statement)
        if not isinstance(block, n.Block):
            return []
        place = bisect_left(
            block.body, statement.span.start, key=lambda each: each.span.start
        )
        start = block.body.index(statement, place) + 1
        return block.body[start : start + count]

    def is_always_declared(self, symbol: Symbol) -> bool:
        """Whether `var` creates a variable, in every block that has one of its name."""
        makers = [
            isinstance(self.parent_of.get(use.node), n.Declarator)
            for use in symbol.writes
            if use.node in self.creations
        ]
        return bool(makers) and all(makers)

    def is_inside(self, node: n.Node, outer: n.Node) -> bool:
        while node is not outer and node in self.parent_of:
            node = self.parent_of[node]
        return node is outer

    def may_be_caught(self, node: n.Node, *, in_own_function: bool = False) -> bool:
        """Whether a `catch` or `finally` may run after an error here.

        Only one in the same function could see that function's locals.
        """
        while self.nodes(n.Try) and (parent := self.parent_of.get(node)):
            if isinstance(parent, n.Try) and node in _protected_parts(parent):
                return True
            is_code = isinstance(parent, n.Function) or isinstance(node, n.Field)
            is_code |= isinstance(parent, n.Constructor)
            if is_code and not in_own_function:
                code = parent.function if isinstance(parent, n.Constructor) else parent
                if code in self._run_in_try:
                    return True
            node = parent
        return False

    @cached_property
    def _run_in_try(self) -> set[Hashable]:
        tries = (statement for statement, _ in self.nodes(n.Try))
        return self.reach.run_from(x for each in tries for x in _protected_parts(each))

    def error_name_matters(self, node: n.Node) -> bool:
        """Whether an error here must have the script's own name for it."""
        return self.options.exact or (
            self.reads_error_names and self.may_be_caught(node)
        )

    @cached_property
    def reads_error_names(self) -> bool:
        """Whether the script could tell one of the engine's errors from another."""
        caught = (self.symbol_of.get(x.error) for x, _ in self.nodes(n.Try) if x.error)
        users = (self.parent_of.get(use.node) for s in caught if s for use in s.reads)
        return self.is_snippet or not all(
            isinstance(user, n.Throw)
            or (isinstance(user, n.Attribute) and user.name == "message")
            for user in users
        )

    def move_uses(self, nodes: Collection[n.Node], old: Symbol, new: Symbol) -> None:
        """Make some uses of one symbol uses of another."""
        for use in old.uses:
            if use.node in nodes and self.symbol_of.get(use.node) is old:
                self.symbol_of[use.node] = new
            for scope in use.scope.outwards():
                scope.free.pop(old, None)
        new.reads += (use for use in old.reads if use.node in nodes)
        new.writes += (use for use in old.writes if use.node in nodes)
        old.reads = Uses(use for use in old.reads if use.node not in nodes)
        old.writes = Uses(use for use in old.writes if use.node not in nodes)
        for symbol in (old, new):
            for use in symbol.uses:
                use.scope.refer_to(symbol)

    def report(
        self, unit: Unit, code: Code, node: n.Node, message: str, fix: str = ""
    ) -> None:
        diagnostic = unit.source.diagnose(code, node.span, message, fix)
        if diagnostic not in self._reported:
            self._reported.add(diagnostic)
            self.diagnostics[unit].append(diagnostic)

    def refuse(
        self, unit: Unit, code: Code, node: n.Node, message: str, fix: str = ""
    ) -> None:
        """Report an error that the interpreter meets only on reaching it."""
        self.faults[node] = message
        *_, function = node, *self.ancestors(node)
        is_evaluated = isinstance(function, n.Function) and function.name == EVAL_BODY
        is_evaluated &= isinstance(self.parent_of.get(function), n.Lambda)
        can_be_caught = self.is_snippet or is_evaluated or self.may_be_caught(node)
        self.report(
            unit, notes.CERTAIN_FAULT if can_be_caught else code, node, message, fix
        )

    def fail(self, unit: Unit, node: n.Node, message: str, fix: str = "") -> None:
        """Report code that raises whenever it is reached."""
        self.refuse(unit, notes.CERTAIN_FAULT, node, message, fix)

    def is_open(self, unit: Unit | None) -> bool:
        """Whether code that we cannot see may use a script's classes and members by name."""
        return unit in self.evaluating or unit in self.reflecting or self.is_snippet

    def is_evaluated(self, symbol: Symbol) -> bool:
        """Whether text evaluated at run time can reach a global."""
        return (
            symbol.is_global
            and symbol.scope is not None
            and symbol.scope.unit in self.evaluating
        )

    def loaded_with(self, units: Collection[Unit]) -> set[Unit]:
        """The scripts of every run that loads one of these."""
        may_load = self.import_graph.may_load
        entries = [
            entry
            for entry in self.entries
            if any(may_load(entry, unit) for unit in units)
        ]
        return {
            unit
            for unit in self.units
            if any(may_load(entry, unit) for entry in entries)
        }


def _protected_parts(statement: n.Try) -> list[n.Node]:
    handler = statement.handler if statement.cleanup else None
    return [part for part in (statement.resource, statement.body, handler) if part]
