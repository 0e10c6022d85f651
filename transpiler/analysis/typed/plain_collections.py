"""The sets that can be Python's `set`, and the stacks that can be a `list`.

That holds while nothing sees their order, their text or their type.
"""

from __future__ import annotations

from collections import defaultdict

from transpiler.analysis.infer import Solver
from transpiler.analysis.infer.cells import Site
from transpiler.analysis.infer.heap import sites_of
from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.typed.raising import Raising
from transpiler.library.containers import are_plain_keys
from transpiler.program import Unit
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

_KINDS = t.SET | t.STACK


class Natives:
    def __init__(self, facts: Facts, solver: Solver, raising: Raising) -> None:
        self._facts, self._solver, self._raising = facts, solver, raising
        # What a snippet computes goes to code that we cannot see.
        self._sites = (
            set() if solver.is_disabled or facts.is_snippet else self._created()
        )
        if self._sites:
            self._drop_observed()

    def covers(self, value: t.Type) -> bool:
        """Whether the sets and stacks of a type are all Python's own."""
        sites = sites_of(value.only(_KINDS))
        return bool(sites) and self._sites.issuperset(sites)

    def _created(self) -> set[Site]:
        facts, solver = self._facts, self._solver
        makers: list[n.Expr] = [node for node, _ in facts.nodes(n.SetDisplay)]
        makers += (call for call, _ in facts.nodes(n.Call) if is_new_stack(call))
        return {
            site
            for node in makers
            for site in sites_of(solver.types.get(node, t.NEVER))
            if not site.has_escaped
            if site.kind == t.STACK.kinds or are_plain_keys(solver, site.items.type)
        }

    def _drop_observed(self) -> None:
        facts, solver = self._facts, self._solver
        # Sites that meet in one expression or variable must be of one class.
        groups = [cell.type for cell in solver.variables.values()]
        groups += (cell.type for cell in solver.field_cells.values())
        seen = [cell.type for site in solver.sites.values() for cell in site.cells]
        seen += (solver.variables[symbol].type for symbol in solver.bindings)
        for cls in facts.classes.values():
            if cls in solver.shown_classes or cls.compares_members:
                seen += (cell.type for cell in solver.field_cells_of(cls))
        for nodes in facts.nodes_by_type.values():
            for node, unit in nodes:
                value = solver.types.get(node)
                if value and value.has(_KINDS):
                    groups.append(value)
                    seen += [] if self._hides_its_type(node, unit, value) else [value]
        partners: dict[Site, list[list[Site]]] = defaultdict(list)
        for sites in (sites_of(group.only(_KINDS)) for group in groups):
            for site in sites:
                partners[site].append(sites)
        pending = [site for value in seen for site in sites_of(value.only(_KINDS))]
        pending += partners.keys() - self._sites
        while pending:
            self._sites.discard(site := pending.pop())
            pending += (other for sites in partners.pop(site, ()) for other in sites)

    def _hides_its_type(self, node: n.Node, unit: Unit, value: t.Type) -> bool:
        facts, solver = self._facts, self._solver
        if not any(map(value.without(t.NULL).within, (t.SET, t.STACK))):
            return False
        parent = facts.parent_of[node]
        user = facts.parent_of.get(parent)
        match parent:
            case n.ExprStmt() | n.Declarator() | n.Return() | n.Field():
                return True
            case n.Assign(op="", target=target):
                return isinstance(target, n.Name | n.Attribute | n.Path)
            case n.Item(spread=False) if isinstance(user, n.Call | n.New):
                # What a built-in calls back is among the callees too.
                action = solver.actions[user]
                is_own = isinstance(user, n.New) or self._calls_the_script(user)
                return is_own and bool(action.callees) and not action.calls_unknown
            case n.Binary(
                op="in" | "not in" | "contains" as op, left=left, right=right
            ):
                owner, item = (left, right) if op == "contains" else (right, left)
                is_plain = are_plain_keys(solver, solver.types.get(item, t.ANY))
                return owner is node and value.has(t.SET) and is_plain
            case n.Attribute(name="top"):  # an empty list raises another error
                return not (solver.exact or facts.may_be_caught(node))
            case n.Attribute(name="size" | "empty"):
                return True
            case n.Attribute(name=name) if isinstance(user, n.Call):
                return self._is_plain_change(name, user, value)
        return False

    def _calls_the_script(self, call: n.Call) -> bool:
        types = self._solver.types
        if isinstance(callee := call.callee, n.Attribute):
            owner = types.get(callee.owner, t.ANY).without(t.NULL)
            return self._solver.all_define(owner, callee.name)
        symbol = self._facts.symbol_of.get(callee)
        return symbol is not None and bool(symbol.declarations)

    def _is_plain_change(self, name: str, call: n.Call, owner: t.Type) -> bool:
        if any(item.name or item.spread for item in call.args):
            return False
        if owner.has(t.STACK):
            return (name, len(call.args)) in (("push", 1), ("pop", 0), ("clear", 0))
        values = t.join(self._solver.types.get(item.value, t.ANY) for item in call.args)
        return (
            (name, len(call.args)) in (("add", 1), ("remove", 1), ("clear", 0))
            and (
                isinstance(self._facts.parent_of[call], n.ExprStmt)
                or is_tested_add(self._facts, call)
            )
            and are_plain_keys(self._solver, values)
        )


def is_tested_add(facts: Facts, call: n.Node) -> bool:
    """Whether it is all that an `if` tests, negated or not, and reads `seen.add(item)`."""
    user = facts.parent_of.get(call)
    if isinstance(user, n.Unary) and user.op == "!":
        user = facts.parent_of[user]
    match call:
        case n.Call(
            callee=n.Attribute(name="add", owner=n.Name(), optional=False),
            args=[n.Item(value=n.Name(), spread=False, name=None)],
        ):
            return isinstance(user, n.If)
    return False


def is_new_stack(call: n.Call) -> bool:
    callee = call.callee
    return (
        isinstance(callee, n.Path) and callee.parts == ["stack", "of"] and not call.args
    )
