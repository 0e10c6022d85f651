"""The control-flow graph of one function, with a vertex for each step of evaluation."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from transpiler.analysis.resolve.targets import (
    bound_names,
    destructured,
    is_immediate,
    operands_in_order,
    unordered_values,
)
from transpiler.syntax import nodes as n

if TYPE_CHECKING:
    from transpiler.analysis.resolve.facts import Facts


@dataclass(eq=False, slots=True)
class Vertex:
    node: n.Node | None = None  # None where paths only meet
    before: list[Vertex] = field(default_factory=list)
    overwrites: bool = False  # the node is a name that loses its old value here


class FlowGraph:
    """Callbacks that run at once are loops in it. Other functions are left out."""

    def __init__(self, facts: Facts, body: n.Block) -> None:
        self._facts = facts
        self.entry = self._here = Vertex()
        self.vertices: dict[n.Node, list[Vertex]] = defaultdict(list)
        # Where a jump arrives, by its class and its target.
        self._goals: dict[tuple[type, n.Node | None], Vertex] = defaultdict(Vertex)
        self._catchers: list[Vertex] = []  # where an error may lead from here
        self._taken: list[Vertex] = []  # the goals of all jumps so far
        self._callbacks: list[n.Node] = []
        self._visit(body)
        if isinstance(script := facts.parent_of.get(body), n.Script):
            self._enter(self._goals[n.Return, None])
            self._step(script)  # its end, after which importers call it

    def _visit(self, *nodes: n.Node | None) -> None:
        for node in filter(None, nodes):
            _RULES.get(type(node), FlowGraph._operation)(self, node)

    def _step(self, node: n.Node, *, overwrites: bool = False) -> None:
        vertex = Vertex(node, [self._here], overwrites)
        self.vertices[node].append(vertex)
        self._here = vertex
        for catcher in self._catchers:
            catcher.before.append(vertex)

    def _enter(self, vertex: Vertex) -> Vertex:
        vertex.before.append(self._here)
        self._here = vertex
        return vertex

    def _leave_for(self, goal: Vertex) -> None:
        goal.before.append(self._here)
        self._here = Vertex()

    def _either(self, *branches: Sequence[n.Node | None]) -> None:
        start, end = self._here, Vertex()
        for branch in branches:
            self._here = start
            self._visit(*branch)
            self._leave_for(end)
        self._here = end

    # Expressions

    def _operation(self, node: n.Node) -> None:
        unordered = unordered_values(_passed(node))
        for operand in operands_in_order(node):
            if operand not in unordered:
                self._visit(operand)
            elif operand is unordered[0]:
                head = self._enter(Vertex())
                self._either(*([each] for each in unordered))
                head.before.append(self._here)
        if not isinstance(node, n.Stmt | n.Literal):
            self._step(node)

    def _call(self, node: n.Call) -> None:
        skipped = self._here
        self._operation(node)
        for operand in (node.callee, *(item.value for item in node.args[-1:])):
            if isinstance(operand, n.Lambda) and is_immediate(self._facts, operand):
                self._callback(operand.function)
        if isinstance(node.callee, n.Attribute) and node.callee.optional:
            self._here = Vertex(before=[self._here, skipped])

    def _callback(self, function: n.Function) -> None:
        head = self._enter(self._goals[n.Return, function])
        self._callbacks.append(function)
        self._visit(function.body)
        self._callbacks.pop()
        self._enter(head)

    def _binary(self, node: n.Binary) -> None:
        if node.op not in ("&&", "||", "??"):
            return self._operation(node)
        self._visit(node.left)
        self._either([node.right], [])

    def _choice(self, node: n.If | n.Conditional) -> None:
        self._visit(node.test)
        self._either([node.then], [node.otherwise])

    def _assign(self, node: n.Assign) -> None:
        if not node.op:
            self._visit(node.value)
            return self._store(node.target)
        self._visit(node.target)
        self._either([node.value], [])
        self._step(node)

    def _declarator(self, node: n.Declarator) -> None:
        if node.value:
            self._visit(node.value)
            self._store(node.target)

    def _store(self, target: n.Expr) -> None:
        if isinstance(target, n.Name):
            self._step(target, overwrites=True)
        elif isinstance(target, n.TupleDisplay | n.SetDisplay):
            self._step(target)
            for part in destructured(target):
                self._either([part.default], [])
                for each in part.targets:
                    self._store(each)
        else:
            self._operation(target)

    def _switch_expression(self, node: n.SwitchExpr) -> None:
        self._visit(node.subject)
        end = Vertex()
        for arm in node.arms:
            self._step(arm.pattern)
            self._either([arm.guard], [])
            missed = self._here
            for name in bound_names(arm.pattern):
                self._store(name)
            self._visit(arm.result)
            self._leave_for(end)
            self._here = missed
        self._enter(end)

    # Statements

    def _loop(self, node: n.While | n.DoWhile | n.For | n.ForEach) -> None:
        done = self._goals[n.Break, node]
        if isinstance(node, n.For):
            self._visit(*node.start)
        elif isinstance(node, n.ForEach):
            self._visit(node.source)
        head = self._enter(Vertex())
        if isinstance(node, n.ForEach):
            self._step(node)
            done.before.append(self._here)
            self._store(node.key)
            self._store(node.value)
        elif not isinstance(node, n.DoWhile):
            self._test(node.test, done)
        self._visit(node.body)
        self._enter(self._goals[n.Continue, node])
        if isinstance(node, n.DoWhile):
            self._test(node.test, done)
        self._visit(*(node.steps if isinstance(node, n.For) else ()))
        self._leave_for(head)
        self._here = done

    def _test(self, test: n.Expr | None, done: Vertex) -> None:
        if test and not (isinstance(test, n.Literal) and test.value is True):
            self._visit(test)
            done.before.append(self._here)

    def _switch(self, node: n.Switch) -> None:
        self._visit(node.subject)
        chosen, self._here = self._here, Vertex()
        for case in node.cases:
            self._enter(self._goals[n.GotoCase, case]).before.append(chosen)
            self._visit(*case.body)
        done = self._enter(self._goals[n.Break, node])
        if all(case.value for case in node.cases):
            done.before.append(chosen)

    def _label(self, node: n.Label) -> None:
        self._enter(self._goals[n.Goto, node])

    def _jump(self, node: n.Stmt) -> None:
        target = self._facts.jump_target.get(node)
        if isinstance(node, n.Return):
            self._visit(node.value)
            target = self._callbacks[-1] if self._callbacks else None
        goal = self._goals[n.Break if isinstance(target, n.Try) else type(node), target]
        self._taken.append(goal)
        self._leave_for(goal)

    def _throw(self, node: n.Throw | n.ThrowExpr) -> None:
        self._visit(node.value)
        self._step(node)
        self._here = Vertex()

    def _try(self, node: n.Try) -> None:
        handler, cleanup = Vertex(before=[self._here]), Vertex(before=[self._here])
        first_jump = len(self._taken)
        self._catchers += [cleanup, handler] if node.cleanup else [handler]
        self._visit(node.resource, node.body)
        self._catchers.pop()
        if self._here.overwrites and not node.resource and _ends_in_a_store(node.body):
            handler.before.remove(self._here)  # nothing is left to fail
        if node.error:
            finished, self._here = self._here, handler
            self._store(node.error)
            self._visit(node.handler)
            self._here = Vertex(before=[self._here, finished])
        if node.cleanup:
            self._catchers.pop()
            self._enter(cleanup)
            self._visit(node.cleanup)
            self._enter(self._goals[n.Break, node])
        if node.resource:
            self._step(node)
        for goal in self._taken[first_jump:] if node.cleanup or node.resource else ():
            goal.before.append(self._here)

    def _declaration(self, node: n.Node) -> None:
        self._step(node)


def _passed(node: n.Node) -> Sequence[n.Item | n.FieldValue]:
    if isinstance(node, n.Call | n.New):
        return node.args
    return node.fields if isinstance(node, n.With) else ()


def _ends_in_a_store(body: n.Stmt) -> bool:
    match body:
        case n.Block(body=[*_, n.ExprStmt(value=n.Assign(op="", target=n.Name()))]):
            return True
    return False


_RULES: dict[type, Callable[[FlowGraph, Any], None]] = {
    n.Call: FlowGraph._call,
    n.Binary: FlowGraph._binary,
    n.Assign: FlowGraph._assign,
    n.Declarator: FlowGraph._declarator,
    n.SwitchExpr: FlowGraph._switch_expression,
    n.Switch: FlowGraph._switch,
    n.Label: FlowGraph._label,
    n.Try: FlowGraph._try,
    **dict.fromkeys((n.If, n.Conditional), FlowGraph._choice),
    **dict.fromkeys(n.LOOPS, FlowGraph._loop),
    **dict.fromkeys((n.Throw, n.ThrowExpr), FlowGraph._throw),
    **dict.fromkeys((n.Lambda, n.FunctionDecl, n.ClassDecl), FlowGraph._declaration),
    **dict.fromkeys(
        (n.Break, n.Continue, n.Goto, n.GotoCase, n.Return), FlowGraph._jump
    ),
}
