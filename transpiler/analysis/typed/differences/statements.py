"""`switch`, `try` and patterns."""

from __future__ import annotations

from transpiler.analysis.infer.heap import classes_in
from transpiler.analysis.infer.members import find_targets
from transpiler.analysis.resolve.symbols import SymbolKind
from transpiler.analysis.typed.differences.survey import Check, Survey
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

_JUMPS = (n.Return, n.Break, n.Continue, n.Goto)


def _labels(switch: n.Switch) -> set[object]:
    return {case.value and case.value.value for case in switch.cases}


def _switches(s: Survey) -> None:
    for switch in s.nodes(n.Switch):
        subject = s.type_of(switch.subject)
        has_numbers = any(isinstance(label, int) for label in _labels(switch))
        hashes = any(cls.find("hashCode") for cls in classes_in(subject))
        if has_numbers and (hashes or subject.has(t.FLOAT) and 0 in _labels(switch)):
            s.defect(switch.subject, "matches a case by hash code", "goes to `default`")
        for outer in s.facts.ancestors(switch):
            if isinstance(outer, n.Switch) and _labels(outer) & _labels(switch):
                s.defect(switch, "fails on a case that the outer switch has", "runs it")


def _leaves(s: Survey, jump: n.Node, block: n.Node) -> bool:
    target = s.facts.jump_target.get(jump) if isinstance(jump, n.Stmt) else None
    return target is None or not s.facts.is_inside(target, block)


def _jumps_out_of(s: Survey, block: n.Block) -> list[n.Node]:
    found = (jump for kind in _JUMPS for jump in s.inside(block, kind))
    return [jump for jump in found if _leaves(s, jump, block)]


def _lost_jumps(s: Survey) -> None:
    for statement in s.nodes(n.Try):
        if any(
            cls.find("dispose") for cls in classes_in(s.type_of(statement.resource))
        ):
            for jump in _jumps_out_of(s, statement.body):
                s.defect(jump, "loses this jump when it calls `dispose`", "makes it")
    for arm in s.nodes(n.Arm):
        if isinstance(arm.result, n.Block) and not s.is_legacy(arm):
            for jump in _jumps_out_of(s, arm.result):
                s.defect(jump, "does not jump out of an arm at once", "does")


def _uncaught_errors(s: Survey) -> None:
    """The interpreter's `catch` gets only errors that pass a call or an assignment."""
    for statement in s.nodes(n.Try):
        if not statement.handler:
            continue
        tests = [node.test for node in s.inside(statement.body, n.If)]
        tests += (node.test for node in s.inside(statement.body, n.While))
        failing = [
            test
            for test in tests
            if s.type_of(test).within(t.STRING)
            and s.type_of(test).constant not in ("true", "false")
        ]
        bare = [each.value for each in s.inside(statement.body, n.Return)]
        bare += (each.value for each in s.inside(statement.body, n.ExprStmt))
        failing += (
            value
            for value in bare
            if isinstance(value, n.Binary)
            and s.type_of(value.left)
            and s.type_of(value.right)
            and not s.type_of(value)
        )
        for node in failing:
            s.defect(node, "lets an error here pass the `catch`", "catches it")


def _may_be_absent(s: Survey, node: n.Expr) -> bool:
    if not isinstance(node, n.Attribute):
        return False
    found = find_targets(
        s.solver, s.timeline.scope_of(node), s.type_of(node.owner), node.name
    )
    return bool(found.undeclared) or any(
        node.name not in site.sure_keys for site in found.objects
    )


def _probes(s: Survey) -> None:
    for test in s.nodes(n.Is):
        pattern, value = test.pattern, test.value
        is_plain = isinstance(pattern, n.TypePattern) and pattern.type_name == "void"
        symbol = s.facts.symbol_of.get(value)
        is_probed = symbol and (symbol.is_probed or symbol.kind is SymbolKind.UNDEFINED)
        if is_probed or value in s.facts.unset:
            if value not in s.facts.surely_set:
                s.defect(
                    test,
                    "tests the last value that it computed, or fails, when the "
                    "variable has none",
                    "takes it for void",
                )
        elif not is_plain and _may_be_absent(s, value):
            if isinstance(pattern, n.TypePattern | n.NotPattern):
                s.defect(test, "fails if the member is missing", "takes it for void")


def _property_patterns(s: Survey) -> None:
    for pattern in s.nodes(n.ObjectPattern):
        subject = s.solver.types.get((pattern, "matched"), t.NEVER)
        builtin = subject.only(t.SCALAR | t.COLLECTION | t.BLOB).without(t.NULL)
        scope = s.timeline.scope_of(pattern)
        for each in pattern.properties if builtin and not s.is_legacy(pattern) else ():
            found = find_targets(s.solver, scope, builtin, each.path[0])
            covered = t.join(share for _, share in found.rows)
            if len(each.path) == 1 and not builtin.within(covered):
                s.defect(
                    each, "fails on a value without this property", "finds no match"
                )


CHECKS: list[Check] = [
    _switches,
    _lost_jumps,
    _uncaught_errors,
    _probes,
    _property_patterns,
]
