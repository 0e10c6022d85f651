"""Finding where each jump goes."""

from __future__ import annotations

from transpiler.analysis.resolve.facts import Facts
from transpiler.codes import checks
from transpiler.syntax import nodes as n


def resolve_jumps(facts: Facts) -> None:
    for goto, unit in facts.nodes(n.Goto):
        if label := _find_label(facts, goto):
            facts.jump_target[goto] = label
        else:
            message = f"no label `{goto.label}` is in this block or a block around it"
            fix = "move the label to a block that contains the `goto`"
            facts.refuse(unit, checks.MISSING_LABEL, goto, message, fix)
    for jump, unit in facts.nodes(n.GotoCase):
        if case := _find_case(facts, jump):
            facts.jump_target[jump] = case
        else:
            wanted = f"case {jump.value.text}" if jump.value else "default"
            message = f"no switch around this has `{wanted}`"
            facts.refuse(unit, checks.MISSING_LABEL, jump, message, "add that section")
    for leap, _ in [*facts.nodes(n.Break), *facts.nodes(n.Continue)]:
        facts.jump_target[leap] = _find_loop(facts, leap)
    for source, target in facts.jump_target.items():
        facts.jumped_to.setdefault(target, []).append(source)
    for source, unit in [*facts.nodes(n.Goto), *facts.nodes(n.GotoCase)]:
        if source in facts.jump_target and _leaves_cleanup(facts, source):
            facts.fail(unit, source, "a `goto` cannot leave a `finally` block")


def _find_loop(facts: Facts, leap: n.Stmt) -> n.Node:
    inner: n.Node = leap
    for outer in facts.ancestors(leap):
        is_loop = isinstance(outer, n.LOOPS)
        if is_loop or (isinstance(outer, n.Switch) and isinstance(leap, n.Break)):
            break
        if isinstance(outer, n.Try) and inner is outer.cleanup:
            break
        inner = outer
    return outer


def _leaves_cleanup(facts: Facts, goto: n.Stmt) -> bool:
    tries = (outer for outer in facts.ancestors(goto) if isinstance(outer, n.Try))
    return any(
        facts.is_inside(goto, outer.cleanup)
        and not facts.is_inside(facts.jump_target[goto], outer.cleanup)
        for outer in tries
        if outer.cleanup
    )


def _find_label(facts: Facts, goto: n.Goto) -> n.Label | None:
    for outer in facts.ancestors(goto):
        body = outer.body if isinstance(outer, n.Block) else []
        if isinstance(outer, n.Switch):
            body = [statement for case in outer.cases for statement in case.body]
        for statement in reversed(body):
            if isinstance(statement, n.Label) and statement.name == goto.label:
                return statement
    return None


def _find_case(facts: Facts, jump: n.GotoCase) -> n.Case | None:
    wanted = jump.value.value if jump.value else None
    for outer in facts.ancestors(jump):
        for case in outer.cases if isinstance(outer, n.Switch) else ():
            if (case.value.value if case.value else None) == wanted:
                return case
    return None
