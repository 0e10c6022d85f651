"""Closures, `&` arguments and the variables that the engine supplies."""

from __future__ import annotations

from collections import defaultdict

from transpiler.analysis.resolve.symbols import Scope, ScopeKind
from transpiler.analysis.typed.differences.survey import Check, Survey
from transpiler.codes import differences
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t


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


def _captured_working_variables(s: Survey) -> None:
    for node in s.nodes(n.Lambda):
        for symbol in s.capture.copies(s.facts.scope_of[node.function]):
            if symbol.stands_for:
                s.warn(
                    differences.VARIABLE_LIFETIME,
                    node,
                    f"this closure copies `{symbol.name}` even when that is the global",
                    f"declare it with `var {symbol.name}`, or rename the global",
                )


def _captured_unset_variables(s: Survey) -> None:
    """A closure made before its function has the variable uses the global."""
    names = {symbol.name for symbol in s.facts.symbols if symbol.is_global}
    for node in s.nodes(n.Lambda):
        scope = s.facts.scope_of[node.function]
        for symbol in scope.free if not scope.is_immediate else ():
            if symbol.is_global or not symbol.scope or symbol.name not in names:
                continue
            is_declared = symbol.parameter or any(
                isinstance(s.facts.parent_of.get(use.node), n.Declarator)
                for use in symbol.writes
            )
            reads = symbol.reads.within(node, scope.unit)
            if not is_declared and any(x.node not in s.facts.surely_set for x in reads):
                s.warn(
                    differences.VARIABLE_LIFETIME,
                    node,
                    f"if the function has no `{symbol.name}` yet, the interpreter lets "
                    "this closure use the global; the Python does not",
                    "give one of the two another name",
                )


def _declared_working_variables(s: Survey) -> None:
    declared = [each.target for each in s.nodes(n.Declarator)]
    for each in (*declared, *(x.error for x in s.nodes(n.Try) if x.error)):
        symbol = s.facts.symbol_of.get(each)
        if symbol and symbol.stands_for:
            s.warn(
                differences.VARIABLE_LIFETIME,
                each,
                f"this `{symbol.name}` does not hide the global in the Python, because "
                "the function also assigns that name without `var`",
                "give one of the two another name",
            )


def _ended_globals(s: Survey) -> None:
    """A variable of a top-level block ends with it, but a module's global stays."""
    blocks = defaultdict(list)
    for block, symbols in s.facts.ends_with.items():
        for symbol in symbols:
            if symbol.is_global and not (symbol.is_exported or symbol.is_transient):
                blocks[symbol].append(block)
    for symbol, homes in blocks.items():
        assert symbol.scope
        if not symbol.writes.hosts <= {symbol.scope}:
            continue  # a function may have made its own
        for use in symbol.reads:
            if use.scope.host is symbol.scope:
                continue
            for call in s.timeline.places(use.node).get(symbol.scope, ()):
                is_within = any(s.facts.is_inside(call, home) for home in homes)
                if not is_within and any(h.span.end <= call.span.start for h in homes):
                    s.warn(
                        differences.VARIABLE_LIFETIME,
                        use.node,
                        f"`{symbol.name}` no longer exists when line {call.span.line} "
                        "runs this; the Python still has its last value",
                        "pass the value as an argument",
                    )


def _values_of_earlier_turns(s: Survey) -> None:
    """A block in a loop starts afresh on each turn, but a Python variable does not."""
    for block, symbols in s.facts.ends_with.items():
        for symbol in symbols if s.timeline.loops_around(block) else ():
            for use in symbol.reads.within(block, s.timeline.unit_of[block]):
                if use.node in s.facts.surely_set or not isinstance(use.node, n.Name):
                    continue
                live = s.facts.liveness.range_at(use.node)
                if live and live.starts_outside and symbol.writes:
                    s.warn(
                        differences.VARIABLE_LIFETIME,
                        use.node,
                        f"if this turn has not assigned `{symbol.name}`, the interpreter "
                        "raises; the Python has the value of an earlier turn",
                        "give it a value at the start of each turn",
                    )
                    break


def _references(s: Survey) -> None:
    for item in s.nodes(n.Item):
        parts = n.children(item.value) if item in s.facts.by_reference else ()
        if not all(s.effects.of(part).is_pure for part in parts):
            s.defect(item, "evaluates this again to store the result", "does so once")
    for call in s.nodes(n.Call):
        for scope in s.callees(call):
            omitted = scope.function.parameters[len(call.args) :]
            is_positional = not any(item.name or item.spread for item in call.args)
            if is_positional and any(p.by_reference and p.default for p in omitted):
                s.defect(call, "fails when a `&` argument is left out", "does not")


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
    _captured_working_variables,
    _captured_unset_variables,
    _declared_working_variables,
    _ended_globals,
    _values_of_earlier_turns,
    _references,
    _bindings,
    _overwritten_keys,
    _overwritten_subjects,
]
