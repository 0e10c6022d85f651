"""Leaving loops. Python leaves one at a time, so a longer jump sets a flag on its way."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

from transpiler.analysis.resolve.targets import is_spelt_alike
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.frames import Loop, Target
from transpiler.emit.core.variables import end_block
from transpiler.emit.python import ir, py, tidy
from transpiler.library.rows import Effect, Role
from transpiler.syntax import nodes as n

BREAK, CONTINUE, GOTO, RETURN = "break", "continue", "goto", "return"


def jump(e: Emitter, target: Target) -> None:
    if len(e.frame.loops) == target.depth:
        return target.take()
    target.flag = target.flag or e.fresh(target.hint)
    e.emit(ir.assign(py.name(target.flag), py.TRUE), ir.break_())
    e.frame.loops[-1].passing[target] = None
    e.frame.raised_flags.append(target.flag)


@contextmanager
def python_loop(e: Emitter, make: Callable[[list[ir.Stmt]], ir.Stmt]) -> Iterator[Loop]:
    """What is emitted meanwhile is the body."""
    loops = e.frame.loops
    depth = len(loops) + 1
    loop = Loop(
        Target(depth, lambda: e.emit(ir.continue_()), "skip_rest"),
        Target(depth, lambda: e.emit(ir.break_()), "done"),
    )
    loops.append(loop)
    with e.capture(indent=1) as body:
        yield loop
    loops.pop()
    arriving = [target for target in loop.passing if target.depth == len(loops)]
    e.emit(*(ir.assign(py.name(target.flag), py.FALSE) for target in arriving))
    e.emit(make(tidy.loop_body(tidy.drop_unreachable(body))))
    for target in arriving:
        with e.capture(indent=1) as taken:
            target.take()
        e.emit(ir.If(taken, py.name(target.flag)))
    if further := [target for target in loop.passing if target not in arriving]:
        e.emit(
            ir.If(
                [ir.break_()], py.any_of(*(py.name(target.flag) for target in further))
            )
        )
        loops[-1].passing.update(dict.fromkeys(further))


@contextmanager
def leading_to(e: Emitter, node: n.Node, kind: str, target: Target) -> Iterator[None]:
    outer = e.frame.targets.get((node, kind))
    e.frame.targets[node, kind] = target
    yield
    if outer:
        e.frame.targets[node, kind] = outer


@contextmanager
def leavable(e: Emitter, node: n.Node, kind: str, hint: str = "") -> Iterator[None]:
    """A loop that runs once, so that `break` can skip the rest of it."""
    with python_loop(e, ir.While) as loop:
        loop.done.hint = hint or loop.done.hint
        with leading_to(e, node, kind, loop.done):
            yield
        e.emit(ir.break_())


def jump_statement(e: Emitter, node: n.Stmt) -> None:
    goal = e.facts.jump_target[node]
    for outer in e.facts.ancestors(node):
        is_cleaned_up = isinstance(outer, n.Try) and outer.cleanup
        if outer is goal or is_cleaned_up or e.facts.is_inside(goal, outer):
            break
        end_block(e, outer)
    kind = (
        CONTINUE
        if isinstance(node, n.Continue)
        else BREAK if isinstance(node, n.Break) else GOTO
    )
    if isinstance(goal, n.Try):
        kind = BREAK
    if (goal, kind) not in e.frame.targets:
        goal, kind = e.jump_aliases[goal]
    if kind == RETURN:
        e.statement(n.Return(node.span, None))
    else:
        jump(e, e.frame.targets[goal, kind])


def always_leaves(node: n.Stmt | None) -> bool:
    """Whether a statement surely ends in a jump."""
    while isinstance(node, n.If):
        if not always_leaves(node.then):
            return False
        node = node.otherwise
    if isinstance(node, n.Block):
        return ends_in_a_jump(node.body)
    if isinstance(node, n.Try):
        return always_leaves(node.body) and (
            not node.handler or always_leaves(node.handler)
        )
    return isinstance(
        node, n.Break | n.Continue | n.Goto | n.GotoCase | n.Return | n.Throw
    )


def ends_in_a_jump(body: Sequence[n.Stmt]) -> bool:
    return bool(body) and always_leaves(body[-1])


def _ghost(node: n.Stmt) -> n.Block:
    """No code, but the comments of a statement that is gone."""
    return n.Block(
        node.span._replace(end=node.span.start),
        [],
        leading=node.leading,
        trailing=node.trailing,
    )


def without_jumps(
    body: Sequence[n.Stmt], jumps: Sequence[n.Node]
) -> list[n.Stmt] | None:
    """The same statements with `else` in place of these jumps to their end, if that can be."""

    def contains(statement: n.Stmt) -> bool:
        return any(node in jumps for node in n.walk(statement, into_functions=False))

    def block(statements: Sequence[n.Stmt | None], like: n.Stmt) -> n.Block | None:
        rewritten = without_jumps([each for each in statements if each], jumps)
        return None if rewritten is None else n.Block(_ghost(like).span, rewritten)

    place = next((i for i, statement in enumerate(body) if contains(statement)), None)
    if place is None:
        return list(body)
    before, first, rest = list(body[:place]), body[place], body[place + 1 :]
    if any(isinstance(each, n.Label) for each in body):
        return None
    if first in jumps:
        return [*before, _ghost(first)]
    if isinstance(first, n.Block):
        closing = n.Block(_ghost(first).span, [], first.closing)
        inner = without_jumps([*first.body, *rest], jumps)
        return None if inner is None else [*before, _ghost(first), *inner, closing]
    if isinstance(first, n.If):
        then_leaves = always_leaves(first.then)
        if rest and not then_leaves and not always_leaves(first.otherwise):
            return None
        then = block([first.then, *([] if then_leaves else rest)], first)
        otherwise = block([first.otherwise, *(rest if then_leaves else [])], first)
        return (
            [*before, replace(first, then=then, otherwise=otherwise)]
            if then and otherwise
            else None
        )
    if (
        isinstance(first, n.Try)
        and not rest
        and not (first.cleanup and contains(first.cleanup))
    ):
        guarded, handler = block([first.body], first), block([first.handler], first)
        if guarded and handler:
            return [
                *before,
                replace(first, body=guarded, handler=first.handler and handler),
            ]
    return None


def changes_directly(e: Emitter, code: n.Node, collection: n.Expr) -> bool:
    """Whether code changes a collection under the very name that a loop knows it by."""

    def is_it(node: n.Expr) -> bool:
        return is_spelt_alike(e.facts, node, collection)

    for node in n.walk(code):
        match node:
            case n.Call(callee=n.Attribute(owner=owner, name=name)) if is_it(owner):
                if any(
                    row.effect is Effect.MUTATES
                    for row in e.table.named(Role.METHOD, name)
                ):
                    return True
            case n.Index(owner=owner) | n.Slice(owner=owner) if is_it(owner):
                if node in e.world.stored:
                    return True
    return False
