"""What the checks ask about a program, and how they report."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import NamedTuple, TypeVar

from transpiler.analysis.infer.cells import Site
from transpiler.analysis.infer.heap import sites_of
from transpiler.analysis.resolve.symbols import Scope, Symbol, SymbolKind
from transpiler.analysis.typed.differences.origins import Origins
from transpiler.analysis.typed.differences.timeline import Timeline
from transpiler.analysis.typed.results import Analysis
from transpiler.codes import notes
from transpiler.codes.base import Code
from transpiler.library.formats import FormatItem, parse_pattern
from transpiler.library.rows import Role
from transpiler.options import LEGACY_DIALECT
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

_N = TypeVar("_N", bound=n.Node)


class MethodCall(NamedTuple):
    node: n.Call
    name: str
    receiver: n.Expr
    args: list[n.Expr]


class Operation(NamedTuple):
    """A binary operator, alone or in a compound assignment."""

    node: n.Expr
    op: str
    left: n.Expr
    right: n.Expr


class Formatted(NamedTuple):
    value: n.Expr
    format: str
    width: int | None


class Survey:
    def __init__(self, analysis: Analysis) -> None:
        self.facts, self.solver = analysis.facts, analysis.solver
        self.effects, self.capture = analysis.effects, analysis.capture
        self.failures = analysis.failures
        self.timeline = Timeline(self.facts, self.solver)
        self.origins = Origins(self.facts, self.solver, self.timeline)
        self._warned: set[tuple[object, int, str]] = set()

    def type_of(self, node: n.Node | None) -> Type:
        return self.solver.types.get(node, t.NEVER)

    def sites(self, node: n.Node | None, kinds: Type) -> set[Site]:
        return set(sites_of(self.type_of(node).only(kinds)))

    def callees(self, node: n.Node) -> list[Scope]:
        action = self.solver.actions.get(node)
        return list(action.callees) if action else []

    def possible_writes(self, symbol: Symbol) -> list[n.Node]:
        """The assignments that go to a global if it exists, and else make a local."""
        stand_ins = (each for each in self.facts.symbols if each.stands_for is symbol)
        return [use.node for each in stand_ins for use in each.writes]

    def is_legacy(self, node: n.Node) -> bool:
        return self.timeline.unit_of[node].dialect == LEGACY_DIALECT

    def nodes(self, kind: type[_N]) -> list[_N]:
        return [node for node, _ in self.facts.nodes(kind)]

    def inside(self, code: n.Node | None, kind: type[_N]) -> Iterator[_N]:
        """The nodes of one class in some code, but not in its lambdas."""
        found = n.walk(code, into_functions=False) if code else ()
        return (node for node in found if isinstance(node, kind))

    def functions(self, *names: str) -> list[tuple[n.Call, list[n.Expr]]]:
        """The calls of these built-in functions, with their arguments."""
        return [found for name in names for found in self._function_calls.get(name, ())]

    def methods(self, *names: str, on: Type = t.ANY) -> list[MethodCall]:
        """The calls of these methods whose receiver is known to have one of these kinds."""
        return [
            call
            for name in names
            for call in self._method_calls.get(name, ())
            if on.is_unknown or self.type_of(call.receiver).has(on)
        ]

    def operations(self, *ops: str) -> list[Operation]:
        return [found for op in ops for found in self._operations.get(op, ())]

    def searches(self) -> Iterator[Operation]:
        """`contains` and `in`, with the container on the left."""
        yield from self.operations("contains")
        for node, op, sought, container in self.operations("in", "not in"):
            yield Operation(node, op, container, sought)

    def casts(self, *type_names: str) -> list[n.Cast]:
        return [node for node in self.nodes(n.Cast) if node.type_name in type_names]

    def shown(self) -> Iterator[n.Expr]:
        """The expressions whose values become text."""
        for _, args in self.functions("print", "println", "format"):
            yield from args
        yield from (hole.value for hole in self.nodes(n.Hole))
        yield from (cast.value for cast in self.casts("string"))
        for call in self.methods("toString", "join"):
            yield from (call.receiver, *call.args)
        for _, _, left, right in self.operations("+"):
            if (self.type_of(left) | self.type_of(right)).has(t.STRING):
                yield from (left, right)

    @cached_property
    def formatted(self) -> list[Formatted]:
        """The values that become text under a format or a width that the script spells."""
        holes = self.nodes(n.Hole)
        found = [Formatted(x.value, x.format or "", x.width) for x in holes]
        for call in self.methods("toString"):
            for arg in call.args:
                if isinstance(format := self.type_of(arg).constant, str):
                    found.append(Formatted(call.receiver, format, None))
        for _, args in self.functions("print", "println", "format"):
            pattern = self.type_of(args[0]).constant if len(args) > 1 else None
            for item in isinstance(pattern, str) and parse_pattern(pattern) or ():
                if isinstance(item, FormatItem) and item.index + 1 < len(args):
                    value = args[item.index + 1]
                    found.append(Formatted(value, item.format or "", item.width))
        return found

    def is_builtin_member(self, node: n.Attribute) -> bool:
        table = self.facts.table(self.timeline.unit_of[node])
        return any(table.named(x, node.name) for x in (Role.METHOD, Role.PROPERTY))

    @cached_property
    def _function_calls(self) -> dict[str, list[tuple[n.Call, list[n.Expr]]]]:
        found = defaultdict(list)
        for call in self.nodes(n.Call):
            symbol = self.facts.symbol_of.get(call.callee)
            if symbol and symbol.kind is SymbolKind.BUILTIN:
                found[symbol.name].append((call, [item.value for item in call.args]))
        return found

    @cached_property
    def _method_calls(self) -> dict[str, list[MethodCall]]:
        found = defaultdict(list)
        for call in self.nodes(n.Call):
            if isinstance(callee := call.callee, n.Attribute):
                args = [item.value for item in call.args]
                found[callee.name].append(
                    MethodCall(call, callee.name, callee.owner, args)
                )
        return found

    @cached_property
    def _operations(self) -> dict[str, list[Operation]]:
        found = defaultdict(list)
        for node in self.nodes(n.Binary):
            found[node.op].append(Operation(node, node.op, node.left, node.right))
        for store in self.nodes(n.Assign):
            found[store.op].append(
                Operation(store, store.op, store.target, store.value)
            )
        return found

    def warn(self, code: Code, node: n.Node, message: str, fix: str) -> None:
        """Saying the same twice about one line would not help."""
        unit = self.timeline.unit_of[node]
        if (key := (unit, node.span.line, message)) not in self._warned:
            self._warned.add(key)
            self.facts.report(unit, code, node, message, fix)

    def defect(self, node: n.Node, interpreter: str, python: str) -> None:
        message = f"the interpreter {interpreter}; the Python {python}"
        self.warn(notes.INTERPRETER_DEFECT, node, message, "check which you need")


Check = Callable[[Survey], None]
