"""Variables that would make the script raise if they were null, so are assumed not to be."""

from __future__ import annotations

from collections.abc import Sequence

from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.ref_arguments import parameter_for
from transpiler.analysis.resolve.symbols import Scope, Symbol
from transpiler.analysis.resolve.targets import is_void_probe, works_on_null
from transpiler.program import Unit
from transpiler.syntax import nodes as n

_LEAVING = (
    n.Return,
    n.Break,
    n.Continue,
    n.Goto,
    n.GotoCase,
    n.Throw,
    n.ThrowExpr,
    n.Label,
)
_STATEMENTS_AHEAD = 8


class Nullness:
    def __init__(self, facts: Facts) -> None:
        self._facts = facts
        self._dereferenced: dict[Symbol, bool] = {}
        self._methods: dict[str, list[n.Function]] = {}
        for method, _ in facts.nodes(n.Method):
            self._methods.setdefault(method.name, []).append(method.function)

    def rejects_null(self, node: n.Expr, unit: Unit) -> bool:
        """Whether the variable or parameter that gets this value is surely dereferenced."""
        facts = self._facts
        user = facts.parent_of[node]
        if facts.options.exact or facts.may_be_caught(node, in_own_function=True):
            return False
        if isinstance(user, n.Item):
            return self._is_dereferenced_by_callee(user, unit)
        statement = facts.parent_of.get(user)
        is_store = isinstance(user, n.Declarator) or (
            isinstance(user, n.Assign) and not user.op
        )
        if not is_store or not isinstance(statement, n.VarDecl | n.ExprStmt):
            return False
        assert isinstance(user, n.Declarator | n.Assign)
        block, symbol = facts.parent_of[statement], facts.symbol_of.get(user.target)
        if user.value is not node or not isinstance(user.target, n.Name) or not symbol:
            return False
        if not isinstance(block, n.Block) or symbol.writes.hosts - {symbol.scope}:
            return False
        return self._is_dereferenced(
            symbol, facts.following(statement, _STATEMENTS_AHEAD), unit
        )

    def is_always_dereferenced(self, parameter: Symbol) -> bool:
        """Whether a function surely raises when this parameter is null."""
        if parameter not in self._dereferenced:
            self._dereferenced[parameter] = False  # for recursion
            scope: Scope | None = parameter.scope
            if scope and scope.function.body and not self._facts.options.exact:
                body = scope.function.body.body[:_STATEMENTS_AHEAD]
                self._dereferenced[parameter] = self._is_dereferenced(
                    parameter, body, scope.unit
                )
        return self._dereferenced[parameter]

    def _is_dereferenced_by_callee(self, item: n.Item, unit: Unit) -> bool:
        facts = self._facts
        call = facts.parent_of[item]
        if not isinstance(call, n.Call) or any(each.spread for each in call.args):
            return False
        functions: list[n.Function] = []
        if isinstance(call.callee, n.Name):
            declarations = facts.symbol_of[call.callee].declarations
            functions = [
                each.function
                for each in declarations
                if isinstance(each, n.FunctionDecl)
            ]
        elif isinstance(call.callee, n.Attribute) and isinstance(
            call.callee.owner, n.This
        ):
            functions = self._methods.get(call.callee.name, [])
        parameters = [
            parameter_for(function, call.args, item) for function in functions
        ]
        return bool(parameters) and all(
            each
            and not each.variadic
            and self.is_always_dereferenced(facts.symbol_of[each])
            for each in parameters
        )

    def _is_dereferenced(
        self, symbol: Symbol, statements: Sequence[n.Stmt], unit: Unit
    ) -> bool:
        for statement in statements:
            inside = list(n.walk(statement))
            mentions = [
                node for node in inside if self._facts.symbol_of.get(node) is symbol
            ]
            if symbol.writes.within(statement, unit):
                return False
            if any(self._surely_raises(node, statement, unit) for node in mentions):
                return True
            # Raising any earlier than the script would lose what it prints.
            names = {node.name for node in inside if isinstance(node, n.Name)}
            if names & {"print", "println"} or any(
                isinstance(x, _LEAVING) for x in inside
            ):
                return False
        return False

    def _surely_raises(self, node: n.Node, statement: n.Stmt, unit: Unit) -> bool:
        facts = self._facts
        user = facts.parent_of[node]
        if isinstance(user, n.Attribute | n.Index | n.Slice):
            is_lenient = (
                user.optional
                or works_on_null(facts.table(unit), user)
                or is_void_probe(facts, user)
            )
            raises = user.owner is node and not is_lenient
        elif isinstance(user, n.Call):
            raises = user.callee is node
        elif isinstance(user, n.Item):
            raises = user.spread or self._is_dereferenced_by_callee(user, unit)
        else:
            raises = isinstance(user, n.ForEach) and user.source is node
        while raises and node is not statement:
            parent = facts.parent_of[node]
            raises, node = _always_evaluates(parent, node), parent
        return raises


def _always_evaluates(parent: n.Node, child: n.Node) -> bool:
    match parent:
        case n.If(test=first) | n.While(test=first) | n.Conditional(test=first):
            return child is first
        case (
            n.Switch(subject=first)
            | n.SwitchExpr(subject=first)
            | n.ForEach(source=first)
        ):
            return child is first
        case n.Binary(op="&&" | "||" | "??", left=first) | n.Assign(
            op="??", target=first
        ):
            return child is first
        case n.For(start=start, test=test):
            return child is test or child in start
        case n.Call(callee=n.Attribute(optional=True) as callee):
            return child is callee
    return not isinstance(parent, n.Function | n.Block | n.Try | n.DoWhile | n.Is)
