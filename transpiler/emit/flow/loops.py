"""`while` and `do`, and the body and variables of any loop."""

from __future__ import annotations

from collections.abc import Callable

from transpiler.emit.assignment.targets import target_code
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.frames import Loop, Target
from transpiler.emit.expressions import logic
from transpiler.emit.flow import jumps
from transpiler.emit.flow.jumps import BREAK, CONTINUE
from transpiler.emit.python import ir, py
from transpiler.emit.python.py import Expr
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

_Loop = n.While | n.DoWhile | n.For | n.ForEach
UNUSED = py.name("_")


def loop_body(
    e: Emitter,
    node: _Loop,
    loop: Loop,
    ending: Callable[[], None] | None = None,
    *,
    body: n.Stmt | None = None,
) -> None:
    """`ending` is what runs between two passes, also after `continue`."""
    e.frame.targets[node, BREAK] = loop.done
    if ending is None:
        e.frame.targets[node, CONTINUE] = loop.next_turn
        return e.statement(body or node.body)
    if _continues_out_of_a_try(e, node):
        with jumps.leavable(e, node, CONTINUE, "skip_rest"):
            e.statement(body or node.body)
    else:

        def next_turn() -> None:
            ending()
            e.emit(ir.continue_())

        e.frame.targets[node, CONTINUE] = Target(
            loop.done.depth, next_turn, "skip_rest"
        )
        e.statement(body or node.body)
    if not ir.never_falls_through(e.out):
        ending()


def _continues_out_of_a_try(e: Emitter, node: _Loop) -> bool:
    """The steps must come after a `finally`, and outside the reach of a `catch`."""
    leaps: list[n.Stmt] = [
        each for each in e.facts.jumped_to.get(node, ()) if isinstance(each, n.Continue)
    ]
    if (
        isinstance(node.body, n.Block)
        and node.body.body
        and isinstance(node.body.body[-1], n.Label)
    ):
        leaps += e.facts.jumped_to.get(node.body.body[-1], ())
    for leap in leaps:
        for outer in e.facts.ancestors(leap):
            if outer is node:
                break
            if isinstance(outer, n.Try):
                return True
    return False


def _leave_unless(e: Emitter, test: n.Expr) -> None:
    if not (isinstance(test, n.Literal) and test.value is True):
        e.emit(ir.If([ir.break_()], logic.opposite(e, test)))


def test_loop(
    e: Emitter, node: n.While | n.For, ending: Callable[[], None] | None
) -> None:
    header = node.test
    test = e.attempt(lambda: e.test(header)) if header else py.TRUE
    with jumps.python_loop(e, lambda body: ir.While(body, test or py.TRUE)) as loop:
        if test is None and header:
            _leave_unless(e, header)
        loop_body(e, node, loop, ending)


def while_(e: Emitter, node: n.While) -> None:
    test_loop(e, node, None)


def do_while(e: Emitter, node: n.DoWhile) -> None:
    with jumps.python_loop(e, ir.While) as loop:
        loop_body(e, node, loop, lambda: _leave_unless(e, node.test))


def is_self_contained(e: Emitter, node: n.For | n.ForEach, *names: n.Name) -> bool:
    is_own = all(is_confined(e, name, node) for name in names)
    # The collection that it fills must be one that nothing else can see yet.
    receivers = filter(None, map(_filled_by, n.walk(node.body)))
    return (
        is_own
        and all(_is_unseen(e, owner, node) for owner in receivers)
        and not e.facts.may_be_caught(node, in_own_function=True)
    )


def _filled_by(node: n.Node) -> n.Expr | None:
    match node:
        case n.Attribute(name="add" | "push", owner=owner):
            return owner
        case n.Assign(target=n.Index(owner=owner)):
            return owner
    return None


def _is_unseen(e: Emitter, owner: n.Expr, loop: n.Stmt) -> bool:
    """Whether it is a local, or a field of an instance that the loop keeps to itself."""
    if not isinstance(owner, n.Attribute):
        return bool(e.effects.of(owner).local_reads)
    holder = e.facts.parent_of.get(e.scope.function)
    inside = list(n.walk(loop))
    actions = filter(None, map(e.world.actions.get, inside))
    return (
        isinstance(holder, n.Constructor)
        and isinstance(owner.owner, n.This)
        and not any(action.callees or action.calls_unknown for action in actions)
    )


def is_confined(e: Emitter, name: n.Name, loop: n.For | n.ForEach) -> bool:
    """Whether nothing reads what a loop leaves in its variable."""
    if live := e.facts.liveness.range_at(name):
        body = loop.body if isinstance(loop, n.ForEach) else loop
        start = loop.start if isinstance(loop, n.For) else []
        return not live.starts_outside and all(
            use is name
            or (
                e.facts.is_inside(use, body)
                and not any(e.facts.is_inside(use, x) for x in start)
            )
            for use in live.uses
        )
    symbol = e.facts.symbol_of[name]
    is_read = symbol.reads or symbol.has_unseen_readers
    return symbol.is_private and (name in e.facts.creations or not is_read)


def _is_wanted(e: Emitter, name: n.Name, body: n.Stmt) -> bool:
    symbol, loop = e.facts.symbol_of[name], e.facts.parent_of[body]
    if live := e.facts.liveness.range_at(name):
        is_counter = isinstance(loop, n.For)  # which its own header reads
        return (
            any(e.facts.is_inside(x, body) for x in live.uses)
            if is_counter
            else live.is_read
        )
    if any(use.scope is not symbol.scope for use in symbol.writes):
        return True
    if name not in e.facts.creations or not symbol.is_private:  # others may read it
        return bool(symbol.reads) or symbol.has_unseen_readers
    return bool(symbol.reads.within(body, e.unit)) or symbol.is_transient


def variable_for(e: Emitter, name: n.Name, body: n.Stmt, value: t.Type) -> Expr:
    code = target_code(e, name, value) if _is_wanted(e, name, body) else None
    return code or UNUSED
