"""`sort` with a comparison of keys, as a sort by those keys."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

from transpiler.analysis.infer.paths import runs_code
from transpiler.analysis.resolve.symbols import Symbol
from transpiler.emit.calls.callbacks import (
    Callback,
    Receiver,
    callback_of,
    entering,
    errors_matter,
)
from transpiler.emit.calls.comparers import Pair, order_of
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.needless_copies import iterated
from transpiler.emit.python import py, recognise
from transpiler.emit.python.py import Expr
from transpiler.library.numeric import is_large
from transpiler.library.rows import Assumption, may_assume
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

_NUMBERS = (t.INTEGER | t.DECIMAL, t.INTEGER | t.RATIONAL, t.FLOAT)
_ORDERED = (*_NUMBERS, t.STRING, t.DATE, t.DURATION)


class _Key(NamedTuple):
    code: Expr
    type: t.Type
    operands: list[n.Expr]
    is_descending: bool = False


def _mentions(e: Emitter, node: n.Node, symbol: Symbol) -> bool:
    return any(e.facts.symbol_of.get(each) is symbol for each in n.walk(node))


def _may_fail(e: Emitter, node: n.Node) -> bool:
    """Whether this one operation of a key has operands that it could refuse."""
    match node:
        case n.Index(owner=owner, index=index) if not e.type_of(owner).within(t.MAP):
            lengths, place = e.world.lengths(e.type_of(owner)), e.type_of(index)
            return not (lengths and 0 <= place.low <= place.high < min(lengths))
        case n.Attribute(owner=owner):
            return e.type_of(owner).may_be(t.NULL)
        case n.Binary(op="/" | "%", right=right):
            return e.type_of(right).low <= 0
        case n.Call(callee=n.Attribute(name=name), args=[_, *_]):
            return name != "compareTo"
        case n.Call():
            return runs_code(e.world, node)
    return isinstance(node, n.Slice | n.Cast | n.NotEmpty)


class _Keys:
    """Both parameters have one name meanwhile, so the same key gives the same code."""

    def __init__(self, e: Emitter, callback: Callback) -> None:
        self._e, self._parameters = e, callback.scope.parameters
        self._others = {*callback.scope.symbols.values()} - {*self._parameters}
        self.found: list[_Key] = []
        self.pair = cache(self._pair)

    def _pair(self, how: str, left: n.Expr, right: n.Expr) -> Pair | None:
        e, both = self._e, self._e.type_of(left) | self._e.type_of(right)
        sides = [[_mentions(e, x, p) for p in self._parameters] for x in (left, right)]
        if sorted(sides) != [[False, True], [True, False]] or not _orders(e, how, both):
            return None
        if any(_mentions(e, x, other) for x in (left, right) for other in self._others):
            return None
        if not (code := e.code(left)).deep_equals(e.code(right)):
            return None
        same = (at for at, key in enumerate(self.found) if code.deep_equals(key.code))
        if (place := next(same, len(self.found))) == len(self.found):
            self.found.append(_Key(code, both, []))
        key = self.found[place]
        self.found[place] = _Key(code, key.type | both, [*key.operands, left, right])
        return Pair(place, sides[0][1], both.within(t.INTEGER))


def _may_overflow(e: Emitter, keys: t.Type) -> bool:
    """Whether literals show keys whose difference may not fit the int that it is cast to."""

    def reaches_beyond(literal: n.Literal) -> bool:
        """A modulus, a mask or a limit in a test makes nothing large."""
        if not isinstance(literal.value, int) or literal.value < t.MAX_INT:
            return False
        op = getattr(e.facts.parent_of.get(literal), "op", "")
        return op in ("+", "-", "*") or (not op and literal.value > t.MAX_INT)

    literals = (node for node, _ in e.facts.nodes(n.Literal))
    return keys.high - keys.low > t.MAX_INT and any(map(reaches_beyond, literals))


def _orders(e: Emitter, how: str, keys: t.Type) -> bool:
    """Whether an operator, or `compareTo`, orders these as Python's sort does."""
    if e.options.exact and not keys.within(t.STRING | t.DATE):
        return False
    if how == "-" and _may_overflow(e, keys):
        return False
    if how != "-" and not e.table.traits.orders_text_by_code:
        return keys.within(t.INTEGER)
    kinds = list(_NUMBERS if how == "-" else _ORDERED)
    if how in ("compareTo", "==", "!="):
        kinds.append(t.BOOL)
    if may_assume(e.world, Assumption.FLOAT_COMPARISON) and not is_large(keys):
        kinds.append(t.INTEGER | t.FLOAT)
    return any(map(keys.within, kinds))


def _keys(e: Emitter, call: n.Call, callback: Callback) -> list[_Key] | None:
    body, known = callback.scope.function.body, _Keys(e, callback)
    if not (order := body and order_of(e.facts, body, known.pair)):
        return None
    keys = [known.found[at]._replace(is_descending=down) for at, down in order.steps]
    if not order.stored_keys <= {each for key in keys for each in key.operands}:
        return None
    # A comparison reads a later key only on a tie, and gives an error a name of its own.
    exposed = keys if errors_matter(e, call) else keys[1:]
    parts = (each for key in exposed for x in key.operands for each in n.walk(x))
    return None if any(_may_fail(e, each) for each in parts) else keys


def _combined(e: Emitter, keys: list[_Key]) -> tuple[Expr, bool] | None:
    """One key for all, and whether to reverse. Text cannot be turned round."""
    fixed = {key.is_descending for key in keys if key.type.has(t.STRING)}
    if len(fixed) > 1:
        return None
    awkward = [key for key in keys if not key.type.within(t.REAL)]
    reverse = fixed.pop() if fixed else all(k.is_descending for k in awkward or keys)
    parts = [k.code if k.is_descending == reverse else _turned(e, k) for k in keys]
    return parts[0] if len(parts) == 1 else py.tuple_of(parts), reverse


def _turned(e: Emitter, key: _Key) -> Expr:
    if key.type.within(t.DATE):
        return py.binary(e.external("datetime.max"), "-", key.code)
    return (
        py.logical_not(key.code) if key.type.within(t.BOOL) else py.unary("-", key.code)
    )


def by_key(e: Emitter, call: n.Call, receiver: Receiver) -> Expr | None:
    callback = callback_of(e, call, (2,))
    if not callback or not callback.is_inline:
        return None
    body = callback.scope.function.body
    does, own = e.effects.of(body), {*callback.scope.symbols.values()}
    if not body or does.writes or does.local_writes - own:
        return None
    if any(each.writes for each in callback.scope.parameters):
        return None
    if any(each.leading or each.trailing for each in n.walk(body)):
        return None
    first, second = callback.scope.parameters
    source = receiver.value()

    def build() -> Expr | None:
        with entering(e, callback, own_names=True):
            name = py.name(_item_name(e, callback))
            e.aliases[first] = e.aliases[second] = name
            keys = _keys(e, call, callback)
        if not (keys and (found := _combined(e, keys))):
            return None
        code, reverse = found
        options = [py.keyword("reverse", py.TRUE)] if reverse else []
        if code is not name:
            is_length = recognise.sole_argument(code, "len") is name
            function = (
                e.external("len") if is_length else py.lambda_of([name.value], code)
            )
            options.insert(0, py.keyword("key", function))
        # If the item is itself a key, those that tie cannot be told apart.
        own = next((key.type for key in keys if key.code is name), t.ANY)
        if not e.world.keeps_long and not own.may_be(t.FLOAT | t.DECIMAL):
            return e.call("sorted", iterated(source), *options)
        if code is name:
            options.insert(0, py.keyword("key", py.lambda_of([name.value], name)))
        return e.call("sort_by", iterated(source), *options)

    return e.attempt(build)


def _item_name(e: Emitter, callback: Callback) -> str:
    used = {e.names.of(symbol) for symbol in callback.scope.free if e.names.has(symbol)}
    return "item" if "item" not in used else e.names.of(callback.scope.parameters[0])
