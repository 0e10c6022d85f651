"""Putting a callback's body in place of its call."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from transpiler.analysis.resolve.symbols import Scope, Symbol
from transpiler.analysis.typed.effects import Effects, combined
from transpiler.emit.core import type_hints
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.needless_copies import as_source, steady
from transpiler.emit.core.values import Value
from transpiler.emit.core.variables import is_plain_local
from transpiler.emit.expressions import logic
from transpiler.emit.expressions.null_asserts import receiver_of
from transpiler.emit.flow import jumps
from transpiler.emit.python import py
from transpiler.emit.python.py import Expr
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type


@dataclass
class Callback:
    """A lambda whose body can stand in place, or a function called by its name."""

    call: n.Call
    scope: Scope
    is_inline: bool
    others: list[Scope] = field(default_factory=list)  # what else the name may hold
    names: list[Expr] = field(default_factory=list)  # for its parameters

    @property
    def node(self) -> n.Expr:
        return self.call.args[-1].value

    @property
    def scopes(self) -> list[Scope]:
        return [self.scope, *self.others]

    @property
    def arity(self) -> int:
        return len(self.scope.parameters)

    @property
    def result(self) -> n.Expr | None:
        body = self.scope.function.body
        only = body.body[0] if body and len(body.body) == 1 else None
        return only.value if isinstance(only, n.Return) and not only.leading else None

    def reads(self, place: int) -> bool:
        return place < self.arity and (
            not self.is_inline or bool(self.scope.parameters[place].uses)
        )


def callback_of(e: Emitter, call: n.Call, arities: tuple[int, ...]) -> Callback | None:
    if not call.args or any(item.spread or item.name for item in call.args):
        return None
    node = call.args[-1].value
    found = None
    if isinstance(node, n.Lambda):
        inside = n.walk(node.function)
        lambdas = (
            e.facts.scope_of[each.function]
            for each in inside
            if isinstance(each, n.Lambda)
        )
        # A closure made inside must get the item of its own turn.
        if all(scope.is_immediate for scope in lambdas):
            found = Callback(call, e.facts.scope_of[node.function], is_inline=True)
    elif isinstance(node, n.Name) and not e.effects.of_action(call).disturbs(
        e.effects.of(node)
    ):
        held = e.type_of(node)
        scopes = [ref for ref in held.refs if isinstance(ref, Scope)]
        is_known = held.within(t.CLOSURE) and len(scopes) == len(held.refs)
        if is_known and len({len(scope.parameters) for scope in scopes}) == 1:
            found = Callback(call, scopes[0], is_inline=False, others=scopes[1:])
    if found is None or found.arity not in arities:
        return None
    parameters = [p for scope in found.scopes for p in scope.function.parameters]
    is_marked = any(
        p.by_reference or p.variadic or (p.required and found.is_inline)
        for p in parameters
    )
    return None if is_marked else found


def is_left_alone(e: Emitter, call: n.Call, source: Type) -> bool:
    """Whether the callback surely does not change the collection, or is assumed not to."""
    assert isinstance(call.callee, n.Attribute)
    effects = e.effects.of_action(call)
    if not effects.disturbs(e.effects.contents(source)):
        return True
    return not e.options.exact and not jumps.changes_directly(
        e, call.args[-1], call.callee.owner
    )


@contextmanager
def entering(
    e: Emitter, callback: Callback, *, own_names: bool, first: Expr | None = None
) -> Iterator[None]:
    """Name the parameters. In a comprehension they can keep their own names."""
    scope, frame = callback.scope, e.frame
    before = set(frame.names)
    symbols = list(scope.symbols.values()) if callback.is_inline else scope.parameters
    outside = {e.names.of(each) for each in scope.free if e.names.has(each)}
    outside |= {py.code(code) for each, code in e.aliases.items() if each in scope.free}
    for symbol in symbols:
        name = "item" if callback.others else e.names.of(symbol)
        is_free = callback.is_inline and name not in outside
        is_free = is_free and (own_names or _is_vacant(e, name, symbol, callback.node))
        if first is not None and symbol is scope.parameters[0]:
            e.aliases[symbol] = first
        elif not symbol.uses and callback.is_inline:
            e.aliases[symbol] = py.name("_")
        else:
            e.aliases[symbol] = py.name(name if is_free else e.fresh(name))
            frame.names.add(py.code(e.aliases[symbol]))
    callback.names = [e.aliases[symbol] for symbol in scope.parameters]
    if callback.is_inline:
        frame.guests.update(symbols)
        with e.inside(scope):
            yield
    else:
        for symbol in symbols:
            del e.aliases[symbol]
        yield
    for symbol in symbols:
        e.aliases.pop(symbol, None)
    frame.names -= {py.code(name) for name in callback.names} - before


def _is_vacant(e: Emitter, name: str, symbol: Symbol, place: n.Node) -> bool:
    """Whether the function's own variable of this name is one of a loop that is over."""
    other = e.frame.scope.symbols.get(symbol.name)
    if not other or e.names.of(other) != name or not is_plain_local(e, other):
        return False
    if (
        e.frame.is_module
        or other.parameter
        or other.is_exported
        or not other.is_private
    ):
        return False
    loops = {e.facts.parent_of.get(use.node) for use in other.writes}
    is_over = all(
        isinstance(loop, n.ForEach)
        and other in e.facts.ends_with.get(loop, ())
        and not e.facts.is_inside(place, loop)
        for loop in loops
    )
    is_nested = any(py.is_name(code, name) for code in e.aliases.values())
    own, former = (
        type_hints.shape_of(e, e.world.variables[s].type) for s in (symbol, other)
    )
    return is_over and not is_nested and own == former


def result_of(e: Emitter, callback: Callback) -> Value:
    if callback.is_inline:
        assert callback.result
        return e.value(callback.result)
    result = (
        t.join(e.world.signatures[scope].result.type for scope in callback.scopes)
        or t.ANY
    )
    return Value(
        py.call(e.code(callback.node), *callback.names), result, effects_of(e, callback)
    )


def effects_of(e: Emitter, callback: Callback) -> Effects:
    return combined(map(e.effects.of_scope, callback.scopes))


def test_of(e: Emitter, callback: Callback) -> Expr:
    if callback.is_inline and callback.result:
        return e.test(callback.result)
    return logic.truth(e, result_of(e, callback))


def visited(e: Emitter, callback: Callback, source: Value) -> Expr:
    """What to loop over, for the items that the receiver has when the call starts."""
    call = callback.call
    assert isinstance(call.callee, n.Attribute)
    return steady(e, call.callee.owner, source, e.effects.of_action(call))


def errors_matter(e: Emitter, node: n.Node) -> bool:
    """Whether it matters which error is raised here, or that one is raised at all."""
    return e.options.exact or e.facts.may_be_caught(node)


def header_of(
    e: Emitter, callback: Callback, source: Expr, *, item_at: int = 0
) -> tuple[Expr, Expr]:
    """The target and the iterable of a loop that gives the item, and its index if wanted."""
    item = callback.names[item_at]
    if not callback.reads(item_at + 1):
        return item, source
    return py.tuple_of([callback.names[item_at + 1], item]), e.call("enumerate", source)


def is_expression(e: Emitter, callback: Callback) -> bool:
    if not callback.is_inline:
        return True
    scope = callback.scope
    assigns = any(
        isinstance(each, n.Assign | n.Step) for each in n.walk(scope.function)
    )
    return (
        callback.result is not None
        and not assigns
        and not e.effects.of(callback.result).local_writes
    )


class Receiver:
    """The source of a comprehension: translated once, whether or not that works out."""

    def __init__(self, e: Emitter, callee: n.Attribute) -> None:
        self._e, self._callee = e, callee
        self.translated: Value | None = None

    def value(self) -> Value:
        if self.translated is None:
            self.translated = as_source(self._e, receiver_of(self._e, self._callee))
        return self.translated
