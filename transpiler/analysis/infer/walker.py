"""One pass over one function, following the types of its variables."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, TypeVar

from transpiler.analysis.infer.cells import Action, Cell
from transpiler.analysis.infer.guards import SIZE, Path
from transpiler.analysis.infer.heap import sites_of
from transpiler.analysis.infer.paths import path_of
from transpiler.analysis.infer.solver import Solver
from transpiler.analysis.infer.stability import Stability
from transpiler.analysis.infer.state import HAS_KEY, ITEM, NOT_EMPTY, State
from transpiler.analysis.resolve.symbols import Scope, Symbol
from transpiler.analysis.resolve.targets import is_void_probe, works_on_null
from transpiler.cancelling import checkpoint
from transpiler.library.rows import Effect
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

_F = TypeVar("_F", bound=Callable[..., Any])
_RULES: dict[type, Callable[[Walker, Any], Any]] = {}


def rule(*kinds: type) -> Callable[[_F], _F]:
    """Register how to infer a kind of expression or statement."""

    def register(function: _F) -> _F:
        _RULES.update(dict.fromkeys(kinds, function))
        return function

    return register


@dataclass
class Exits:
    """The states in which jumps leave a loop or switch."""

    breaks: list[State] = field(default_factory=list)
    continues: list[State] | None = None  # None for a switch


class Walker:
    def __init__(self, solver: Solver, stability: Stability, scope: Scope) -> None:
        self.solver, self.facts, self.stability = solver, solver.facts, stability
        self.host = self.scope = scope
        self.table = self.facts.table(scope.unit)
        self.state = State()
        self.exits: list[Exits] = []
        self.returns: list[State] = []
        self.cleanup_exits: list[State] = []
        self.yields: list[Cell] = []  # of the switch arms in progress
        # The state at each loop head and label. It only grows, so nested loops stay cheap.
        self.heads: dict[n.Node, State] = {}
        self.heads_changed = 0
        # For a callback: the map whose keys it is given.
        self.key_sources: dict[n.Function, tuple[n.Expr, slice]] = {}
        self.sized: dict[Path, Type] = {}  # the value behind each size in the guards
        self.drops_null: dict[n.Node, bool] = {}  # for each call of `where`
        # For each `try` in progress, all that was assigned in it.
        self.assignments: list[dict[Symbol, Type]] = []

    def value(self, node: n.Expr) -> Type:
        result: Type = (
            t.NEVER if node in self.facts.faults else _RULES[type(node)](self, node)
        )
        if self.drops_null.pop(node, False):
            result = self._without_null_items(node, result)
        if self.solver.is_disabled and not isinstance(node, n.Super):
            result |= t.ANY
        self.solver.types[node] = result
        self.solver.guards[node] = self.state.guards
        return result

    def _without_null_items(self, node: n.Expr, kept: Type) -> Type:
        items = self.solver.items(kept)
        if not items.has(t.NULL):
            return kept
        with self.acting(node) as solver:
            return solver.new(t.LIST, items.without(t.NULL), tag="present")

    def execute(self, node: n.Stmt | None) -> None:
        if node is not None:
            checkpoint()
            _RULES[type(node)](self, node)

    def receiver(self, node: n.Attribute | n.Index | n.Slice) -> Type:
        """Evaluate the owner of an access, which is not null afterwards."""
        owner = self.value(node.owner)
        if (
            owner.has(t.NULL)
            and not node.optional
            and not works_on_null(self.table, node)
        ):
            if not is_void_probe(self.facts, node):
                self.narrow(self.path(node.owner), owner.without(t.NULL))
        return owner

    def take_parameters(self, scope: Scope) -> None:
        solver = self.solver
        signature = solver.signatures[scope]
        for symbol, cell in zip(scope.parameters, signature.parameters, strict=True):
            parameter, value = symbol.parameter, solver.read(cell)
            assert parameter
            if parameter.variadic:
                with self.acting(parameter):
                    value = (
                        t.ANY
                        if signature.takes_rest_by_name
                        else solver.new(t.LIST, value)
                    )
                value |= solver.read(signature.lone_lists)
            elif parameter.required and not parameter.default:
                value = value.without(t.NULL)
            self.assign(
                symbol,
                value if self.stability.is_called_once(scope) else value.varying(),
            )

    def run_body(
        self, scope: Scope, source_of_keys: tuple[n.Expr, slice] | None = None
    ) -> None:
        self.take_parameters(scope)
        if source_of_keys:
            source, places = source_of_keys
            for parameter in scope.parameters[places]:
                self.learn_key(source, parameter)
        self.finish(scope)

    def finish(self, scope: Scope) -> None:
        if scope.function.body:
            self.execute(scope.function.body)
            if not self.state.is_dead:
                self.solver.write(self.solver.signatures[scope].result, t.NULL)

    def learn_key(self, owner: n.Expr, key: Symbol) -> None:
        """Note that a variable holds one of the keys that a map had when a loop began."""
        collection = self.solver.types.get(owner, t.ANY)
        path = self.has_key_path(owner, (key,))
        if path and collection.without(t.NULL).within(t.MAP):
            is_fixed = not any(self.stability.is_reassigned(part) for part in path[:-1])
            if is_fixed and ITEM not in path and self.solver.never_shrinks(collection):
                self.learn(path, collection)

    @contextmanager
    def acting(self, node: n.Node) -> Iterator[Solver]:
        """Attribute calls and new sites to a node; then drop the facts that it spoils."""
        solver = self.solver
        outer, solver.place = solver.place, node
        yield solver
        solver.place = outer
        action = solver.actions.get(node)
        state = self.state
        if not action or not (state.facts or state.guards):
            return
        is_call = action.calls_unknown or any(
            not each.is_immediate for each in action.callees
        )
        if is_call:
            state.forget(self._may_change_in_a_call)
        elif action.effect is not Effect.NONE:
            state.forget(self._may_change_with_a_collection)
        else:
            return
        state.guards = state.guards.without(
            lambda path, factor: ITEM in path
            or (is_call and self._may_be_assigned(path))
            or self._may_be_resized(path, factor, None if is_call else action)
        )

    def _may_be_resized(self, path: Path, factor: int, by: Action | None) -> bool:
        """Whether a size may move so that a sum falls. `by` is a built-in at work."""
        value = (
            self.sized[path].without(t.STRING | t.TUPLE) if path[0] == SIZE else None
        )
        if not value:
            return False
        sites = sites_of(value)
        if not value.within(t.COLLECTION) or any(site.has_escaped for site in sites):
            return True
        cells = (
            site.shrinks if factor > 0 else site.grows
            for site in sites
            if by is None or site in by.changed
        )
        return any(map(self.solver.read, cells))

    def _may_be_assigned(self, path: Path) -> bool:
        return any(self.stability.may_change(part, self.host) for part in path)

    def _may_change_with_a_collection(self, path: Path, known: Type) -> bool:
        is_about_items = path[0] in (HAS_KEY, NOT_EMPTY)
        return ITEM in path or (is_about_items and not self.solver.never_shrinks(known))

    def _may_change_in_a_call(self, path: Path, known: Type) -> bool:
        return self._may_change_with_a_collection(path, known) or self._may_be_assigned(
            path
        )

    def spoil(self, part: object) -> None:
        self.state.forget(lambda path, _: part in path)
        if self.state.guards:
            self.state.guards = self.state.guards.without(lambda path, _: part in path)

    # Variables

    def is_tracked(self, symbol: Symbol) -> bool:
        return self.stability.is_private_to(symbol, self.host)

    def read(self, symbol: Symbol) -> Type:
        if self.is_tracked(symbol):
            return self.state.variables.get(symbol, t.NEVER)
        if (narrowed := self.state.facts.get((symbol,))) is not None:
            return narrowed
        cell = self.solver.signatures[self.host].captured.get(symbol)
        value = self.solver.read(cell or self.solver.variables[symbol])
        if symbol.stands_for:
            value |= self.solver.read(self.solver.variables[symbol.stands_for])
        return value

    def assign(self, symbol: Symbol, value: Type) -> None:
        is_fixed = not self.stability.is_reassigned(symbol)
        self.solver.write(
            self.solver.variables[symbol], value if is_fixed else value.varying()
        )
        self.spoil(symbol)
        if symbol.stands_for:
            self.solver.write(self.solver.variables[symbol.stands_for], value)
            self.spoil(symbol.stands_for)
        self.narrow((symbol,), value)
        for log in self.assignments:
            log[symbol] = log.get(symbol, t.NEVER) | value

    def narrow(self, path: Path | None, value: Type) -> None:
        if path is None:
            return
        symbol = path[0]
        if len(path) == 1 and isinstance(symbol, Symbol) and self.is_tracked(symbol):
            self.state.variables[symbol] = value
        elif not isinstance(symbol, tuple):  # a literal needs no narrowing
            self.state.remember(path, value)

    def path(self, node: n.Expr) -> Path | None:
        return path_of(self.solver, node)

    def has_key_path(self, owner: n.Expr, key: Path | None) -> Path | None:
        base = self.path(owner)
        return base and key and (HAS_KEY, *base, HAS_KEY, *key)

    def not_empty_path(self, owner: n.Expr) -> Path | None:
        base = self.path(owner)
        return base and (NOT_EMPTY, *base)

    def learn(self, path: Path | None, collection: Type) -> None:
        if path and collection.without(t.NULL).within(t.COLLECTION):
            self.state.remember(path, collection)

    def die(self) -> None:
        self.state = self.state.copy(dead=True)

    # Loops

    def arrive(self, head: n.Node, *, widen: bool = True) -> None:
        """Join the current state into that of a loop head or label."""
        if head not in self.heads:
            self.heads[head] = self.state.copy()
            self.heads_changed += 1
        elif self.heads[head].absorb(self.state, widen=widen):
            self.heads_changed += 1

    def repeat(self, head: n.Node, one_pass: Callable[[], None]) -> None:
        """Run a loop body from its head until the state there stops growing."""
        variables = self.state.variables
        for symbol, value in variables.items():
            # Rows take a constant for what the script shows, even on a first pass.
            if (
                value.is_constant
                and len(symbol.writes) > 1
                and symbol.writes.within(head, self.scope.unit)
            ):
                variables[symbol] = value.varying()
        self.arrive(head, widen=False)  # what leads here again has its own widening
        while True:
            self.state = self.heads[head].copy()
            one_pass()
            if not self.heads[head].absorb(self.state, widen=True):
                return
