"""What one use of an unknown value shows about its type."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from enum import Enum, auto
from typing import NamedTuple

from transpiler.analysis.infer.cells import Argument
from transpiler.analysis.infer.heap import instances
from transpiler.analysis.infer.rowcalls import (
    literal_value,
    place_arguments,
    type_of_literal,
)
from transpiler.analysis.infer.solver import Solver
from transpiler.analysis.infer.structs import is_null_pattern
from transpiler.analysis.resolve.classes import INDEXER, ClassInfo
from transpiler.analysis.resolve.symbols import SymbolKind
from transpiler.library.rows import Role, Row
from transpiler.program import Unit
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type


class Weight(Enum):
    ALLOWS = auto()  # it only rules other types out
    SHOWS = auto()
    LOOPS = auto()  # it shows a collection, and so not a string
    KEYED = auto()  # it may be a map as well as a list
    TESTS = auto()  # it is a condition


class Clue(NamedTuple):
    allowed: Type
    weight: Weight = Weight.SHOWS


# The body tells types apart, so it is meant for several.
OPEN = Clue(t.NEVER)

_COMPARISONS = ("==", "!=", "===", "!==", "<", "<=", ">", ">=")
_TEXT_OPERATORS = ("startswith", "endswith", "matches")
_COMPARED_WITH_THEIR_LIKE = (t.STRING, t.DATE, t.DURATION, t.BOOL)
# Built-in properties whose names are as likely to be fields of a caller's own class.
_COMMON_NOUNS = frozenset(
    "date time day month days hours minutes seconds num top front back values entries".split()
)
_ROW_PARAMETERS = {
    **dict.fromkeys("index start count length width precision ascii".split(), t.INT),
    **dict.fromkeys("srcIndex destIndex newSize min max".split(), t.INT),
    **dict.fromkeys("chars padding pattern unit format char prompt".split(), t.STRING),
    **dict.fromkeys(
        "action predicate selector aggregator groupFunc".split(), t.CLOSURE
    ),
    "comparison": t.CLOSURE,
    **dict.fromkeys("xy", t.FLOAT),
}
_UNITS = ("year", "month", "day", "hour", "minute", "second", "millisecond")
_TAKE_ANY_VALUE = ("print", "println", "format", "floor", "ceil", "trunc")


class Clues:
    def __init__(self, solver: Solver, unit: Unit) -> None:
        self._solver, self._facts, self._unit = solver, solver.facts, unit
        self._table = solver.facts.table(unit)
        graph = solver.facts.import_graph
        self._classes = [
            cls
            for cls in solver.facts.classes.values()
            if cls.unit and graph.loads(unit, cls.unit) and cls.modifier != "static"
        ]

    def _type(self, node: n.Node) -> Type:
        return self._solver.types.get(node, t.ANY).without(t.NULL)

    def of(self, node: n.Expr) -> Iterator[Clue]:
        match user := self._facts.parent_of[node]:
            case n.Attribute(name=name):
                yield from self._member(user, name)
            case n.Index(owner=owner) if owner is node:
                yield from self._indexed(user)
            case n.Index(owner=owner):
                yield from self._key_of(self._type(owner))
            case n.Slice(owner=owner) if owner is node:
                yield Clue(t.INDEXED, Weight.ALLOWS)
            case n.Slice() | n.Step():
                yield Clue(t.INT)
            case n.ForEach(source=source) if source is node:
                yield from self._looped(user)
            case n.Item(spread=True):
                yield Clue(self._iterables(), Weight.LOOPS)
            case n.Item():
                yield from self._argument(user)
            case n.Call():
                yield Clue(t.CLOSURE)
            case n.Binary(op=op, left=left, right=right):
                yield from self._operand(user, op, right if left is node else left)
            case n.If(test=test) | n.While(test=test) | n.Conditional(test=test):
                yield from [Clue(t.SCALAR, Weight.TESTS)] * (test is node)
            case n.Unary(op="!"):
                yield Clue(t.SCALAR, Weight.TESTS)
            case n.Switch(cases=cases):
                yield from _literals([each.value for each in cases if each.value])
            case n.Is(pattern=pattern):
                yield from self._patterns([pattern], is_complete=False)
            case n.SwitchExpr(arms=arms):
                patterns = [
                    a.pattern for a in arms if not isinstance(a.result, n.ThrowExpr)
                ]
                yield from self._patterns(patterns, is_complete=True)

    def _having(self, *names: str) -> Type:
        """Instances of the classes in sight that have one of these members."""
        return instances([c for c in self._classes if any(map(c.find, names))])

    def _iterables(self) -> Type:
        return t.COLLECTION | t.STRING | t.BLOB | self._having("iterator", "moveNext")

    def _member(self, access: n.Attribute, name: str) -> Iterator[Clue]:
        call = self._facts.parent_of[access]
        args = call.args if isinstance(call, n.Call) and call.callee is access else None
        role = Role.PROPERTY if args is None else Role.METHOD
        rows = [
            row
            for row in self._table.named(role, name)
            if not row.receiver.has(t.RESOURCE)
            and (args is None or _placed(row, args) is not None)
        ]
        if args and any(literal_value(x.value) in _UNITS for x in args[1:]):
            rows = [row for row in rows if "unit" in row.operand_names] or rows
        if name == "type":
            yield OPEN
        elif not any(row.receiver.is_unknown for row in rows):
            allowed = t.join(row.receiver for row in rows) | self._having(name)
            if any(
                name in site.fields and site.fields[name].type
                for site in self._solver.sites.values()
            ):
                allowed |= t.OBJECT
            is_weak = rows and name in _COMMON_NOUNS
            yield Clue(allowed, Weight.ALLOWS if is_weak else Weight.SHOWS)

    def _indexed(self, access: n.Index) -> Iterator[Clue]:
        key, own = self._type(access.index), self._having(INDEXER)
        if self._is_position(access.index):
            yield Clue(t.INDEXED | own, Weight.ALLOWS)
            yield from [Clue(t.LIST | t.BLOB | own)] * (access in self._solver.stored)
        elif key and not key.may_be(t.NUMBER):
            yield Clue(t.MAP | own)
        else:
            weight = Weight.ALLOWS if key.within(t.INTEGER) else Weight.KEYED
            yield Clue(t.INDEXED | t.MAP | own, weight)

    def _is_position(self, node: n.Expr) -> bool:
        """Whether it counts: it is stepped, or computed from what is, or from a size."""
        match node:
            case n.Binary(op="+" | "-", left=left, right=right):
                return self._is_position(left) or self._is_position(right)
            case n.Step() | n.Attribute(name="size" | "length"):
                return True
        symbol = self._facts.symbol_of.get(node) if isinstance(node, n.Name) else None
        for use in symbol.writes if symbol else ():
            step = self._facts.parent_of[use.node]
            loop = self._facts.parent_of.get(step)
            if isinstance(step, n.Step) or (
                isinstance(loop, n.For) and step in loop.steps
            ):
                return True
        return False

    def _key_of(self, owner: Type) -> Iterator[Clue]:
        if owner.within(t.INDEXED):
            yield Clue(t.INT)
        elif owner.within(t.MAP):
            yield from like(self._solver.keys(owner))

    def _looped(self, loop: n.ForEach) -> Iterator[Clue]:
        yield Clue(self._iterables(), Weight.LOOPS)
        key = self._facts.symbol_of.get(loop.key)
        if key and key.reads:
            yield Clue(self._iterables(), Weight.KEYED)

    def _argument(self, item: n.Item) -> Iterator[Clue]:
        call = self._facts.parent_of[item]
        if not isinstance(call, n.Call):
            return
        rows: Sequence[Row] = ()
        match call.callee:
            case n.Name(name=name) as callee if name not in _TAKE_ANY_VALUE:
                if self._facts.symbol_of[callee].kind is SymbolKind.BUILTIN:
                    rows = self._table.named(Role.FUNCTION, name)
            case n.Attribute(owner=owner, name=name):
                receiver = self._type(owner)
                if not receiver.may_be(t.INSTANCE | t.OBJECT | t.RESOURCE):
                    rows = [
                        row
                        for row, _ in self._table.members(Role.METHOD, name, receiver)
                    ]
        for row in rows:
            for name, places in (_placed(row, call.args) or {}).items():
                if call.args.index(item) in places and name in _ROW_PARAMETERS:
                    yield Clue(_ROW_PARAMETERS[name])

    def _operand(self, use: n.Binary, op: str, other: n.Expr) -> Iterator[Clue]:
        value = self._type(other)
        is_sought = other is (use.left if op == "contains" else use.right)
        if op in _TEXT_OPERATORS:
            yield Clue(t.STRING | self._having(op))
        elif op in ("<<", ">>") or (op in ("&", "|", "^") and value.within(t.INTEGER)):
            yield Clue(t.INT)
        elif op == "*" and other is use.left and value.within(t.STRING | t.LIST):
            yield Clue(t.INT)
        elif op in ("+", "-") and value.within(t.DURATION):
            yield Clue(t.DATE | t.DURATION, Weight.ALLOWS)
        elif (
            op in ("contains", "in", "not in")
            and is_sought
            and value.within(t.COLLECTION)
        ):
            solver = self._solver
            yield from like(
                solver.keys(value) if value.has(t.MAP) else solver.items(value)
            )
        elif op in _COMPARISONS and value.within(t.NUMBER):
            yield (
                Clue(t.INT)
                if value.within(t.INTEGER) and self._is_position(other)
                else Clue(t.NUMBER, Weight.ALLOWS)
            )
        elif op in _COMPARISONS or (op == "??" and other is use.right):
            yield from (
                Clue(each) for each in _COMPARED_WITH_THEIR_LIKE if value.within(each)
            )

    def _patterns(self, patterns: list[n.Pattern], is_complete: bool) -> Iterator[Clue]:
        """A switch that names classes, and has no arm for other values, shows them."""
        literals: list[n.Literal] = []
        classes: list[ClassInfo] = []
        for pattern in patterns:
            match pattern:
                case _ if is_null_pattern(pattern):
                    pass
                case n.LogicPattern(left=left, right=right):
                    patterns += [left, right]
                case n.NotPattern(pattern=inner):
                    patterns.append(inner)
                    is_complete = False
                case n.ValuePattern(op=op, value=value):
                    literals += [value] * (op in ("==", "matches"))
                case n.TextPattern():
                    yield Clue(t.STRING)
                case n.TypePattern(type_name=name) | n.ObjectPattern(type_name=name):
                    named = [cls for cls in self._classes if cls.name == name]
                    classes += (each for cls in named for each in cls.family())
                    yield from [OPEN] * (not named)
                case n.AnyPattern():
                    is_complete = False
                case _:
                    yield OPEN
        yield from _literals(literals)
        if classes:
            yield Clue(instances(classes)) if is_complete else OPEN


def like(value: Type) -> Iterator[Clue]:
    """An unknown value that is put with values of one type is taken to be like them."""
    known = value.without(t.NULL | t.ANY)
    if len(t.families(known)) == 1 and not known.has(t.OBJECT | t.RESOURCE):
        classes = frozenset(ref for ref in known.refs if isinstance(ref, ClassInfo))
        yield Clue(Type(known.kinds, classes))


def _literals(literals: Sequence[n.Literal]) -> Iterator[Clue]:
    kinds = t.join(map(type_of_literal, literals)).without(t.NULL)
    if kinds:
        yield next(like(kinds), OPEN)


def _placed(row: Row, items: Sequence[n.Item]) -> dict[str, list[int]] | None:
    return place_arguments(row, [Argument(t.ANY, x.name, x.spread) for x in items])
