"""`compareTo` and `equals`, which `sort`, `min`, `max` and the searches use.

The interpreter converts the argument to the type of the receiver, however much that loses.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator

from transpiler.analysis.infer.heap import classes_in
from transpiler.analysis.typed.differences.numbers import may_have_fraction
from transpiler.analysis.typed.differences.origins import arithmetic
from transpiler.analysis.typed.differences.survey import Check, Survey
from transpiler.library.numeric import exceeds
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

_FRACTIONAL = t.FLOAT | t.DECIMAL | t.RATIONAL
_MAX_NESTING = 4  # a list's type can contain itself
_LIST_SEARCHES = ("indexOf", "lastIndexOf", "frequencyOf", "remove")
_MAP_SEARCHES = ("containsValue", "keysOf", "frequencyOf")
_TRUNCATES = "cuts the fraction off a number that it compares with an integer"


def _pairs(
    s: Survey, receiver: Type, other: Type, depth: int = _MAX_NESTING
) -> Iterator[tuple[Type, Type]]:
    """Two values, and the parts of them that meet when they are compared."""
    yield receiver, other
    if not depth:
        return
    solver, inner = s.solver, []
    mine, theirs = receiver.only(t.LIST | t.TUPLE | t.MAP), other.only(t.COLLECTION)
    if mine and theirs:
        lengths = (mine | theirs).within(t.TUPLE) and solver.lengths(mine | theirs)
        inner = [
            (solver.item_at(mine, place), solver.item_at(theirs, place))
            for place in range(max(lengths or {0}))
        ] or [(solver.items(mine), solver.items(theirs))]
    for cls in classes_in(receiver):
        if cls.compares_members and cls in other.refs and not cls.find("equals"):
            inner += [(cell.type, cell.type) for cell in solver.field_cells_of(cls)]
    for pair in inner:
        yield from _pairs(s, *pair, depth - 1)


def _is_truncated(receiver: Type, other: Type) -> bool:
    is_whole = other.is_constant and other.within(t.FLOAT | t.DECIMAL | t.RATIONAL)
    if is_whole and other.constant % 1 == 0:
        return False
    return receiver.has(t.INTEGER) and other.has(_FRACTIONAL)


def _ordered_types(s: Survey) -> Callable[[n.Expr], Type]:
    """A sum of floats that starts from 0 gives quotients a rational type, but no such value."""

    def computing(node: n.Node) -> list[n.Expr]:
        if isinstance(node, n.Call) and not s.callees(node):
            return [item.value for item in node.args]
        return arithmetic(node)

    def is_rational(node: n.Node) -> bool:
        return s.type_of(node).has(t.RATIONAL) and not s.type_of(node).has(t.FLOAT)

    may_be_rational = s.origins.search(t.RATIONAL, computing, is_rational)

    def type_of(node: n.Expr) -> Type:
        value = s.type_of(node)
        is_spurious = value.has(t.RATIONAL) and not may_be_rational(node)
        return value.without(t.RATIONAL) if is_spurious else value

    return type_of


def _check_order(
    s: Survey, node: n.Node, receiver: Type, other: Type, *, may_truncate: bool = True
) -> None:
    for a, b in _pairs(s, receiver.without(t.INSTANCE), other):
        if a.has(t.RATIONAL) and b:
            s.defect(node, "takes a rational for equal to everything", "compares it")
        elif a.has(t.DURATION) and b.has(t.DURATION):
            s.defect(node, "orders durations by their text", "goes by their length")
        elif may_truncate and _is_truncated(a, b):
            s.defect(node, _TRUNCATES, "does not")
        elif a.has(t.INT) and exceeds(b.only(t.INTEGER)):
            s.defect(node, "orders an int and a large long as text", "does not")


def _check_equality(s: Survey, node: n.Node, receiver: Type, other: Type) -> None:
    if any(_is_truncated(a, b) for a, b in _pairs(s, receiver, other)):
        s.defect(node, _TRUNCATES, "does not")


def _orders(s: Survey) -> None:
    type_of = _ordered_types(s)
    for node, _, receiver, args in s.methods("compareTo"):
        for other in args:
            _check_order(s, node, type_of(receiver), type_of(other))
    for node, name, receiver, args in s.methods("sort", "bsearch", on=t.LIST):
        items = s.solver.items(s.type_of(receiver).only(t.LIST))
        given = t.join(map(s.type_of, args[:1]))
        if name == "bsearch":
            _check_order(s, node, items, given)
        elif not given.may_be(t.CLOSURE):
            _check_order(s, node, items, items)


def _may_tie(s: Survey, name: str, best: n.Expr, later: Type) -> bool:
    """Whether cutting the best value so far can hide that an integer beats it."""
    if not may_have_fraction(s, best, _FRACTIONAL):
        return False
    if s.type_of(best).has(t.NAN) or (name == "max" and s.type_of(best).has(t.DECIMAL)):
        return True  # a positive decimal is rounded, and may go up
    number = s.type_of(best).constant
    if number is not t.NO_CONSTANT:
        is_beaten = number > 0 if name == "min" else number < 0
        return bool(is_beaten and later.low <= int(number) <= later.high)
    if name == "min":
        return later.high >= 0
    return later.low <= 0 and s.origins.may_be_negative(best)


def _extremes(s: Survey) -> None:
    """Each argument is asked to compare itself with the best one before it."""
    type_of = _ordered_types(s)
    for name in ("min", "max"):
        for call, args in s.functions(name):
            types = [type_of(arg) for arg in args]
            is_lone_list = len(args) == 1 and s.is_legacy(call)
            if is_lone_list or any(item.spread for item in call.args):
                every = t.join(
                    s.solver.items(value) if item.spread or is_lone_list else value
                    for item, value in zip(call.args, types, strict=True)
                )
                _check_order(s, call, every, every)
                continue
            for place, later in enumerate(types):
                for best, value in zip(args[:place], types, strict=False):
                    is_scalar = later.within(t.SCALAR)
                    may_tie = not is_scalar or _may_tie(s, name, best, later)
                    _check_order(s, call, later, value, may_truncate=may_tie)


def _equalities(s: Survey) -> None:
    def search(node: n.Node, container: Type, sought: n.Expr) -> None:
        items, value = s.solver.items(container), s.type_of(sought)
        _check_equality(s, node, items, value)
        if items.has(t.BOOL) and value.has(t.REAL) and value.constant not in (0, 1):
            s.defect(node, "finds any number but zero equal to true", "does not")

    for node, _, receiver, args in s.methods("equals"):
        for other in args:
            _check_equality(s, node, s.type_of(receiver), s.type_of(other))
    for each, _, left, right in s.operations("==", "!=", "===", "!=="):
        composite = s.type_of(left).without(t.SCALAR)
        _check_equality(s, each, composite, s.type_of(right))
    for each, _, container, sought in s.searches():
        search(each, s.type_of(container).only(t.LIST | t.TUPLE), sought)
    for names, kinds in ((_LIST_SEARCHES, t.LIST | t.TUPLE), (_MAP_SEARCHES, t.MAP)):
        for node, _, receiver, args in s.methods(*names, on=kinds):
            for sought in args[:1]:
                search(node, s.type_of(receiver).only(kinds), sought)


CHECKS: list[Check] = [_orders, _extremes, _equalities]
