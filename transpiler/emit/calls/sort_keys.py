"""`sort` with a comparison of keys, as a sort by those keys."""

from __future__ import annotations

from typing import NamedTuple

from transpiler.analysis.infer.paths import runs_code
from transpiler.analysis.infer.rowcalls import literal_value
from transpiler.analysis.resolve.symbols import Symbol, SymbolKind
from transpiler.emit.calls.callbacks import (
    Callback,
    Receiver,
    callback_of,
    entering,
    errors_matter,
)
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.needless_copies import iterated
from transpiler.emit.python import py, recognise
from transpiler.emit.python.py import Expr
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

_NUMBERS = (t.INTEGER, t.DECIMAL, t.FLOAT, t.RATIONAL)
_ORDERED = (*_NUMBERS, t.STRING, t.DATE, t.DURATION, t.BOOL)


class _Step(NamedTuple):
    """A comparison, and the operands of the `!=` that makes it decide, if any."""

    order: n.Expr
    differing: tuple[n.Expr, ...] = ()


class _Key(NamedTuple):
    code: Expr
    type: t.Type
    is_descending: bool


def _steps(node: n.Node | None) -> list[_Step] | None:
    match node:
        case n.Conditional(test=n.Binary(op="!=" | "==") as test):
            first, rest = node.then, node.otherwise
            first, rest = (first, rest) if test.op == "!=" else (rest, first)
            later = _steps(rest)
            return later and [_Step(first, (test.left, test.right)), *later]
        case n.Block(
            body=[
                n.If(test=n.Binary(op="!=") as test, otherwise=None) as branch,
                *others,
            ]
        ):
            decided, later = _steps(branch.then), _steps(n.Block(node.span, others))
            if decided and len(decided) == 1 and later:
                return [_Step(decided[0].order, (test.left, test.right)), *later]
        case n.Block(body=[first, _, *_] as body) if stored := _stored(first):
            name, order = stored
            later = _steps_on_a_tie(name, n.Block(node.span, body[1:]))
            return None if later is None else [_Step(order), *later]
        case n.Block(body=[only]):
            return _steps(only)
        case n.Return(value=value):
            return _steps(value)
        case n.Expr():
            return [_Step(node)]
    return None


def _stored(node: n.Stmt | None) -> tuple[str, n.Expr] | None:
    match node:
        case n.Block(body=[only]):
            return _stored(only)
        case n.VarDecl(
            declarators=[
                n.Declarator(target=n.Name(name=name), value=n.Expr() as value)
            ]
        ) | n.ExprStmt(value=n.Assign(op="", target=n.Name(name=name), value=value)):
            return name, value
    return None


def _steps_on_a_tie(order: str, rest: n.Block) -> list[_Step] | None:
    """What follows `order = ...;`, while that is 0."""

    def is_order(node: n.Node | None) -> bool:
        return isinstance(node, n.Name) and node.name == order

    def tests(node: n.Expr, op: str) -> bool:
        is_test = isinstance(node, n.Binary) and node.op == op and is_order(node.left)
        return is_test and literal_value(getattr(node, "right", None)) == 0

    def returns_it(node: n.Stmt) -> bool:
        only = (
            node.body[0] if isinstance(node, n.Block) and len(node.body) == 1 else node
        )
        return isinstance(only, n.Return) and is_order(only.value)

    later: list[_Step] | None = None
    match rest.body:
        case [only] if returns_it(only):
            later = []
        case [n.Return(value=n.Conditional(test=test, then=then, otherwise=otherwise))]:
            if tests(test, "!=") and is_order(then):
                later = _steps(otherwise)
            elif tests(test, "==") and is_order(otherwise):
                later = _steps(then)
        case [n.If(test=test, then=then, otherwise=None), *others]:
            if tests(test, "!=") and returns_it(then):
                later = _steps(n.Block(rest.span, others))
            elif tests(test, "==") and (stored := _stored(then)) and stored[0] == order:
                later = _steps(n.Block(rest.span, [then, *others]))
    return later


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


def _key(e: Emitter, step: _Step, first: Symbol, second: Symbol) -> _Key | None:
    """Both parameters have one name meanwhile, so the same key gives the same code."""
    kinds: tuple[t.Type, ...]
    match step.order:
        case n.Call(
            callee=n.Attribute(name="compareTo", owner=left),
            args=[n.Item(value=right, spread=False)],
        ):
            kinds = _ORDERED if e.table.traits.orders_text_by_code else (t.INTEGER,)
        case n.Binary(op="-", left=left, right=right):
            kinds = (t.INTEGER,)
        case n.Call(
            callee=n.Name(name="sign") as sign,
            args=[n.Item(value=n.Binary(op="-", left=left, right=right), spread=False)],
        ) if (
            e.facts.symbol_of[sign].kind is SymbolKind.BUILTIN
        ):
            kinds = _NUMBERS
        case _:
            return None
    keys = e.type_of(left) | e.type_of(right)
    if not any(map(keys.within, kinds)):
        return None
    if e.options.exact and not keys.within(t.STRING | t.DATE):
        return None
    for pair in filter(None, [(left, right), step.differing]):
        sides = {(_mentions(e, x, first), _mentions(e, x, second)) for x in pair}
        if sides != {(True, False), (False, True)}:
            return None
    code, *others = map(e.code, (left, right, *step.differing))
    is_one_key = all(code.deep_equals(other) for other in others)
    return _Key(code, keys, _mentions(e, left, second)) if is_one_key else None


def _combined(e: Emitter, keys: list[_Key]) -> tuple[Expr, bool] | None:
    """One key for all, and whether to reverse. Text cannot be turned round."""
    fixed = {key.is_descending for key in keys if key.type.has(t.STRING)}
    if len(fixed) > 1:
        return None
    awkward = [key for key in keys if not any(map(key.type.within, _NUMBERS))]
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
    steps = _steps(body)
    does, own = e.effects.of(body), {*callback.scope.symbols.values()}
    if not body or not steps or does.writes or does.local_writes - own:
        return None
    others = own - {*callback.scope.parameters}
    is_plain = not any(each.writes for each in callback.scope.parameters)
    if not is_plain or any(
        _mentions(e, x.order, each) for x in steps for each in others
    ):
        return None
    if any(each.leading or each.trailing for each in n.walk(body)):
        return None
    # A comparison reads a later key only on a tie, and gives an error a name of its own.
    exposed = steps if errors_matter(e, call) else steps[1:]
    if any(_may_fail(e, each) for step in exposed for each in n.walk(step.order)):
        return None
    first, second = callback.scope.parameters
    source = receiver.value()

    def build() -> Expr | None:
        with entering(e, callback, own_names=True):
            name = py.name(_item_name(e, callback))
            e.aliases[first] = e.aliases[second] = name
            keys = [key for step in steps if (key := _key(e, step, first, second))]
        if len(keys) < len(steps) or not (found := _combined(e, keys)):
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
