"""Variables that would make the script raise if they were null, so are assumed not to be."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import pairwise

from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.ref_arguments import parameter_for
from transpiler.analysis.resolve.symbols import Scope, Symbol, SymbolKind
from transpiler.analysis.resolve.targets import (
    is_spelt_alike,
    is_void_probe,
    operands_in_order,
    works_on_null,
)
from transpiler.library.callbacks import CALLBACK_METHODS
from transpiler.library.rows import Effect, Role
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
_MAY_ACT = (n.Call, n.New, n.Import, n.Yield, n.Try, n.While, n.DoWhile)
_PLAIN_OPERANDS = (n.Name, n.This, n.Attribute, n.Literal, n.Binary, n.Unary)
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
        if facts.options.exact or facts.may_be_caught(node):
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
        if isinstance(statement, n.VarDecl) and statement.declarators[-1] is not user:
            following = next(b for a, b in pairwise(statement.declarators) if a is user)
            mentions = (use.node for use in symbol.reads.within(following, unit))
            if any(self._surely_raises(each, following, unit) for each in mentions):
                return not symbol.writes.hosts - {symbol.scope} and not (
                    symbol.writes.within(following, unit)
                )
            others = [each for each in statement.declarators if each is not user]
            inside = (x for each in others for x in n.walk(each))
            is_used = any(facts.symbol_of.get(x) is symbol for x in inside)
            if is_used or not self._are_quiet(others, unit):
                return False
        if not isinstance(block, n.Block) or symbol.writes.hosts - {symbol.scope}:
            return False
        return self._is_dereferenced(
            symbol, facts.following(statement, _STATEMENTS_AHEAD), unit
        )

    def is_taken_off(self, end: n.Attribute) -> bool:
        """`x = l.back; l.removeAt(l.size - 1);` raises for an empty list."""
        facts = self._facts
        user = facts.parent_of[end]
        statement = facts.parent_of.get(user)
        match statement:
            case n.VarDecl(declarators=[n.Declarator(target=n.Name() as name)]):
                pass
            case n.ExprStmt(value=n.Assign(target=n.Name() as name, op="")):
                pass
            case _:
                return False
        if not facts.symbol_of[name].is_private or facts.options.exact:
            return False
        match facts.following(statement, 1):
            case [
                n.ExprStmt(
                    value=n.Call(
                        callee=n.Attribute(name="removeAt", optional=False) as method,
                        args=[n.Item(value=place, spread=False)],
                    )
                )
            ]:
                parts = [*n.walk(place), *n.walk(method.owner)]
                return (
                    is_spelt_alike(facts, method.owner, end.owner)
                    and all(isinstance(each, _PLAIN_OPERANDS) for each in parts)
                    and not any(
                        facts.symbol_of.get(x) is facts.symbol_of[name] for x in parts
                    )
                    and not any(getattr(x, "name", "") in self._computed for x in parts)
                    and not facts.may_be_caught(end, in_own_function=True)
                )
        return False

    def is_always_dereferenced(self, parameter: Symbol) -> bool:
        """Whether a function surely raises when this parameter is null."""
        if parameter not in self._dereferenced:
            self._dereferenced[parameter] = False  # for recursion
            scope: Scope | None = parameter.scope
            if (
                scope
                and scope.function.body
                and not self._facts.options.exact
                and not self._facts.may_be_caught(scope.function.body)
            ):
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
        if not self._are_quiet(call.args[call.args.index(item) + 1 :], unit):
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
            if symbol.writes.within(statement, unit):
                return False
            mentions = (use.node for use in symbol.reads.within(statement, unit))
            if any(self._surely_raises(node, statement, unit) for node in mentions):
                return True
            if not self._are_quiet([statement], unit):
                return False
        return False

    def _are_quiet(self, nodes: Iterable[n.Node], unit: Unit) -> bool:
        """Whether raising before these, and not after them, loses nothing."""
        inside = (each for node in nodes for each in n.walk(node))
        return all(self._is_quiet(each, unit) for each in inside)

    def _is_quiet(self, node: n.Node, unit: Unit) -> bool:
        facts, table = self._facts, self._facts.table(unit)
        match node:
            case n.Assign(target=target) | n.Step(target=target):
                symbol = facts.symbol_of.get(target)
                return isinstance(target, n.Name) and bool(symbol and symbol.is_private)
            case n.Call(callee=n.Name(name=name) as callee):
                is_builtin = facts.symbol_of[callee].kind is SymbolKind.BUILTIN
                rows = table.named(Role.FUNCTION, name) if is_builtin else ()
            case n.Call(callee=n.Attribute(name=name)) if (
                name not in facts.member_names
            ):
                rows = table.named(Role.METHOD, name)
                if name in CALLBACK_METHODS and not all(
                    isinstance(item.value, n.Lambda) for item in node.args[-1:]
                ):
                    return False
            case n.Attribute(name=name):
                return name not in self._computed
            case n.Binary() | n.Unary() | n.Hole() | n.Index() | n.Cast():
                return not self._has_loud_operators
            case _:
                return not isinstance(node, (*_LEAVING, *_MAY_ACT))
        return bool(rows) and all(row.effect is Effect.NONE for row in rows)

    @cached_property
    def _computed(self) -> set[str]:
        """The properties whose readers call something."""
        properties = (each for each, _ in self._facts.nodes(n.Property) if each.reader)
        return {
            each.name for each in properties if each.reader and _may_act(each.reader)
        }

    @cached_property
    def _has_loud_operators(self) -> bool:
        """Whether code that the engine calls by itself may write output or end the run."""
        facts = self._facts
        acting = (
            facts.scope_around(name, unit).function
            for name, unit in facts.nodes(n.Name)
            if (row := facts.table(unit).find(Role.FUNCTION, name.name))
            and row.effect is Effect.OUTSIDE
        )
        return any(map(facts.reach.may_run_implicitly, acting))

    def _surely_raises(self, node: n.Node, statement: n.Node, unit: Unit) -> bool:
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
            operands = operands_in_order(parent)
            earlier = operands[: operands.index(node)]
            raises = always_evaluates(parent, node) and self._are_quiet(earlier, unit)
            node = parent
        return raises


def _may_act(code: n.Node) -> bool:
    return any(isinstance(x, (*_MAY_ACT, n.Assign, n.Step)) for x in n.walk(code))


def always_evaluates(parent: n.Node, child: n.Node) -> bool:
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
