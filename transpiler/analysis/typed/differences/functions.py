"""Closures, `&` arguments and the variables that the engine supplies."""

from __future__ import annotations

from itertools import combinations

from transpiler.analysis.resolve.ref_arguments import parameter_for
from transpiler.analysis.resolve.symbols import Scope, ScopeKind
from transpiler.analysis.typed.differences.survey import Check, Survey
from transpiler.analysis.typed.references import moving_parts
from transpiler.codes import differences, notes
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

_EMPTIABLE = t.NULL | t.STRING | t.BLOB | t.COLLECTION.without(t.TUPLE)


def _stale_closures(s: Survey) -> None:
    for node in s.nodes(n.Lambda):
        scope = s.facts.scope_of[node.function]
        maker = scope.parent
        if scope.is_immediate or not maker or maker.role is ScopeKind.SCRIPT:
            continue
        writes = [
            use.node
            for symbol in scope.free
            if symbol.scope is maker
            for use in symbol.writes
            if use.scope is maker and use.node.span.start > node.span.end
        ]
        for call in s.timeline.callers.get(scope, ()):
            is_direct = (
                isinstance(call, n.Call) and scope in s.type_of(call.callee).refs
            )
            if (
                is_direct
                and s.timeline.scope_of(call) is maker
                and any(write.span.start < call.span.start for write in writes)
            ):
                s.defect(
                    call,
                    "resets the function's variables to what this closure captured",
                    "uses their current values",
                )


def _references(s: Survey) -> None:
    for item in s.nodes(n.Item):
        is_target = item in s.facts.by_reference
        if is_target and moving_parts(s.effects, s.facts.parent_of[item], item):
            s.defect(item, "evaluates this again to store the result", "does so once")
    for call in s.nodes(n.Call):
        for scope in s.callees(call):
            omitted = scope.function.parameters[len(call.args) :]
            is_positional = not any(item.name or item.spread for item in call.args)
            if is_positional and any(p.by_reference and p.default for p in omitted):
                s.defect(call, "fails when a `&` argument is left out", "does not")


def _late_checks(s: Survey) -> None:
    """The interpreter checks each `a!` before it evaluates the next named argument."""
    calls: list[n.Call | n.New] = [*s.nodes(n.Call), *s.nodes(n.New)]
    for call in calls:
        traces = [x for x in call.args if x.name and s.failures.leaves_a_trace(x)]
        for scope in s.callees(call) if traces else ():
            for item in call.args:
                parameter = parameter_for(scope.function, call.args, item)
                may_be_empty = s.type_of(item.value).has(_EMPTIABLE)
                if (
                    parameter
                    and parameter.required
                    and may_be_empty
                    and traces != [item]
                ):
                    s.warn(
                        notes.ENGINE_DETAIL,
                        item,
                        f"if this is empty, `{parameter.name}!` may raise before the "
                        "named arguments run; the Python runs them first",
                        "compute those before the call",
                    )


def _rival_orders(s: Survey) -> None:
    """Named arguments run as the callee declares them, but a call has one translation."""
    for call in s.nodes(n.Call):
        named = [item for item in call.args if item.name]
        for one, other in combinations(named, 2):
            lists = ([p.name for p in x.parameters] for x in s.callees(call))
            orders = {
                names.index(one.name) < names.index(other.name)
                for names in lists
                if one.name in names and other.name in names
            }
            if len(orders) > 1 and s.failures.are_ordered(one, other):
                s.warn(
                    notes.ENGINE_DETAIL,
                    one,
                    "the functions that this may call take these in different orders; "
                    "the Python always evaluates them in one",
                    "compute those before the call",
                )


def _bindings(s: Survey) -> None:
    for call in s.methods("bind", on=t.CLOSURE):
        name = t.join(map(s.type_of, call.args[:1])).constant
        for scope in s.type_of(call.receiver).refs:
            parameters = scope.function.parameters if isinstance(scope, Scope) else ()
            if any(each.name == name and each.required for each in parameters):
                s.warn(
                    differences.VARIABLE_LIFETIME,
                    call.node,
                    f"`{name}!` still checks the bound value, which the interpreter "
                    "lets through even if it is empty",
                    "remove the check if an empty value is meant",
                )


def _overwritten_keys(s: Survey) -> None:
    loops = [loop for loop in s.nodes(n.ForEach) if loop.key.name == "__key"]
    for name in s.nodes(n.Name):
        if name.name != "__key" or isinstance(s.facts.parent_of[name], n.ForEach):
            continue
        script = s.timeline.scope_of(name)
        around = (
            s.timeline.loops_around(name) if script.role is ScopeKind.SCRIPT else ()
        )
        for loop in loops:
            calls = s.timeline.places(loop).get(script, ())
            if any(
                call is not loop
                and call.span.end <= name.span.start
                and not s.timeline.loops_around(call).isdisjoint(around)
                for call in calls
            ):
                s.warn(
                    differences.VARIABLE_LIFETIME,
                    name,
                    f"the interpreter lets the loop at line {loop.span.line} overwrite "
                    "this `__key`; the Python does not",
                    "name the key in this loop",
                )


def _overwritten_subjects(s: Survey) -> None:
    for name in s.nodes(n.Name):
        if name.name == "__value":
            scope = s.timeline.scope_of(name)
            symbol = s.facts.symbol_of.get(name)
            is_outer = symbol is not None and symbol.scope is not scope
            if scope.is_immediate and scope.host.role is ScopeKind.SCRIPT and is_outer:
                s.defect(name, "has the current item in `__value`", "has the subject")


CHECKS: list[Check] = [
    _stale_closures,
    _references,
    _late_checks,
    _rival_orders,
    _bindings,
    _overwritten_keys,
    _overwritten_subjects,
]
