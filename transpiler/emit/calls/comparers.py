"""Which keys a comparison of two items goes by, however it is spelt.

Its body is run once for each way in which its pairs of keys can compare. It goes by keys
if one of them decides whenever it differs, another when that one ties, and so on.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Mapping
from typing import NamedTuple

from transpiler.analysis.infer.rowcalls import literal_value
from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.symbols import Symbol, SymbolKind
from transpiler.syntax import nodes as n

_MOST_KEYS = 6
_RELATIONS: dict[str, Callable[[int, int], bool]] = {
    **{"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge},
    **{"==": operator.eq, "!=": operator.ne},
}


class Pair(NamedTuple):
    """One key of both items, as two operands."""

    key: int  # its number
    is_swapped: bool  # whether the second item's is on the left
    is_whole: bool


# From the operator, or "compareTo", and its operands. None if they are no such pair.
PairFinder = Callable[[str, n.Expr, n.Expr], Pair | None]


class _Sign(NamedTuple):
    """All that is known of a number. A fraction would be cut off a result."""

    sign: int
    is_whole: bool = True


class _UnknownFormError(Exception):
    pass


class _OpenKeyError(Exception):
    def __init__(self, key: int) -> None:
        self.key = key


class _Run:
    """One call of the comparison, given how each key of the first item compares."""

    def __init__(self, facts: Facts, find: PairFinder, signs: Mapping[int, int]):
        self._facts, self._find, self._signs = facts, find, signs
        # A variable holds an order, or stands for a key of one item.
        self._locals: dict[Symbol | None, _Sign | n.Expr] = {}
        self.stored_keys: set[n.Expr] = set()

    def result(self, node: n.Stmt | None) -> int | None:
        """The sign of what a statement returns; None if it goes on."""
        match node:
            case None:
                pass
            case n.Block(body=body):
                results = (self.result(each) for each in body)
                return next((each for each in results if each is not None), None)
            case n.If(test=test, then=then, otherwise=otherwise):
                return self.result(then if self._holds(test) else otherwise)
            case n.Return(value=n.Expr() as value) if self._number(value).is_whole:
                return self._number(value).sign
            case n.VarDecl(declarators=declarators):
                for each in declarators:
                    self._store(each.target, each.value)
            case n.ExprStmt(
                value=n.Assign(op="", target=n.Name() as name, value=value)
            ):
                self._store(name, value)
            case _:
                raise _UnknownFormError
        return None

    def _store(self, name: n.Name, value: n.Expr | None) -> None:
        if value is None:
            raise _UnknownFormError
        try:
            self._locals[self._facts.symbol_of[name]] = self._number(value)
        except _UnknownFormError:
            self._locals[self._facts.symbol_of[name]] = value
            self.stored_keys.add(value)

    def _held(self, node: n.Expr) -> _Sign | n.Expr:
        if not isinstance(node, n.Name):
            return node
        return self._locals.get(self._facts.symbol_of.get(node), node)

    def _compared(self, how: str, left: n.Expr, right: n.Expr) -> _Sign:
        a, b = self._held(left), self._held(right)
        if isinstance(a, _Sign) or isinstance(b, _Sign):
            raise _UnknownFormError
        if not (pair := self._find(how, a, b)):
            raise _UnknownFormError
        if (sign := self._signs.get(pair.key)) is None:
            raise _OpenKeyError(pair.key)
        return _Sign(-sign if pair.is_swapped else sign, pair.is_whole)

    def _number(self, node: n.Expr) -> _Sign:
        if type(literal := literal_value(node)) is int and abs(literal) < 2**31:
            return _Sign((literal > 0) - (literal < 0))
        match node:
            case n.Name() if isinstance(held := self._held(node), _Sign):
                return held
            case n.Conditional(test=test, then=then, otherwise=otherwise):
                return self._number(then if self._holds(test) else otherwise)
            case n.Unary(op="-", operand=operand):
                sign, is_whole = self._number(operand)
                return _Sign(-sign, is_whole)
            case n.Binary(op="-", left=left, right=right):
                return self._compared("-", left, right)
            case n.Call(
                callee=n.Attribute(name="compareTo", owner=left, optional=False),
                args=[n.Item(value=right, spread=False, name=None)],
            ):
                return _Sign(self._compared("compareTo", left, right).sign)
            case n.Call(
                callee=n.Name(name="sign") as callee,
                args=[n.Item(value=value, spread=False, name=None)],
            ) if (
                self._facts.symbol_of[callee].kind is SymbolKind.BUILTIN
            ):
                return _Sign(self._number(value).sign)
        raise _UnknownFormError

    def _holds(self, test: n.Expr) -> bool:
        match test:
            case n.Unary(op="!", operand=operand):
                return not self._holds(operand)
            case n.Binary(op="&&", left=left, right=right):
                return self._holds(left) and self._holds(right)
            case n.Binary(op="||", left=left, right=right):
                return self._holds(left) or self._holds(right)
            case n.Binary(op=op, left=left, right=right) if op in _RELATIONS:
                if type(limit := literal_value(right)) is int and not limit:
                    return _RELATIONS[op](self._number(left).sign, 0)
                return _RELATIONS[op](self._compared(op, left, right).sign, 0)
        raise _UnknownFormError


class Order(NamedTuple):
    steps: list[tuple[int, bool]]  # each key in turn, and whether it descends
    stored_keys: set[n.Expr]  # what it puts in variables, which may be keys


def order_of(facts: Facts, body: n.Block, find: PairFinder) -> Order | None:
    order = Order([], set())
    keys: list[int] = []

    def results(signs: dict[int, int]) -> set[int | None]:
        """Its results, however the other keys compare."""
        run = _Run(facts, find, signs)
        try:
            return {run.result(body)}
        except _OpenKeyError as asked:
            key = asked.key
        finally:
            order.stored_keys.update(run.stored_keys)
        keys.extend({key} - {*keys})
        if len(keys) > _MOST_KEYS:
            raise _UnknownFormError
        return {each for sign in (-1, 0, 1) for each in results(signs | {key: sign})}

    ties: dict[int, int] = {}
    try:
        while results(ties) != {0}:
            for key in (key for key in keys if key not in ties):
                below, above = results(ties | {key: -1}), results(ties | {key: 1})
                if (below, above) in (({-1}, {1}), ({1}, {-1})):
                    order.steps.append((key, below == {1}))
                    ties[key] = 0
                    break
            else:
                return None
    except _UnknownFormError:
        return None
    # A key that decides nothing is still read, and that could fail.
    return order if keys and len(ties) == len(keys) else None
