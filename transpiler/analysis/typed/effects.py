"""What each piece of code reads and changes, so that the emitter can reorder safely."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable
from contextlib import suppress
from functools import cached_property
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from transpiler.analysis.infer import Solver
from transpiler.analysis.infer.cells import Action, Site
from transpiler.analysis.infer.heap import sites_of
from transpiler.analysis.resolve.classes import ClassInfo
from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.symbols import Scope, Symbol
from transpiler.library.rows import Effect
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

# Places that calls can reach are bits. These four are fixed; the rest are handed out.
OUTSIDE = 1  # input, output, the clock
_UNKNOWN_DATA = 2  # blobs, resources, and collections that have escaped
_ANY_DATA = 4  # changed along with every field and collection; read by deep operations
_UNKNOWN_SIZE = 8
_EVERYTHING = -1
_SHALLOW = 200
_NO_SYMBOLS: frozenset[Symbol] = frozenset()
# These may look at all that their operands hold: to show, compare, hash or unpack them.
_READS_DEEPLY = (
    *(n.Binary, n.Unary, n.Hole, n.Cast, n.Is, n.SwitchExpr, n.Switch, n.NotEmpty),
    *(n.With, n.SetDisplay, n.Throw, n.ThrowExpr),
)
# These do nothing beyond their operands, and the action that inference gives them.
_PASSIVE = (
    *(n.Literal, n.Template, n.Name, n.This, n.Super, n.TypeOf, n.Group, n.Lambda),
    *(n.Conditional, n.Assign, n.Step, n.Call, n.New, n.Item, n.FieldValue),
    *(n.ObjectDisplay, n.TupleDisplay, n.ListDisplay, n.MapDisplay),
    *(n.Arm, n.Pattern, n.PropertyPattern),
    *(n.Function, n.Parameter, n.Annotation, n.Constructor, n.Declarator),
    *(n.Block, n.Label, n.Import, n.ClassDecl, n.FunctionDecl, n.VarDecl, n.ExprStmt),
    *(n.If, n.Case, n.For, n.While, n.DoWhile, n.Try),
    *(n.Break, n.Continue, n.Goto, n.GotoCase, n.Return, n.Yield),
)


class Effects(NamedTuple):
    reads: int = 0
    writes: int = 0
    # Variables that only their own function can reach.
    local_reads: frozenset[Symbol] = _NO_SYMBOLS
    local_writes: frozenset[Symbol] = _NO_SYMBOLS

    @property
    def is_pure(self) -> bool:
        return not (self.writes or self.local_writes)

    @property
    def changes_data(self) -> bool:
        """Whether it may change a field or a collection."""
        return bool(self.writes & _ANY_DATA)

    def by_place(self) -> Effects:
        """Without the reads that are only assumed to reach any field or collection."""
        return self._replace(reads=self.reads & ~_ANY_DATA)

    def disturbs(self, other: Effects) -> bool:
        """Whether this changes something that the other reads."""
        return bool(self.writes & other.reads) or not self.local_writes.isdisjoint(
            other.local_reads
        )

    def conflicts_with(self, other: Effects) -> bool:
        """Whether the order of the two could matter."""
        both_write = (
            self.writes & other.writes & ~_ANY_DATA
            or self.local_writes & other.local_writes
        )
        return bool(both_write) or self.disturbs(other) or other.disturbs(self)


PURE = Effects()


def combined(parts: Iterable[Effects]) -> Effects:
    found = [part for part in parts if part is not PURE]
    if len(found) < 2:
        return found[0] if found else PURE
    reads = writes = 0
    for part in found:
        reads |= part.reads
        writes |= part.writes
    return Effects(
        reads,
        writes,
        _NO_SYMBOLS.union(*(part.local_reads for part in found)),
        _NO_SYMBOLS.union(*(part.local_writes for part in found)),
    )


def _merged_names(groups: Iterable[list[str]]) -> dict[str, str]:
    """One name for each set of names that may reach the same attribute."""
    merged: dict[str, set[str]] = {}
    for group in groups:
        together = set(group).union(*(merged.get(name, ()) for name in group))
        merged.update(dict.fromkeys(together, together))
    return {name: min(together) for name, together in merged.items()}


class EffectAnalysis:
    def __init__(self, facts: Facts, solver: Solver) -> None:
        self._facts, self._solver = facts, solver
        self._bits: dict[Hashable, int] = {}
        self._written = {use.node for symbol in facts.symbols for use in symbol.writes}
        self._read = {use.node for symbol in facts.symbols for use in symbol.reads}
        members = (
            m
            for cls in facts.classes.values()
            for m in cls.members.values()
            if m.target
        )
        self._field_names = _merged_names(member.aliases for member in members)
        self._static_fields = {
            field.name for field, _ in facts.nodes(n.Field) if field.is_static
        }
        self._is_local: dict[Symbol, bool] = {}
        self._of_node: dict[n.Node, Effects] = {}
        self._own: dict[n.Node, Effects] = {}
        self.callees: dict[Scope, dict[Scope, None]] = {}
        self._calling_unknown: set[Scope] = set()
        self._summaries: dict[Scope, Effects] = {}
        self._summarise()

    def of(self, node: n.Node | None) -> Effects:
        if node is None or isinstance(node, n.Literal):
            return PURE
        if node not in self._of_node:
            if isinstance(node, n.Lambda):
                scope = self._facts.scope_of[node.function]
                parts = [self.of(node.function.body)] if scope.is_immediate else []
                parts += [
                    self.reading(each) for each in scope.free if not each.is_global
                ]
            else:
                parts = [
                    self.of(c)
                    for c in n.children(node)
                    if not isinstance(c, n.Function)
                ]
            self._of_node[node] = combined([*parts, self.of_action(node)])
        return self._of_node[node]

    def of_action(self, node: n.Node) -> Effects:
        """What a node does once its operands have been evaluated."""
        action = self._solver.actions.get(node)
        called = [self._summaries[each] for each in action.callees] if action else []
        return combined([self._own.get(node, PURE), *called])

    def of_initialisers(self, cls: ClassInfo) -> Effects:
        scopes = (each.initialiser for each in cls.lineage())
        return combined(self._summaries[scope] for scope in scopes if scope)

    def may_run_deep(self, scopes: Iterable[Scope]) -> bool:
        """Whether calls from here may nest more deeply than Python allows by default."""
        return any(self._depths.get(scope, _SHALLOW) >= _SHALLOW for scope in scopes)

    @cached_property
    def _depths(self) -> dict[Scope, int]:
        """How deeply calls nest below each function. Those that reach a cycle are absent."""
        solver = self._solver
        graph = {scope: list(callees) for scope, callees in self.callees.items()}
        escaped = [
            scope for scope, each in solver.signatures.items() if each.has_escaped
        ]
        for scope in self._calling_unknown:
            graph[scope] += escaped
        depths: dict[Scope, int] = {}
        sorter = TopologicalSorter(graph)
        with suppress(CycleError):
            sorter.prepare()
        while ready := sorter.get_ready():
            for scope in ready:
                depths[scope] = 1 + max(
                    map(depths.__getitem__, graph[scope]), default=0
                )
            sorter.done(*ready)
        return depths

    def of_scope(self, scope: Scope) -> Effects:
        return self._summaries[scope]

    def reading(self, symbol: Symbol) -> Effects:
        if not symbol.is_value:
            return PURE
        if self._local(symbol):
            return Effects(local_reads=frozenset([symbol]))
        return Effects(reads=self._bit(symbol.stands_for or symbol))

    def writing(self, symbol: Symbol) -> Effects:
        if self._local(symbol):
            return Effects(local_writes=frozenset([symbol]))
        return Effects(writes=self._bit(symbol.stands_for or symbol))

    def contents(self, collection: Type, *, size_only: bool = False) -> Effects:
        """Reading the items of a collection, or only how many there are."""
        bits = 0
        if collection.may_be(t.BLOB | t.RESOURCE):
            bits = _UNKNOWN_SIZE if size_only else _UNKNOWN_DATA
        for site in sites_of(collection):
            bits |= self._site_bit(site, size_only)
        return Effects(reads=bits)

    def _site_bit(self, site: Site, size_only: bool) -> int:
        if site.has_escaped:
            return _UNKNOWN_SIZE if size_only else _UNKNOWN_DATA
        return self._bit((site, size_only))

    def _bit(self, place: Hashable) -> int:
        if place not in self._bits:
            self._bits[place] = _UNKNOWN_SIZE << len(self._bits) + 1
        return self._bits[place]

    def _local(self, symbol: Symbol) -> bool:
        if symbol not in self._is_local:
            home = symbol.scope.host if symbol.scope else None
            is_exposed = symbol.stands_for or symbol.is_shared or symbol.is_transient
            if (parameter := symbol.parameter) and parameter.by_reference:
                # Its value goes back to the caller also after an error.
                is_exposed = is_exposed or self._facts.may_be_caught(parameter)
            self._is_local[symbol] = not is_exposed and all(
                use.scope.host is home for use in symbol.uses
            )
        return self._is_local[symbol]

    def _summarise(self) -> None:
        callers: dict[Scope, list[Scope]] = defaultdict(list)
        for scope in self._solver.signatures:
            self.callees[scope] = {}
            parts = []
            for node in self._code_of(scope):
                action = self._solver.actions.get(node)
                if (own := self._direct(node, action)) is not PURE:
                    self._own[node] = own
                    is_unseen = self._fills_new_instance(node)
                    parts.append(Effects(own.reads, 0 if is_unseen else own.writes))
                self.callees[scope].update(action.callees if action else {})
                if action and action.calls_unknown:
                    self._calling_unknown.add(scope)
            self._summaries[scope] = combined(parts)
            for callee in self.callees[scope]:
                callers[callee].append(scope)
        pending = dict.fromkeys(self._summaries)
        while pending:
            callee, _ = pending.popitem()
            for caller in callers[callee]:
                grown = combined([self._summaries[caller], self._summaries[callee]])
                if grown != self._summaries[caller]:
                    self._summaries[caller] = grown
                    pending[caller] = None

    def _code_of(self, scope: Scope) -> Iterable[n.Node]:
        holder = self._facts.parent_of.get(scope.function)
        roots: list[n.Node] = [scope.function]
        if isinstance(holder, n.Constructor):
            yield holder
            roots += holder.args
        if scope.owner and scope in (
            scope.owner.initialiser,
            scope.owner.static_initialiser,
        ):
            fields = scope.owner.fields(static=scope.is_static)
            roots += filter(None, (field.initialiser for field in fields))
        while roots:
            yield (node := roots.pop())
            if not isinstance(node, n.ClassDecl):
                roots += (c for c in n.children(node) if not isinstance(c, n.Function))

    def _direct(self, node: n.Node, action: Action | None) -> Effects:
        if isinstance(node, n.Name):
            if (symbol := self._facts.symbol_of.get(node)) is None:
                return PURE
            read = self.reading(symbol) if node in self._read else PURE
            if node in self._written:
                return combined([read, self.writing(symbol)])
            if not action:
                return read
        reads, writes = self._data_read(node), self._field_written(node)
        if reads is None or (action and action.calls_unknown):
            return Effects(_EVERYTHING, _EVERYTHING)
        if action:
            writes |= self._changed(node, action)
            reads |= writes & OUTSIDE
        if isinstance(node, n.ThrowExpr) or (isinstance(node, n.Try) and node.resource):
            writes |= OUTSIDE
        return Effects(reads, writes) if reads or writes else PURE

    def _changed(self, node: n.Node, action: Action) -> int:
        bits = OUTSIDE if action.effect is Effect.OUTSIDE else 0
        is_store = isinstance(node, n.Assign | n.Step) and not isinstance(
            node.target, n.Slice
        )
        for site in action.changed:
            bits |= _ANY_DATA | self._site_bit(site, False)
            if not is_store or site.kind == t.MAP.kinds:
                bits |= self._site_bit(site, True)
        touches_other = action.effect is Effect.MUTATES and not action.changed
        if action.changes_unknown or touches_other:
            bits |= _ANY_DATA | _UNKNOWN_DATA | _UNKNOWN_SIZE
        return bits

    def _field_written(self, node: n.Node) -> int:
        if isinstance(node, n.FieldValue) and node.name in self._static_fields:
            return _ANY_DATA | self._field_bit(node.name)
        if node not in self._solver.stored:
            return 0
        if isinstance(node, n.Path):
            return _ANY_DATA | self._field_bit(node.parts[-1])
        if not isinstance(node, n.Attribute):
            return 0
        return _ANY_DATA | self._field_bit(node.name)

    def _fills_new_instance(self, node: n.Node) -> bool:
        """Whether it is a constructor's `this.x`, which no caller has read before."""
        if not (isinstance(node, n.Attribute) and isinstance(node.owner, n.This)):
            return False
        *_, function = self._facts.ancestors(node)
        is_constructor = isinstance(self._facts.parent_of.get(function), n.Constructor)
        return is_constructor and node.name not in self._static_fields

    def _field_bit(self, name: str) -> int:
        return self._bit(self._field_names.get(name, name))

    def _data_read(self, node: n.Node) -> int | None:
        """None for a kind of node that has no rule, and so may do anything."""
        types = self._solver.types
        match node:
            case n.Path(parts=parts):
                return self._field_bit(parts[-1])
            case n.Attribute(owner=owner, name=name):
                value = types.get(owner, t.ANY)
                bits = (
                    self._field_bit(name) if value.may_be(t.INSTANCE | t.OBJECT) else 0
                )
                is_size = name in ("size", "empty", "length")
                return (
                    bits
                    | self.contents(value.without(t.OBJECT), size_only=is_size).reads
                )
            case n.Index(owner=owner, index=key):
                return self.contents(types.get(owner, t.ANY)).reads | self._deep_read(
                    [key]
                )
            case n.Slice(owner=owner):
                return self.contents(types.get(owner, t.ANY)).reads
            case n.Entry(key=key):
                return self._deep_read([key])
            case n.Assign(target=n.TupleDisplay() | n.SetDisplay(), value=source):
                return self._deep_read([source])
            case n.Parameter(required=True):
                given = self._solver.variables[self._facts.symbol_of[node]].type
                return self.contents(given, size_only=True).reads
            case n.New(args=args) if node in self._facts.externals:
                return self._deep_read(item.value for item in args)
            case n.Item(spread=True, value=source) | n.ForEach(source=source):
                return self.contents(types.get(source, t.ANY)).reads
            case n.Call(callee=callee, args=args) if self._calls_a_builtin(node):
                operands = [item.value for item in args]
                operands += [callee.owner] if isinstance(callee, n.Attribute) else []
                return self._deep_read(operands)
        if isinstance(node, _READS_DEEPLY) or (isinstance(node, n.Assign) and node.op):
            return self._deep_read(n.children(node))
        return 0 if isinstance(node, _PASSIVE) else None

    def _calls_a_builtin(self, node: n.Call) -> bool:
        if isinstance(node.callee, n.Attribute):
            owner = self._solver.types.get(node.callee.owner, t.ANY)
            return not self._solver.all_define(owner, node.callee.name)
        callee = self._solver.types.get(node.callee, t.NEVER)
        return not all(isinstance(ref, Scope) for ref in callee.refs)

    def _deep_read(self, operands: Iterable[n.Node]) -> int:
        bits = 0
        for operand in operands:
            value = self._solver.types.get(operand, t.NEVER).without(
                t.SCALAR | t.CLOSURE
            )
            if value.within(t.COLLECTION) and not self._holds_data(value):
                bits |= self.contents(value).reads
            elif value:
                bits |= _ANY_DATA
        return bits

    def _holds_data(self, collection: Type) -> bool:
        inside = self._solver.items(collection) | self._solver.keys(collection)
        return bool(inside.without(t.SCALAR))
