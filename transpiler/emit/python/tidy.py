"""Small rewrites of finished statements that a reviewer would ask for."""

from __future__ import annotations

import re
from collections.abc import Callable

import libcst as cst

from transpiler.emit.python import ir, py, recognise

# None of these works the same inside a comprehension.
_SCOPE_BOUND = re.compile(r":=|\bsuper\(\)|\byield\b|\blambda\b")
_LONGEST_COMPREHENSION = 160


class FoldedSum(cst.Call):
    """The `sum(...)` that a loop has become."""


def branch(
    test: py.Expr, then: list[ir.Stmt], otherwise: list[ir.Stmt]
) -> list[ir.Stmt]:
    """An `if`, without an empty first branch and without `else` after a jump."""
    if all(map(_is_nothing, otherwise)):
        otherwise = []
    # A comment in the empty branch would be false of the opposite test.
    if ir.code_in(otherwise) and all(map(_is_nothing, then)):
        return [*then, ir.If(otherwise, py.negate(test))]
    if otherwise and ir.never_falls_through(then):
        return [ir.If(then, test), *otherwise]
    return [ir.If(then, test, otherwise)]


def drop_final(body: list[ir.Stmt], is_needless: Callable[[ir.Stmt], bool]) -> None:
    """Remove the jumps that lead just where the end of a body leads."""
    pending = [body]
    while pending:
        current = pending.pop()
        last = ir.last_of(current)
        if isinstance(last, ir.Simple) and is_needless(last):
            current[current.index(last)] = ir.Remark(
                [last.trailing] if last.trailing else []
            )
            current[:] = [each for each in current if not _is_nothing(each)]
            pending.append(current)
        elif isinstance(last, ir.Match) or (isinstance(last, ir.If) and last.otherwise):
            pending += [
                each
                for each in last.bodies
                if len(ir.code_in(each)) > 1 or _nests(each)
            ]
        elif isinstance(last, ir.If) and len(ir.code_in(last.body)) > 1:
            pending.append(last.body)


def _is_nothing(statement: ir.Stmt) -> bool:
    return isinstance(statement, ir.Remark) and not statement.lines


def _nests(body: list[ir.Stmt]) -> bool:
    return isinstance(ir.last_of(body), ir.If | ir.Match)


def loop_body(body: list[ir.Stmt]) -> list[ir.Stmt]:
    # `if c: ...; continue` and then `break` is `if not c: break` and then the rest.
    if (
        len(body) > 1
        and ir.is_a(body[-1], cst.Break)
        and isinstance(test := body[-2], ir.If)
    ):
        if not test.otherwise and ir.is_a(ir.last_of(test.body), cst.Continue):
            rest, test.test, test.body = test.body, py.negate(test.test), [body.pop()]
            body += rest
    drop_final(body, lambda statement: ir.is_a(statement, cst.Continue))
    return body


def while_loop(body: list[ir.Stmt]) -> ir.While:
    """`while True:`, or the test with which its body starts by leaving."""
    match body:
        case [
            ir.If(
                body=[ir.Simple(node=cst.Break(), trailing="")], otherwise=[]
            ) as first,
            _,
            *_,
        ]:
            return ir.While(body[1:], py.negate(first.test))
    return ir.While(body)


def drop_unreachable(body: list[ir.Stmt]) -> list[ir.Stmt]:
    """Remove the jumps that we added after code that never gets there."""
    while ir.is_a(ir.last_of(body), cst.Break, cst.Continue) and ir.never_falls_through(
        body[:-1]
    ):
        body.pop()
    return body


def return_the_test(body: list[ir.Stmt]) -> None:
    """`if c: return True` and then `return False` is `return c`."""
    match body[-2:]:
        case [ir.If(test=test, body=[first], otherwise=[]) as choice, second]:
            results = _returned_name(first), _returned_name(second)
            if set(results) == {"True", "False"} and _is_bool(test):
                result = ir.return_(test if results[0] == "True" else py.negate(test))
                result.blank_before, result.origin = choice.blank_before, choice.origin
                # A last step of several reads better in the form of the others.
                if not any(isinstance(each, ir.If) for each in body[:-2]):
                    body[-2:] = [result]


def _returned_name(statement: ir.Stmt) -> str:
    match statement:
        case ir.Simple(node=cst.Return(value=cst.Name(value=name)), trailing=""):
            return name
    return ""


def _is_bool(test: py.Expr) -> bool:
    if isinstance(test, cst.BooleanOperation):
        return _is_bool(test.left) and _is_bool(test.right)
    return isinstance(test, cst.Comparison)


def return_any(body: list[ir.Stmt], builtin: Callable[[str], py.Expr]) -> None:
    """A loop that only looks for one item, to say whether there is one."""
    match body[-2:]:
        case [
            ir.For(
                body=[ir.If(body=[first], otherwise=[]) as choice],
                is_self_contained=True,
                otherwise=[],
            ) as loop,
            second,
        ] if {_returned_name(first), _returned_name(second)} == {"True", "False"}:
            is_any = _returned_name(first) == "True"
            test = choice.test if is_any else py.negate(choice.test)
            items = py.generator(test, py.loop_clause(loop.target, loop.source))
            if fits_comprehension(items):
                result = ir.return_(py.call(builtin("any" if is_any else "all"), items))
                result.blank_before, result.origin = loop.blank_before, loop.origin
                body[-2:] = [result]


def fits_comprehension(code: py.Expr) -> bool:
    text = py.code(code)
    return len(text) <= _LONGEST_COMPREHENSION and not _SCOPE_BOUND.search(text)


def take_entry(body: list[ir.Stmt]) -> None:
    """`value = table.get(key)` and then `table.pop(key, None)` are one `pop`."""
    match body[-2:]:
        case [
            ir.Simple(node=cst.Assign([target], cst.Call(args=[key]) as read)) as first,
            ir.Simple(node=cst.Expr(cst.Call(args=[same, _]) as removal), trailing=""),
        ] if recognise.calls_method(read, "get") and recognise.calls_method(
            removal, "pop"
        ):
            assert isinstance(read.func, cst.Attribute)
            assert isinstance(removal.func, cst.Attribute)
            parts = (read.func.value, key.value, target.target)
            names = {py.code(each) for each in parts if recognise.is_simple(each)}
            is_same = read.func.value.deep_equals(removal.func.value)
            if (
                len(names) == len(parts)
                and is_same
                and key.value.deep_equals(same.value)
            ):
                first.node = ir.assign(target.target, removal).node
                body.pop()


def take_item(body: list[ir.Stmt]) -> None:
    """`item = items[i]` and then `del items[i]` are one `pop`. Only lists get a `del`."""
    match body[-2:]:
        case [
            ir.Simple(
                node=cst.Assign(
                    [cst.AssignTarget(cst.Name() as name)],
                    cst.Subscript(
                        items, [cst.SubscriptElement(cst.Index(place))]
                    ) as read,
                )
            ) as first,
            ir.Simple(node=cst.Del(removed), trailing=""),
        ] if read.deep_equals(removed) and recognise.is_path(items):
            is_last = py.code(place) == "-1"
            is_reused = name.value in re.findall(r"\w+", py.code(read))
            if (is_last or recognise.is_simple(place)) and not is_reused:
                taken = py.method(items, "pop", *([] if is_last else [place]))
                first.node = ir.assign(name, taken).node
                body.pop()


def return_the_comprehension(body: list[ir.Stmt]) -> None:
    """A collection or a sum that a loop made for the `return` needs no name."""
    match body[-2:]:
        case [
            ir.Simple(
                node=cst.Assign(
                    [cst.AssignTarget(name)],
                    cst.ListComp()
                    | cst.SetComp()
                    | cst.DictComp()
                    | FoldedSum() as items,
                )
                | cst.AnnAssign(name, _, FoldedSum() as items),
                trailing="",
            ) as made,
            ir.Simple(node=cst.Return(cst.Name() as result), trailing=""),
        ] if name.deep_equals(result):
            made.node = ir.return_(items).node
            body.pop()


def join_declaration(body: list[ir.Stmt]) -> None:
    """`x: int` and then `x = 0` are one statement."""
    match body[-2:]:
        case [
            ir.Simple(node=cst.AnnAssign(name, hint, None), trailing="") as first,
            ir.Simple(node=cst.Assign([target], value)) as second,
        ] if name.deep_equals(target.target):
            first.node = ir.assign(name, value, hint.annotation).node
            first.trailing = second.trailing
            body.pop()
