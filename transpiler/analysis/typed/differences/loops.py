"""Loops over a collection that changes, and over a class's own `iterator()`."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, partial

from transpiler.analysis.infer.cells import Site
from transpiler.analysis.infer.heap import classes_in
from transpiler.analysis.infer.paths import path_of
from transpiler.analysis.resolve.symbols import Scope, ScopeKind, Symbol
from transpiler.analysis.typed.differences.survey import Check, Survey
from transpiler.codes import differences, notes
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

# In each scope, the nodes that may lead to a change, each with that change.
_Steps = Mapping[Scope, Sequence[tuple[n.Node, n.Node]]]

_REMOVING = ("remove", "removeAll", "clear")


def _loops(s: Survey) -> Iterator[tuple[n.Expr, n.Node]]:
    """What each loop goes over, and its body."""
    yield from ((loop.source, loop.body) for loop in s.nodes(n.ForEach))
    for call in s.methods("each", on=t.COLLECTION):
        for scope in s.callees(call.node):
            yield call.receiver, scope.function


def _root(s: Survey, node: n.Expr) -> Symbol | str | None:
    """The variable, or `this`, from which an expression starts."""
    while isinstance(node, n.Attribute | n.Index | n.Call):
        node = node.callee if isinstance(node, n.Call) else node.owner
    return "this" if isinstance(node, n.This) else s.facts.symbol_of.get(node)


def _is_made_once(s: Survey, site: Site) -> bool:
    birth = s.timeline.births.get(site)
    return birth is not None and not (
        s.timeline.may_follow(birth, birth)
        or s.timeline.scope_of(birth).role is not ScopeKind.SCRIPT
        and not s.timeline.callers.get(s.timeline.scope_of(birth))
    )


def _may_reach(s: Survey, step: n.Node, source: n.Expr, site: Site) -> bool:
    """One site may stand for many collections, as for the children of a tree's nodes."""
    root = _root(s, source)
    if _is_made_once(s, site):
        return True
    if not isinstance(step, n.Call):
        return False
    if isinstance(root, Symbol) and root.is_global and isinstance(source, n.Name):
        if any(scope.role is not ScopeKind.SCRIPT for scope in root.reads.hosts):
            return True
    given = [step.callee, *(item.value for item in step.args)]
    return root is not None and any(_root(s, each) == root for each in given)


def _ends_the_loop(s: Survey, step: n.Node) -> bool:
    for outer in s.facts.ancestors(step):
        if isinstance(outer, n.Stmt):
            block = s.facts.parent_of.get(outer)
            last = block.body[-1] if isinstance(block, n.Block) else outer
            return isinstance(last, n.Break | n.Return | n.Throw)
    return False


def _is_handled(s: Survey, change: n.Node, source: n.Expr, body: n.Node) -> bool:
    """The Python is exact about a change that the loop makes under the same name."""
    target = change.callee if isinstance(change, n.Call) else change
    target = target.target if isinstance(target, n.Assign | n.Step) else target
    if not isinstance(target, n.Attribute | n.Index | n.Slice):
        return False
    path = path_of(s.solver, source)
    is_alike = path is not None and path == path_of(s.solver, target.owner)
    return is_alike and s.facts.is_inside(change, body)


def _matters(change: n.Node, site: Site) -> bool:
    """A new key raises in both languages, and another value is fine in both."""
    if not site.kind & (t.MAP | t.SET).kinds:
        return site.kind == t.LIST.kinds or site.kind == t.STACK.kinds
    callee = change.callee if isinstance(change, n.Call) else None
    return isinstance(callee, n.Attribute) and callee.name in _REMOVING


def _steps_that_change(s: Survey, site: Site) -> _Steps:
    found: dict[Scope, list[tuple[n.Node, n.Node]]] = defaultdict(list)
    for change in s.timeline.changes.get(site, ()):
        if _matters(change, site):
            for scope, steps in s.timeline.places(change).items():
                found[scope] += ((step, change) for step in steps)
    return found


def _changes_under(
    s: Survey, source: n.Expr, body: n.Node, steps_for: Callable[[Site], _Steps]
) -> Iterator[n.Node]:
    is_callback = isinstance(body, n.Function)
    scope = (
        s.facts.scope_of[body]
        if isinstance(body, n.Function)
        else s.timeline.scope_of(body)
    )
    kinds = t.COLLECTION.without(t.LIST if s.is_legacy(source) else t.NEVER)
    for site in sorted(s.sites(source, kinds), key=hash):
        for step, change in steps_for(site).get(scope, ()):
            if (
                s.facts.is_inside(step, body)
                and not _is_handled(s, change, source, body)
                and (is_callback or not _ends_the_loop(s, step))
                and _may_reach(s, step, source, site)
            ):
                yield change


def _changed_collections(s: Survey) -> None:
    steps_for = cache(partial(_steps_that_change, s))
    for source, body in () if s.solver.exact else _loops(s):
        if isinstance(source, n.Call) and not s.callees(source):
            continue  # a clone has the site of its original
        if change := next(_changes_under(s, source, body, steps_for), None):
            s.warn(
                notes.CHANGED_IN_LOOP,
                source,
                f"line {change.span.line} may change this collection during the loop",
                "if it does, convert with `--exact`",
            )


def _iterators(s: Survey, source: n.Expr) -> list[Scope]:
    members = (cls.find("iterator") for cls in classes_in(s.type_of(source)))
    return [s.facts.scope_of[m.function] for m in members if m and m.function]


def _is_left_early(s: Survey, loop: n.ForEach) -> bool:
    jumps = (*s.inside(loop.body, n.Break), *s.inside(loop.body, n.Return))
    return any(s.facts.jump_target.get(jump, loop) is loop for jump in jumps)


def _own_iterators(s: Survey) -> None:
    loops = [loop for loop in s.nodes(n.ForEach) if _iterators(s, loop.source)]
    for loop in loops:
        body, is_cut_short = s.effects.of(loop.body).by_place(), _is_left_early(s, loop)
        for scope in _iterators(s, loop.source):
            steps = s.effects.of_scope(scope).by_place()
            if steps.conflicts_with(body) or (is_cut_short and not steps.is_pure):
                s.warn(
                    differences.LAZY_ITERATOR,
                    loop.source,
                    "`iterator()` now runs between the turns of this loop, and the "
                    "two affect each other",
                    "loop over `list(...)` of it to run it to the end first",
                )
        if is_cut_short and any(s.timeline.may_follow(loop, other) for other in loops):
            s.defect(
                loop, "gives the items of a loop cut short to the next", "does not"
            )
    for loop in loops:
        hosts = s.timeline.places(loop)
        steps_in = (step for steps in hosts.values() for step in steps)
        is_nested = any(
            outer in loops
            for step in steps_in
            for outer in s.timeline.loops_around(step)
        )
        if is_nested or any(scope.function.name == "iterator" for scope in hosts):
            s.defect(loop, "cannot nest loops over `iterator()`", "can")
    for call in s.methods("iterator", on=t.INSTANCE):
        if not isinstance(call.receiver, n.Super) and loops:
            s.defect(call.node, "gives these items to the next loop", "does not")


CHECKS: list[Check] = [_changed_collections, _own_iterators]
