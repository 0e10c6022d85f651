"""Switch expressions: `match` where it means the same, else a chain of tests."""

from __future__ import annotations

from collections.abc import Sequence

import libcst as cst

from transpiler.analysis.infer.members import find_targets
from transpiler.analysis.infer.paths import runs_code
from transpiler.analysis.infer.statements import always_yields
from transpiler.analysis.resolve.classes import MemberKind
from transpiler.analysis.resolve.targets import bound_names
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.values import Sink, Value, is_cheap
from transpiler.emit.core.variables import (
    end_block,
    ending_globals,
    is_plain_local,
    variable,
)
from transpiler.emit.expressions import members
from transpiler.emit.flow import patterns
from transpiler.emit.python import ir, py, tidy
from transpiler.emit.python.py import Expr
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

_NULL = Value(py.NONE, t.NULL)
WILDCARD = cst.MatchAs()


def _live_arms(node: n.SwitchExpr) -> list[n.Arm]:
    for place, arm in enumerate(node.arms):
        if _takes_all(arm):
            return node.arms[: place + 1]
    return node.arms


def _takes_all(arm: n.Arm) -> bool:
    return isinstance(arm.pattern, n.AnyPattern) and arm.guard is None


def _subject(e: Emitter, node: n.SwitchExpr, *, is_read_once: bool = False) -> Value:
    symbol, value = e.facts.symbol_of[node], e.value(node.subject)
    if symbol.reads or not is_read_once:
        later: list[n.Node] = (
            [*node.arms]
            if symbol.reads
            else [arm.guard for arm in node.arms if arm.guard]
        )
        is_captured = any(use.scope.host is not e.scope.host for use in symbol.reads)
        # The types may settle a test, and an error of the subject must not go with it.
        is_compared = any(isinstance(x.pattern, n.ValuePattern) for x in node.arms[:1])
        may_be_lost = not is_compared and e.may_raise(value) and is_cheap(value)
        is_kept = is_captured or may_be_lost
        value = e.save(value, "subject") if is_kept else value
        value = patterns.subject_of(
            e, node.subject, value, [arm.pattern for arm in node.arms], later
        )
    e.aliases[symbol] = value.code
    return value


def switch_value(e: Emitter, node: n.SwitchExpr) -> Expr | Value:
    arms = _live_arms(node)
    is_plain = all(
        isinstance(arm.result, n.Expr)
        and not (patterns.wanted_names(e, arm.pattern) or ending_globals(e, arm))
        for arm in arms
    )
    has_comments = any(arm.leading or arm.trailing for arm in arms)
    if is_plain and len(arms) <= 2 and not has_comments:
        if (code := e.attempt(lambda: _conditional(e, node, arms))) is not None:
            return code
    return e.delivered(node, lambda sink: deliver_switch(e, node, sink), "result")


def _conditional(e: Emitter, node: n.SwitchExpr, arms: Sequence[n.Arm]) -> Expr:
    subject = _subject(e, node)
    steps = []
    for arm in arms:
        assert isinstance(arm.result, n.Expr)
        steps.append(
            (
                _arm_test(e, arm, patterns.matches(e, arm.pattern, subject)),
                e.code(arm.result),
            )
        )
    code: Expr = py.NONE
    for test, result in reversed(steps):
        code = (
            result if py.is_name(test, "True") else py.conditional(test, result, code)
        )
    return code


def _arm_test(e: Emitter, arm: n.Arm, test: Expr) -> Expr:
    if arm.guard is None:
        return test
    with e.capture(indent=1) as statements, e.one_expression():
        guard = e.test(arm.guard)
    if not statements:
        return guard if py.is_name(test, "True") else py.all_of(test, guard)
    result = py.name(e.fresh("is_match"))
    e.emit(
        ir.assign(result, test), ir.If([*statements, ir.assign(result, guard)], result)
    )
    return result


def deliver_switch(e: Emitter, node: n.SwitchExpr, sink: Sink) -> bool:
    arms = _live_arms(node)
    cases = e.attempt(lambda: _case_patterns(e, arms)) if len(arms) > 2 else None
    subject = _subject(e, node, is_read_once=cases is not None)
    if cases is None:
        _chain(e, node, arms, subject, sink)
        return True
    found = []
    for arm, pattern in zip(arms, cases, strict=True):
        with e.capture(indent=2) as body, e.commented(arm):
            _result(e, arm, sink)
        found.append(ir.Case(pattern, body))
    if not found[-1].takes_all:
        with e.capture(indent=2) as body:
            _no_match(e, node, sink)
        found += [ir.Case(WILDCARD, body)] if body else []
    e.emit(ir.Match(py.at_least(subject.code), found))
    return True


def _no_match(e: Emitter, node: n.SwitchExpr, sink: Sink) -> None:
    if node not in e.world.cannot_miss:
        sink(_NULL)


def _chain(
    e: Emitter, node: n.SwitchExpr, arms: Sequence[n.Arm], subject: Value, sink: Sink
) -> None:
    if not arms:
        return _no_match(e, node, sink)
    arm, *rest = arms
    test, bindings = patterns.test_and_bind(e, arm.pattern, subject)
    test = _arm_test(e, arm, test)

    def chosen() -> None:
        with e.commented(arm):
            named = [pair for pair in bindings if _can_stand_for(e, arm, *pair)]
            aliases = {e.facts.symbol_of[name]: value.code for name, value in named}
            patterns.bind(e, [pair for pair in bindings if pair not in named])
            outer, e.aliases = e.aliases, e.aliases | aliases
            _result(e, arm, sink)
            e.aliases = outer

    is_certain = (
        not rest and node in e.world.cannot_miss and not isinstance(test, cst.NamedExpr)
    )
    if py.is_name(test, "True") or (is_certain and arm.guard is None and not bindings):
        return chosen()
    with e.capture(indent=1) as then:
        chosen()
    with e.capture() as otherwise:
        _chain(e, node, rest, subject, sink)
    if is_certain and arm.guard is None:
        return e.emit(*then)
    e.emit(*tidy.branch(test, then, otherwise))


def _can_stand_for(e: Emitter, arm: n.Arm, name: n.Expr, value: Value) -> bool:
    """Whether `order.kilos` can be written wherever an arm reads its `kilos`."""
    if not isinstance(name, n.Name):
        return False
    is_field = isinstance(value.code, cst.Attribute) and not runs_code(e.world, name)
    has_closures = any(isinstance(each, n.Lambda) for each in n.walk(arm.result))
    is_own = name in e.facts.creations and not e.facts.symbol_of[name].is_transient
    is_private = bool(e.effects.reading(e.facts.symbol_of[name]).local_reads)
    return (
        is_field
        and is_own
        and is_private
        and not has_closures
        and e.effects.of(arm.result).is_pure
    )


def _result(e: Emitter, arm: n.Arm, sink: Sink) -> None:
    def after_the_arm(value: Value) -> None:
        value = e.save(value, "result")
        end_block(e, arm)
        sink(value)

    _evaluate(e, arm, after_the_arm if ending_globals(e, arm) else sink)


def _evaluate(e: Emitter, arm: n.Arm, sink: Sink) -> None:
    if isinstance(arm.result, n.Expr):
        with e.one_expression(False):
            return e.deliver(arm.result, sink)
    block = arm.result
    yields = _own_yields(block)
    if all(_is_last(e, each, block) for each in yields) and (
        always_yields(block) or not yields
    ):
        e.frame.yields.append(sink)
        e.statement(block)
        e.frame.yields.pop()
        return None if yields else sink(_NULL)
    # A `yield` does not leave the block: the first value stands once the block has ended.
    found = py.name(e.fresh("yielded"))
    e.emit(
        ir.assign(
            found, py.list_of([]), py.subscript(e.external("list"), e.external("Any"))
        )
    )
    e.frame.yields.append(
        lambda value: e.emit(ir.evaluate(py.method(found, "append", value.code)))
    )
    e.statement(block)
    e.frame.yields.pop()
    first = py.conditional(found, py.subscript(found, py.literal(0)), py.NONE)
    sink(Value(first, e.type_of(e.facts.parent_of[arm])))


def _own_yields(block: n.Node) -> list[n.Yield]:
    found, pending = [], [block]
    while pending:
        node = pending.pop()
        if isinstance(node, n.Yield):
            found.append(node)
        pending += [
            child for child in n.children(node) if not isinstance(child, n.Expr)
        ]
    return found


def _is_last(e: Emitter, node: n.Node, block: n.Block) -> bool:
    while node is not block:
        parent = e.facts.parent_of[node]
        if not isinstance(parent, n.If) and not (
            isinstance(parent, n.Block) and parent.body[-1] is node
        ):
            return False
        node = parent
    return True


def yield_(e: Emitter, node: n.Yield) -> None:
    if e.frame.yields:
        e.deliver(node.value, e.frame.yields[-1])
    else:
        e.deliver(node.value, lambda value: e.emit(ir.yield_(value.code)))


def _case_patterns(e: Emitter, arms: Sequence[n.Arm]) -> list[cst.MatchPattern] | None:
    found = [None if arm.guard else _case(e, arm.pattern, binds=True) for arm in arms]
    patterns_ = [each for each in found if each is not None]
    has_early_wildcard = any(each is WILDCARD for each in patterns_[:-1])
    return patterns_ if len(patterns_) == len(arms) and not has_early_wildcard else None


def literal_case(code: Expr) -> cst.MatchPattern:
    return (
        cst.MatchSingleton(code) if isinstance(code, cst.Name) else cst.MatchValue(code)
    )


def alternatives(options: Sequence[cst.MatchPattern]) -> cst.MatchPattern:
    flat = [
        each
        for option in options
        for each in (
            option.patterns
            if isinstance(option, cst.MatchOr)
            else [cst.MatchOrElement(option)]
        )
    ]
    return cst.MatchOr(flat) if len(flat) > 1 else options[0]


def _case(
    e: Emitter, pattern: n.Pattern, *, binds: bool = False
) -> cst.MatchPattern | None:
    subject = e.type_of(pattern)
    match pattern:
        case n.AnyPattern():
            return WILDCARD
        case n.ValuePattern(op="===") | n.TypePattern(type_name="void", names=None):
            return cst.MatchSingleton(py.NONE)
        case n.ValuePattern(op="==", value=value) if _compares_plainly(subject, value):
            return literal_case(py.literal(value.value))
        case n.LogicPattern(op="or", left=left, right=right):
            options = [_case(e, left), _case(e, right)]
            usable = [
                each for each in options if each is not None and each is not WILDCARD
            ]
            return alternatives(usable) if len(usable) == 2 else None
        case n.PositionalPattern(items=[only]):
            return _case(e, only)
        case n.PositionalPattern(items=items) if subject.within(
            t.TUPLE | t.LIST | t.NULL
        ):
            inner = [found for item in items if (found := _case(e, item)) is not None]
            return (
                cst.MatchTuple([*map(cst.MatchSequenceElement, inner)])
                if len(inner) == len(items)
                else None
            )
        case n.TypePattern() | n.ObjectPattern() if cls := patterns.class_for(
            e, pattern, subject
        ):
            return _class_case(e, pattern, cls, binds)
    return None


def _compares_plainly(subject: Type, literal: n.Literal) -> bool:
    if literal.kind == "string":
        return subject.within(t.STRING | t.NULL)
    if literal.kind == "int":
        return subject.within(
            t.INTEGER | t.FLOAT | (t.NULL if literal.value else t.NEVER)
        )
    return literal.kind == "bool" and subject.within(t.BOOL)


def _class_case(
    e: Emitter, pattern: n.TypePattern | n.ObjectPattern, cls: Expr, binds: bool
) -> cst.MatchPattern | None:
    owner = e.type_of((pattern, "matched"))
    wanted: list[tuple[str, Type, cst.MatchPattern | None]] = []
    if isinstance(pattern, n.ObjectPattern):
        for each in pattern.properties:
            inner = _case(e, each.pattern) if len(each.path) == 1 else None
            wanted.append((each.path[0], e.type_of((each, 0)), inner))
    for name in bound_names(pattern):
        inner = WILDCARD
        if binds and name in patterns.wanted_names(e, pattern):
            symbol = e.facts.symbol_of[name]
            is_local = is_plain_local(e, symbol) and symbol not in e.aliases
            inner = (
                cst.MatchAs(name=py.name(py.code(variable(e, symbol))))
                if is_local
                else None
            )
            e.frame.typed.add(symbol)
        wanted.append((name.name, e.type_of((name, "read")), inner))
    keywords = {}
    for attribute, value, inner in wanted:
        found = find_targets(e.world, e.scope, owner, attribute)
        reached = members.only_members(found)
        is_data = bool(reached) and all(
            m.kind is MemberKind.FIELD and m.scope == "public" for m in reached
        )
        if (
            inner is None
            or value.may_be(t.NULL)
            or not is_data
            or attribute in keywords
        ):
            return None
        keywords[attribute] = cst.MatchKeywordElement(
            py.name(members.attribute_name(e, found, attribute)), inner
        )
    return cst.MatchClass(
        cls, kwds=[each for each in keywords.values() if each.pattern is not WILDCARD]
    )
