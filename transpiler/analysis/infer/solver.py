"""Running functions to a fixed point, calls and escapes: the rest of `World`."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import Any

from transpiler.analysis.infer.cells import (
    Argument,
    BuiltinClosure,
    Callback,
    Cell,
    Generic,
    Opening,
    Site,
    Struct,
)
from transpiler.analysis.infer.engine_uses import EngineUses
from transpiler.analysis.infer.guards import Guards
from transpiler.analysis.infer.heap import (
    concrete_family,
    instances,
    sites_of,
)
from transpiler.analysis.infer.instantiating import instantiate
from transpiler.analysis.infer.nullness import Nullness
from transpiler.analysis.infer.rowcalls import row_call, type_of_literal
from transpiler.analysis.resolve.classes import ClassInfo, Member, MemberKind
from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.ref_arguments import has_reference_parameter
from transpiler.analysis.resolve.symbols import Scope, Symbol
from transpiler.library.rows import Effect, Role, Row
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import NO_CONSTANT, Type
from transpiler.types.python import SPECIAL_METHODS

# A callee is analysed on the spot this often; after that it waits its turn.
_EAGER_VISITS = 3
_CALLED_BY_THE_ENGINE = {
    *SPECIAL_METHODS,
    "dispose",
    "moveFirst",
    "hasNext",
    "moveNext",
}


class Solver(EngineUses):
    def __init__(self, facts: Facts, analyse: Callable[[Solver, Scope], None]) -> None:
        super().__init__(facts)
        self._analyse = analyse
        self.types: dict[Hashable, Type] = {}
        # What each target of an assignment or a pattern receives.
        self.stored: dict[n.Node, Type] = {}
        self.guards: dict[n.Node, Guards] = {}  # those in force at an expression
        self.variables: dict[Symbol, Cell] = defaultdict(Cell)
        self.bindings: dict[Symbol, Type] = {}
        self.nullness = Nullness(facts)
        self.targets: dict[Hashable, Any] = {}  # remembered by `find_targets`
        self.thrown = Cell()
        # The types that stubs declare or that uses show, and the use that showed each.
        self.expected: Mapping[Opening, Type] = {}
        self.clues: Mapping[Opening, n.Node] = {}
        # Parameters whose sign is asserted on entry, with the operands that rely on it.
        self.entry_checks: dict[Symbol, list[n.Expr]] = {}
        self.generics: Mapping[Scope, Generic] = {}
        self.tuple_rows: set[n.ListDisplay] = set()  # lists that are made as tuples
        self.whole_quotients: set[n.Binary] = set()
        self.gap_tuples: dict[Cell, Site] = {}  # of any length, by their items
        self.draft_stores: set[n.Index] = set()
        self.structs: dict[Site, Struct] = {}
        self.created: dict[Scope, None] = {}  # the lambdas that have been evaluated
        self.escaped_classes: set[ClassInfo] = set()
        self._opened_classes: set[ClassInfo] = set()
        self.sees_every_access = False
        self.spread_classes: set[ClassInfo] = set()  # and those of their properties
        self.builtin_closures: dict[Hashable, BuiltinClosure] = {}
        # Map reads, `front` and `back` that surely find something; switches that match.
        self.cannot_miss: set[n.Node] = set()
        self.has_openings = False
        # Whether a `switch` has ruled out all the strings of a union.
        self.narrows_texts = False
        self.is_disabled = False
        self.run_inline: dict[Scope, Callable[[], None]] = {}
        self._running: set[Scope] = set()
        self._eager_visits: Counter[Scope] = Counter()

    # Running

    def settle(self) -> None:
        while scope := self.worklist.pop():
            self._visit(scope)

    def _visit(self, scope: Scope) -> None:
        self.worklist.dirty.discard(scope)
        self._running.add(scope)
        outer = self.reader, self.place
        self.reader = scope
        self._analyse(self, scope)
        self.reader, self.place = outer
        self._running.discard(scope)

    def reach(self, scope: Scope) -> None:
        signature = self.signatures[scope]
        if not signature.is_reached and self.reader:
            signature.is_reached = True
            self.worklist.add(scope.host)

    def run(self, scope: Scope) -> Type:
        """Note a call of a scope whose parameters are filled, and give its result."""
        if self.reader:
            self.actions[self.place].callees[scope] = None
            if scope.host is self.reader and (inline := self.run_inline.get(scope)):
                self.signatures[scope].is_reached = True
                inline()
            else:
                self.reach(scope)
                if scope in self.worklist.dirty and scope not in self._running:
                    if self._eager_visits[scope] < _EAGER_VISITS:
                        self._eager_visits[scope] += 1
                        self._visit(scope)
        return self.read(self.signatures[scope].result)

    # Calling

    def call(
        self, scope: Scope, args: Sequence[Argument], this: Type = t.NEVER
    ) -> Type:
        self.write(self.signatures[scope].this, this)
        own_result = self.fill_parameters(scope, args)
        result = self.run(scope)
        return result if own_result is None else own_result

    def fill_parameters(self, scope: Scope, args: Sequence[Argument]) -> Type | None:
        """Gives the result, if the function is generic and the arguments decide it."""
        given: dict[str, Type] = defaultdict(lambda: t.NEVER)
        signature = self.signatures[scope]
        parameters = scope.function.parameters
        slots = list(zip(parameters, signature.parameters, strict=True))
        spreads_lists = self.facts.table(scope.unit).traits.spreads_last_list
        is_open = False  # after a spread, an argument may land on any later parameter
        position = 0
        for arg in args:
            is_open |= arg.spread
            value = _as_argument(arg.type)
            if arg.name:
                reached = [slot for slot in slots if slot[0].name == arg.name]
            else:
                start = (
                    min(position, len(slots) - 1) if _is_variadic(scope) else position
                )
                reached = slots[start : None if is_open else start + 1]
                position += not is_open
            for parameter, cell in reached:
                signature.given.add(parameter.name)
                if arg.name and parameter.variadic:
                    signature.takes_rest_by_name = True
                    self.escape(value)
                    self.write(cell, t.ANY)
                elif parameter.variadic and spreads_lists and value.may_be(t.LIST):
                    self.write(signature.lone_lists, value.only(t.LIST | t.ANY))
                    if value.within(t.LIST) and len(args) == len(slots) and not is_open:
                        value = self.items(value)
                self.write(cell, value)
                given[parameter.name] |= value
        for parameter, cell in slots:
            if parameter.default:
                self.write(cell, _as_argument(type_of_literal(parameter.default)))
        generic = self.generics.get(scope)
        return instantiate(self, generic, given) if generic else None

    def parameter_cell(self, symbol: Symbol) -> Cell:
        assert symbol.scope
        place = symbol.scope.parameters.index(symbol)
        return self.signatures[symbol.scope].parameters[place]

    def call_member(self, member: Member, this: Type, *args: Type) -> Type:
        if member.function is None or member.function.body is None:
            return t.NEVER
        return self.call(
            self.facts.scope_of[member.function], [*map(Argument, args)], this
        )

    def call_row(self, row: Row, receiver: Type, args: Sequence[Argument]) -> Type:
        if self.reader and (row.out or row.effect is not Effect.NONE):
            action = self.actions[self.place]
            action.rows[row] = None
            if action.effect is not Effect.OUTSIDE:
                action.effect = row.effect
        result = row.result_of(row_call(self, row, receiver, args))
        if self.has_openings and result.is_unknown and _keeps_its_type(row, args):
            result |= args[0].type.only(t.ANY)  # with the marks of where it came in
        return result

    def call_value(
        self, callee: Type, args: Sequence[Argument], spare: Type = t.NEVER
    ) -> Type:
        result = t.NEVER
        for ref in callee.refs:
            if isinstance(ref, Scope):
                room = sum(not p.variadic for p in ref.function.parameters)
                extra = [Argument(spare)] if spare and room > len(args) else []
                result |= self.call(ref, [*args, *extra])
            elif isinstance(ref, Callback):
                self.call_unknown(())
                result |= ref.result
            elif isinstance(ref, BuiltinClosure):
                room = sum(not p.variadic for p in ref.row.parameters)
                extra = [Argument(spare)] if spare and room > len(args) else []
                result |= self.call_row(
                    ref.row, self.read(ref.receiver), [*args, *extra]
                )
        if callee.is_unknown or (
            callee.has(t.CLOSURE) and not callee.only(t.CLOSURE).refs
        ):
            result |= self.call_unknown(args)
        return result

    def call_unknown(self, args: Sequence[Argument]) -> Type:
        if self.reader:
            self.actions[self.place].calls_unknown = True
        self.escape(t.join(arg.type for arg in args))
        return t.ANY

    def invoke(self, callback: Type, *args: Type, spare: Type = t.NEVER) -> Type:
        return self.call_value(callback, [*map(Argument, args)], spare)

    def builtin_closure(self, row: Row, receiver: Type = t.NEVER) -> Type:
        key = (row, self.place if receiver else None)
        if key not in self.builtin_closures:
            self.builtin_closures[key] = BuiltinClosure(len(self.builtin_closures), row)
        self.write(self.builtin_closures[key].receiver, receiver)
        return t.referring_to(self.builtin_closures[key])

    def call_from_outside(self, scope: Scope) -> None:
        """Assume a caller that may pass anything."""
        self.fill_parameters(scope, [Argument(t.ANY, spread=True)])
        self.supply_this(scope)
        self.reach(scope)

    def supply_this(self, scope: Scope) -> None:
        if scope.owner and not scope.is_static and scope.parent is None:
            concrete = concrete_family(scope.owner)
            self.write(self.signatures[scope].this, instances(concrete))
            for cls in concrete:
                self.instantiate(cls)

    def instantiate(self, cls: ClassInfo) -> Type:
        this = instances([cls])
        for each in cls.lineage():
            if each.initialiser:
                self.run(each.initialiser)
        return this

    def yielded_by(self, cls: ClassInfo) -> Type:
        this = instances([cls])
        if (member := cls.find("iterator")) and member.function:
            self.call_member(member, this)
            return self.read(
                self.signatures[self.facts.scope_of[member.function]].yields
            )
        cursor = [cls.find(name) for name in ("moveFirst", "hasNext", "moveNext")]
        results = [self.call_member(member, this) for member in cursor if member]
        return results[-1] if len(results) == len(cursor) else t.NEVER

    # Escapes

    def escape(self, value: Type) -> None:
        for ref in value.refs if self.reader else ():
            if isinstance(ref, Site) and not ref.has_escaped:
                ref.has_escaped = ref.is_spelt = True
                is_fixed_tuple = ref.slots is not None
                for cell in (ref.slots or []) if is_fixed_tuple else ref.cells:
                    self.open_up(cell)
                if ref.kind != t.TUPLE.kinds:
                    self.write(ref.grows, t.BOOL)
                    self.write(ref.shrinks, t.BOOL)
                    self.write(ref.lost_keys, t.ANY)
            elif isinstance(ref, ClassInfo):
                self.escape_class(ref)
            elif isinstance(ref, Scope):
                self.escape_function(ref)
            elif isinstance(ref, BuiltinClosure):
                self.open_up(ref.receiver)

    def publish_function(self, scope: Scope) -> None:
        self.signatures[scope].is_replaceable = True
        self.make_public(self.signatures[scope].result)

    def allow_for_python(self, callee: Type) -> None:
        """A function that Python passes in the place of one of these may print, or count."""
        for ref in callee.refs if self.reader else ():
            if isinstance(ref, Scope) and self.signatures[ref].is_replaceable:
                self.actions[self.place].effect = Effect.OUTSIDE

    def escape_function(self, scope: Scope) -> None:
        signature = self.signatures[scope]
        if not signature.has_escaped:
            signature.has_escaped = True
            self.call_from_outside(scope)
            for cell in (signature.result, signature.yields):
                self.let_out(cell)
            for symbol in (
                scope.parameters if has_reference_parameter(scope.function) else ()
            ):
                self.open_up(self.variables[symbol])

    def escape_class(self, cls: ClassInfo) -> None:
        """An access by name finds its members. The engine's own uses have no name."""
        if cls in self.escaped_classes:
            return
        if not self.sees_every_access:
            return self.open_class(cls)
        self._lose_track_of(cls)
        is_legacy = cls.unit and self.facts.table(cls.unit).traits.joined_hole
        if is_legacy or not cls.find("toString"):
            self.shown_classes.add(cls)
        for member in _declared_members(cls):
            if member.function and member.name in _CALLED_BY_THE_ENGINE:
                self.escape_function(self.facts.scope_of[member.function])
            elif member.kind is MemberKind.FIELD and cls.compares_members:
                self.let_out(self.field_cells[member.original])

    def _lose_track_of(self, cls: ClassInfo) -> None:
        self.escaped_classes.add(cls)
        *_, root = cls.lineage()
        for cell in self.dynamic_fields[root].values():
            self.open_up(cell)

    def open_class(self, cls: ClassInfo) -> None:
        """Let code that we cannot see use its members in any way."""
        if cls in self._opened_classes:
            return
        self._opened_classes.add(cls)
        self._lose_track_of(cls)
        self.shown_classes.add(cls)
        for member in _declared_members(cls):
            if member.scope != "public" and not self.facts.is_open(cls.unit):
                continue
            if member.kind in (MemberKind.FIELD, MemberKind.EVENT):
                self.open_up(self.field_cells[member.original])
            for function in filter(None, (member.function, member.writer)):
                self.escape_function(self.facts.scope_of[function])

    def objects_in(self, value: Type) -> list[Site]:
        return sites_of(value.only(t.OBJECT))


def _declared_members(cls: ClassInfo) -> list[Member]:
    return [m for each in cls.lineage() if each.decl for m in each.members.values()]


def _keeps_its_type(row: Row, args: Sequence[Argument]) -> bool:
    """Whether the result is, as a rule, of the same type as the first operand."""
    if row.role is Role.OPERATOR and row.name in ("+", "-") and len(args) == 2:
        return args[1].type.within(t.DURATION) or args[1].type.constant == 1
    return row.name in ("[..]", "++", "--") and bool(args)


def _is_variadic(scope: Scope) -> bool:
    parameters = scope.function.parameters
    return bool(parameters) and parameters[-1].variadic


def _as_argument(value: Type) -> Type:
    """Forget texts, and all bounds but the sign, so that a body does not hang on them."""
    if not value.has(t.INTEGER) and not isinstance(value.constant, str):
        return value
    low = next((bound for bound in (1, 0) if bound <= value.low), -math.inf)
    constant = NO_CONSTANT if isinstance(value.constant, str) else value.constant
    return Type(value.kinds, value.refs, low, math.inf, constant)
