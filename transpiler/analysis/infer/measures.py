"""The bounds of an integer in terms of others, and the sign of any real number."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

from transpiler.analysis.infer.guards import SIZE, Guards, Linear, Path, Sign
from transpiler.analysis.infer.heap import sites_of
from transpiler.analysis.infer.paths import path_of
from transpiler.analysis.resolve.symbols import SymbolKind
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

if TYPE_CHECKING:
    from transpiler.analysis.infer.solver import Solver

SIZED = t.STRING | t.BLOB | t.COLLECTION
DIFFERENCE = "minus"  # joins two paths into that of `a - b`
_MOST_BOUNDS = 6
_DEEPEST = 6
_ALWAYS_NOT_NEGATIVE = ("sqrt", "exp", "cosh", "acos", "rand")


class Bounds(NamedTuple):
    """Sums that an integer is at least, and at most."""

    lower: Sequence[Linear] = ()
    upper: Sequence[Linear] = ()

    @classmethod
    def between(cls, low: float, high: float) -> Bounds:
        lower = [] if math.isinf(low) else [Linear(constant=low)]
        return cls(lower, [] if math.isinf(high) else [Linear(constant=high)])

    @classmethod
    def of(cls, path: Path | None) -> Bounds:
        is_literal = path and isinstance(path[path[0] == SIZE], tuple)
        exact = [Linear.of(path)] if path and not is_literal else []
        return cls(exact, exact)

    def meet(self, other: Bounds) -> Bounds:
        """Two descriptions of one integer as one."""
        if not (other.lower or other.upper):
            return self
        return Bounds(
            _few([*self.lower, *other.lower]), _few([*self.upper, *other.upper])
        )

    def plus(self, other: Bounds, times: int = 1) -> Bounds:
        if not (self.lower or self.upper) or not (other.lower or other.upper):
            return Bounds()
        low, high = other if times > 0 else other[::-1]
        return Bounds(
            _few(a.plus(b, times) for a in self.lower for b in low),
            _few(a.plus(b, times) for a in self.upper for b in high),
        )

    def shifted(self, amount: int) -> Bounds:
        return self.plus(Bounds.between(amount, amount))


ZERO = Bounds.between(0, 0)


def _few(sums: Iterable[Linear]) -> list[Linear]:
    return list(islice(dict.fromkeys(sums), _MOST_BOUNDS))


class Measures:
    """For expressions that have been typed and that change nothing."""

    def __init__(self, solver: Solver, guards: Guards, sized: dict[Path, Type]) -> None:
        """`sized` collects the value behind each size that is named."""
        self._solver, self._guards, self._sized = solver, guards, sized

    def _type(self, node: n.Expr) -> Type:
        return self._solver.types.get(node) or t.ANY

    def builtin_call(self, node: n.Expr) -> tuple[str, list[n.Expr]]:
        """The name and the operands, receiver first, of a plain call of a built-in."""
        if not isinstance(node, n.Call) or any(a.name or a.spread for a in node.args):
            return "", []
        operands = [item.value for item in node.args]
        match node.callee:
            case n.Name(name=name):
                kind = self._solver.facts.symbol_of[node.callee].kind
                return (name, operands) if kind is SymbolKind.BUILTIN else ("", [])
            case n.Attribute(owner=owner, name=name, optional=False):
                if self._type(owner).without(t.NULL).within(SIZED):
                    return name, [owner, *operands]
        return "", []

    def least(self, value: Bounds) -> float:
        return max(map(self._guards.least, value.lower), default=-math.inf)

    def size(self, node: n.Expr | None, value: Type = t.NEVER) -> Bounds:
        value = (value or self._type(node) if node else value).without(t.NULL)
        if not value.within(SIZED):
            return Bounds()
        if lengths := self._solver.lengths(value):
            return Bounds.between(min(lengths), max(lengths))
        found = Bounds.between(self._least_size(value), math.inf)
        if node and (path := path_of(self._solver, node)):
            self._sized[SIZE, *path] = value | self._sized.get((SIZE, *path), t.NEVER)
            return Bounds.of((SIZE, *path)).meet(found)
        return self._built_size(node).meet(found) if node else found

    def _least_size(self, value: Type) -> int:
        """A collection that never shrinks keeps what its display gave it."""
        if not value.within(t.LIST | t.TUPLE) or not self._solver.never_shrinks(value):
            return 0
        return min((min(site.lengths or [0]) for site in sites_of(value)), default=0)

    def _built_size(self, node: n.Expr) -> Bounds:
        if isinstance(node, n.Binary) and node.op == "+":
            texts = [
                x for x in (node.right, node.left) if self._type(x).within(t.STRING)
            ]
            if texts and self._type(node).within(t.STRING):
                least = sum(
                    self._type(x).is_constant and len(self._type(x).constant)
                    for x in texts
                )
                return Bounds.between(least, math.inf)
        match self.builtin_call(node):
            case "toUpper" | "toLower", [text]:
                return self.size(text)
            case "split", _:
                return Bounds.between(1, math.inf)
            case "lpad" | "rpad", [_, width, *_]:
                return Bounds(self.integer(width).lower)
        return Bounds()

    def integer(self, node: n.Expr, depth: int = _DEEPEST) -> Bounds:
        value = self._type(node)
        if not value.within(t.INTEGER):
            return Bounds()
        known = Bounds.between(value.low, value.high)
        if value.low == value.high or not depth:
            return known
        return self._related(node, depth - 1).meet(known)

    def _related(self, node: n.Expr, depth: int) -> Bounds:
        def bounds(operand: n.Expr) -> Bounds:
            return self.integer(operand, depth)

        match node:
            case n.Attribute(name="size" | "length", owner=owner) if (
                self._type(owner).without(t.NULL).within(SIZED)
            ):
                return self.size(owner)
            case n.Binary(op="+" | "-" as op, left=left, right=right):
                return bounds(left).plus(bounds(right), 1 if op == "+" else -1)
            case n.Unary(op="-", operand=operand):
                return ZERO.plus(bounds(operand), -1)
            case n.Binary(op="%", right=right) if self._type(right).low >= 0:
                return Bounds(upper=bounds(right).shifted(-1).upper)
            case n.Cast(value=n.Binary(op="/", left=left, right=right)):
                is_cut = (
                    self._type(right).within(t.INTEGER) and self._type(left).low >= 0
                )
                return Bounds(upper=bounds(left).upper if is_cut else ())
        match self.builtin_call(node):
            case "min", operands:
                return Bounds(upper=_few(x for o in operands for x in bounds(o).upper))
            case "max", operands:
                return Bounds(_few(x for o in operands for x in bounds(o).lower))
            case "indexOf" | "lastIndexOf", [source, sought, *_]:
                is_text = self._type(source).has(t.STRING)
                # An empty text is found at the very end too.
                room = min(self.least(self.size(sought)), 1) if is_text else 1
                return Bounds(upper=self.size(source).shifted(-int(max(room, 0))).upper)
        return Bounds.of(path_of(self._solver, node))

    def sign(self, node: n.Expr, depth: int = _DEEPEST) -> Sign:
        value = self._type(node)
        found = sign_of_type(value)
        if not value.within(t.REAL) or value.is_constant or not depth:
            return found
        if path := self.signed_path(node):
            found &= self._guards.signs.get(path, Sign.ANY)
        if value.within(t.INTEGER):
            bounds = self.integer(node)
            found &= Sign.between(
                self.least(bounds), -self.least(ZERO.plus(bounds, -1))
            )
        return found & self._computed_sign(node, depth - 1)

    def signed_path(self, node: n.Expr) -> Path | None:
        if isinstance(node, n.Binary) and node.op == "-":
            return self.difference(node.left, node.right)
        return path_of(self._solver, node)

    def difference(self, left: n.Expr, right: n.Expr) -> Path | None:
        first, second = (path_of(self._solver, each) for each in (left, right))
        return first and second and (DIFFERENCE, *first, DIFFERENCE, *second)

    def _computed_sign(self, node: n.Expr, depth: int) -> Sign:
        def sign(operand: n.Expr) -> Sign:
            return self.sign(operand, depth)

        match node:
            case n.Unary(op="-", operand=operand):
                return sign(operand).negated
            case n.Cast(type_name="float" | "rational", value=operand):
                return sign(operand)
            case n.Cast(value=operand):
                return sign(operand) | Sign.ZERO
            case n.Conditional(then=then, otherwise=otherwise):
                return sign(then) | sign(otherwise)
            case n.Binary(op="+", left=left, right=right):
                return sign_of_sum(sign(left), sign(right))
            case n.Binary(op="-", left=left, right=right):
                return sign_of_sum(sign(left), sign(right).negated)
            case n.Binary(op="/", right=right) if Sign.ZERO in sign(right):
                pass  # infinite, with the sign of a zero
            case n.Binary(op="*" | "/", left=left, right=right):
                product = sign_of_product(sign(left), sign(right))
                if _is_alike(self._solver, left, right):
                    product &= Sign.NOT_NEGATIVE
                if self._cannot_shrink(node):
                    return product
                return self._rounded(node, product)
            case n.Binary(op="**", left=left, right=right):
                exponent, base = self._type(right), sign(left)
                is_even = exponent.within(t.INTEGER) and exponent.low == exponent.high
                if (is_even and exponent.low % 2 == 0) or base in Sign.NOT_NEGATIVE:
                    return self._rounded(node, _magnitude(base) | Sign.POSITIVE)
        match self.builtin_call(node):
            case "abs" | "sqrt", [operand]:
                return _magnitude(sign(operand))
            case "max", operands:
                signs = [*map(sign, operands)]
                if Sign.POSITIVE in signs:
                    return Sign.POSITIVE
                if any(each in Sign.NOT_NEGATIVE for each in signs):
                    return Sign.NOT_NEGATIVE
            case name, _ if name in _ALWAYS_NOT_NEGATIVE:
                return Sign.NOT_NEGATIVE
        return Sign.ANY

    def _cannot_shrink(self, node: n.Binary) -> bool:
        """Whether a product has a whole factor, so that it is no smaller than the other."""
        factors = map(self._type, (node.left, node.right))
        return node.op == "*" and any(each.within(t.INTEGER) for each in factors)

    def _rounded(self, node: n.Expr, sign: Sign) -> Sign:
        """A tiny result is zero."""
        inexact = t.DECIMAL | t.ANY_FLOAT
        return sign | Sign.ZERO if self._type(node).has(inexact) else sign


def _is_alike(solver: Solver, one: n.Expr, other: n.Expr) -> bool:
    if isinstance(one, n.Binary) and isinstance(other, n.Binary):
        sides = ((one.left, other.left), (one.right, other.right))
        return one.op == other.op and all(_is_alike(solver, *pair) for pair in sides)
    path = path_of(solver, one)
    return path is not None and path == path_of(solver, other)


def sign_of_type(value: Type) -> Sign:
    if value.within(t.INTEGER):
        return Sign.between(value.low, value.high)
    if value.within(t.REAL) and value.is_constant and not value.has(t.NAN):
        return Sign.between(value.constant, value.constant)
    return Sign.ANY


def _magnitude(sign: Sign) -> Sign:
    return Sign.POSITIVE | (sign & Sign.ZERO)


def sign_of_sum(left: Sign, right: Sign) -> Sign:
    either = left | right
    if Sign.ZERO in (left, right):
        return right if left is Sign.ZERO else left
    if Sign.NOT_ZERO in either:
        return Sign.ANY
    return either & Sign.NOT_ZERO | (left & right & Sign.ZERO)


def sign_of_product(left: Sign, right: Sign) -> Sign:

    found = (left | right) & Sign.ZERO
    if Sign.POSITIVE in right:
        found |= left
    if Sign.NEGATIVE in right:
        found |= left.negated
    return found
