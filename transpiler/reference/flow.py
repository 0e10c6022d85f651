"""Blocks, declarations, branches, loops, jumps and `try`."""

from __future__ import annotations

from collections.abc import Hashable
from typing import NoReturn

import addyrt
from addyrt import ScriptError
from transpiler.reference import dotnet, reflection
from transpiler.reference.closures import Closure, declared, note_assigned
from transpiler.reference.functions import Function
from transpiler.reference.machine import (
    Break,
    Continue,
    Goto,
    Jump,
    Machine,
    Return,
    rule,
)
from transpiler.reference.objects import ENGINE_MADE, ORIGIN
from transpiler.reference.scopes import MISSING, Sort, Variable
from transpiler.syntax import nodes as n


@rule(n.Block)
def _block(m: Machine, node: n.Block) -> None:
    with m.frame.block():
        m.run(node.body)


@rule(n.Label)
def _label(m: Machine, node: n.Label) -> None:
    pass


@rule(n.ExprStmt)
def _expression(m: Machine, node: n.ExprStmt) -> None:
    m.evaluate(node.value)


@rule(n.VarDecl)
def _declare(m: Machine, node: n.VarDecl) -> None:
    for each in node.declarators:
        name = each.target.name
        hidden = m.find(name)
        is_fixed = hidden and hidden.sort in (Sort.FUNCTION, Sort.CLASS)
        if m.frame.own(name) or is_fixed:
            raise ScriptError(f"{name} is already declared")
        value = m.evaluate(each.value) if each.value else MISSING
        if node.is_const:
            addyrt.check_constant(value)
        sort = Sort.CONSTANT if node.is_const else Sort.VARIABLE
        m.frame.blocks[-1][name] = Variable(value, sort)
        note_assigned(m, name, each.value, value)


@rule(n.FunctionDecl)
def _function(m: Machine, node: n.FunctionDecl) -> None:
    m.require_free(node.function.name)
    function: Function
    if node.function.body is None:
        function = dotnet.extern(m, node, declared(m, node.function.parameters))
    else:
        function = Closure(m, node.function, m.frame)
        reflection.attributes(m, node.annotations)
        for each in node.function.parameters:
            reflection.attributes(m, each.annotations)
    m.define(node.function.name, function, Sort.FUNCTION)


@rule(n.If)
def _if(m: Machine, node: n.If) -> None:
    if m.test(node.test):
        m.execute(node.then)
    elif node.otherwise:
        m.execute(node.otherwise)


def _case(value: n.Literal | None) -> Hashable:
    """As a key, `true` is 1, just as it is for a switch."""
    return "case", value.value if value else None


@rule(n.Switch)
def _switch(m: Machine, node: n.Switch) -> None:
    subject = addyrt.switch_key(m.evaluate(node.subject))
    body: list[n.Stmt] = []
    cases = {}
    for case in node.cases:
        cases[_case(case.value)] = len(body)
        body += case.body
    start = cases.get(("case", subject), cases.get(_case(None), len(body)))
    with m.frame.block():
        try:
            m.run(body, cases, start)
        except Break:
            pass


def _pass(m: Machine, body: n.Stmt) -> bool:
    """Run a loop's body once, and tell whether the loop goes on."""
    at = m.at
    try:
        m.execute(body)
    except (Break, Continue) as jump:
        m.at = at
        return isinstance(jump, Continue)
    return True


@rule(n.While)
def _while(m: Machine, node: n.While) -> None:
    while m.test(node.test) and _pass(m, node.body):
        pass


@rule(n.DoWhile)
def _do(m: Machine, node: n.DoWhile) -> None:
    while _pass(m, node.body) and m.test(node.test):
        pass


@rule(n.For)
def _for(m: Machine, node: n.For) -> None:
    with m.frame.block():
        m.run(node.start)
        while (node.test is None or m.test(node.test)) and _pass(m, node.body):
            for step in node.steps:
                m.evaluate(step)


@rule(n.ForEach)
def _foreach(m: Machine, node: n.ForEach) -> None:
    with m.frame.block():
        for key, value in m.helper("iterate_pairs")(m.evaluate(node.source)):
            m.write(node.key.name, key)
            m.write(node.value.name, value)
            if not _pass(m, node.body):
                break


@rule(n.Break, n.Continue)
def _leave(m: Machine, node: n.Stmt) -> NoReturn:
    raise Break if isinstance(node, n.Break) else Continue


@rule(n.Goto, n.GotoCase)
def _goto(m: Machine, node: n.Goto | n.GotoCase) -> NoReturn:
    raise Goto(node.label if isinstance(node, n.Goto) else _case(node.value))


@rule(n.Return)
def _return(m: Machine, node: n.Return) -> NoReturn:
    raise Return(m.evaluate(node.value) if node.value else None)


@rule(n.Yield)
def _yield(m: Machine, node: n.Yield) -> None:
    value = m.evaluate(node.value)
    m.yielded[-1].append(value)


def _catch(m: Machine, name: str, error: Exception) -> None:
    """The variable is the running function's own, if it has one. It hides a global."""
    caught = addyrt.catch(error)
    unit, statement = m.at
    if ORIGIN not in vars(caught):
        origin = unit.source.path, statement.span.line
        vars(caught).update({ORIGIN: origin, ENGINE_MADE: True})
    if variable := m.frame.find(name):
        variable.value = caught
    else:
        m.frame.blocks[-1][name] = Variable(caught)


def _finally(
    m: Machine, cleanup: n.Block, pending: BaseException | None
) -> BaseException | None:
    """What goes on after a `finally` block: the error or jump before it, or its own."""
    at = m.at
    try:
        m.execute(cleanup)
    except (Break, Continue):
        pass
    except Goto:
        return ScriptError("a `goto` cannot leave a `finally` block")
    except Exception as error:
        return error
    m.at = at
    return pending


@rule(n.Try)
def _try(m: Machine, node: n.Try) -> None:
    """`exit` is neither an error nor a jump, so it skips all of this."""
    resource = None
    pending: BaseException | None = None
    with m.frame.block():
        try:
            try:
                resource = m.evaluate(node.resource) if node.resource else None
                m.execute(node.body)
            except Exception as error:
                if not (node.error and node.handler):
                    raise
                _catch(m, node.error.name, error)
                m.execute(node.handler)
        except (Exception, Jump) as leaving:
            pending = leaving
        if node.cleanup:
            pending = _finally(m, node.cleanup, pending)
        addyrt.dispose(resource)
    if pending is not None:
        raise pending
