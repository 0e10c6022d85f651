"""Which functions can return the new values of their `&` parameters, and in what shape."""

from __future__ import annotations

import math
from typing import NamedTuple

from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.ref_arguments import (
    has_reference_parameter,
    parameter_for,
)
from transpiler.analysis.resolve.symbols import Scope, Symbol, SymbolKind
from transpiler.analysis.resolve.targets import leaves, operands_in_order
from transpiler.analysis.typed.effects import EffectAnalysis, combined
from transpiler.analysis.typed.raising import Raising
from transpiler.syntax import nodes as n


class Returned(NamedTuple):
    references: list[Symbol]
    # The last parameters, if nothing reads what they are given: Python does without them.
    outputs: list[Symbol]
    echoed: Symbol | None  # the one that is also the function's own result


def returned_references(
    facts: Facts, raising: Raising, scope: Scope
) -> Returned | None:
    if not _can_return_them(facts, raising, scope):
        return None
    references = _references(scope)
    outputs: list[Symbol] = []
    for symbol in reversed(scope.parameters):
        if symbol not in references or not _is_output(facts, raising, scope, symbol):
            break
        outputs.insert(0, symbol)
    return Returned(references, outputs, _echoed(facts, scope, references))


def moving_parts(effects: EffectAnalysis, call: n.Node, item: n.Item) -> list[n.Expr]:
    """The owners and indexes of a `&` argument that may be others after the call."""
    earlier = [x for x in n.children(call) if x is not item]
    meanwhile = combined([effects.of_action(call), *map(effects.of, earlier)])
    return [
        part
        for leaf in leaves(item.value)
        for part in operands_in_order(leaf)
        if isinstance(part, n.Expr)
        if not effects.of(part).is_pure or meanwhile.disturbs(effects.of(part))
    ]


def _references(scope: Scope) -> list[Symbol]:
    return [x for x in scope.parameters if x.is_reference]


def _is_output(facts: Facts, raising: Raising, scope: Scope, symbol: Symbol) -> bool:
    parameter, function = symbol.parameter, scope.function
    assert parameter and function.body
    header = scope.unit.source.text[function.span.start : function.body.span.start]
    has_comments = "//" in header or "/*" in header
    if parameter.default or parameter.required or has_comments:
        return False
    for use in facts.symbol_of[facts.parent_of[function]].reads:
        call = facts.parent_of[use.node]
        assert isinstance(call, n.Call)
        for item in call.args:
            is_given = parameter_for(function, call.args, item) is parameter
            if is_given and (
                not isinstance(item.value, n.Name) or raising.may_raise(item)
            ):
                return False
    for statement in function.body.body:
        if symbol.reads.within(statement, scope.unit):
            return False
        value = statement.value if isinstance(statement, n.ExprStmt) else None
        while isinstance(value, n.Assign) and not value.op:
            if facts.symbol_of.get(value.target) is symbol:
                return True
            value = value.value
        if any(isinstance(x, n.Return | n.Goto) for x in n.walk(statement)):
            return False
    return False


def _echoed(facts: Facts, scope: Scope, references: list[Symbol]) -> Symbol | None:
    body = scope.function.body
    if not (body and body.body and isinstance(body.body[-1], n.Return)):
        return None
    values = [
        x.value for x in n.walk(body, into_functions=False) if isinstance(x, n.Return)
    ]
    symbols = {
        facts.symbol_of.get(x) if isinstance(x, n.Name) else None for x in values
    }
    return next((each for each in references if symbols == {each}), None)


def _can_return_them(facts: Facts, raising: Raising, scope: Scope) -> bool:
    """Whether a function can give the new values of its `&` parameters as its result."""
    function = scope.function
    decl = facts.parent_of.get(function)
    if not isinstance(decl, n.FunctionDecl) or not has_reference_parameter(function):
        return False
    symbol = facts.symbol_of[decl]
    if (
        len(symbol.declarations) > 1
        or symbol.kind is not SymbolKind.FUNCTION
        or facts.is_evaluated(symbol)
    ):
        return False
    if facts.is_snippet or any(
        isinstance(x, n.Try) and (x.cleanup or x.resource) for x in n.walk(function)
    ):
        return False
    for use in symbol.reads:
        if (targets := _reference_targets(facts, function, use.node)) is None:
            return False
        # An error in the callee would lose the new values, which a `catch` could notice.
        are_locals = all(_dies_with_its_function(facts, each) for each in targets)
        is_seen = facts.may_be_caught(use.node, in_own_function=are_locals)
        if is_seen and _may_fail_halfway(raising, scope):
            return False
        # The old value is written back too, over what the callee stored by another route.
        if is_seen and raising.may_raise(function):
            if any(_is_written_elsewhere(facts, each) for each in targets):
                return False
    return True


def _reference_targets(
    facts: Facts, function: n.Function, callee: n.Node
) -> list[n.Expr] | None:
    """What a call assigns, if it is a plain one that fills every `&` parameter."""
    call = facts.parent_of.get(callee)
    if (
        not isinstance(call, n.Call)
        or call.callee is not callee
        or any(item.spread for item in call.args)
    ):
        return None
    passed = {parameter_for(function, call.args, item): item for item in call.args}
    items = [
        passed.get(parameter)
        for parameter in function.parameters
        if parameter.by_reference
    ]
    if not all(item in facts.by_reference for item in items):
        return None
    return [leaf for item in items if item for leaf in leaves(item.value)]


def _may_fail_halfway(raising: Raising, scope: Scope) -> bool:
    """Whether a function may raise after it has assigned a `&` parameter."""
    first = min(
        (use.node.span.start for each in _references(scope) for use in each.writes),
        default=math.inf,
    )
    body = scope.function.body.body if scope.function.body else []
    has_labels = any(isinstance(statement, n.Label) for statement in body)
    return has_labels or any(
        raising.may_raise(each) for each in body if each.span.end > first
    )


def _is_written_elsewhere(facts: Facts, target: n.Expr) -> bool:
    symbol = facts.symbol_of.get(target) if isinstance(target, n.Name) else None
    return symbol is not None and len(symbol.writes.hosts) > 1


def _dies_with_its_function(facts: Facts, target: n.Expr) -> bool:
    symbol = facts.symbol_of.get(target) if isinstance(target, n.Name) else None
    if symbol is None or symbol.is_reference:
        return False
    return all(use.scope is symbol.scope for use in symbol.uses)
